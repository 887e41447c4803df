// A type run alone, as a timed automaton with two targets. spec/reference/timed-automata.md says why reaching them
// is exact, though no location has an invariant.
import type { Position } from '../support/errors.js';
import { clocksOf, enabling, head, statesOf, type Choice, type Type } from '../terms/type.js';
import { allOf, type Comparison } from '../time/guard.js';
import { ZERO } from '../time/rational.js';
import type { Clock } from '../time/valuation.js';
import { piecesOf, type Conjunction } from './convex.js';
import { deadTest } from './dead-tests.js';

export interface Location {
  readonly name: string;
  readonly note: string;
}

export interface ExportedEdge {
  readonly from: string;
  readonly to: string;
  readonly guard: Conjunction;
  /** The send or receive that it stands for. The other edges lead towards a target. */
  readonly action?: string;
  readonly resets?: readonly Clock[];
  /** Flags that must be up. */
  readonly needs?: readonly string[];
  readonly raises?: string;
}

/** Only clocks, actions and notes hold the user's text. */
export interface ExportedAutomaton {
  readonly clocks: readonly Clock[];
  /** Variables that start at 0 and may be raised to 1. */
  readonly flags: readonly string[];
  /** It starts at the first. */
  readonly locations: readonly Location[];
  readonly edges: readonly ExportedEdge[];
}

export const TARGETS: readonly Location[] = [
  { name: 'stuck', note: 'If stuck is reachable, progress fails.' },
  { name: 'clash', note: 'Compatibility fails if and only if clash is reachable.' },
];

/** The one added clock. No type can have a clock with this name. */
const SINCE_ENTRY = 'time since entry';
const JUST_ENTERED: Comparison = {
  kind: 'compare',
  clock: SINCE_ENTRY,
  operator: '=',
  constant: ZERO,
};

export function automatonOf(S: Type): ExportedAutomaton {
  const states = statesOf(S);
  const names = new Map(states.map((T, k) => [T, T.kind === 'end' ? 'ended' : `choice${k}`]));
  const nameOf = (T: Type): string => names.get(head(T)) as string;

  const locations: Location[] = [];
  const edges: ExportedEdge[] = [];
  for (const T of states) {
    const from = nameOf(T);
    locations.push({ name: from, note: T.kind === 'end' ? 'end' : `the choice${placeOf(T.at)}` });
    if (T.kind === 'end') continue;
    const steps = T.options.flatMap(({ direction, label, guard, resets, continuation }) => {
      const edge = { from, to: nameOf(continuation), action: `${direction}${label}` };
      const all = [...new Set(resets), SINCE_ENTRY];
      return piecesOf(guard).map((piece) => ({ ...edge, guard: piece, resets: all }));
    });
    const observer = { name: `${from}_watch`, note: `waits to see every guard of ${from} missed` };
    const toStuck = edgesToStuck(from, observer.name, steps);
    if (toStuck.some(({ to }) => to === observer.name)) locations.push(observer);
    for (const edge of [...steps, ...edgesToClash(from, T), ...toStuck]) edges.push(edge);
  }
  return {
    clocks: [...clocksOf(S), SINCE_ENTRY],
    flags: [...new Set(edges.flatMap(({ needs = [] }) => needs))],
    locations: [...locations, ...TARGETS],
    edges,
  };
}

function placeOf(at: Position | undefined): string {
  return at ? ` at line ${at.line}, column ${at.column}` : '';
}

function edgesToClash(from: string, { options }: Choice): ExportedEdge[] {
  const both = allOf([enabling(options, '!'), enabling(options, '?')]);
  return piecesOf(both).map((guard) => ({ from, to: 'clash', guard }));
}

/** No edge leads back from an observer, so all observers share their flags. */
function edgesToStuck(
  choice: string,
  observer: string,
  steps: readonly ExportedEdge[],
): ExportedEdge[] {
  const { onEntry, misses } = deadTest(steps.map(({ guard }) => guard));
  const atOnce = (piece: Conjunction): Conjunction => [JUST_ENTERED, ...piece];
  const to = misses.length === 0 ? 'stuck' : observer;
  const entries = onEntry.map((piece) => ({ from: choice, to, guard: atOnce(piece) }));
  if (misses.length === 0) return entries;

  const needs = misses.map((_, k) => `missed${k}`);
  const sightings = misses.flatMap((miss, k) =>
    [...miss.onEntry.map(atOnce), ...miss.anyTime].map((guard) => {
      return { from: observer, to: observer, guard, raises: needs[k] };
    }),
  );
  return [...entries, ...sightings, { from: observer, to: 'stuck', guard: [], needs }];
}
