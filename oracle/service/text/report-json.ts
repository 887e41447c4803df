// The document of `--json`, which is also what the library returns, and diagnostics as parts of it.
import type { Warning } from '../../../src/checking/option-warning.js';
import { groupBy } from '../../../src/support/collections.js';
import { wording } from '../../../src/support/diagnostic.js';
import type { Position } from '../../../src/support/errors.js';
import { optionJson } from '../../../src/syntax/print/short-forms.js';
import type { Theory, TheoryNote } from '../../engines/common/theories/theory.js';
import type { PremiseName } from '../../engines/common/timing.js';
import type { Limit } from '../../engines/common/verdict.js';
import type { Loaded } from '../load/declarations.js';
import { distinct, type Placed } from '../load/sources.js';

interface InFile extends Partial<Position> {
  readonly message: string;
  readonly file: string;
}

export type Note = Placed<'skipped' | 'unpaired' | 'no-type' | 'variant'>;

/** What is said of the files, beside the results. It changes no verdict. */
export interface FileRemarks {
  readonly warnings?: readonly (InFile & { readonly warning: string })[];
  readonly notes?: readonly (InFile & { readonly note: Note['code'] })[];
}

export interface Report<Result> extends FileRemarks {
  readonly format: 1;
  readonly without?: readonly PremiseName[];
  readonly theory?: TheoryNote;
  readonly results: readonly Result[];
}

export interface ReportedLimit {
  readonly limit: Limit['limit'];
  readonly message: string;
}

export interface ReportedWarning {
  readonly warning: Warning['code'];
  readonly message: string;
  readonly options: readonly ReturnType<typeof optionJson>[];
}

export function limitJson(limit: Limit): ReportedLimit {
  return { limit: limit.limit, message: wording(limit) };
}

export function warningJson(warning: Warning): ReportedWarning {
  const { code, options } = warning;
  return { warning: code, message: wording(warning), options: options.map(optionJson) };
}

export function theoryJson({ dropped, own }: Theory): Pick<Report<never>, 'without' | 'theory'> {
  return { without: dropped.length > 0 ? dropped : undefined, theory: own };
}

/** The slips of these declarations' files, and the notes. A list that is empty is left out. */
export function remarksOn(declarations: readonly Loaded[], notes: Note[] = []): FileRemarks {
  const inFile = (one: Placed): InFile => ({
    message: wording(one),
    file: one.source.path,
    ...one.at,
  });
  const slipped = [...groupBy(declarations, ({ source }) => source)].flatMap(
    ([source, [{ slips }]]) => slips.map((slip) => ({ ...slip, source })),
  );
  const warnings = distinct(slipped).map((slip) => ({ warning: slip.code, ...inFile(slip) }));
  return {
    ...(warnings.length > 0 && { warnings }),
    ...(notes.length > 0 && { notes: notes.map((one) => ({ note: one.code, ...inFile(one) })) }),
  };
}
