// What the parser reads: the text with our own symbols for their lookalikes, and no comments.
import { say } from '../../support/diagnostic.js';
import { InputError, type Position } from '../../support/errors.js';
import { LIMITS } from '../../support/input-limits.js';
import { closerOf, commentsIn, possibleRemainders, withoutComments } from './comment-styles.js';
import { commandEnds, withoutLatex, withoutLookalikes } from './lookalikes.js';
import { rangeLocator } from './positions.js';
import type { Range, Source } from './tree.js';

export function fileTooLarge(): InputError {
  const statement = say('text-too-large', { limit: LIMITS.fileSize });
  return new InputError('limit', statement, { line: 1, column: 1 });
}

/** Its lines and columns are those of the typed text. Its offsets may not be. */
export class Code {
  readonly text: string;
  readonly commandEnds: ReadonlyMap<number, number> | undefined;
  readonly locate: (start: number, end: number) => Position;
  /** The comment that runs to the end of the text for want of its closing mark. */
  readonly openComment: { readonly start: number; readonly closer: string } | undefined;
  /** For the end of a token, the `%` comment after it that would read as a remainder too. */
  readonly remainders = new Map<number, number>();
  private readonly comments: readonly { comment: string; offset: number }[];
  readonly typedOffsets: Uint32Array | undefined;
  private readonly answers = new Map<string, boolean>();

  constructor(private readonly typed: string) {
    if (typed.length > LIMITS.fileSize) throw fileTooLarge();
    const plain = withoutLookalikes(typed);
    this.comments = commentsIn(plain);
    const code = this.comments.length > 0 ? withoutComments(plain) : plain;
    this.text = withoutLatex(code);
    this.commandEnds = commandEnds(code);
    this.locate = rangeLocator(plain);
    if (plain.length !== typed.length) this.typedOffsets = typedOffsets(typed, plain);

    const last = this.comments.at(-1);
    const closer = last && closerOf(last.comment);
    if (closer && !last.comment.slice(2).endsWith(closer))
      this.openComment = { start: last.offset, closer };

    for (const mark of possibleRemainders(plain, (name) => this.declares(name))) {
      let end = mark;
      while (plain[end - 1] === ' ' || plain[end - 1] === '\t') end--;
      this.remainders.set(end, mark);
    }
  }

  /** Whether the pattern fits anywhere in the text. */
  has(pattern: string): boolean {
    if (!this.answers.has(pattern)) this.answers.set(pattern, new RegExp(pattern).test(this.text));
    return this.answers.get(pattern) as boolean;
  }

  /** Whether the text resets, tests or declares something of this name, before or after. */
  declares(word: string): boolean {
    const declared = String.raw`(?:\{[^{}()!?]*|(?:type|def)\s+[^\s()]+\s*\([^()]*|const\s+|set\s*\(\s*)\b${word}\b(?!\s*:[^=])`;
    const tested = String.raw`(?<![<\w!?])${word}\s*[-<>=!\u2264\u2265\u2260]`;
    return this.has(`${declared}|${tested}`);
  }

  asTyped({ start, end }: Range): string {
    return this.typed.slice(this.typedOffsets?.[start] ?? start, this.typedOffsets?.[end] ?? end);
  }

  /** The tree with its source. From here on, its offsets are those of the typed text. */
  finish<Tree extends object>(tree: Tree): Tree & Omit<Source, 'isPlain'> {
    const comments = this.comments.map(({ comment, offset: start }) => {
      const end = start + comment.length;
      return { start, end, text: this.asTyped({ start, end }), isLine: !closerOf(comment) };
    });
    if (this.typedOffsets) moveOffsets([tree, comments], this.typedOffsets);
    const locate = this.typedOffsets ? rangeLocator(this.typed) : this.locate;
    return { ...tree, text: this.typed, comments, locate: ({ start, end }) => locate(start, end) };
  }
}

/** A lookalike may take two code units where the character that it stands for takes one. */
function typedOffsets(typed: string, plain: string): Uint32Array {
  const offsets = new Uint32Array(plain.length + 1);
  const width = (of: string, at: number): number => ((of.codePointAt(at) ?? 0) > 0xffff ? 2 : 1);
  for (let i = 0, j = 0; i <= plain.length; i += width(plain, i), j += width(typed, j))
    offsets[i] = j;
  return offsets;
}

function moveOffsets(root: object, offsets: Uint32Array): void {
  const nodes = new Set([root as Record<string, unknown>]);
  for (const node of nodes) {
    for (const [key, value] of Object.entries(node)) {
      if (key === 'start' || key === 'end' || key === 'gap') node[key] = offsets[value as number];
      else if (typeof value === 'object' && value) nodes.add(value as Record<string, unknown>);
    }
  }
}
