// The one tree of a `.toast` text, as it was written. `parse.ts` builds it, with `parse(text,
// bareName)` for a file, and `parseTypeText`, `parseGuardText` and `parseExpressionText` for a part.
//
// Every node is a `Range` of the text as it was typed. A node that becomes a term, or that an error
// can be about, also has `at`: the lines and columns that a message shows for it.
import type { InputError, Position } from '../../support/errors.js';
import type { Direction } from '../../terms/syntax-tree.js';
import type { Operator } from '../../time/guard.js';
import type { Rational } from '../../time/rational.js';

/** `text.slice(start, end)`. It neither starts nor ends with a blank or a comment. */
export interface Range {
  readonly start: number;
  readonly end: number;
}

interface Placed extends Range {
  readonly at: Position;
}

/** A name, a label or a clock where it stands. `name` is its canonical spelling. */
export interface Word extends Range {
  readonly name: string;
}

// Expressions

export interface NameUse extends Placed {
  readonly kind: 'name';
  readonly name: string;
}

/** Its range and its `at` are those of the operator. */
export interface Operation extends Placed {
  readonly operator: '+' | '-' | '*' | '/';
  readonly operand: Expression;
}

/** `-2` is a negative, and `1/3` a chain. Only `1/3min`, with its unit, is one number. */
export type Expression =
  | NameUse
  | (Placed & { readonly kind: 'number'; readonly text: string; readonly value: Rational })
  | (Placed & { readonly kind: 'negative' | 'brackets'; readonly operand: Expression })
  /** Operators that bind alike, from the left. As a list, a long sum takes no stack. */
  | (Range & {
      readonly kind: 'chain';
      readonly first: Expression;
      readonly rest: readonly Operation[];
    });

// Guards

interface GuardRange extends Range {
  /** The guard with the outermost brackets around it, if it has any of its own. */
  readonly brackets?: Range;
}

/** Which of its names are clocks is known only once the whole file is read. */
export interface Relation extends GuardRange {
  readonly kind: 'relation';
  readonly left: Expression;
  readonly operator: Operator;
  readonly right: Expression;
  /** Where the operator stands. In `x in [1, 2)`, it is the bracket on that side. */
  readonly sign: Range;
  /** It comes from `x in [1, 2)`, so it has the range of all that, and cannot be edited alone. */
  readonly inInterval?: true;
}

/** `x < inf` is a `true`, and `1 < x < inf` is one relation, whose range takes in the `< inf`. */
export type WrittenGuard =
  | Relation
  | (GuardRange &
      (
        | { readonly kind: 'true' }
        | { readonly kind: 'false' }
        | { readonly kind: 'not'; readonly operand: WrittenGuard }
        | {
            readonly kind: 'and' | 'or';
            readonly operands: readonly WrittenGuard[];
            /** `a < x < b` is two relations that share a side. */
            readonly isRange?: true;
          }
      ));

// Types

/** The range takes in the angle brackets. */
export type WrittenPayload = Range &
  (
    | { readonly kind: 'sort'; readonly name: string }
    | { readonly kind: 'session'; readonly guard: WrittenGuard; readonly type: WrittenType }
  );

/** `(δ, λ)`, with its brackets. */
export interface Timing extends Range {
  /** None in `({x})`. */
  readonly guard: WrittenGuard | null;
  readonly resets: (Range & { readonly clocks: readonly Word[] }) | null;
  /** Timings of one text with the same spelling mean the same, so they can share their work. */
  readonly spelling: string;
}

/** Its range takes in the continuation. Its `at` ends with the action, before the dot. */
export interface WrittenOption extends Placed {
  readonly direction: Direction;
  readonly label: Word;
  readonly payload: WrittenPayload | null;
  /** The end of the label or the payload, after which the timing stands, or would. */
  readonly gap: number;
  readonly timing: Timing | null;
  /** None means `end`. */
  readonly continuation: WrittenType | null;
}

/** Its `at` is its whole range. Round brackets around a type are in neither. */
export type WrittenType = Placed &
  (
    | { readonly kind: 'end' }
    | {
        readonly kind: 'choice';
        readonly options: readonly WrittenOption[];
        /** With braces, the range runs from the one to the other. Else it is its one option's. */
        readonly hasBraces: boolean;
      }
    | { readonly kind: 'rec'; readonly variable: Word; readonly body: WrittenType }
    | { readonly kind: 'name'; readonly name: string }
    | { readonly kind: 'dual'; readonly operand: WrittenType }
    | { readonly kind: 'call'; readonly name: Word; readonly values: readonly Expression[] }
    | {
        readonly kind: 'if';
        readonly test: WrittenGuard;
        readonly yes: WrittenType;
        readonly no: WrittenType;
      }
  );

export type Call = Extract<WrittenType, { kind: 'call' }>;

// Processes

export type WrittenValue = Range &
  /** `true`, `"text"`, `Unit()` or `Flag(true)`: there is nothing to work out. */
  (
    | { readonly kind: 'datum'; readonly sort: string; readonly text: string }
    /** `3`, `N + 1` or `Int(N)`. With no sort, a lone name may be a variable or an endpoint. */
    | { readonly kind: 'computed'; readonly sort: string | null; readonly expression: Expression }
  );

export interface WrittenLists<Item> {
  readonly values: readonly Item[];
  readonly timers: readonly Word[];
  readonly endpoints: readonly Word[];
}

