// Lays out pieces of text within a width, keeping each comment at the end of a line.
import { commentsIn } from '../parse/comment-styles.js';
import type { Comment } from './comments.js';

const WIDTH = 100;

export type Piece =
  | string
  /** A space, or a new line if its group does not fit on one. */
  | { readonly kind: 'line'; readonly flat: string }
  /** Stands before a part of the tree. It starts a new line after a comment, or if `head` would not fit. */
  | { readonly kind: 'start'; readonly comments: readonly Comment[]; readonly head: number }
  | {
      readonly kind: 'group' | 'indent' | 'plain';
      readonly pieces: readonly Piece[];
      readonly width: number;
    };

export const LINE: Piece = { kind: 'line', flat: ' ' };
export const EDGE: Piece = { kind: 'line', flat: '' };

export function widthOf(piece: Piece): number {
  if (typeof piece === 'string') return piece.length;
  if (piece.kind === 'line') return piece.flat.length;
  if (piece.kind === 'start') return piece.comments.length > 0 ? Infinity : 0;
  return piece.width;
}

function gathered(kind: 'group' | 'indent' | 'plain'): (pieces: readonly Piece[]) => Piece {
  return (pieces) => ({
    kind,
    pieces,
    width: pieces.reduce((sum, piece) => sum + widthOf(piece), 0),
  });
}

export const group = gathered('group');
export const indent = gathered('indent');
export const plain = gathered('plain');

/** Collects the lines of a file. */
export class Page {
  readonly #lines: string[] = [];
  #current = '';
  /** The last line that had any code on it. */
  #lastCode = -1;

  /** Ends the line, and writes the comments that stood before whatever comes next. */
  breakWith(comments: readonly Comment[], margin = ''): void {
    if (this.#current.trim() !== '') this.#lastCode = this.#lines.push(this.#current.trimEnd()) - 1;
    for (const { text, isTrailing, isAfterBlank } of comments) {
      if (isTrailing && this.#canTrail(text)) this.#lines[this.#lastCode] += ` ${text}`;
      else {
        if (isAfterBlank) this.blankLine();
        this.#lines.push(margin + text);
      }
    }
    this.#current = margin;
  }

  /** Not after another comment, nor where its mark would read as an operator. */
  #canTrail(comment: string): boolean {
    if (this.#lastCode < 0) return false;
    return commentsIn(`${this.#lines[this.#lastCode]} ${comment}`).at(0)?.comment === comment;
  }

  blankLine(): void {
    if (this.#lines.length > 0) this.#lines.push('');
  }

  write(root: Piece): void {
    const pending = [{ piece: root, margin: '', isFlat: false }];
    for (let next = pending.pop(); next; next = pending.pop()) {
      const { piece, margin, isFlat } = next;
      const fits = (width: number): boolean => this.#current.length + width < WIDTH;
      if (typeof piece === 'string') this.#current += piece;
      else if (piece.kind === 'line') {
        if (isFlat) this.#current += piece.flat;
        else this.breakWith([], margin);
      } else if (piece.kind === 'start') {
        const isFirst = this.#current.trim() === '';
        if (piece.comments.length > 0 || (!isFlat && !fits(piece.head))) {
          this.breakWith(piece.comments, isFirst ? this.#current : `${margin}  `);
        }
      } else {
        const inner = {
          margin: piece.kind === 'indent' ? `${margin}  ` : margin,
          isFlat: isFlat || (piece.kind === 'group' && fits(piece.width)),
        };
        for (const part of piece.pieces.toReversed()) pending.push({ piece: part, ...inner });
      }
    }
  }

  get text(): string {
    return this.#lines.map((line) => `${line}\n`).join('');
  }
}
