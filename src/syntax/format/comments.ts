// The comments of a text, handed out in order to the parts of its tree.
import type { Position } from '../../support/errors.js';
import { withoutLookalikes } from '../parse/lookalikes.js';
import { LINE_BREAK } from '../parse/positions.js';
import type { Source } from '../parse/tree.js';

export interface Comment {
  readonly text: string;
  /** It follows code on its line. */
  readonly isTrailing: boolean;
  readonly isAfterBlank: boolean;
}

export interface Commentary {
  /** The comments before this line that are not yet taken. With no line, all that are left. */
  takeBefore(at?: Pick<Position, 'line'>): Comment[];
  isAfterBlank(at: Position): boolean;
}

export function commentaryOf(source: Source): Commentary {
  const lines = source.text.split(LINE_BREAK);
  const isAfterBlank = (line: number): boolean => line > 1 && lines[line - 2].trim() === '';
  const all = source.comments.map((comment) => ({ ...source.locate(comment), ...comment }));
  let next = 0;
  return {
    takeBefore(at) {
      const comments: Comment[] = [];
      for (; next < all.length && all[next].line < (at?.line ?? Infinity); next++) {
        const { text, line, column } = all[next];
        const isFirst = lines[line - 1].search(/\S/) >= column - 1;
        comments.push({
          // Its marks may be lookalikes.
          text: withoutLookalikes(text).trimEnd().replace(LINE_BREAK, '\n'),
          isTrailing: comments.length === 0 && !isFirst,
          isAfterBlank: isFirst && isAfterBlank(line),
        });
      }
      return comments;
    },
    isAfterBlank: (at) => isAfterBlank(at.line),
  };
}
