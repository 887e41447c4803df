// Colours the visible text. Comments are found as the parser finds them.
import {
  Decoration,
  ViewPlugin,
  type DecorationSet,
  type EditorView,
  type ViewUpdate,
} from '@codemirror/view';
import { verbatim } from '../../../src/syntax/parse/comment-styles.js';

const KEYWORDS = new Set(
  'type system process const on rec μ end dual if then else true false not and or def in new set delay after error with latency never'.split(
    ' ',
  ),
);

const TOKEN = new RegExp(
  [
    verbatim().source,
    /(?<send>![\p{L}\p{N}_][\p{L}\p{N}_-]*)/u.source,
    /(?<receive>\?(?:[\p{L}\p{N}_][\p{L}\p{N}_-]*)?)/u.source,
    /(?<number>\d[\d_]*(?:\.\d+)?\p{L}*)/u.source,
    /μ|[\p{L}_][\p{L}\p{N}_]*/u.source,
  ].join('|'),
  'gu',
);

/** How far past its end a token may depend on the text. */
const LOOKAHEAD = 200;

function kindOf({ 0: token, 1: comment, groups = {} }: RegExpExecArray): string | undefined {
  if (comment) return 'comment';
  return KEYWORDS.has(token) ? 'keyword' : Object.keys(groups).find((kind) => groups[kind]);
}

/** The scan starts at `start`, which is in no token. `resume` is such a place before what is visible. */
function scan(
  { state, visibleRanges }: EditorView,
  start: number,
): { decorations: DecorationSet; resume: number } {
  const marks = [];
  const first = visibleRanges.at(0)?.from ?? 0;
  let resume = (TOKEN.lastIndex = start < first ? start : 0);
  for (const found of state.sliceDoc(0, visibleRanges.at(-1)?.to ?? 0).matchAll(TOKEN)) {
    const end = found.index + found[0].length;
    if (end < first - LOOKAHEAD) resume = end;
    const kind =
      visibleRanges.some(({ from, to }) => end > from && found.index < to) && kindOf(found);
    if (kind) marks.push(Decoration.mark({ class: kind }).range(found.index, end));
  }
  return { decorations: Decoration.set(marks), resume };
}

export const highlighting = ViewPlugin.define(
  (view) => ({
    ...scan(view, 0),
    update({ docChanged, viewportChanged, changes }: ViewUpdate) {
      if (!docChanged && !viewportChanged) return;
      // A comment may have begun anywhere above, but what is unchanged need not be read again.
      const isChanged = changes.touchesRange(0, this.resume + LOOKAHEAD);
      Object.assign(this, scan(view, isChanged ? 0 : this.resume));
    },
  }),
  { decorations: ({ decorations }) => decorations },
);
