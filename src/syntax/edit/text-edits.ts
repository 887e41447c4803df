// How stretches of a text are replaced without losing a comment.
import type { TextEdit } from '../../support/diagnostic.js';
import { offsetFinder } from '../parse/positions.js';
import type { Comment, Range, Source } from '../parse/tree.js';

export interface Patch extends Range {
  readonly text: string;
}

const startsWord = (text: string): boolean => /^[\p{L}\p{M}\p{N}_]/u.test(text);
const endsWord = (text: string): boolean => /[\p{L}\p{M}\p{N}_]$/u.test(text.slice(-2));

/** The edits may come in any order, but must not overlap. */
export function applyEdits(text: string, edits: readonly TextEdit[]): string {
  const offsetOf = offsetFinder(text);
  const patches = edits.map(({ at, text }) => ({
    start: offsetOf(at),
    end: offsetOf({ line: at.endLine ?? at.line, column: at.endColumn ?? at.column }),
    text,
  }));
  return patched(text, patches);
}

/** The stretch of the text, with the patches that lie in it. */
export function patched(
  text: string,
  patches: readonly Patch[],
  { start, end }: Range = { start: 0, end: text.length },
): string {
  let result = '';
  for (const patch of patches.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    if (patch.start < start) throw new Error('two edits of a text overlap');
    result += text.slice(start, patch.start) + patch.text;
    start = patch.end;
  }
  return result + text.slice(start, end);
}

/** The patches, which are in order, made to keep each comment and to run no two words together. */
export function harmless(source: Source, patches: readonly Patch[]): Patch[] {
  const joined: { start: number; end: number; pieces: string[] }[] = [];
  for (const patch of patches) {
    const pieces = [
      patch.text,
      ...commentsWithin(source, patch).map((c) => kept(source, c, patch)),
    ];
    const last = joined.at(-1);
    if (last?.end === patch.start) {
      last.end = patch.end;
      last.pieces = last.pieces.concat(pieces);
    } else joined.push({ start: patch.start, end: patch.end, pieces });
  }
  return joined.flatMap(({ start, end, pieces }) => {
    // A bracket that went may have been all that kept two words apart.
    let before = source.text.slice(Math.max(0, start - 2), start);
    const gapBefore = (piece: string): string => (endsWord(before) && startsWord(piece) ? ' ' : '');
    let text = '';
    for (const piece of pieces.filter(Boolean)) {
      text += gapBefore(piece) + piece;
      before = piece;
    }
    text += gapBefore(source.text.slice(end, end + 2));
    return text === source.text.slice(start, end) ? [] : [{ start, end, text }];
  });
}

/** A comment keeps the blanks before it, and the end of its line if that ends it. */
function kept({ text }: Source, comment: Comment, within: Range): string {
  const before = text.slice(Math.max(within.start, comment.start - 80), comment.start);
  const lead = before.slice(before.trimEnd().length) || ' ';
  const tail = comment.isLine && /^[\s\u0085]*/.exec(text.slice(comment.end, within.end));
  return lead + comment.text + (tail ? tail[0] : '');
}

export function commentsWithin({ comments }: Source, { start, end }: Range): Comment[] {
  const countBefore = (offset: number): number => {
    let low = 0;
    let high = comments.length;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (comments[middle].start < offset) low = middle + 1;
      else high = middle;
    }
    return low;
  };
  return comments.slice(countBefore(start), countBefore(end));
}
