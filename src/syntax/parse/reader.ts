// A place in a text, the tokens that can be taken there, and what is open around it.
import type { Nested, Wanted } from '../../support/catalogue/syntax.js';
import { InputError, type Position } from '../../support/errors.js';
import { LIMITS } from '../../support/input-limits.js';
import type { Rational } from '../../time/rational.js';
import type { Code } from './code.js';
import { canonicalName } from './lookalikes.js';
import { checkDepth } from './nesting.js';
import type { Range, Word } from './tree.js';

/** What a pair of brackets holds. */
export type Role = 'choice' | 'payload' | 'timing' | 'resets' | 'interval' | 'branches' | 'group';

/** What can have been read just before a slip. */
export type Part = 'label' | 'timing' | 'type' | 'name' | 'guard' | 'operand' | 'number' | ';';

export interface Bracket {
  readonly role: Role;
  readonly start: number;
}

/** The text does not go on as it must. The reader still stands where that was found. */
export class Slip extends Error {
  constructor(readonly wanted: readonly Wanted[]) {
    super();
  }
}

interface Alphabet {
  readonly namePart: RegExp;
  readonly name: RegExp;
  readonly label: RegExp;
}

function alphabet(letter: string, part: string, unseen: string): Alphabet {
  const inner = `[${part}${unseen}]*`;
  // In `p!2.0` the 0 is a process.
  const decimals = String.raw`(?<=\d)\.(?!0(?!\.?\d))\d+(?![${part}])`;
  return {
    namePart: new RegExp(`[${part}]`, 'uy'),
    name: new RegExp(`[${letter}]${inner}`, 'uy'),
    label: new RegExp(`[${part}]${inner}(?:-[${part}]${inner}|${decimals})*`, 'uy'),
  };
}

const ASCII = alphabet('a-zA-Z_', "\\w'", '');
/** Unicode's classes are slow to build, so only a text past ASCII gets them. */
const unicode = (): Alphabet =>
  alphabet('\\p{L}_', "\\p{L}\\p{M}\\p{N}_'′″", '\u200C\u200D\u00AD\u200B\u2060\uFEFF');

const UNSEEN_BLANKS = '\u00AD\u200B\u200E\u200F\u2060\uFEFF';

export class Reader {
  /** Where the next token starts. */
  offset = 0;
  /** Where the last one ended. */
  end = 0;
  /** The last name or label. */
  lastWord: Word | undefined;
  readonly open: Bracket[] = [];
  /** Protocols repeat a few numbers many times. */
  readonly numbers = new Map<string, Rational>();
  /** The spellings of the timings that have been read. */
  readonly timings = new Map<string, string>();
  private readonly text: string;
  private readonly alphabet: Alphabet;
  private readonly ends = new Map<Part, number>();
  private readonly depths = new Map<Nested, number>();

  /** So far, the text has only the paper's own terms: no constant, unit, arithmetic or `if` type. */
  isPlain = true;
  /** Something was read in a way that is right only if the whole text is plain. */
  hasPresumed = false;

  constructor(
    readonly code: Code,
    private readonly mayBePlain = true,
  ) {
    this.text = code.text;
    this.alphabet = /[^\0-\x7f]/.test(this.text) ? unicode() : ASCII;
    this.restart(0);
  }

  /** Whether so many more brackets may open within the limit. */
  hasRoomFor(brackets: number): boolean {
    return this.open.length + brackets <= LIMITS.nesting;
  }

  /** Goes on from there, with nothing open. */
  restart(offset: number): void {
    this.open.length = 0;
    this.depths.clear();
    this.ends.clear();
    this.lastWord = undefined;
    this.moveTo(offset);
  }

  /** A token ends there. Blanks after it are passed over. */
  moveTo(end: number): void {
    this.end = this.code.commandEnds?.get(end) ?? end;
    let offset = end;
    for (; offset < this.text.length; offset++) {
      const unit = this.text.charCodeAt(offset);
      const isBlank = unit === 32 || unit === 10 || unit === 9 || unit === 13;
      if (!isBlank && (unit < 128 || !UNSEEN_BLANKS.includes(this.text[offset]))) break;
    }
    this.offset = offset;
  }

  /** The next character, which is empty at the end. */
  peek(): string {
    return this.text.charAt(this.offset);
  }

  /** What a sticky pattern finds here. */
  sees(pattern: RegExp, offset = this.offset): string | undefined {
    pattern.lastIndex = offset;
    return pattern.test(this.text) ? this.text.slice(offset, pattern.lastIndex) : undefined;
  }

  /** Runs `read`, and comes back. */
  lookAhead<T>(read: () => T): T {
    const { end, lastWord } = this;
    const found = read();
    this.moveTo(end);
    this.lastWord = lastWord;
    return found;
  }

  /** Whether `read` gets through, and gives something true. It comes back either way. */
  canRead(read: () => unknown): boolean {
    const { end, lastWord, isPlain } = this;
    const opened = this.open.length;
    try {
      return Boolean(read());
    } catch (thrown) {
      if (thrown instanceof Slip || thrown instanceof InputError) return false;
      throw thrown;
    } finally {
      for (const { start } of this.open.splice(opened))
        if (!this.isAngle(start)) this.ascend('brackets');
      this.moveTo(end);
      this.lastWord = lastWord;
      this.isPlain = isPlain;
    }
  }

