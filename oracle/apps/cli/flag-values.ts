// Parsers for the values of flags.
import { InvalidArgumentError } from 'commander';
import { InputError } from '../../../src/support/errors.js';
import type { Settings } from '../../../src/syntax/expand/read-choices.js';
import { canonicalName } from '../../../src/syntax/parse/lookalikes.js';
import { rational } from '../../../src/time/literal.js';
import { valuation, type Valuation } from '../../../src/time/valuation.js';

export const MAX_SEED = 2 ** 31 - 1;

export function wholeNumber(min: number, max = Number.MAX_SAFE_INTEGER): (text: string) => number {
  return (text) => {
    const value = wholeValueOf(text);
    if (min <= value && value <= max) return value;
    const range = max === Number.MAX_SAFE_INTEGER ? `of at least ${min}` : `from ${min} to ${max}`;
    throw new InvalidArgumentError(
      `It must be a whole number ${range}${/^-?[\d.]+$/.test(text) ? '' : ', written like 1000, 1_000 or 1e3'}.`,
    );
  };
}

/** Read as in a file, so that `1.0000000000000001` is not rounded. NaN if it is not whole. */
function wholeValueOf(text: string): number {
  try {
    const { numerator, denominator } = rational(text);
    // Half the world reads 1.000 as a thousand.
    return denominator === 1n && !/\.\d{3}$/.test(text) ? Number(numerator) : NaN;
  } catch (error) {
    if (error instanceof InputError) return NaN;
    throw error;
  }
}

export function freshSeed(): number {
  return Math.floor(Math.random() * MAX_SEED);
}

/** `x=1,y=1/2`. A repeated flag adds to the clocks before it. */
export function clockValues(text: string, earlier: Valuation = new Map()): Valuation {
  const ν = new Map(earlier);
  for (const assignment of text.split(',')) {
    const [clock, value = '', ...rest] = canonicalName(assignment)
      .split('=')
      .map((part) => part.trim());
    if (!clock || !value || rest.length > 0) {
      throw new InvalidArgumentError(`"${assignment}" is not like x=1 or y=1/2.`);
    }
    if (ν.has(clock)) throw new InvalidArgumentError(`Clock ${clock} is given twice.`);
    try {
      for (const entry of valuation({ [clock]: value })) ν.set(...entry);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      throw new InvalidArgumentError(`In "${assignment}", ${error.message}.`);
    }
  }
  return ν;
}

/** `TIMEOUT=2*RTT`. A repeated flag adds to the constants before it. */
export function settings(text: string, earlier: Settings = {}): Settings {
  const [name, value] = /^([^=]*)=(.*)$/s
    .exec(text)
    ?.slice(1)
    .map((part) => canonicalName(part.trim())) ?? ['', ''];
  if (!name || !value) throw new InvalidArgumentError('It must be like TIMEOUT=150ms.');
  if (Object.hasOwn(earlier, name)) throw new InvalidArgumentError(`${name} is given twice.`);
  return { ...earlier, [name]: value };
}

/** One or more of the names, with commas between. A repeated flag adds to those before it. */
export function someOf<Name extends string>(
  names: readonly Name[],
): (text: string, earlier?: readonly Name[]) => Name[] {
  return (text, earlier = []) => {
    const given = text.split(',').map((part) => part.trim());
    const unknown = given.find((part) => !names.some((name) => name === part));
    if (unknown !== undefined) {
      throw new InvalidArgumentError(`"${unknown}" is none of ${names.join(', ')}.`);
    }
    return names.filter((name) => given.includes(name) || earlier.includes(name));
  };
}

/** `2/8` */
export function shardOf(text: string): { index: number; count: number } {
  const [index, count] = /^(\d{1,9})\/(\d{1,9})$/.exec(text)?.slice(1).map(Number) ?? [0, 0];
  if (index >= 1 && index <= count) return { index, count };
  throw new InvalidArgumentError('It must be like 2/8: one of the shards 1 to n, and then n.');
}

export function repeated(text: string, earlier: readonly string[] = []): string[] {
  return [...earlier, text];
}
