// The comments of a text, handed out in order to the parts of its tree.
import type { Position } from '../../support/errors.js';
import { commentsIn, verbatim } from '../parse/comment-styles.js';
import { withoutLookalikes } from '../parse/lookalikes.js';
import { LINE_BREAK, locator } from '../parse/positions.js';

export interface Comment {
  readonly text: string;
  /** It follows code on its line. */
  readonly isTrailing: boolean;
  readonly isAfterBlank: boolean;
}

export interface Commentary {
  /** The comments before this place that are not yet taken. With no place, all that are left. */
  takeBefore(at?: Pick<Position, 'line'>): Comment[];
  /** The line on which the first brace at or after this place is closed. */
  closing(at: Position): Pick<Position, 'line'>;
  isAfterBlank(at: Position): boolean;
}

export function commentaryOf(written: string): Commentary {
  const text = withoutLookalikes(written);
  const lines = text.split(LINE_BREAK);
  const isAfterBlank = (line: number): boolean => line > 1 && lines[line - 2].trim() === '';
  const locate = locator(text);
  const all = commentsIn(text).map(({ comment, offset }) => ({ comment, ...locate(offset) }));
  const braces = bracesOf(text);
  let next = 0;
  let brace = 0;
  return {
    takeBefore(at) {
      const comments: Comment[] = [];
      for (; next < all.length && all[next].line < (at?.line ?? Infinity); next++) {
        const { comment, line, column } = all[next];
        const isFirst = lines[line - 1].search(/\S/) >= column - 1;
        comments.push({
          text: comment.trimEnd().replace(LINE_BREAK, '\n'),
          isTrailing: comments.length === 0 && !isFirst,
          isAfterBlank: isFirst && isAfterBlank(line),
        });
      }
      return comments;
    },
    // Braces are asked about in the order of the text.
    closing(at) {
      while ((braces[brace].open.line - at.line || braces[brace].open.column - at.column) < 0)
        brace++;
      return braces[brace].close;
    },
    isAfterBlank: (at) => isAfterBlank(at.line),
  };
}

function bracesOf(text: string): { open: Position; close: Position }[] {
  const locate = locator(text);
  const all: { open: Position; close: Position }[] = [];
  const unclosed: { open: Position; close: Position }[] = [];
  for (const { 0: token, index } of text.matchAll(verbatim(text, /[{}]/))) {
    if (token === '{')
      unclosed.push(all[all.push({ open: locate(index), close: locate(index) }) - 1]);
    if (token === '}') (unclosed.pop() as (typeof all)[number]).close = locate(index);
  }
  return all;
}
