// The shape of a type: its tree of choices, with nothing written on the options.
import { groupBy, orders, upTo } from '../../../src/support/collections.js';
import type { CensusScope } from './census-scope.js';
import { product, type Permutation } from './permutations.js';

/** `end`; a variable, by the number of choices between it and its binder; or a choice. */
export type Shape = 'end' | number | readonly Limb[];

/** An option. Equal limbs of one choice are the same object. */
export interface Limb {
  readonly next: Shape;
  /** The shape of the type that it delegates, if it does. */
  readonly session: Shape | null;
  readonly size: number;
}

type Features = Pick<CensusScope, 'recursion' | 'delegation'>;

/** Each shape with exactly this many options, once, whatever the order within its choices. */
export function shapesOf(size: number, features: Features): Shape[] {
  const known = new Map<string, Shape[]>();

  function shapes(options: number, depth: number): Shape[] {
    if (options === 0) {
      return ['end', ...upTo(features.recursion ? depth : 0)];
    }
    const key = `${options} ${depth}`;
    if (!known.has(key)) known.set(key, multisets(limbsUpTo(options, depth + 1), 0, options));
    return known.get(key) as Shape[];
  }

  function limbsUpTo(options: number, depth: number): Limb[] {
    const limbs: Limb[] = [];
    for (let size = 1; size <= options; size++) {
      for (const next of shapes(size - 1, depth)) limbs.push({ next, session: null, size });
      for (let inner = 0; features.delegation && inner < size; inner++) {
        for (const session of shapes(inner, 0)) {
          for (const next of shapes(size - 1 - inner, depth)) limbs.push({ next, session, size });
        }
      }
    }
    return limbs;
  }

  return shapes(size, 0);
}

/** The limbs are sorted by size. */
function multisets(limbs: readonly Limb[], first: number, size: number): Limb[][] {
  if (size === 0) return [[]];
  const found: Limb[][] = [];
  for (let i = first; i < limbs.length && limbs[i].size <= size; i++) {
    for (const rest of multisets(limbs, i, size - limbs[i].size)) found.push([limbs[i], ...rest]);
  }
  return found;
}

/** A place for a letter: an option, or the guard of the session that the option before delegates. */
export interface Slot {
  readonly kind: 'option' | 'session';
  /** Options of one choice share this. */
  readonly choice: object;
  /** It is part of a payload, which duality leaves alone. */
  readonly delegated: boolean;
}

/** The slots in the order of the text. */
export function slotsOf(shape: Shape | null, delegated = false): Slot[] {
  if (shape === null || typeof shape !== 'object') return [];
  const choice = {};
  return shape.flatMap(({ next, session }): Slot[] => [
    { kind: 'option', choice, delegated },
    ...(session === null ? [] : [{ kind: 'session', choice, delegated: true } as const]),
    ...slotsOf(session, true),
    ...slotsOf(next, delegated),
  ]);
}

/** Each way to reorder options that leaves the shape as it is, as a permutation of its slots. */
export function symmetriesOf(shape: Shape | null, first = 0): Permutation[] {
  if (shape === null || typeof shape !== 'object') return [[]];
  const placed = shape.map((limb) => {
    const own = limb.session === null ? [first] : [first, first + 1];
    const nextAt = first + own.length + slotsOf(limb.session).length;
    const parts = [
      [own],
      symmetriesOf(limb.session, first + own.length),
      symmetriesOf(limb.next, nextAt),
    ];
    first = nextAt + slotsOf(limb.next).length;
    return { limb, inner: product(parts).map((pick) => pick.flat()) };
  });
  // Equal limbs stand side by side, and may change places.
  const swaps = [...groupBy(placed, ({ limb }) => limb).values()].map((equal) => [
    ...orders(equal),
  ]);
  return product(swaps)
    .flatMap((order) => product(order.flat().map(({ inner }) => inner)))
    .map((pick) => pick.flat());
}
