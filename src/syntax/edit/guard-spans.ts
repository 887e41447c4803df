// Where the guards of a text stand, and how a stretch of it is replaced without losing a comment.
import type { Position } from '../../support/errors.js';
import type { Guard } from '../../time/guard.js';
import { closerOf, commentsIn, verbatim } from '../parse/comment-styles.js';
import { withoutLookalikes } from '../parse/lookalikes.js';
import { listenTo, type Listener } from '../parse/parse.js';

/** Offsets in the text without its lookalikes. A span neither starts nor ends with a blank. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

export interface Patch extends Span {
  readonly text: string;
}

export interface Place extends Span {
  /** With the brackets around it, if it has any. */
  brackets?: Span;
  /** `x < y` has no constant to change. */
  readonly comparison?: { operator: Span; constant?: Span; isMirrored: boolean };
}

export interface GuardSpans {
  /** Each action, and where its `(δ, λ)` would go. */
  readonly actions: readonly { action: Parameters<Listener['action']>[0]; gap: number }[];
  /** Which of them starts there. */
  indexAt(at: Position): number | undefined;
  /** None for the `true` of an action that has no guard. */
  readonly places: ReadonlyMap<Guard, Place>;
  /** The stretch without lookalikes, and with blanks for comments. */
  code(span: Span): string;
  /** The stretch as it was written, but for the patches, which lie in it and do not overlap. */
  written(span: Span, patches?: readonly Patch[]): string;
  /** The stretch without the blanks and comments at its end. */
  readonly span: (start: number, end: number) => Span;
  readonly whole: Span;
}

const BLANK = /[ \t\r\n\u00AD\u200B\u200E\u200F\u2060\uFEFF]/;
const startsWord = (text: string): boolean => /^[\p{L}\p{M}\p{N}_]/u.test(text);
const endsWord = (text: string): boolean => /[\p{L}\p{M}\p{N}_]$/u.test(text);

/** Read as symbolic, the guards are written ones, and the right side of each relation is its `constant`. */
export function guardSpans(text: string, isSymbolic = false): GuardSpans {
  const plain = withoutLookalikes(text);
  const code = plain.replace(verbatim(plain), (found) => ' '.repeat(found.length));
  const span = (start: number, end: number): Span => {
    while (end > start && BLANK.test(code[end - 1])) end--;
    return { start, end };
  };

  const actions: GuardSpans['actions'][number][] = [];
  const indices = new Map<string, number>();
  const key = (at?: Position): string => `${at?.line}:${at?.column}`;
  const places = new Map<Guard, Place>();
  const listener: Listener = {
    action(action, gap) {
      indices.set(key(action.at), actions.length);
      actions.push({ action, gap: span(0, gap).end });
    },
    guard: (δ, start, end) => places.set(δ, span(start, end)),
    brackets(δ, start, end) {
      (places.get(δ) as Place).brackets = span(start, end);
    },
    comparison(δ, [start, a, b, end], isMirrored) {
      const constant = isMirrored ? span(start, a) : span(b, end);
      const comparison = { operator: span(a, b), constant, isMirrored };
      places.set(δ, { ...span(start, end), comparison });
    },
  };
  listenTo(text, listener, isSymbolic);

  const offsets = plain.length === text.length ? null : writtenOffsets(text, plain);
  const slice = (start: number, end: number): string =>
    offsets ? text.slice(offsets[start], offsets[end]) : text.slice(start, end);

  const comments = commentsIn(plain);

  function written({ start, end }: Span, patches: readonly Patch[] = []): string {
    const pieces: string[] = [];
    const append = (piece: string): void => {
      if (piece === '') return;
      // A bracket that went may have been all that kept two words apart.
      if (startsWord(piece) && endsWord(pieces.at(-1)?.slice(-2) ?? '')) pieces.push(' ');
      pieces.push(piece);
    };
    for (const patch of patches) {
      append(slice(start, patch.start));
      append(patch.text);
      for (const { comment, offset } of comments) {
        if (offset < patch.start || offset >= patch.end) continue;
        // It keeps the blanks before it, and the end of its line if that ends it.
        const lead = /\s*$/.exec(plain.slice(Math.max(patch.start, offset - 80), offset))?.[0];
        const stop = offset + comment.length;
        const tail = closerOf(comment) ? '' : /^\s*/.exec(plain.slice(stop, patch.end))?.[0];
        append(`${lead === '' ? ' ' : lead}${slice(offset, stop)}${tail}`);
      }
      start = patch.end;
    }
    append(slice(start, end));
    return pieces.join('');
  }

  return {
    actions,
    indexAt: (at) => indices.get(key(at)),
    places,
    code: ({ start, end }) => code.slice(start, end),
    written,
    span,
    whole: { start: 0, end: plain.length },
  };
}

/** Gives a guard to an action that has none. Brackets that it already has hold its resets. */
export function firstGuard(spans: GuardSpans, gap: number, guard: string): Patch {
  const opening = /^\s*\(/.exec(spans.code({ start: gap, end: spans.whole.end }))?.[0];
  const start = gap + (opening?.length ?? 0);
  return { start, end: start, text: opening ? `${guard}, ` : `(${guard})` };
}

/** A lookalike may take two code units where the character that it stands for takes one. */
function writtenOffsets(text: string, plain: string): Uint32Array {
  const offsets = new Uint32Array(plain.length + 1);
  const width = (of: string, at: number): number => ((of.codePointAt(at) ?? 0) > 0xffff ? 2 : 1);
  for (let i = 0, j = 0; i <= plain.length; i += width(plain, i), j += width(text, j)) {
    offsets[i] = j;
  }
  return offsets;
}
