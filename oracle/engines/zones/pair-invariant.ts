// The invariant that a pair certificate holds. spec/reference/certificates.md has its obligations.
import { sidesAt, waitingFor } from '../../../src/certificates/check-pair.js';
import type { Pair, PairGraph } from '../../../src/certificates/pair-graph.js';
import { solve } from '../../../src/checking/repair/backward-fixpoint.js';
import { zonesOf } from '../../../src/rules/types/formation.js';
import { memoise } from '../../../src/support/collections.js';
import { reachable } from '../../../src/support/graph.js';
import { LIMITS } from '../../../src/support/input-limits.js';
import {
  and,
  beforeReset,
  except,
  holdsAtStart,
  isEmpty,
  not,
  NOTHING,
  or,
  past,
  type Federation,
} from '../../../src/zones/federation.js';
import { equalClocks } from './equal-clocks.js';
import { reachedSets } from './reached-invariant.js';

const goesOn = (pair?: Pair): pair is Pair =>
  pair !== undefined && (pair.left !== 'end' || pair.right !== 'end');

/** For each pair of choices, where no fault can follow. It is `null` if ν₀ is not among those. */
export function compliantInvariant(graph: PairGraph): Map<Pair, Federation> | null {
  const { start, exchanges } = graph;
  const equalAt = equalClocks(graph);
  const localTo = memoise((pair: Pair) => {
    const sides = sidesAt(graph, pair);
    const [left, right] = sides;
    const expired = sides.map(({ live }) => not(live));
    const deadlock = not(past(or([left.sends, right.sends])));
    const refused = exchanges(pair).map(({ sent, taken }) => except(zonesOf(sent), zonesOf(taken)));
    const possible = zonesOf(equalAt(pair));
    const faults = [...expired, deadlock, and(left.sends, right.sends), ...refused];
    return { sides, possible, faults: or(faults.map((fault) => and(possible, fault))) };
  });
  function dangerAt(pair: Pair, danger: (pair: Pair) => Federation): Federation {
    const { sides, possible, faults } = localTo(pair);
    const onward = exchanges(pair).map(({ sent, resets, next }) =>
      next ? and(zonesOf(sent), beforeReset(danger(next), resets)) : NOTHING,
    );
    return waitingFor(or([faults, and(possible, or(onward))]), sides);
  }
  const roots = [start].filter(goesOn);
  const next = (pair: Pair): Pair[] =>
    exchanges(pair)
      .map((one) => one.next)
      .filter(goesOn);
  const danger = solve(roots, { next, start: NOTHING, step: dangerAt }, LIMITS.fixpoint);
  if (holdsAtStart(danger(start))) return null;

  const safe = memoise((pair: Pair) => except(localTo(pair).possible, danger(pair)));
  const entered = reachable(roots, (pair) =>
    exchanges(pair)
      .filter(({ sent }) => !isEmpty(and(safe(pair), zonesOf(sent))))
      .map((one) => one.next)
      .filter(goesOn),
  );
  return new Map(Array.from(entered, (pair) => [pair, safe(pair)]));
}

/** The valuations that a compliant pair reaches, which are its least invariant. */
export function reachedPairInvariant(graph: PairGraph): Map<Pair, Federation> {
  return reachedSets([graph.start].filter(goesOn), graph.clocks, (pair) => ({
    live: sidesAt(graph, pair)
      .map(({ live }) => live)
      .reduce(and),
    edges: graph
      .exchanges(pair)
      .flatMap(({ sent, resets, next }) => (goesOn(next) ? { guard: sent, resets, next } : [])),
  }));
}
