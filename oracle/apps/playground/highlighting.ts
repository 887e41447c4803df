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

function decorationsIn({ state, viewport }: EditorView): DecorationSet {
  const marks = [];
  // A comment may have begun anywhere above.
  for (const found of state.sliceDoc(0, viewport.to).matchAll(TOKEN)) {
    const end = found.index + found[0].length;
    const kind = end > viewport.from && kindOf(found);
    if (kind) marks.push(Decoration.mark({ class: kind }).range(found.index, end));
  }
  return Decoration.set(marks);
}

export const highlighting = ViewPlugin.define(
  (view) => ({
    decorations: decorationsIn(view),
    update(update: ViewUpdate) {
      if (update.docChanged || update.viewportChanged) this.decorations = decorationsIn(view);
    },
  }),
  { decorations: ({ decorations }) => decorations },
);
