// The changes of a repair, made in the user's text and quoted from it.
import type { Change } from '../../../src/checking/repair/narrowings.js';
import { say, type Statement, type TextEdit } from '../../../src/support/diagnostic.js';
import { byPlace, type Position } from '../../../src/support/errors.js';
import {
  agree,
  editGuards,
  keyOf,
  placeOf,
  type Edited,
  type GuardEdit,
  type TextChange,
} from '../../../src/syntax/edit/edit-guards.js';
import type { Expansion } from '../../../src/syntax/expand/expand-file.js';
import { optionJson } from '../../../src/syntax/print/short-forms.js';
import { printGuard } from '../../../src/time/print-guard.js';
import { placeIn, type Source } from '../load/sources.js';
import type { ReportedChange } from '../text/failure-report.js';

export interface EditedSource extends Pick<Edited, 'text' | 'file'> {
  readonly report: (some: readonly Change[]) => ReportedChange[];
  readonly editsFor: (some: readonly Change[]) => TextEdit[];
  /** Why the text cannot take the changes, which are then reported for each instance. */
  readonly unwritable?: Statement;
  /** Whether the new text means what this one does, which is another edit of the same text. */
  readonly agreesWith: (other: string) => boolean;
}

/** A change with its guards printed, and not quoted from the text. */
export function printedChange({ option, part, from, to }: Change): ReportedChange {
  return { ...optionJson(option), part, from: printGuard(from), to: printGuard(to) };
}

/** A choice and its dual share their text, and so one change. It may throw a `LimitError`. */
export function edited(source: Source, changes: readonly Change[]): EditedSource {
  const { text } = source;
  const expansion = source.expansion as Expansion;
  const distinct = (some: readonly Change[], key = keyOf): Change[] =>
    [...new Map(some.toReversed().map((change) => [key(editOf(change)), change])).values()]
      .reverse()
      .sort((a, b) => byPlace(a.option, b.option));
  const leaving = (
    after: string,
  ): Pick<EditedSource, 'text' | 'file' | 'editsFor' | 'agreesWith'> => ({
    text: after,
    file: expansion.file,
    editsFor: () => [],
    agreesWith: (other) => agree(other, after, expansion.overrides),
  });

  const edits = distinct(changes).map(editOf);
  if (edits.length === 0) return { ...leaving(text), report: () => [] };
  const done = editGuards(expansion, edits);
  if ('stuckAt' in done) {
    const unwritable = say('repair-no-one-guard', { place: placeIn(source, done.stuckAt) });
    return { ...leaving(text), report: (some) => distinct(some).map(printedChange), unwritable };
  }
  const texts = new Map(edits.map((edit, n) => [placeOf(edit), done.changes[n]]));
  const textOf = (change: Change): TextChange => texts.get(placeOf(editOf(change))) as TextChange;
  const report = (some: readonly Change[]): ReportedChange[] =>
    distinct(some, placeOf).map((change) => ({
      ...optionJson(change.option),
      // One change to the text serves every instance.
      ...(change.option.at?.instance && { instance: undefined }),
      part: change.part,
      from: textOf(change).from,
      to: textOf(change).to,
    }));
  const editsFor = (some: readonly Change[]): TextEdit[] =>
    distinct(some, placeOf).flatMap((change) => textOf(change).edits);
  return { ...leaving(done.text), file: done.file, report, editsFor };
}

function editOf({ option, part, to }: Change): GuardEdit {
  return { at: option.at as Position, part, to };
}
