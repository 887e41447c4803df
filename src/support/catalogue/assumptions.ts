// What a system assumes and claims: its latency, the labels that it never sends, and margins.
import type { Fraction } from '../number-text.js';
import type { Statement, Voice } from './voice.js';

export const ASSUMPTIONS = {
  'negative-latency': ({ value }: { value: Fraction }, voice: Voice) =>
    `a latency cannot be negative, and this one is ${voice.number(value)}`,
  'latency-reversed': ({ min, max }: { min: Fraction; max: Fraction }, voice: Voice) =>
    `the least latency, ${voice.number(min)}, is above the greatest, ${voice.number(max)}`,
  'latency-twice': () => 'a system has one latency; write a range as in "latency 10ms..50ms"',
  'clause-on-type': () =>
    'only a system can have "with"; write one, as in "system S = A | dual(A) with latency 50ms"',
  'in-option': (
    { option, text, fault }: { option: string; text: string; fault: Statement },
    voice: Voice,
  ) => `in ${voice.option(option)} "${text}": ${voice.say(fault)}`,
};
