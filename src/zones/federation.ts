import { onClocks, valueOf, type Clock, type Valuation } from '../time/valuation.js';
import { AT_MOST_ZERO } from './bound.js';
import { Constraint } from './constraint.js';
import { contains as holdsPoint, simplestPoint } from './points.js';
import { pruned } from './pruned.js';
import { uncovered } from './union.js';
import { constrainAll, down, embed, intersect, subtract, universe, type Zone } from './zone.js';

/**
 * A guard as a union of zones. It lists only the clocks that it speaks of, sorted, and leaves every
 * other clock free. So an operation costs what its operands mention, not what the protocol has.
 */
export interface Federation {
  readonly clocks: readonly Clock[];
  readonly zones: readonly Zone[];
}

export const EVERYTHING: Federation = { clocks: [], zones: [universe(0)] };
export const NOTHING: Federation = { clocks: [], zones: [] };

function jointClocks(a: readonly Clock[], b: readonly Clock[]): readonly Clock[] {
  return b.every((clock) => a.includes(clock)) ? a : [...new Set([...a, ...b])].sort();
}

/** The zones of δ, over a sorted superset of its clocks. */
function zonesOver(clocks: readonly Clock[], δ: Federation): readonly Zone[] {
  if (clocks.length === δ.clocks.length) return δ.zones;
  const sources = [0, ...clocks.map((clock) => δ.clocks.indexOf(clock) + 1 || -1)];
  return δ.zones.map((zone) => embed(zone, sources));
}

function* meetings(these: readonly Zone[], those: readonly Zone[]): Generator<Zone | null> {
  for (const a of these) for (const b of those) yield intersect(a, b);
}

/** a ∧ b */
export function and(a: Federation, b: Federation): Federation {
  const clocks = jointClocks(a.clocks, b.clocks);
  return { clocks, zones: pruned(meetings(zonesOver(clocks, a), zonesOver(clocks, b))) };
}

/** ⋁ δᵢ */
export function or(operands: readonly Federation[]): Federation {
  const clocks = operands.reduce((all, δ) => jointClocks(all, δ.clocks), EVERYTHING.clocks);
  const zones: Zone[] = [];
  for (const δ of operands) zones.push(...zonesOver(clocks, δ));
  return { clocks, zones: pruned(zones) };
}

/** ¬δ */
export function not(δ: Federation): Federation {
  return except(EVERYTHING, δ);
}

/** ↓δ: the valuations from which some delay satisfies δ. */
export function past({ clocks, zones }: Federation): Federation {
  return { clocks, zones: pruned(zones.map((zone) => down(zone))) };
}

/** δ[λ ↦ 0] */
export function reset(δ: Federation, λ: readonly Clock[]): Federation {
  if (λ.length === 0) return δ;
  const clocks = jointClocks(δ.clocks, λ);
  const sources = [0, ...clocks.map((clock, index) => (λ.includes(clock) ? 0 : index + 1))];
  return { clocks, zones: pruned(zonesOver(clocks, δ).map((zone) => embed(zone, sources))) };
}

/** The valuations ν with ν[λ ↦ 0] ⊨ γ. */
export function beforeReset(γ: Federation, λ: readonly Clock[]): Federation {
  const zeros = γ.clocks.flatMap((clock, i) =>
    λ.includes(clock) ? [new Constraint(i + 1, 0, AT_MOST_ZERO)] : [],
  );
  if (zeros.length === 0) return γ;
  const kept = γ.clocks.flatMap((clock, i) => (λ.includes(clock) ? [] : [i + 1]));
  const zones = γ.zones.flatMap((zone) => constrainAll(zone, zeros) ?? []);
  return {
    clocks: kept.map((i) => γ.clocks[i - 1]),
    zones: pruned(zones.map((zone) => embed(zone, [0, ...kept]))),
  };
}

/** a ∧ ¬b, without the whole complement of b. */
export function except(a: Federation, b: Federation): Federation {
  const clocks = jointClocks(a.clocks, b.clocks);
  let rest = zonesOver(clocks, a);
  for (const zone of zonesOver(clocks, b))
    rest = pruned(rest.flatMap((piece) => subtract(piece, zone)));
  return { clocks, zones: rest };
}

export function isEmpty(δ: Federation): boolean {
  return δ.zones.length === 0;
}

/** A valuation of δ's clocks that satisfies it, or `null` if it is empty. */
export function witness({ clocks, zones }: Federation): Valuation | null {
  if (zones.length === 0) return null;
  return new Map(simplestPoint(zones[0]).map((value, i) => [clocks[i], value]));
}

/** A valuation that satisfies a and not b, or `null` if a ⊨ b. */
export function counterexample(a: Federation, b: Federation): Valuation | null {
  const clocks = jointClocks(a.clocks, b.clocks);
  const missed = uncovered(zonesOver(clocks, a), zonesOver(clocks, b));
  return missed && witness({ clocks, zones: [missed] });
}

/** a ⊨ b */
export function entails(a: Federation, b: Federation): boolean {
  return counterexample(a, b) === null;
}

/** ν ⊨ δ */
export function contains({ clocks, zones }: Federation, ν: Valuation): boolean {
  const point = clocks.map((clock) => valueOf(ν, clock));
  return zones.some((zone) => holdsPoint(zone, point));
}

/** ν₀ ⊨ δ */
export function holdsAtStart(δ: Federation): boolean {
  return contains(δ, onClocks(δ.clocks));
}
