// Cuts the plane of two clocks along the lines of some guards. Each guard is then true or false on
// the whole of a face, of an edge without its ends, and of a corner, so one point of each decides.
import { comparisonsOf, type Guard } from '../../time/guard.js';
import {
  add,
  compare,
  divide,
  multiply,
  negate,
  printRational,
  ratio,
  subtract,
  ZERO,
  type Rational,
} from '../../time/rational.js';
import type { Clock } from '../../time/valuation.js';
import { beyond } from './axis.js';

export type Corner = readonly [x: Rational, y: Rational];
export type Face = readonly Corner[];

export interface Segment {
  readonly ends: readonly [Corner, Corner];
  readonly faces: Face[];
}

/** x = at, y = at, or x − y = at. */
export interface Cut {
  readonly term: 'x' | 'y' | 'difference';
  readonly at: Rational;
}

export interface Arrangement {
  /** The far corner of the view. No two cuts meet past it. */
  readonly extent: Corner;
  readonly faces: readonly Face[];
  readonly edges: readonly Segment[];
}

export function cutsOf(guards: readonly Guard[], x: Clock): Cut[] {
  const cuts = guards.flatMap(comparisonsOf).flatMap(({ clock, minus, constant }): Cut[] => {
    if (minus === undefined) return [{ term: clock === x ? 'x' : 'y', at: constant }];
    return minus === clock
      ? []
      : [{ term: 'difference', at: clock === x ? constant : negate(constant) }];
  });
  return [...new Map(cuts.map((cut) => [cut.term + printRational(cut.at), cut])).values()];
}

export function keyOf(corner: Corner): string {
  return corner.map(printRational).join();
}

export function centreOf(corners: readonly Corner[]): Corner {
  const mean = (n: 0 | 1): Rational =>
    divide(corners.map((corner) => corner[n]).reduce(add), ratio(BigInt(corners.length)));
  return [mean(0), mean(1)];
}

function offset([x, y]: Corner, { term, at }: Cut): Rational {
  return subtract(term === 'x' ? x : term === 'y' ? y : subtract(x, y), at);
}

function split(face: Face, cut: Cut): Face[] {
  const offsets = face.map((corner) => offset(corner, cut));
  const signs = offsets.map((value) => compare(value, ZERO));
  if (!signs.includes(1) || !signs.includes(-1)) return [face];
  return [1, -1].map((side) =>
    face.flatMap((corner, n): Corner[] => {
      const next = (n + 1) % face.length;
      const kept = signs[n] === -side ? [] : [corner];
      if (signs[n] * signs[next] >= 0) return kept;
      const share = divide(offsets[n], subtract(offsets[n], offsets[next]));
      const along = (k: 0 | 1): Rational =>
        add(corner[k], multiply(share, subtract(face[next][k], corner[k])));
      return [...kept, [along(0), along(1)]];
    }),
  );
}

function extentOf(cuts: readonly Cut[]): Corner {
  const constants = (term: Cut['term']): Rational[] =>
    cuts.filter((cut) => cut.term === term).map(({ at }) => at);
  const xs = [ZERO, ...constants('x')];
  const ys = [ZERO, ...constants('y')];
  const differences = constants('difference');
  return [
    beyond([...xs, ...differences.flatMap((d) => ys.map((y) => add(y, d)))]),
    beyond([...ys, ...differences.flatMap((d) => xs.map((x) => subtract(x, d)))]),
  ];
}

export function arrange(cuts: readonly Cut[]): Arrangement {
  const extent = extentOf(cuts);
  const view: Face = [[ZERO, ZERO], [extent[0], ZERO], extent, [ZERO, extent[1]]];
  const faces = cuts.reduce((parts, cut) => parts.flatMap((face) => split(face, cut)), [view]);
  const edges = new Map<string, Segment>();
  for (const face of faces) {
    face.forEach((corner, n) => {
      const ends = [corner, face[(n + 1) % face.length]] as const;
      const key = ends.map(keyOf).sort().join(' ');
      const edge = edges.get(key) ?? { ends, faces: [] };
      edge.faces.push(face);
      edges.set(key, edge);
    });
  }
  return { extent, faces, edges: [...edges.values()] };
}
