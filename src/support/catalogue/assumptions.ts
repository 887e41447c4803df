// What a system assumes and claims: its latency, the labels that it never sends, and margins.
import type { Fraction } from '../number-text.js';
import { counted, didYouMean, type Statement, type Voice } from './voice.js';

/** The largest MAX that holds, the least that fails, and one between at which nothing is known. */
export interface Tolerance {
  readonly min: Fraction;
  readonly holds: Fraction | null;
  readonly fails: Fraction | null;
  /** It is `null` for a latency with no upper end. */
  readonly unknown?: Fraction | null;
  readonly isUnbounded: boolean;
}

function tolerance({ min, holds, fails, unknown, isUnbounded }: Tolerance, voice: Voice): string {
  const from = min.numerator === 0n ? '' : `from ${voice.number(min)} `;
  if (isUnbounded) return `holds at any latency${from && ` ${from}up`}`;
  if (!holds) return `${fails ? 'fails even' : 'is unknown even'} at latency ${voice.number(min)}`;
  const parts = [`holds ${from}up to ${voice.number(holds)}`];
  if (unknown !== undefined)
    parts.push(unknown ? `is unknown at ${voice.number(unknown)}` : 'is unknown beyond');
  if (fails) parts.push(`fails at ${voice.number(fails)}`);
  return `${parts.slice(0, -1).join(', ')}, and ${parts[parts.length - 1]}`;
}

export const ASSUMPTIONS = {
  'negative-latency': ({ value }: { value: Fraction }, voice: Voice) =>
    `a latency cannot be negative, and this one is ${voice.number(value)}`,
  'negative-tolerance': ({ value }: { value: Fraction }, voice: Voice) =>
    `a tolerance cannot be negative, and this one is ${voice.number(value)}`,
  'latency-reversed': ({ min, max }: { min: Fraction; max: Fraction }, voice: Voice) =>
    `the least latency, ${voice.number(min)}, is above the greatest, ${voice.number(max)}`,
  'latency-twice': () => 'a system has one latency; write a range as in "latency 10ms..50ms"',
  'clause-on-type': () =>
    'only a system can have "with"; write one, as in "system S = A | dual(A) with latency 50ms"',
  'in-option': (
    { option, text, fault }: { option: string; text: string; fault: Statement },
    voice: Voice,
  ) => `in ${voice.option(option)} "${text}": ${voice.say(fault)}`,

  latency: ({ min, max }: { min: Fraction; max: Fraction | null }, voice: Voice) => {
    const upper = max ? voice.number(max) : '∞';
    const lower = voice.number(min);
    return max?.numerator === 0n ? 'latency 0' : `latency ${lower}..${upper}`;
  },
  tolerance,
  'unsent-label': ({ label, near }: { label: string; near?: string }) =>
    `neither side has an option that sends "${label}", so "never ${label}" says nothing${didYouMean(near)}`,
  'step-without-max': (_: unknown, voice: Voice) =>
    `${voice.option('step')} is for ${voice.option('latency')} max`,
  'step-not-positive': () => 'the step must be above 0',
  'variant-with-latency': (_: unknown, voice: Voice) =>
    `${voice.option('without')} and ${voice.option('theory')} change the paper's rules, and cannot go with ${voice.option('latency')}, which has rules of its own`,
  'latency-keeps-rules': ({ name }: { name: string }, voice: Voice) =>
    `${name} has a latency, so ${voice.option('without')} and ${voice.option('theory')} do not change its rules`,
  'process-skipped': ({ name, option }: { name: string; option: string }, voice: Voice) =>
    `the process ${name} is skipped, since ${voice.option(option)} is for types and systems`,
  'never-not-of-process': ({ name }: { name: string }, voice: Voice) =>
    `${voice.option('never')} is for types and systems, and claims nothing of the process ${name}`,

  'range-not-here': () => 'only check and verify take a range; give one value',
  'range-without-step': () => 'a range needs a step, as in 1..10:0.5',
  'range-reversed': () => 'a range must not start above its end',
  'too-many-values': ({ limit }: { limit: number }) =>
    `the range is past the limit of ${limit} values; take a larger step`,
  'several-ranges': ({ names }: { names: readonly string[] }, voice: Voice) =>
    `${voice.option('set')} takes a range for only one constant, and has one for ${names.join(' and ')}`,
  'certificate-of-range': (_: unknown, voice: Voice) =>
    `${voice.option('certificate')} needs one value for each constant, and ${voice.option('set')} has a range`,
  'at-value': (
    { name, value, fault }: { name: string; value: string; fault: Statement },
    voice: Voice,
  ) => `with ${name} = ${value}: ${voice.say(fault)}`,
  'latency-varies': ({ name }: { name: string }) => `its latency depends on ${name}`,
  'values-tried': ({ name, count }: { name: string; count: number }) =>
    `${counted(count, 'value')} of ${name}`,
  stretch: ({
    name,
    values,
    outcome,
  }: {
    name: string;
    values: readonly string[];
    outcome: string;
  }) =>
    values.length === 1
      ? `${name} = ${values[0]}: ${outcome}`
      : `${name} = ${values[0]} to ${values[values.length - 1]} (${values.length} values): ${outcome}`,
  'nothing-between': ({ name }: { name: string }, voice: Voice) =>
    `nothing is claimed between the steps; ${voice.option('set')} ${name}=VALUE explains one value`,
};
