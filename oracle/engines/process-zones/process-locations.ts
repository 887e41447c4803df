// A location of the automaton: a process without its clock values. Terms are never advanced: a clock measures each delay and timeout instead.
import { memoise } from '../../../src/support/collections.js';
import type { NormalForm } from '../../../src/terms/normal-form.js';
import { piecesOf } from '../../../src/terms/process-spelling.js';
import { STOP, type Definition, type Process } from '../../../src/terms/process.js';
import type { Monitor } from '../processes/partners.js';
import type { Control, Party } from '../zones/party.js';

/** The time since the last step that was not the end of a delay. */
export const STOPWATCH = 1;

export interface ClockedMonitor extends Monitor {
  readonly party: Party;
  readonly control: Control;
}

export interface ProcessLocation {
  readonly form: NormalForm;
  /** For each thread, the clock that times its delay or timeout, or 0. */
  readonly slots: readonly number[];
  readonly monitors: readonly ClockedMonitor[];
  /** This is the inside of one [Delay], where Φ moves on past timeouts. It is no state of a run. */
  readonly isPassing: boolean;
}

/** The search must start again with more clocks. */
export class ClockShortage extends Error {
  constructor(readonly needed: number) {
    super(`${needed} clocks are needed`);
  }
}

/** The first of `count` clocks in a row that nothing uses, from `first` on. */
export function freeClocks(
  { slots, monitors }: Pick<ProcessLocation, 'slots' | 'monitors'>,
  count: number,
  { first, last }: { first: number; last: number },
): number {
  const used = new Set([
    ...slots,
    ...monitors.flatMap(({ party }) => [...party.numbering.values()]),
  ]);
  let start = first;
  for (let clock = first; clock < start + count; clock++) if (used.has(clock)) start = clock + 1;
  if (start + count - 1 > last) throw new ClockShortage(start + count - 1);
  return start;
}

/** A function that gives one object for all equal locations. */
export function locationInterner(): (location: ProcessLocation) => ProcessLocation {
  const numbers = new Map<unknown, number>();
  const numberOf = (key: unknown): number =>
    numbers.get(key) ?? numbers.set(key, numbers.size).size - 1;
  const idOf: (P: Process) => number = memoise((P: Process) => {
    const pieces = piecesOf(P).map((piece) => (typeof piece === 'string' ? piece : idOf(piece)));
    const places = P.kind === 'buffer' ? P.letters.map(({ at }) => at) : P.at;
    return numberOf(JSON.stringify([places, pieces]));
  });
  const definitionId = memoise((definition: Definition) =>
    idOf({ kind: 'def', definition, next: STOP }),
  );

  const locations = new Map<string, ProcessLocation>();
  return (location) => {
    const { sessions, definitions, threads, buffers } = location.form;
    const key = JSON.stringify([
      sessions,
      definitions.map(definitionId).sort(),
      threads.map(idOf),
      buffers.map(idOf).sort(),
      location.slots,
      location.monitors.map(({ endpoint, control }) => [endpoint, numberOf(control)]),
      location.isPassing,
    ]);
    if (!locations.has(key)) locations.set(key, location);
    return locations.get(key) as ProcessLocation;
  };
}
