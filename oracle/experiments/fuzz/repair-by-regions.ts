// The repair of a type, and its runs, worked out once more with no zones: one region at a time.
import { allChoices } from '../../../src/checking/repair/backward-fixpoint.js';
import type { Keep } from '../../../src/checking/repair/largest-guards.js';
import { memoise } from '../../../src/support/collections.js';
import { reachable } from '../../../src/support/graph.js';
import { head, optionsOf, type Option, type Type } from '../../../src/terms/type.js';
import { comparisonsOf, satisfies, type Guard } from '../../../src/time/guard.js';
import { advance, onClocks, resetClocks, type Valuation } from '../../../src/time/valuation.js';
import { delayToNextRegion, gridFor, regionOf } from '../../engines/regions/region.js';

/** Each region has one point, so points compare by identity. */
export interface Regions {
  readonly points: readonly Valuation[];
  readonly start: Valuation;
  pointOf(ν: Valuation): Valuation;
  /** Whether ν is alone in its region: each clock is whole, and not past its ceiling. */
  isPoint(ν: Valuation): boolean;
  future(point: Valuation): readonly Valuation[];
  after(i: Option, point: Valuation): Valuation;
}

export const optionsWithin = (S: Type): Option[] => allChoices(S).flatMap(optionsOf);

/** Regions that no guard of these types divides. */
export function regionsFor(clocks: readonly string[], types: readonly Type[]): Regions {
  const guards = types
    .flatMap(optionsWithin)
    .flatMap(({ guard, payload: T }): Guard[] => (T.kind === 'sort' ? [guard] : [guard, T.guard]));
  const grid = gridFor(clocks, guards.flatMap(comparisonsOf));
  const byName = new Map<string, Valuation>();
  function pointOf(ν: Valuation): Valuation {
    const name = regionOf(grid, onClocks(clocks, ν));
    const point = onClocks(clocks, ν);
    if (!byName.has(name)) byName.set(name, point);
    return byName.get(name) as Valuation;
  }
  const future: Regions['future'] = memoise((ν: Valuation) => {
    const t = delayToNextRegion(grid, ν);
    return t ? [ν, ...future(pointOf(advance(ν, t)))] : [ν];
  });
  const resets = memoise((ν: Valuation) => clocks.map((x) => pointOf(resetClocks(ν, [x]))));
  const start = pointOf(new Map());
  return {
    points: [...reachable([start], (ν) => [...future(ν), ...resets(ν)])],
    start,
    pointOf,
    isPoint: (ν) => !/\*|\.[1-9]/.test(regionOf(grid, ν)),
    future,
    after: (i, point) => i.resets.reduce((ν, x) => resets(ν)[clocks.indexOf(x)], point),
  };
}

export interface Largest {
  allows(i: Option, point: Valuation): boolean;
  mayStart(S: Type, point: Valuation): boolean;
}

/** Settles the overlaps, and then drops regions that break (feasibility) until none does. */
export function largestByRegions(root: Type, keep: Keep, regions: Regions): Largest {
  const keeper = keep === 'receives' ? '?' : '!';
  const allowed = new Map<Option, Set<Valuation>>();
  for (const { options } of allChoices(root)) {
    for (const i of options) {
      const rivals = options.filter((j) => j.direction === keeper && i.direction !== keeper);
      const isOwn = (ν: Valuation): boolean =>
        satisfies(ν, i.guard) && !rivals.some((j) => satisfies(ν, j.guard));
      allowed.set(i, new Set(regions.points.filter(isOwn)));
    }
  }
  const allows = (i: Option, ν: Valuation): boolean => !!allowed.get(i)?.has(ν);
  const mayStart = (S: Type, ν: Valuation): boolean =>
    head(S).kind === 'end' ||
    optionsOf(S).some((i) => regions.future(ν).some((later) => allows(i, later)));
  for (let isSettled = false; !isSettled;) {
    isSettled = true;
    for (const [i, points] of allowed) {
      for (const ν of points) {
        if (mayStart(i.continuation, regions.after(i, ν))) continue;
        points.delete(ν);
        isSettled = false;
      }
    }
  }
  return { allows, mayStart };
}

/** Each option with each region in which a run takes it, and the fewest actions of such a run. */
export function actionsOf(
  S: Type,
  starts: readonly Valuation[],
  regions: Regions,
): { option: Option; point: Valuation; length: number }[] {
  const actions: ReturnType<typeof actionsOf> = [];
  const seen = memoise<Type, Set<Valuation>>(() => new Set());
  function enter(T: Type, ν: Valuation, length: number): void {
    for (const point of regions.future(ν)) {
      if (seen(head(T)).has(point)) return;
      seen(head(T)).add(point);
      for (const option of optionsOf(T))
        if (satisfies(point, option.guard)) actions.push({ option, point, length });
    }
  }
  for (const ν of starts) enter(S, ν, 1);
  for (const { option, point, length } of actions)
    enter(option.continuation, regions.after(option, point), length + 1);
  return actions;
}
