// Warnings about the options of a type, as data and as text.
import { groupBy } from '../../../src/support/collections.js';
import type { optionJson } from '../../../src/syntax/print/short-forms.js';
import type { Warning } from '../../engines/common/verdict.js';
import { placeIn, type Source } from '../load/sources.js';

export interface ReportedWarning extends Omit<Warning, 'options'> {
  readonly options: readonly ReturnType<typeof optionJson>[];
}

const WARNINGS_OF_A_KIND = 10;

export function warningLines(source: Source, warnings: readonly ReportedWarning[] = []): string[] {
  return [...groupBy(warnings, ({ warning }) => warning)].flatMap(([kind, all]) => {
    const shown = all.slice(0, WARNINGS_OF_A_KIND);
    const lines = shown.map(
      ({ message, options }) => `${placeIn(source, options.at(0))}: warning: ${message} [${kind}]`,
    );
    const more = all.length - shown.length;
    return more > 0 ? [...lines, `and ${more} more like these, which --json lists`] : lines;
  });
}