/** Its `at` is its label and its binder. */
export interface WrittenBranch extends Placed {
  readonly label: Word;
  readonly binder: Word | null;
  readonly next: WrittenProcess | null;
}

export interface WrittenTimeout extends Range {
  /** None is ∞. */
  readonly after: Expression | null;
  readonly inclusive: boolean;
  readonly next: WrittenProcess;
}

/**
 * Its range takes in what follows it. Its `at` is only its head, such as `p!a<1>`, or the bar of a
 * `par`. A `next` that is left out means `0`, which has no place.
 */
export type WrittenProcess = Placed &
  (
    | { readonly kind: 'stop' }
    | { readonly kind: 'error' }
    | { readonly kind: 'set'; readonly timer: Word; readonly next: WrittenProcess | null }
    | {
        readonly kind: 'send';
        readonly endpoint: Word;
        readonly label: Word;
        readonly value: WrittenValue | null;
        readonly next: WrittenProcess | null;
      }
    | {
        readonly kind: 'receive';
        readonly endpoint: Word;
        readonly branches: readonly WrittenBranch[];
        /** From the one brace to the other. None in `p?a.P`. */
        readonly braces: Range | null;
        readonly timeout: WrittenTimeout | null;
      }
    | {
        readonly kind: 'if';
        readonly guard: WrittenGuard;
        readonly yes: WrittenProcess;
        readonly no: WrittenProcess;
      }
    | {
        readonly kind: 'vague-delay';
        readonly guard: WrittenGuard;
        readonly next: WrittenProcess | null;
      }
    | {
        readonly kind: 'delay';
        readonly duration: Expression;
        readonly next: WrittenProcess | null;
      }
    | {
        readonly kind: 'def';
        readonly name: Word;
        readonly parameters: WrittenLists<Word>;
        readonly body: WrittenProcess;
        readonly next: WrittenProcess;
      }
    | { readonly kind: 'call'; readonly name: Word; readonly actual: WrittenLists<WrittenValue> }
    | { readonly kind: 'new'; readonly ends: readonly [Word, Word]; readonly next: WrittenProcess }
    /** `P | Q | R` is `(P | Q) | R`. */
    | { readonly kind: 'par'; readonly left: WrittenProcess; readonly right: WrittenProcess }
  );

// Declarations

interface Named extends Placed {
  readonly name: string;
  /** Where the name stands, which is also its `at`. A bare text has its first token for both. */
  readonly nameRange: Range;
}

/** `[min ..] max`. Its range leaves out the keyword. */
export interface WrittenLatency extends Placed {
  readonly kind: 'latency';
  readonly min: Expression | null;
  readonly max: Expression;
}

/** What a system assumes or claims, after `with`. */
export type WrittenClause =
  WrittenLatency | (Placed & { readonly kind: 'never'; readonly label: Word });

/** Its range runs from its keyword to its last token, and leaves out a `;` after it. */
export type WrittenDeclaration = Named &
  (
    | { readonly kind: 'type'; readonly type: WrittenType }
    | {
        readonly kind: 'system';
        readonly left: WrittenType;
        readonly right: WrittenType;
        readonly clauses: readonly WrittenClause[];
      }
    | {
        readonly kind: 'process';
        readonly process: WrittenProcess;
        /** `: S on p` */
        readonly claim: { readonly type: WrittenType; readonly endpoint: Word } | null;
      }
    | { readonly kind: 'const'; readonly value: Expression }
    | {
        readonly kind: 'template';
        readonly parameters: readonly Word[];
        readonly type: WrittenType;
      }
    /** `type Wait(2, 8) = …`, as an expanded file is printed. */
    | {
        readonly kind: 'instance';
        readonly values: readonly Rational[];
        readonly type: WrittenType;
      }
  );

export type Declared<Kind> = Extract<WrittenDeclaration, { kind: Kind }>;

/** A declaration with an error after its name. Whatever uses that name is not at fault. */
export interface BrokenDeclaration extends Named {
  readonly kind: WrittenDeclaration['kind'];
  readonly error: InputError;
}

export interface Comment extends Range {
  /** As it was typed, with its marks. */
  readonly text: string;
  /** The end of its line ends it. */
  readonly isLine: boolean;
}

export interface Source {
  /** The text has only the paper's own terms: no constant, unit, arithmetic or `if` type. */
  readonly isPlain: boolean;
  readonly text: string;
  readonly comments: readonly Comment[];
  readonly locate: (range: Range) => Position;
}

/** `parse` throws only for a text past the size limit. */
export interface WrittenFile extends Source {
  /** Those that were read whole. */
  readonly declarations: readonly WrittenDeclaration[];
  readonly broken: readonly BrokenDeclaration[];
  /** The text is one bare type or system, whose name came from outside. */
  readonly bare: boolean;
  /** In the order of the text: one for each broken declaration, or stretch that is none. */
  readonly errors: readonly InputError[];
}

/** A text that is one type, guard or expression. Its parser throws the first error. */
export interface WrittenPart<Tree> extends Source {
  readonly tree: Tree;
}

export function relationsOf(δ: WrittenGuard): Relation[] {
  const parts = [δ];
  for (const part of parts) {
    if (part.kind === 'not') parts.push(part.operand);
    if ('operands' in part) for (const operand of part.operands) parts.push(operand);
  }
  return parts.filter((part) => part.kind === 'relation');
}
