// The comments of a text, handed out in order to the parts of its tree.
import type { Position } from '../../support/errors.js';
import { VERBATIM, withoutLookalikes } from '../lookalikes.js';
import { LINE_BREAK, locator } from '../positions.js';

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
  const verbatim = new RegExp(VERBATIM, 'gu');
  const braces = bracesOf(text);
  let [line, brace] = [1, 0];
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
  const [all, unclosed]: { open: Position; close: Position }[][] = [[], []];
  for (const { 0: token, index } of text.matchAll(new RegExp(`${VERBATIM.source}|[{}]`, 'gu'))) {
    if (token === '{')
      unclosed.push(all[all.push({ open: locate(index), close: locate(index) }) - 1]);
    if (token === '}') (unclosed.pop() as (typeof all)[number]).close = locate(index);
  }
  return all;
}
