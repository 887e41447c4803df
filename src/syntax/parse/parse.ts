import { byPlace, InputError, type InputErrorCode, type Position } from '../../support/errors.js';
import { LIMITS } from '../../support/input-limits.js';
import type { FileSyntax, OptionOf, TypeSyntax } from '../../terms/syntax-tree.js';
import { MIRRORED, type Guard } from '../../time/guard.js';
import { rational } from '../../time/literal.js';
import type { Rational } from '../../time/rational.js';
import { expandFile, expandGuard, expandType } from '../expand/expand-file.js';
import { computed, quantity, type Expression } from '../expand/expression.js';
import type { WrittenFile, WrittenGuard, WrittenType } from '../expand/written-tree.js';
import { possibleRemainders, withoutComments } from './comment-styles.js';
import { parse, SyntaxError as GrammarError } from '../grammar.js';
import { NO_REMAINDER } from './hints.js';
import { canonicalName, withoutLatex, withoutLookalikes } from './lookalikes.js';
import { checkBrackets, checkDepth, checkGuardDepth, PROCESS_STEPS } from './nesting.js';
import { locator } from './positions.js';
import { PROCESS_HELPERS } from './process-helpers.js';
import { describeSyntaxError } from './syntax-error.js';

/** A text in the paper's own terms, or one that has yet to be expanded to them. */
type Parsed<Plain, Written> =
  | { readonly isPlain: true; readonly tree: Plain }
  | { readonly isPlain: false; readonly tree: Written };

/** The tree of a `.toast` file, expanded. A bare type or system takes `bareName`. */
export function parseFile(text: string, bareName?: string): FileSyntax {
  const { isPlain, tree } = parseAsWritten(text, bareName);
  return isPlain ? tree : expandFile(tree).file;
}

export function parseAsWritten(text: string, bareName = 'main'): Parsed<FileSyntax, WrittenFile> {
  return run(text, 'File', bareName);
}

/** Reads any file as one with expressions. */
export function parseWrittenFile(text: string): WrittenFile {
  return read(text, 'File', true, 'main') as WrittenFile;
}

export function parseWrittenGuard(text: string): WrittenGuard {
  return read(text, 'GuardText', true) as WrittenGuard;
}

export function parseExpression(text: string): Expression {
  return read(text, 'ExpressionText', true) as Expression;
}

export function parseWrittenType(text: string): WrittenType {
  return read(text, 'TypeText', true) as WrittenType;
}

/**
 * Hears where the parts of a text stand, as offsets in the text without its lookalikes. A part
 * ends after the blank space and comments that follow it.
 */
export interface Listener {
  /** `gap` is where its `(δ, λ)` stands, or would. */
  action(action: Omit<OptionOf<unknown>, 'continuation'>, gap: number): void;
  guard(δ: Guard, start: number, end: number): void;
  brackets(δ: Guard, start: number, end: number): void;
  /** The four edges of its three parts. If it is mirrored, the constant comes first. */
  comparison(δ: Guard, edges: readonly number[], isMirrored: boolean): void;
  /** A choice, with all its continuations. */
  choice?(start: Position, end: Position): void;
}

/** Parses a file for the listener, for whom no two actions share a guard. */
export function listenTo(text: string, listener: Listener, isSymbolic: boolean): void {
  read(text, 'File', isSymbolic, '', listener);
}

export function parseTypeSyntax(text: string): TypeSyntax {
  const { isPlain, tree } = run<TypeSyntax, WrittenType>(text, 'TypeText');
  return isPlain ? tree : expandType(tree);
}

export function parseGuard(text: string): Guard {
  const { isPlain, tree } = run<Guard, WrittenGuard>(text, 'GuardText');
  const guard = isPlain ? tree : expandGuard(tree);
  checkGuardDepth(guard, { line: 1, column: 1 });
  return guard;
}

export function fileTooLarge(): InputError {
  const message = `this text is past the file size limit of ${LIMITS.fileSize} bytes`;
  return new InputError('limit', message, { line: 1, column: 1 });
}

type StartRule = 'File' | 'TypeText' | 'GuardText' | 'ExpressionText';

/** If neither reading gets to the end, the fault is where the one that got further stopped. */
function run<Plain, Written>(text: string, rule: StartRule, bareName = ''): Parsed<Plain, Written> {
  try {
    return { isPlain: true, tree: read(text, rule, false, bareName) as Plain };
  } catch (plain) {
    if (!(plain instanceof InputError) || plain.code !== 'syntax') throw plain;
    try {
      return { isPlain: false, tree: read(text, rule, true, bareName) as Written };
    } catch (symbolic) {
      if (!(symbolic instanceof InputError)) throw symbolic;
      throw byPlace(symbolic, plain) > 0 ? symbolic : plain;
    }
  }
}

function read(
  written: string,
  startRule: StartRule,
  symbolic: boolean,
  bareName = '',
  listener?: Listener,
): unknown {
  if (written.length > LIMITS.fileSize) throw fileTooLarge();
  const plain = withoutLookalikes(written);
  const locate = locator(plain);
  const code = withoutComments(plain);
  const text = withoutLatex(code);
  checkBrackets(text, locate);

  const refuse = (code: InputErrorCode, message: string, at: Position): never => {
    throw new InputError(code, message, at);
  };
  const numbers = new Map<string, Rational>();
  const readNumber = (literal: string, offset: number): Rational => {
    try {
      const value = numbers.get(literal) ?? rational(literal);
      numbers.set(literal, value);
      return value;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return refuse(error.code, error.message, locate(offset));
    }
  };

  // The parser recurses on the steps of a process and on `if`s, which no bracket counts.
  let depth = 0;
  const deeper = (by: number, offset: number, what = PROCESS_STEPS): true => {
    depth += by;
    if (depth > LIMITS.nesting) checkDepth(depth, what, locate(offset));
    return true;
  };

  // `inf` is ∞ unless the text resets, tests or declares something of that name.
  const declared = new Map<string, boolean>();
  const isDeclared = (word: string): boolean => {
    const use = [
      String.raw`(?:\{[^{}()!?]*|(?:type|def)\s+[^\s()]+\s*\([^()]*|const\s+|set\s*\(\s*)\b${word}\b(?!\s*:[^=])`,
      String.raw`(?<![<\w!?])${word}\s*[-<>=!\u2264\u2265\u2260]`,
    ].join('|');
    if (!declared.has(word)) declared.set(word, new RegExp(use).test(text));
    return declared.get(word) as boolean;
  };

  // Only the parser knows that what stands before a `%` is an operand, and not a label.
  const remainders = new Set(possibleRemainders(plain, isDeclared));
  const checkNoRemainder = (start: number, end: number): void => {
    if (remainders.size === 0) return;
    const offset = start + text.slice(start, end).trimEnd().length;
    const mark = offset + plain.slice(offset, end).search(/[^ \t]|$/);
    if (remainders.has(mark)) refuse('syntax', NO_REMAINDER, locate(mark));
  };

  try {
    return parse(text, {
      startRule,
      locate,
      readNumber,
      refuse,
      bareName,
      canonicalName,
      deeper,
      isDeclared,
      checkNoRemainder,
      listener,
      MIRRORED,
      symbolic,
      quantity,
      computed,
      ...PROCESS_HELPERS,
    });
  } catch (error) {
    if (!(error instanceof GrammarError)) throw error;
    const { message, offset } = describeSyntaxError(code, error);
    return refuse('syntax', message, locate(offset));
  }
}
