// What a sequence chart shows of a run: its rows, and the messages that go between them.
import type { Notation } from '../../support/number-text.js';
import { add, ZERO, type Rational } from '../../time/rational.js';

export interface Queue {
  readonly writer: string;
  readonly reader: string;
  readonly messages: readonly string[];
}

/** A step, and the state after it. Parties are known by their names. */
export interface Moment {
  readonly event: string;
  readonly actor?: string;
  /** The actor takes the head of its queue. */
  readonly receives?: boolean;
  /** The head of this party's link joins its queue. */
  readonly arrivesAt?: string;
  readonly queues: readonly Queue[];
  /** Under a latency, the messages that are on their way. */
  readonly links?: readonly Queue[];
  readonly clocks: string;
}

export interface Chart {
  readonly title: string;
  /** Those that get a lifeline even if they do nothing. */
  readonly parties: readonly string[];
  readonly start: Moment;
  /** A long run shows few of its steps, so each is worded only on demand. */
  readonly steps: readonly { readonly delay?: Rational; readonly moment: () => Moment }[];
  readonly endings: readonly { readonly text: string; readonly isFault: boolean }[];
  /** Only the times and the lifelines, for a page that tells the rest itself. */
  readonly isBrief?: boolean;
  /** Rewrites a time. */
  readonly notation?: Notation;
}

export interface Row extends Moment {
  /** It is missing from the row that stands for the steps that are left out. */
  readonly step?: number;
  readonly time: Rational;
}

export interface Flight {
  readonly writer: string;
  readonly reader: string;
  readonly message: string;
  readonly sent: number;
  /** The row that takes it, or that first lacks it, or else the one past the last. */
  until: number;
  isReceived: boolean;
}

const FIRST_STEPS = 40;
const LAST_STEPS = 120;

export function rowsOf({ start, steps }: Chart): Row[] {
  const skipped = steps.length - FIRST_STEPS - LAST_STEPS;
  const rows: Row[] = [{ ...start, step: 0, time: ZERO }];
  let time = ZERO;
  steps.forEach(({ delay = ZERO, moment }, n) => {
    time = add(time, delay);
    if (skipped < 2 || n < FIRST_STEPS || n >= FIRST_STEPS + skipped) {
      rows.push({ ...moment(), step: n + 1, time });
    } else if (n === FIRST_STEPS + skipped - 1) {
      const { queues, links, clocks } = moment();
      rows.push({ event: `${skipped} steps left out`, queues, links, clocks, time });
    }
  });
  return rows;
}

/** Queues are first in, first out, so the lengths from row to row tell which message is which. */
export function flightsOf(rows: readonly Row[]): Flight[] {
  const flights: Flight[] = [];
  const waiting = new Map<string, Flight[]>();
  rows.forEach(({ step, actor, receives, queues }, row) => {
    for (const [reader, queue] of waiting) {
      const taken = receives && actor === reader ? queue.shift() : undefined;
      if (taken) Object.assign(taken, { until: row, isReceived: true });
      const length = queues.find((q) => q.reader === reader)?.messages.length ?? 0;
      for (const lost of queue.splice(step === undefined ? 0 : length)) lost.until = row;
    }
    for (const { writer, reader, messages } of queues) {
      const queue = waiting.get(reader) ?? [];
      waiting.set(reader, queue);
      for (const message of messages.slice(queue.length)) {
        const flight = {
          writer,
          reader,
          message,
          sent: row,
          until: rows.length,
          isReceived: false,
        };
        queue.push(flight);
        flights.push(flight);
      }
    }
  });
  return flights;
}

/** The same for the links, which a message leaves when it arrives. */
export function journeysOf(rows: readonly Row[]): Flight[] {
  return flightsOf(
    rows.map((row) => ({ ...row, queues: row.links ?? [], actor: row.arrivesAt, receives: true })),
  );
}
