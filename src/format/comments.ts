// The comments of a text, handed out in order to the parts of its tree.
import type { Position } from '../errors.js';
import { VERBATIM } from '../syntax/lookalikes.js';
import { LINE_BREAK } from '../syntax/positions.js';

export interface Comment {
  readonly text: string;
  /** It follows code on its line. */
  readonly isTrailing: boolean;
  readonly isAfterBlank: boolean;
}

export interface Commentary {
  /** The comments before this place that are not yet taken. With no place, all that are left. */
  takeBefore(at?: Position): Comment[];
  isAfterBlank(at: Position): boolean;
}

export function commentaryOf(text: string): Commentary {
  const lines = text.split(LINE_BREAK);
  const isAfterBlank = (line: number): boolean => line > 1 && lines[line - 2].trim() === '';
  const verbatim = new RegExp(VERBATIM, 'gu');
  let line = 1;
  return {
    takeBefore(at) {
      const comments: Comment[] = [];
      for (; line < (at?.line ?? lines.length + 1); line++) {
        const found = [...lines[line - 1].matchAll(verbatim)].find(([token]) =>
          token.startsWith('//'),
        );
        if (!found) continue;
        const isTrailing =
          comments.length === 0 && lines[line - 1].slice(0, found.index).trim() !== '';
        comments.push({ text: found[0].trimEnd(), isTrailing, isAfterBlank: isAfterBlank(line) });
      }
      return comments;
    },
    isAfterBlank: (at) => isAfterBlank(at.line),
  };
}
