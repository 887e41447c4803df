// Fig. 5 and Def. 3 once more, with no zones: each premise is tried at a point of every region.
import { isFutureEnabled } from '../../../src/rules/types/future-enabled.js';
import {
  clocksOf,
  head,
  optionsOf,
  statesOf,
  type Option,
  type Type,
} from '../../../src/terms/type.js';
import { clocksRead, comparisonsOf, satisfies, type Guard } from '../../../src/time/guard.js';
import { printRational } from '../../../src/time/rational.js';
import { advance, onClocks, resetClocks, type Valuation } from '../../../src/time/valuation.js';
import { delayToNextRegion, gridFor, regionOf, type Grid } from './region.js';

export type FormationPremise = 'feasibility' | 'mixed-choice' | 'delegation' | 'initial';

const known = new Map<string, readonly Valuation[]>();
const MAX_KNOWN = 2000;

/** One valuation from each region of the guards. Many sets of guards have the same regions. */
export function representatives(guards: readonly Guard[]): readonly Valuation[] {
  const clocks = [...new Set(guards.flatMap(clocksRead))].sort();
  const grid = gridFor(clocks, guards.flatMap(comparisonsOf));
  const key = JSON.stringify([
    clocks,
    [grid.unit, ...grid.ceilings.values()].map(printRational),
    grid.diagonals
      .map(({ clock, minus, constant }) => `${clock} ${minus} ${printRational(constant)}`)
      .sort(),
  ]);
  if (known.size === MAX_KNOWN) known.clear();
  if (!known.has(key)) known.set(key, pointsOf(grid, clocks));
  return known.get(key) as Valuation[];
}

/** Delays and resets from ν₀ reach every region. */
function pointsOf(grid: Grid, clocks: readonly string[]): Valuation[] {
  const found = new Map([[regionOf(grid, onClocks(clocks)), onClocks(clocks)]]);
  for (const ν of found.values()) {
    const t = delayToNextRegion(grid, ν);
    const successors = clocks.map((clock) => resetClocks(ν, [clock]));
    for (const next of t ? [advance(ν, t), ...successors] : successors) {
      const region = regionOf(grid, next);
      if (!found.has(region)) found.set(region, next);
    }
  }
  return [...found.values()];
}

/** ν ⊨ δ, where A; δ ⊢ S. By the definition of ↓, that is Def. 1. */
function mayStart(valuation: Valuation, type: Type): boolean {
  return head(type).kind === 'end' || isFutureEnabled({ valuation, type });
}

/** δ[λ ↦ 0] ⊨ γ, where A; γ ⊢ S. */
function leadsTo(δ: Guard, λ: readonly string[], S: Type): boolean {
  return representatives([δ, ...optionsOf(S).map(({ guard }) => guard)]).every(
    (ν) => !satisfies(ν, δ) || mayStart(resetClocks(ν, λ), S),
  );
}

function clash(i: Option, j: Option): boolean {
  return (
    i.direction < j.direction &&
    representatives([i.guard, j.guard]).some((ν) => satisfies(ν, i.guard) && satisfies(ν, j.guard))
  );
}

/** `enclosing` holds the delegated types being judged: one that contains itself is not closed. */
function failingPremises(
  S: Type,
  enclosing: readonly Type[],
  dropped: readonly string[],
): Set<FormationPremise> {
  const failing = new Set<FormationPremise>();
  for (const state of statesOf(S)) {
    const options = optionsOf(state);
    for (const i of options) {
      if (!leadsTo(i.guard, i.resets, i.continuation)) failing.add('feasibility');
      if (options.some((j) => clash(i, j))) failing.add('mixed-choice');
      if (i.payload.kind === 'sort') continue;
      const { guard, type } = i.payload;
      const formed =
        !enclosing.includes(type) &&
        failingPremises(type, [...enclosing, type], dropped).size === 0;
      if (!formed || !leadsTo(guard, [], type)) failing.add('delegation');
    }
  }
  return new Set([...failing].filter((premise) => !dropped.includes(premise)));
}

/** The premises that keep S from being well-formed, sorted. It is meant for small types. */
export function formationByRegions(S: Type, dropped: readonly string[] = []): FormationPremise[] {
  const failing = failingPremises(S, [], dropped);
  if (!dropped.includes('initial') && !mayStart(onClocks(clocksOf(S)), S)) failing.add('initial');
  return [...failing].sort();
}