  /** Asked where a plain text is read in one way, and any other in another. */
  presumesPlain(): boolean {
    this.hasPresumed = true;
    return this.mayBePlain;
  }

  match(pattern: RegExp): string | undefined {
    const found = this.sees(pattern);
    if (found !== undefined) this.moveTo(this.offset + found.length);
    return found;
  }

  take(symbol: string): boolean {
    // The first character settles most cases, and is much quicker to test.
    if (this.text.charCodeAt(this.offset) !== symbol.charCodeAt(0)) return false;
    if (symbol.length > 1 && !this.text.startsWith(symbol, this.offset)) return false;
    this.moveTo(this.offset + symbol.length);
    return true;
  }

  endsWord(offset: number): boolean {
    if (this.text[offset] === ' ') return true;
    return this.sees(this.alphabet.namePart, offset) === undefined;
  }

  /** Takes a whole word that is this one, or that fits this pattern. */
  keyword(word: string | RegExp): boolean {
    const found = typeof word === 'string' ? word : this.sees(word);
    if (found === undefined || !this.text.startsWith(found, this.offset)) return false;
    return this.endsWord(this.offset + found.length) && this.take(found);
  }

  /** Unlike a keyword, a name goes on past a character that is not seen. */
  seesName(name: string): boolean {
    return this.sees(this.alphabet.name) === name;
  }

  name(reserved?: ReadonlySet<string>): Word | undefined {
    return this.word(this.alphabet.name, reserved);
  }

  label(): Word {
    const label = this.word(this.alphabet.label) ?? this.fail('label');
    this.finished('label');
    return label;
  }

  private word(pattern: RegExp, reserved?: ReadonlySet<string>): Word | undefined {
    const start = this.offset;
    const found = this.sees(pattern);
    if (found === undefined) return undefined;
    const name = this.alphabet === ASCII ? found : canonicalName(found);
    if (reserved?.has(name)) return undefined;
    this.moveTo(start + found.length);
    this.lastWord = { name, start, end: this.end };
    return this.lastWord;
  }

  expect(symbol: string): void {
    if (!this.take(symbol)) this.fail(`"${symbol}"`);
  }

  expectKeyword(word: string): void {
    if (!this.keyword(word)) this.fail(`"${word}"`);
  }

  fail(...wanted: Wanted[]): never {
    throw new Slip(wanted);
  }

  /** Takes one of these opening brackets, if it is next. */
  opens(brackets: string, role: Role): boolean {
    const next = this.peek();
    if (next === '' || !brackets.includes(next)) return false;
    if (!this.isAngle(this.offset)) this.descend('brackets');
    this.open.push({ role, start: this.offset });
    return this.take(next);
  }

  /** Takes one of these closing brackets. `others` could have stood here too. */
  close(brackets: string, ...others: Wanted[]): void {
    const next = this.peek();
    if (next === '' || !brackets.includes(next)) this.fail(...others, `"${brackets[0]}"`);
    const { start } = this.open.pop() as Bracket;
    if (!this.isAngle(start)) this.ascend('brackets');
    this.take(next);
  }

  private isAngle(offset: number): boolean {
    return this.text[offset] === '<' || this.text[offset] === '⟨';
  }

  /** One item or more, with commas between them. */
  list<Item>(item: (r: Reader) => Item): Item[] {
    const items = [item(this)];
    while (this.take(',')) items.push(item(this));
    return items;
  }

  /** The items up to and with the closing brace, before which a comma may stand. */
  braced<Item>(item: (r: Reader) => Item): Item[] {
    const items: Item[] = [];
    if (!this.take(',')) {
      while (this.peek() !== '}') {
        items.push(item(this));
        if (!this.take(',')) break;
      }
    }
    this.close('}', '","');
    // A copy has no spare room, which would be most of a short list's memory.
    return items.slice();
  }

  /** Counts a level of whatever takes the call stack. */
  descend(what: Nested): void {
    const depth = (this.depths.get(what) ?? 0) + 1;
    this.depths.set(what, depth);
    if (depth > LIMITS.nesting)
      checkDepth(depth, what, this.code.locate(this.offset, this.offset + 1));
  }

  ascend(what: Nested): void {
    this.depths.set(what, (this.depths.get(what) ?? 1) - 1);
  }

  finished(part: Part): void {
    this.ends.set(part, this.end);
  }

  /** The parts that end with the last token. */
  justRead(): Part[] {
    return [...this.ends].filter(([, end]) => end === this.end).map(([part]) => part);
  }

  /** From there to the end of the last token. */
  at(start: number): Position {
    return this.code.locate(start, this.end);
  }

  refuse(statement: ConstructorParameters<typeof InputError>[1], { start, end }: Range): never {
    throw new InputError('syntax', statement, this.code.locate(start, end));
  }
}
