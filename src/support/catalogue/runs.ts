// Why a step of a system is refused, how its run ends, and what a search warns of.
import { firstFew } from '../first-few.js';
import type { ClockValues, Fraction, Intervals } from '../number-text.js';
import { counted, type Statement, type Voice } from './voice.js';

const REFUSALS: Partial<Record<string, string>> = {
  choice: 'the type has ended',
  option: 'the type has no such option here',
  guard: 'the guard does not hold',
  'non-negative': 'a delay cannot be negative',
  queue: 'the queue does not start with that message',
  persistency: 'the last option would be missed',
  urgency: 'a message could be received sooner',
  duty: 'the last chance to send would be missed',
  link: 'the link does not start with that message',
  'min-latency': 'the message cannot have arrived yet',
  'max-latency': 'a message would take longer than the latency allows',
};

/** What a side that has not finished is left with. */
export interface Predicament {
  readonly side: string;
  readonly hasEnded: boolean;
  readonly canAct: boolean;
  readonly sends: Intervals;
  /** The head of its queue. */
  readonly next?: {
    readonly message: string;
    readonly receives: Intervals;
    readonly hasOtherPayload: boolean;
  };
}

function receiving({ next, hasEnded, canAct, sends }: Predicament, voice: Voice): string[] {
  if (!next && !canAct) return ['has no option that can ever be enabled'];
  if (!next) return sends.length > 0 ? [] : ['waits for a message'];
  const m = `"${next.message}"`;
  if (hasEnded) return [`has ended with ${m} unread`];
  if (next.receives.length > 0)
    return [`could receive ${m} only after a delay in ${voice.delays(next.receives)}`];
  return [`can never receive ${m}${next.hasOtherPayload ? ', as it expects another payload' : ''}`];
}

function deadline(guard: string | undefined): string {
  return guard === undefined ? 'no deadline' : `the deadline ${guard}`;
}

const LOOP_SHOWN = 6;

export const RUNS = {
  'all-of': ({ parts }: { parts: readonly Statement[] }, voice: Voice) =>
    parts.map(voice.say).join('; '),
  'rule-refuses': (values: { path: readonly (readonly string[])[]; premise: string }) => {
    const path = new Set(values.path.map(([rule, premise]) => `[${rule}] ${premise}`));
    return `${[...path].join(', ')}: ${REFUSALS[values.premise] ?? 'refused'}`;
  },
  'step-refused': (values: { number: number; step?: string; why: Statement }, voice: Voice) =>
    `step ${values.number}${values.step ? ` (${values.step})` : ''} is refused: ${voice.say(values.why)}`,
  'pick-refused': ({ tried, why }: { tried: string; why: Statement }, voice: Voice) =>
    `"${tried}" is refused: ${voice.say(why)}`,
  'run-over': () => 'the run is over',
  'could-go-on': ({ steps }: { steps: number }) =>
    `the run could go on after ${counted(steps, 'step')}`,
  'both-final': () => 'both sides are final',

  'time-held': (
    values: { by: readonly { side: string; premise: string }[]; value: Fraction; closed: boolean },
    voice: Voice,
  ) => {
    const { by, value, closed } = values;
    const owners = by.map(({ side, premise }) => `${side}'s ${premise}`).join(' and ');
    const bound = `${closed ? 'at most' : 'less than'} ${voice.number(value)}`;
    const extent = value.numerator === 0n ? 'no more time' : `${bound} more`;
    return `${owners} ${by.length > 1 ? 'let' : 'lets'} ${extent} pass`;
  },
  'side-finished': ({ side }: { side: string }) => `${side} has finished`,
  'side-left': (values: Predicament, voice: Voice) => {
    const { side, sends } = values;
    const sending =
      sends.length > 0 ? [`could send only after a delay in ${voice.delays(sends)}`] : [];
    return `${side} ${[...receiving(values, voice), ...sending].join(', and ')}`;
  },

  'queues-crossed': ({ left, right }: { left: string; right: string }) =>
    `both queues hold a message: "${left}" and "${right}" have crossed`,
  'not-received-at-once': ({ side, message }: { side: string; message: string }) =>
    `${side} cannot receive "${message}" at once`,
  'clocks-differ': ({ left, right }: { left: ClockValues; right: ClockValues }, voice: Voice) =>
    `with the queues read, the clocks differ: ${voice.clocks(left)} and ${voice.clocks(right)}`,
  'types-not-dual': () => 'with the queues read, the two types are not dual',

  'zeno-loop': ({ actions }: { actions: readonly string[] }) =>
    `the loop through ${firstFew(actions, LOOP_SHOWN)} can go on only in bounded time`,
  'loops-unexamined': ({ why }: { why: Statement }, voice: Voice) =>
    `the loops were not examined for Zeno runs: ${voice.say(why)}`,
  'too-many-laps': () => 'they depend on more laps than were counted',
  'queue-long-in-loops': () => 'a queue can grow long in them',
  'hurried-sender': (values: { actions: readonly string[]; deadlines: (string | undefined)[] }) => {
    const [send, receive] = values.actions;
    const [ours, theirs] = values.deadlines.map(deadline);
    return `${send} has ${ours}, but ${receive} has ${theirs}, which stops time: the verdict assumes that the sender is never later`;
  },

  'queue-past-bound': ({ bound }: { bound: number }) =>
    `a queue can grow past the bound of ${bound}`,
  'too-many-states': ({ most }: { most: number }) => `there are more than ${most} states`,
  'memory-short': ({ states }: { states: number }) =>
    `memory is running out after ${states} states`,
  'too-many-visits': ({ most }: { most: number }) =>
    `a choice is reached in more than ${most} ways`,
  'too-many-zones-back': ({ most }: { most: number }) =>
    `a loop with no message takes more than ${most} zones to follow back`,
  'too-many-diagonals': ({ most }: { most: number }) =>
    `the diagonals ahead of all states pass ${most}`,
  'own-premise-off-grid': ({ premise }: { premise: string }) =>
    `your premise "${premise}" stops time where no clock is at a constant of the type`,
  'cut-short': ({ limit, why }: { limit: string; why: Statement }, voice: Voice) => {
    const remedies: Partial<Record<string, string>> = {
      'queue-bound': voice.option('queueBound'),
      'max-states': voice.option('maxStates'),
      memory: 'NODE_OPTIONS=--max-old-space-size',
    };
    const remedy = remedies[limit];
    return `cut short: ${voice.say(why)}${remedy ? voice.remedy(` (${remedy})`) : ''}`;
  },
};
