// Why a run on a network ends in a fault, and how to make a timer binding.
import { firstFew } from '../first-few.js';
import { showLatency, type ClockValues, type Fraction, type Range } from '../number-text.js';
import type { Voice } from './voice.js';

/** A message, with the times at which it left and arrived, if the run shows them. */
export interface Journey {
  readonly message: string;
  readonly sent?: Fraction;
  readonly arrived?: Fraction;
}

/** Why a side does not take the head of its queue. `option` is its receive of that label. */
export type Obstacle =
  | { readonly kind: 'ended' }
  | { readonly kind: 'state'; readonly actions: readonly string[] }
  | { readonly kind: 'payload' | 'not-open'; readonly option: string }
  | { readonly kind: 'closed'; readonly option: string; readonly clocks: ClockValues };

/** A receive, and what to write in its place. With no `to`, nothing is left of it. */
export interface Binding {
  readonly from: string;
  readonly to?: string;
  readonly line?: number;
}

const SHOWN = 4;

function journey({ message, sent, arrived }: Journey, voice: Voice): string {
  const times = [
    ...(sent ? [`sent at t = ${voice.number(sent)}`] : []),
    ...(arrived ? [`arrived at t = ${voice.number(arrived)}`] : []),
  ];
  return `"${message}"${times.length > 0 ? ` (${times.join(', ')})` : ''}`;
}

function obstacle(why: Obstacle, voice: Voice): string {
  switch (why.kind) {
    case 'ended':
      return 'it has ended';
    case 'state':
      return `it is in a state that has only ${firstFew(why.actions, SHOWN)}`;
    case 'payload':
      return `it expects another payload, in ${why.option}`;
    case 'not-open':
      return `it has to move on before ${why.option} opens`;
    case 'closed':
      return `the window of ${why.option} is closed${why.clocks.size > 0 ? `, with ${voice.clocks(why.clocks)}` : ''}`;
  }
}

export const NETWORK = {
  'cannot-read': (values: { side: string; next: Journey; why: Obstacle }, voice: Voice) =>
    `${values.side} cannot read ${journey(values.next, voice)}: ${obstacle(values.why, voice)}`,
  'left-waiting': ({ side, labels }: { side: string; labels: readonly string[] }) =>
    `${side} is left waiting for ${firstFew(
      labels.map((label) => `"${label}"`),
      SHOWN,
    )}`,
  'side-expired': (
    { side, options, clocks }: { side: string; options: readonly string[]; clocks: ClockValues },
    voice: Voice,
  ) =>
    `${side} has run out of time for ${firstFew(options, SHOWN)}${clocks.size > 0 ? `, with ${voice.clocks(clocks)}` : ''}`,
  'on-its-way': ({ side, link }: { side: string; link: readonly Journey[] }, voice: Voice) =>
    `${firstFew(
      link.map((each) => journey(each, voice)),
      SHOWN,
    )} ${link.length > 1 ? 'are still on their' : 'is still on its'} way to ${side}`,
  'forbidden-send': (values: { side: string; label: string; time: Fraction }, voice: Voice) =>
    `${values.side} sends "${values.label}" at t = ${voice.number(values.time)}`,
  'timer-passed': (
    values: { side: string; send: string; time: Fraction; open: readonly string[] },
    voice: Voice,
  ) =>
    `${values.side} let its timer for ${values.send} pass at t = ${voice.number(values.time)}, because ${firstFew(values.open, SHOWN)} stayed open`,
  'arrival-without-latency': ({ number }: { number: number }) =>
    `step ${number} is an arrival, but the trace has no latency`,
  'trace-latency-otherwise': ({ then, stated }: { then?: Range; stated: Range }, voice: Voice) =>
    `the trace is replayed as it was made, ${then ? `with latency ${showLatency(then, voice.number)}` : "with no latency and by the paper's rules"}, though the text states latency ${showLatency(stated, voice.number)}`,
  'run-of-process': ({ option }: { option: string }, voice: Voice) =>
    `${voice.option(option)} is for two types, and this is a process`,
  'run-keeps-network-rules': ({ option }: { option: string }, voice: Voice) =>
    `${voice.option(option)} varies the paper's rules, and a run under a latency has other rules`,
  'mend-bind-timer': ({ bindings }: { bindings: readonly Binding[] }) => {
    const edits = bindings.map(
      ({ from, to, line }) =>
        `${to ? `write ${to} for` : 'remove'} ${from}${line ? ` on line ${line}` : ''}`,
    );
    return `a timer binds only if no receive outlasts it, so ${edits.join(', and ')}`;
  },
};
