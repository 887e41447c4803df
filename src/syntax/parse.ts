import { InputError, type InputErrorCode, type Position } from '../support/errors.js';
import { LIMITS } from '../support/input-limits.js';
import type { FileSyntax, OptionOf, TypeSyntax } from '../terms/syntax-tree.js';
import { MIRRORED, type Guard } from '../time/guard.js';
import { rational } from '../time/literal.js';
import type { Rational } from '../time/rational.js';
import { parse, SyntaxError as GrammarError } from './grammar.js';
import { canonicalName, withoutLookalikes } from './lookalikes.js';
import { checkBrackets, checkDepth, checkGuardDepth, PROCESS_STEPS } from './nesting.js';
import { locator } from './positions.js';
import { PROCESS_HELPERS } from './process-helpers.js';
import { describeSyntaxError } from './syntax-error.js';

/** The tree of a `.toast` file. A bare type or system takes `bareName`. */
export function parseFile(text: string, bareName = 'main'): FileSyntax {
  return run(text, 'File', bareName) as FileSyntax;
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
}

/** Parses a file for the listener, for whom no two actions share a guard. */
export function listenTo(text: string, listener: Listener): void {
  run(text, 'File', '', listener);
}

export function parseTypeSyntax(text: string): TypeSyntax {
  return run(text, 'TypeText') as TypeSyntax;
}

export function parseGuard(text: string): Guard {
  const guard = run(text, 'GuardText') as Guard;
  checkGuardDepth(guard, { line: 1, column: 1 });
  return guard;
}

export function fileTooLarge(): InputError {
  const message = `this text is past the file size limit of ${LIMITS.fileSize} bytes`;
  return new InputError('limit', message, { line: 1, column: 1 });
}

function run(
  written: string,
  startRule: 'File' | 'TypeText' | 'GuardText',
  bareName = '',
  listener?: Listener,
): unknown {
  if (written.length > LIMITS.fileSize) throw fileTooLarge();
  const text = withoutLookalikes(written);
  const locate = locator(text);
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

  // The parser recurses on the steps of a process, which no bracket counts.
  let depth = 0;
  const deeper = (by: number, offset: number): true => {
    depth += by;
    if (depth > LIMITS.nesting) checkDepth(depth, PROCESS_STEPS, locate(offset));
    return true;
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
      listener,
      MIRRORED,
      ...PROCESS_HELPERS,
    });
  } catch (error) {
    if (!(error instanceof GrammarError)) throw error;
    const { message, offset } = describeSyntaxError(text, error);
    return refuse('syntax', message, locate(offset));
  }
}
