// The valuations that a type reaches at each choice, with no extrapolation. If the type is safe,
// they are its least invariant. A loop can reach new ones for ever, so the work has a limit.
import { choicesAmong } from '../../../src/checking/repair/backward-fixpoint.js';
import { say } from '../../../src/support/diagnostic.js';
import { LimitError } from '../../../src/support/errors.js';
import { clocksOf, type Choice, type Type } from '../../../src/terms/type.js';
import { anyOf, type Guard } from '../../../src/time/guard.js';
import type { Clock } from '../../../src/time/valuation.js';
import {
  and,
  entails,
  EVERYTHING,
  or,
  past,
  reset,
  type Federation,
} from '../../../src/zones/federation.js';
import { fromGuard } from '../../../src/zones/from-guard.js';
import { up } from '../../../src/zones/zone.js';

const MOST_VISITS = 200;

/** A choice that no run reaches has no entry. */
export function reachedInvariant(S: Type): Map<Choice, Federation> {
  return reachedSets(choicesAmong([S]), clocksOf(S), ({ options }) => ({
    live: past(fromGuard(anyOf(options.map(({ guard }) => guard)))),
    edges: options.flatMap(({ guard, resets, continuation }) =>
      choicesAmong([continuation]).map((next) => ({ guard, resets, next })),
    ),
  }));
}

/** Time passes at a node for as long as it is live. */
interface Outlook<Node> {
  readonly live: Federation;
  readonly edges: readonly { guard: Guard; resets: readonly Clock[]; next: Node }[];
}

export function reachedSets<Node>(
  roots: readonly Node[],
  allClocks: readonly Clock[],
  outlookAt: (node: Node) => Outlook<Node>,
): Map<Node, Federation> {
  const reached = new Map<Node, Federation>();
  const visits = new Map<Node, number>();
  const arrivals = roots.map((root): [Node, Federation] => [root, reset(EVERYTHING, allClocks)]);
  for (const [node, { clocks, zones }] of arrivals) {
    const { live, edges } = outlookAt(node);
    const here = and({ clocks, zones: zones.map((zone) => up(zone)) }, live);
    const known = reached.get(node) ?? or([]);
    if (entails(here, known)) continue;
    const count = (visits.get(node) ?? 0) + 1;
    if (count > MOST_VISITS) throw new LimitError(say('too-many-visits', { most: MOST_VISITS }));
    visits.set(node, count);
    reached.set(node, or([known, here]));
    for (const { guard, resets, next } of edges)
      arrivals.push([next, reset(and(here, fromGuard(guard)), resets)]);
  }
  return reached;
}
