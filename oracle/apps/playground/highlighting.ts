// Colours the visible text. Comments are found as the parser finds them.
import {
  Decoration,
  ViewPlugin,
  type DecorationSet,
  type EditorView,
  type ViewUpdate,
} from '@codemirror/view';
import { VERBATIM } from '../../../src/syntax/comment-styles.js';

const KEYWORDS = new Set(
  'type system process const on rec μ end dual if then else true false not and or def in new set delay after error'.split(
    ' ',
  ),
);

const TOKEN = new RegExp(
  [
    VERBATIM.source,
    /(?<send>![\p{L}\p{N}_][\p{L}\p{N}_-]*)/u.source,
    /(?<receive>\?(?:[\p{L}\p{N}_][\p{L}\p{N}_-]*)?)/u.source,
    /(?<number>\d[\d_]*(?:\.\d+)?\p{L}*)/u.source,
    /μ|[\p{L}_][\p{L}\p{N}_]*/u.source,
  ].join('|'),
  'gu',
);

function kindOf({ 0: token, 1: comment, groups = {} }: RegExpExecArray): string | undefined {
  if (comment) return 'comment';
  return KEYWORDS.has(token) ? 'keyword' : Object.keys(groups).find((kind) => groups[kind]);
}

/** The scan starts at `start`, which is in no token. `resume` is such a place above the viewport. */
function scan(
  { state, viewport }: EditorView,
  start: number,
): { decorations: DecorationSet; resume: number } {
  const marks = [];
  let resume = (TOKEN.lastIndex = start);
  for (const found of state.sliceDoc(0, viewport.to).matchAll(TOKEN)) {
    const end = found.index + found[0].length;
    if (end < viewport.from) resume = end;
    const kind = end > viewport.from && kindOf(found);
    if (kind) marks.push(Decoration.mark({ class: kind }).range(found.index, end));
  }
  return { decorations: Decoration.set(marks), resume };
}

export const highlighting = ViewPlugin.define(
  (view) => ({
    ...scan(view, 0),
    update({ docChanged, viewportChanged, changes, startState }: ViewUpdate) {
      if (!docChanged && !viewportChanged) return;
      // A comment may have begun anywhere above, but what is unchanged need not be read again.
      const isKept =
        this.resume < view.viewport.from &&
        !changes.touchesRange(0, startState.doc.lineAt(this.resume).to);
      Object.assign(this, scan(view, isKept ? this.resume : 0));
    },
  }),
  { decorations: ({ decorations }) => decorations },
);
