// The exact search, which stops counting laps once a search that leaps over them finds no fault.
import { upTo } from '../../../src/support/collections.js';
import { absolute, compare, multiply, ratio, type Rational } from '../../../src/time/rational.js';
import type { ClockBounds } from '../../../src/zones/zone-simulation.js';
import type { Room } from '../common/verdict.js';
import type { SymbolicState } from './explore-zones.js';
import { leapingAfter, runningThrough } from './leaps.js';
import { search, type Enough, type Finders, type Findings } from './search-zones.js';
import type { Automaton, Edge } from './timed-automaton.js';

export interface Leaping {
  /** Whether a search may leap over the laps of a loop. The default is that it may. */
  readonly mayLeap?: boolean;
}

const FIRST_ATTEMPT = 32;

/** A constant is far if it is this many times one that the loop tests. */
const FAR = ratio(16n);

/** A loop of few laps may depend on their number, so each false alarm doubles the patience. */
const LAPS = { fewest: 2, most: 64 };

/** Attempts come at each doubling, so together they add about a quarter to a long search. */
const allowanceAt = (states: number): number => 500 + states / 8;

export function searchWithLeaps<Location extends object, Label, Claim extends string>(
  automaton: Automaton<Location, Label>,
  finders: Finders<Claim, Location>,
  room: Room & Leaping,
  isEnough: Enough<Claim, Location, Label>,
): Findings<Claim, Location, Label> {
  let proof: Findings<Claim, Location, Label> | undefined;
  let due = room.mayLeap === false ? Infinity : FIRST_ATTEMPT;
  let laps = LAPS.fewest;
  const exact = search(automaton, finders, room, (runs, states, limits, last) => {
    if (isEnough(runs, states, limits, last)) return true;
    if (states < due) return false;
    due *= 2;
    if (!isCounting(automaton, last)) return false;
    const leaper = leapingAfter(laps, automaton);
    // Later attempts count the first laps, where a number may matter that later ones have passed.
    let counted = states / 16;
    const found = search(
      automaton,
      finders.filter(([claim]) => !(claim in runs)),
      { ...room, maxStates: Math.min(room.maxStates, allowanceAt(states)) },
      (faults) => Object.keys(faults).length > 0,
      (step) => (counted-- > 0 ? undefined : leaper(step)),
    );
    if (Object.keys(found.runs).length > 0) laps = Math.min(2 * laps, LAPS.most);
    if (found.exhausted && found.limits.every(({ limit }) => limits.has(limit))) proof = found;
    return proof !== undefined;
  });
  return proof ? { ...proof, runs: exact.runs } : exact;
}

/** Whether the path to the state repeats an edge, while a clock runs on towards a far constant. */
function isCounting<Location extends object, Label>(
  automaton: Automaton<Location, Label>,
  last: SymbolicState<Location, Label>,
): boolean {
  const uses = new Map<Edge<Location, Label>, number>();
  let running: readonly number[] = upTo(automaton.valuation.length).map((k) => k + 1);
  for (let step = last.origin; step && running.length > 0; step = step.from.origin) {
    const earlier = uses.get(step.edge) ?? 0;
    uses.set(step.edge, earlier + 1);
    if (earlier === LAPS.fewest) {
      const tests = [...uses.keys()].flatMap(({ guard }) => guard.flat());
      const paces = tests.map(({ bound }) => absolute(bound.value));
      const isFar = (c: Rational): boolean =>
        paces.some((pace) => pace.numerator > 0n && compare(multiply(pace, FAR), c) <= 0);
      return constantsOn(running, automaton.bounds(step.from.location)).some(isFar);
    }
    running = runningThrough(step, running);
  }
  return false;
}

function constantsOn(
  clocks: readonly number[],
  { lower, upper, diagonals }: ClockBounds,
): Rational[] {
  return clocks.flatMap((x) => [
    ...[lower[x - 1], upper[x - 1]].flatMap((c) => c ?? []),
    ...diagonals.filter(({ i, j }) => x === i || x === j).map(({ bound }) => absolute(bound.value)),
  ]);
}
