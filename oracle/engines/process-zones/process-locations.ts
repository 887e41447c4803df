// A scene less its clocks. Terms are never advanced: a clock measures each delay and timeout instead.
import { memoise } from '../../../src/support/memo.js';
import type { NormalForm } from '../../../src/terms/normal-form.js';
import { piecesOf } from '../../../src/terms/process-spelling.js';
import { STOP, type Definition, type Process } from '../../../src/terms/process.js';
import type { Control, Party } from '../zones/party.js';
import type { Watch } from '../processes/partners.js';

/** The time since the last step that was not the end of a delay. */
export const STOPWATCH = 1;

export interface ClockedWatch extends Watch {
  readonly party: Party;
  readonly control: Control;
}

export interface Spot {
  readonly form: NormalForm;
  /** For each thread, the clock that times its delay or timeout, or 0. */
  readonly slots: readonly number[];
  readonly watches: readonly ClockedWatch[];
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
  { slots, watches }: Pick<Spot, 'slots' | 'watches'>,
  count: number,
  { first, last }: { first: number; last: number },
): number {
  const used = new Set([
    ...slots,
    ...watches.flatMap(({ party }) => [...party.numbering.values()]),
  ]);
  let start = first;
  for (let clock = first; clock < start + count; clock++) if (used.has(clock)) start = clock + 1;
  if (start + count - 1 > last) throw new ClockShortage(start + count - 1);
  return start;
}

/** A function that gives one object for all equal spots. */
export function spotInterner(): (spot: Spot) => Spot {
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

  const spots = new Map<string, Spot>();
  return (spot) => {
    const { sessions, definitions, threads, buffers } = spot.form;
    const key = JSON.stringify([
      sessions,
      definitions.map(definitionId).sort(),
      threads.map(idOf),
      buffers.map(idOf).sort(),
      spot.slots,
      spot.watches.map(({ endpoint, control }) => [endpoint, numberOf(control)]),
      spot.isPassing,
    ]);
    if (!spots.has(key)) spots.set(key, spot);
    return spots.get(key) as Spot;
  };
}
