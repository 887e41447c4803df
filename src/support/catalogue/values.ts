// Numbers, zones and arguments that are wrong, and the limits of the work.
import type { Fraction } from '../number-text.js';
import { didYouMean, type Statement, type Voice } from './voice.js';

/** An argument or an option, and the fields that lead into it. */
export interface Place {
  readonly noun: string;
  readonly path: readonly string[];
}

export interface Limited {
  readonly limit: number;
}

export interface Misfit {
  readonly place: Place;
  readonly what: string;
  readonly value: unknown;
}

const SHOWN = { characters: 40, keys: 5 };

function described(value: unknown): string {
  if (typeof value === 'string') {
    const rest = value.length > SHOWN.characters ? '…' : '';
    return `the string ${JSON.stringify(value.slice(0, SHOWN.characters) + rest)}`;
  }
  if (value === undefined || value === null) return String(value);
  if (typeof value === 'number' || typeof value === 'boolean') return String(value);
  if (typeof value !== 'object') return `a ${typeof value}`;
  if (Array.isArray(value)) return 'a list';
  if (value instanceof Map) return 'a Map';
  if (Symbol.iterator in value) return 'an iterable';
  if ('kind' in value && typeof value.kind === 'string') return `an object of kind "${value.kind}"`;
  const keys = Object.keys(value);
  if (keys.length === 0) return 'an empty object';
  return `an object with ${keys.slice(0, SHOWN.keys).join(', ')}`;
}

const placeText = ({ noun, path }: Place): string => `the ${noun} ${path.join('.')}`;

export const VALUES = {
  // Numbers and valuations
  'float-given': ({ text }: { text: string }) => `${text} is a float: write it as a string`,
  'unsafe-integer': ({ value }: { value: number }) =>
    `${value} is not a safe integer: write it as a string`,
  'not-a-number': ({ text }: { text: string }) =>
    `"${text}" is not a number like 3, 0.25, 1e-3 or 1/3`,
  'zero-denominator': () => 'division by zero',
  'number-too-long': ({ limit }: Limited) => `this number is past the limit of ${limit} digits`,
  'negative-clock': ({ clock }: { clock: string }) => `clock ${clock} cannot be negative`,
  'clock-without-value': ({ clock }: { clock: string }) => `the valuation has no clock ${clock}`,

  // Zones
  'not-a-zone': () => 'expected a zone, or null for the empty one',
  'bad-clock-count': ({ clocks }: { clocks: number }) => `${clocks} is not a number of clocks`,
  'bad-clock-index': ({ index }: { index: number }) =>
    `the clock index ${index} is not a whole number from 0 up`,
  'bad-bound-operator': ({ operator }: { operator: string }) =>
    `the operator "${operator}" is neither < nor <=`,
  'clock-outside-zone': ({ clock, clocks }: { clock: number; clocks: number }) =>
    `there is no clock ${clock} in a zone of ${clocks} clocks`,
  'unlike-zones': ({ a, b }: { a: number; b: number }) =>
    `one operand has ${a} clocks and the other ${b}`,

  // Arguments
  'bad-argument': ({ name, fault }: { name: string; fault: Statement }, voice: Voice) =>
    `${name}: ${voice.say(fault)}`,
  'wrong-kind': ({ place, what, value }: Misfit) =>
    `${placeText(place)} must be ${what}, not ${described(value)}`,
  'wrong-entry': ({ place, what, index, value }: Misfit & { index: number }) =>
    `${placeText(place)} must be a list, each ${what}, but entry ${index} is ${described(value)}`,
  'no-such-key': ({
    noun,
    key,
    near,
    names,
  }: {
    noun: string;
    key: string;
    near?: string;
    names: readonly string[];
  }) =>
    `there is no ${noun} "${key}"${near === undefined ? `: they are ${names.join(', ')}` : didYouMean(near)}`,
  'json-of-iterable': () => 'toJson: an iterable may never end, so make a list of it first',
  'json-of-cycle': () => 'toJson: the value contains itself',

  // Limits
  'guard-comparison-limit': ({ limit }: Limited) =>
    `comparing two guards is past the limit of ${limit} cases`,
  'guard-zones-limit': ({ limit }: Limited) => `a guard is past the limit of ${limit} zones`,
  'entailment-limit': ({ limit }: Limited) => `an entailment is past the limit of ${limit} cases`,
  'zone-clocks-limit': ({ limit }: Limited) => `a zone is past the limit of ${limit} clocks`,
  'process-comparison-limit': () =>
    'comparing two processes is past the limit on cases or on depth',
  'parallel-parts-limit': ({ limit }: Limited) =>
    `a process is past the limit of ${limit} parallel parts`,
  'phases-limit': ({ limit }: Limited) => `one delay passes more than ${limit} delays and timeouts`,
  'json-length-limit': ({ limit }: Limited) => `the JSON is past the limit of ${limit} characters`,
  'automaton-constant-limit': (
    {
      constant,
      unit,
      times,
      limit,
    }: { constant: Fraction; unit: Fraction; times: bigint; limit: bigint },
    voice: Voice,
  ) =>
    `the constant ${voice.number(constant)} is ${times} times ${voice.number(unit)}, ` +
    'the longest unit that makes every constant whole; ' +
    `with this many clocks, the limit for TChecker and UPPAAL is ${limit}`,
};
