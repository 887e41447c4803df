// Requests that cannot be met, and notes on how one was read.
import { firstFew } from '../first-few.js';
import { didYouMean, type Statement, type Voice } from './voice.js';

/** A name that is none of the known ones. */
export interface Stray {
  readonly name: string;
  readonly known: readonly string[];
  readonly near?: string;
}

const NAMES_SHOWN = 10;
const listed = (names: readonly string[]): string => firstFew(names, NAMES_SHOWN) || 'none';

const TYPES_ARE_FOR = {
  check: 'check judges types, and "toast verify" judges systems and processes',
  repair: 'repair changes the guards of declared types',
  monitor: 'a log is checked against the type of one endpoint',
  subtype: 'subtype compares two declared types',
  formation: 'this format is about the formation of a type',
  automaton: 'this format holds one type, which stands for itself and its dual',
};
export type UseOfTypes = keyof typeof TYPES_ARE_FOR;

const UNCERTIFIED = {
  process: 'certificates are for types, and this is a process',
  variant: "certificates are for the paper's rules",
  'other-pair': 'the two sides are not compliant',
  latency: "certificates are for the paper's rules, in which a message takes no time",
  'no-subtype': 'it is not a subtype',
  unsafe: 'it is not safe, since progress fails',
  'crossing-messages': 'messages can cross, so compatibility fails',
  unknown: 'the search was cut short',
  limit: 'it is safe, but the search for an invariant met a limit',
};
export type Uncertified = keyof typeof UNCERTIFIED;

export const REQUESTS = {
  'no-declarations': ({ hasConstants }: { hasConstants: boolean }) =>
    `the file ${hasConstants ? 'has only constants' : 'is empty'}: it has no type`,
  'nothing-to-judge': ({ why }: { why: Statement }, voice: Voice) =>
    `there is nothing to judge: ${voice.say(why)}`,
  'stray-constant': ({ name, known, near }: Stray, voice: Voice) =>
    `${voice.remedy(voice.option('set')) || 'it'} gives a value to "${name}", but the constants are: ${listed(known)}${didYouMean(near)}`,
  'stray-clock': ({ name, known, near }: Stray, voice: Voice) =>
    `${voice.option('at')} sets "${name}", but the clocks are: ${known.join(', ') || 'none'}${didYouMean(near)}`,
  'stray-name': ({ name, known, near }: Stray) =>
    `nothing is declared as "${name}"; the names are ${listed(known)}${didYouMean(near)}`,
  'no-type': ({ name, use }: { name?: string; use: UseOfTypes }) =>
    `${name === undefined ? 'no type is declared' : `"${name}" is not a type`}: ${TYPES_ARE_FOR[use]}`,
  'more-hidden': ({ count }: { count: number }, voice: Voice) =>
    `… ${count} more${voice.remedy(', which --json lists')}`,

  'skipped-by-check': ({ kind, name }: { kind: string; name: string }) =>
    `check skips the ${kind} ${name}, which "toast verify" judges`,
  'unpaired-types': ({ first, second }: { first: string; second: string }) =>
    `each type is verified against its own dual; to verify one against another, add "system ${first}${second} = ${first} | ${second}"`,
  'processes-keep-premises': () => 'processes are searched with no premise dropped',
  'processes-keep-theory': (_: unknown, voice: Voice) =>
    `${voice.option('theory')} does not change processes`,
  'regions-for-own-premise': ({ premise }: { premise: string }) =>
    `zones cannot express your ${premise}, so regions search the types`,
  uncertified: ({ reason, why }: { reason: Uncertified; why?: Statement }, voice: Voice) => {
    const variants = `, and not for ${voice.option('without')} or ${voice.option('theory')}`;
    const detail = why ? `: ${voice.say(why)}` : '';
    return UNCERTIFIED[reason] + (reason === 'variant' ? variants : detail);
  },
  'sides-fail-progress': () => 'progress fails',
  'side-expires': ({ side }: { side: string }) =>
    `the ${side} side can miss all of its options, while the other is not bound to send`,
  'sides-clash': ({ left, right }: Record<'left' | 'right', string>) =>
    `the left side can send "${left}" at an instant when the right side can send "${right}"`,
  'side-refused': ({ side, label }: { side: string; label: string }) =>
    `the ${side} side can send "${label}" at an instant when the other cannot take it`,
  'sides-deadlock': () => 'they can come to a state in which neither can ever send',
  'certificate-without-never': ({ name }: { name: string }) =>
    `the certificate of ${name} does not cover "never": it cannot show that a label is never sent`,
  'no-certificate': ({ name, why }: { name: string; why: Statement }, voice: Voice) =>
    `${name} has no certificate: ${voice.say(why)}`,
  'no-chart': ({ path }: { path: string }) =>
    `no counterexample was found, so ${path} is not written`,
  'first-chart': ({ path, count, title }: { path: string; count: number; title: string }) =>
    `${path} shows the first of ${count} counterexamples (${title})`,

  'stdin-for-steps-too': () => 'standard input cannot hold both the protocol and the steps',
  'no-trace-of': ({ name, path }: { name?: string; path: string }) =>
    `it holds no trace of ${name === undefined ? path : `"${name}"`}`,
  'trace-of-other-kind': ({ is, not }: { is: string; not: string }) =>
    `it is a run of a ${is}, not of a ${not}`,
  'trace-of-other-name': ({ name }: { name: string }) =>
    `it is a run of ${name}, so choose that declaration first`,
  'trace-needs-theory': ({ file = 'another theory' }: { file?: string }, voice: Voice) =>
    voice.surface === 'editor'
      ? 'it was made under another theory, so only "toast run --theory" replays it'
      : `the trace was made under ${file}: give it as ${voice.option('theory')}`,
  'trace-set-otherwise': ({ then, now }: Record<'then' | 'now', readonly string[]>) =>
    `the trace was made (with ${then.join(', ') || 'nothing set'}), but is replayed (with ${now.join(', ') || 'nothing set'})`,
  'trace-too-large': ({ bytes }: { bytes: number }) =>
    `past the limit of ${bytes} bytes for a trace`,
  'not-a-delay': ({ why }: { why?: Statement }, voice: Voice) =>
    `that is not a number like 3, 0.25, 1/3 or 150ms${why ? ` (${voice.say(why)})` : ''}`,
  'not-on-menu': ({ answer }: { answer: string }) =>
    `"${answer}" is not on the menu: type a number from it, "wait D", "undo" or "quit"`,
  'print-trace-option': ({ subject, option }: { subject: string; option: string }) =>
    `printTrace: a ${subject} has no option "${option}"`,
  'print-trace-step': ({ subject, index }: { subject: string; index: number }) =>
    `printTrace: entry ${index} of the trace is no step of a ${subject}`,
  'fmt-of-json': () => 'this is JSON, and fmt lays out .toast text',
};
