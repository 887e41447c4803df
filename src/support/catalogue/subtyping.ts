// Why one type may not replace another, as told to whoever replaces it. The dual is never named.
import { firstFew } from '../first-few.js';
import type { ClockValues, Fraction } from '../number-text.js';
import { counted, type Statement, type Voice } from './voice.js';

/** What the reader calls the two types. */
export interface Versions {
  readonly New: string;
  readonly Old: string;
}

/** A time since the start. It has a unit if the texts use units. */
export interface Instant {
  readonly time: Fraction;
  readonly inSeconds: boolean;
}

/** The options of a type that are open now or later. */
export interface Outlook {
  readonly hasEnded: boolean;
  readonly sends: readonly string[];
  readonly receives: readonly string[];
}

/** Why a type lacks an action that the other has. `option` is its own of that action. */
export type Lack =
  | { readonly kind: 'ended' }
  | { readonly kind: 'label'; readonly actions: readonly string[] }
  | { readonly kind: 'payload' | 'not-open' | 'closed'; readonly option: string };

const SHOWN = 4;
const NAMES_SHOWN = 10;

const some = (options: readonly string[]): string => firstFew(options, SHOWN);

function instant({ time, inSeconds }: Instant, voice: Voice): string {
  return inSeconds ? `${voice.number(time)} s` : `t = ${voice.number(time)}`;
}

function lacks(verb: 'send' | 'accept', lack: Lack): string {
  switch (lack.kind) {
    case 'ended':
      return 'has ended';
    case 'label':
      return `does not ${verb} it here: it has only ${some(lack.actions)}`;
    case 'payload':
      return `${verb}s it with another payload, in ${lack.option}`;
    case 'not-open':
      return `${verb}s it only later, in ${lack.option}`;
    case 'closed':
      return `does not ${verb} it now or later: the window of ${lack.option} is closed`;
  }
}

function goesOn({ hasEnded, sends, receives }: Outlook): string {
  const ways = [
    ...(receives.length > 0 ? [`still accepts ${some(receives)}`] : []),
    ...(sends.length > 0 ? [`may still send ${some(sends)}`] : []),
  ];
  return hasEnded ? 'has ended' : ways.join(' and ') || 'has promised to send by then';
}

const FAULTS = {
  'after-run': (
    values: { actions: readonly string[]; now: Instant; why: Statement },
    voice: Voice,
  ) => {
    const { actions, now, why } = values;
    const last = actions.slice(-SHOWN).join(', ');
    const run = actions.length > SHOWN ? `${actions.length} messages that end in ${last}` : last;
    const when = run || now.time.numerator > 0n ? instant(now, voice) : 'the start';
    return `${run && `after ${run}, `}at ${when}, ${voice.say(why)}`;
  },
  'new-is-stuck': ({ New, Old, options, old }: Versions & { options: string[]; old: Outlook }) =>
    `${New} is stuck, as it can never take ${some(options)}, but ${Old} ${goesOn(old)}`,
  'new-gives-up': ({ New, Old, options, old }: Versions & { options: string[]; old: Outlook }) =>
    `${New} has stopped waiting for ${some(options)}, but ${Old} ${goesOn(old)}`,
  'new-is-late': (
    values: Versions & { options: string[]; deadline: Instant; isIncluded: boolean },
    voice: Voice,
  ) =>
    `${values.New} may still wait, but ${values.Old} has promised to send ${some(values.options)} ${values.isIncluded ? 'by' : 'before'} ${instant(values.deadline, voice)}`,
  'new-interrupts': ({ New, Old, send, receive }: Versions & { send: string; receive: string }) =>
    `${New} may send ${send}, but ${Old} accepts ${receive} then, so a partner's message can cross it`,
  'new-sends-more': ({ New, Old, option, lack }: Versions & { option: string; lack: Lack }) =>
    `${New} may send ${option}, but ${Old} ${lacks('send', lack)}`,
  'new-accepts-less': ({ New, Old, option, lack }: Versions & { option: string; lack: Lack }) =>
    `${Old} accepts ${option}, but ${New} ${lacks('accept', lack)}`,
  'new-is-silent': ({ New, Old, next, old }: Versions & { next: Outlook; old: Outlook }) => {
    const ours = next.hasEnded ? 'has ended' : `only waits for ${some(next.receives)}`;
    const theirs = old.hasEnded
      ? 'has ended, so a partner sends nothing more'
      : `goes on to send ${some(old.sends)}, so a partner waits in vain`;
    return `${New} ${ours}, but ${Old} ${theirs}`;
  },
};

const ANSWERS = {
  'may-replace': ({ New, Old }: Versions) => `${New} works with every partner of ${Old}`,
  'at-latency-0': () => 'the answer is for latency 0: a message takes no time',
  'shortest-run': ({ steps }: { steps: number }) => `a shortest run has ${counted(steps, 'step')}:`,
  'stands-here': (
    values: { name: string; hasEnded: boolean; clocks: ClockValues },
    voice: Voice,
  ) =>
    values.hasEnded
      ? `${values.name} ends here`
      : `${values.name} is here${values.clocks.size > 0 ? `, with ${voice.clocks(values.clocks)}` : ''}`,
  'old-unsafe': ({ Old, why }: { Old: string; why: Statement }, voice: Voice) =>
    `${Old} is not safe, so it has no subtypes: ${voice.say(why)}`,
  'old-is-stuck': ({ options }: { options: string[] }) => `it can never take ${some(options)}`,
  'old-is-mixed': ({ send, receive }: { send: string; receive: string }) =>
    `it may both send ${send} and receive ${receive}, so two messages can cross`,
  'old-safety-unknown': ({ Old, why }: { Old: string; why: Statement }, voice: Voice) =>
    `it is not known whether ${Old} is safe, since ${voice.say(why)}`,
};

function howToName(path: string, name: string, voice: Voice): string {
  if (voice.surface !== 'terminal') return `the option newName or oldName, as in "${name}"`;
  const operand = `${path === '<stdin>' ? '-' : path}:${name}`;
  return /[\s(]/.test(operand) ? `'${operand}'` : operand;
}

const OPERANDS = {
  'several-types': ({ path, names }: { path: string; names: readonly string[] }, voice: Voice) =>
    `${path} has several types: ${firstFew(names, NAMES_SHOWN)}; pick one with ${howToName(path, names[0], voice)}`,
  'needs-instance': (
    { path, name, parameters }: { path: string; name: string; parameters: readonly string[] },
    voice: Voice,
  ) =>
    `"${name}" of ${path} has parameters; pick an instance with ${howToName(path, `${name}(${parameters.join(', ')})`, voice)}, and a number for each parameter`,
  'in-operand': (
    { path, name, fault }: { path: string; name?: string; fault: Statement },
    voice: Voice,
  ) => `${path}${name === undefined ? '' : `:${name}`}: ${voice.say(fault)}`,
};

export const SUBTYPING = { ...FAULTS, ...ANSWERS, ...OPERANDS };
