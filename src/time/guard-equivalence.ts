// Type equality compares guards, and the transition rules compare types. They may not lean on the
// zones that they check, so this decides equivalence by another method: cases on each comparison.
import { say } from '../support/diagnostic.js';
import { LimitError } from '../support/errors.js';
import { LIMITS } from '../support/input-limits.js';
import { accepts, comparisonsOf, operandsOf, type Comparison, type Guard } from './guard.js';
import { add, compare, equals, negate, ZERO, type Rational, type Sign } from './rational.js';
import type { Clock } from './valuation.js';

/** A case: the sign assumed for each of some comparisons. */
type Case = ReadonlyMap<Comparison, Sign>;

/** Whether the same valuations satisfy both. */
export function equivalentGuards(a: Guard, b: Guard): boolean {
  if (spelledAlike(a, b)) return true;
  const comparisons = [...comparisonsOf(a), ...comparisonsOf(b)];
  const pending: Case[] = [new Map()];
  let examined = 0;
  for (let assumed = pending.pop(); assumed; assumed = pending.pop()) {
    // A case costs about as much as it has comparisons, so it is charged for each.
    examined += comparisons.length;
    if (examined > LIMITS.cases) {
      throw new LimitError(say('guard-comparison-limit', { limit: LIMITS.cases }));
    }
    if (!isPossible(assumed)) continue;
    const left = evaluate(a, assumed);
    const right = evaluate(b, assumed);
    const undecided = typeof left !== 'boolean' ? left : typeof right !== 'boolean' ? right : null;
    if (!undecided) {
      if (left !== right) return false;
      continue;
    }
    const alike = comparisons.filter((other) => sameBoundary(other, undecided));
    for (const sign of [-1, 0, 1] as const) {
      pending.push(new Map([...assumed, ...alike.map((other) => [other, sign] as const)]));
    }
  }
  return true;
}

function sameBoundary(a: Comparison, b: Comparison): boolean {
  return a.clock === b.clock && a.minus === b.minus && equals(a.constant, b.constant);
}

function spelledAlike(a: Guard, b: Guard): boolean {
  if (a === b) return true;
  if (a.kind === 'compare' && b.kind === 'compare') {
    return a.operator === b.operator && sameBoundary(a, b);
  }
  const these = operandsOf(a);
  const those = operandsOf(b);
  return (
    a.kind === b.kind &&
    these.length === those.length &&
    these.every((operand, i) => spelledAlike(operand, those[i]))
  );
}

/** The truth of δ in this case, or a comparison that it still depends on. */
function evaluate(δ: Guard, assumed: Case): boolean | Comparison {
  switch (δ.kind) {
    case 'true':
      return true;
    case 'false':
      return false;
    case 'compare': {
      const sign = assumed.get(δ);
      return sign === undefined ? δ : accepts(δ.operator, sign);
    }
    case 'not': {
      const truth = evaluate(δ.operand, assumed);
      return typeof truth === 'boolean' ? !truth : truth;
    }
    case 'and':
    case 'or': {
      const decisive = δ.kind === 'or';
      const truths = δ.operands.map((operand) => evaluate(operand, assumed));
      if (truths.includes(decisive)) return decisive;
      return truths.find((truth) => typeof truth !== 'boolean') ?? !decisive;
    }
  }
}

/** value − εs × ε, for an infinitesimal ε. */
interface Length {
  readonly value: Rational;
  readonly εs: number;
}

/** The constraint `to − from ≤ length`, where an absent clock is the constant 0. */
interface Edge {
  readonly from: Clock | undefined;
  readonly to: Clock | undefined;
  readonly length: Length;
}

/** Difference constraints have a solution unless Bellman–Ford finds a negative cycle. */
function isPossible(assumed: Case): boolean {
  const edges: Edge[] = [];
  const nodes = new Set<Clock | undefined>([undefined]);
  for (const [{ clock, minus, constant }, sign] of assumed) {
    const εs = Math.abs(sign);
    if (sign <= 0) edges.push({ from: minus, to: clock, length: { value: constant, εs } });
    if (sign >= 0) edges.push({ from: clock, to: minus, length: { value: negate(constant), εs } });
    nodes.add(clock).add(minus);
  }
  const nothing: Length = { value: ZERO, εs: 0 };
  for (const clock of nodes) edges.push({ from: clock, to: undefined, length: nothing });

  const distance = new Map<Clock | undefined, Length>();
  for (let round = 0; round <= nodes.size; round++) {
    let settled = true;
    for (const { from, to, length } of edges) {
      const start = distance.get(from) ?? nothing;
      const best = distance.get(to) ?? nothing;
      const via = { value: add(start.value, length.value), εs: start.εs + length.εs };
      if ((compare(via.value, best.value) || best.εs - via.εs) < 0) {
        distance.set(to, via);
        settled = false;
      }
    }
    if (settled) return true;
  }
  return false;
}
