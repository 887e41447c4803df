// The operations on packed zones. Each gives `undefined` where a sum might not fit in a word.
import type { Ceilings } from '../ceilings.js';
import type { Constraint } from '../constraint.js';
import type { Ceiling } from '../plain.js';
import { load, Packed, run } from './arena.js';
import { CELL_SHIFT, CUT_LIST, GREATEST } from './format.js';
import { heap, type Kernel } from './machine.js';
import { commonScale, fill, scaled, wordAt } from './words.js';

/** Whether `factor` times any constant, and `extra` more, fits. Before it says no, it measures. */
function hasRoom(zone: Packed, factor: number, extra: number): boolean {
  if (zone.magnitude * factor + extra <= GREATEST) return true;
  load(zone, zone);
  zone.magnitude = zone.layout.kernels.measure(zone.address);
  return zone.magnitude * factor + extra <= GREATEST;
}

/** A path has fewer steps than the matrix has rows, and a cycle no more. */
function hasRoomForPaths(zone: Packed): boolean {
  return hasRoom(zone, zone.layout.size, 0);
}

function rescaled(zone: Packed, scale: number): Packed | null {
  if (scale === zone.scale) return zone;
  const factor = (scale / zone.scale) | 0;
  if (scale === 0 || !hasRoom(zone, factor, 0)) return null;
  return run(zone.layout.kernels.rescale, zone, factor, 0, scale, zone.magnitude * factor);
}

/** Does the operation on zones of different scales. */
function aligned<T>(operation: (a: Packed, b: Packed) => T, a: Packed, b: Packed): T | undefined {
  const scale = commonScale(a.scale, b.scale);
  const [left, right] = [rescaled(a, scale), rescaled(b, scale)];
  return left && right ? operation(left, right) : undefined;
}

/** For `up`, `down`, `reset` and `free`, which only move bounds about. */
export function rearrange(kernel: Kernel, zone: Packed, clock: number): Packed | null {
  return run(kernel, zone, clock, 0, zone.scale, zone.magnitude);
}

export function close(open: Packed): Packed | null | undefined {
  if (!hasRoomForPaths(open)) return undefined;
  const { kernels, size } = open.layout;
  return run(kernels.close, open, 0, 0, open.scale, size * open.magnitude);
}

/** Two opposite bounds leave no valuation exactly if their words add up to less than 2. */
function contradicts(zone: Packed, i: number, j: number, word: number): boolean {
  return wordAt(zone, j, i) + word < 2;
}

function tighten(
  zone: Packed,
  i: number,
  j: number,
  word: number,
  magnitude: number,
): Packed | null {
  return run(
    zone.layout.kernels.constrain,
    zone,
    (i << CELL_SHIFT) | j,
    word,
    zone.scale,
    magnitude,
  );
}

export function constrain(zone: Packed, c: Constraint): Packed | null | undefined {
  if (c.scale === zone.scale) return constrainBy(zone, c.i, c.j, c.word);
  const scale = commonScale(zone.scale, c.scale);
  const finer = rescaled(zone, scale);
  const word = (c.word & ~1) * (scale / c.scale) + (c.word & 1);
  if (!finer || Math.abs(word) > 2 * GREATEST) return undefined;
  const result = constrainBy(finer, c.i, c.j, word | 0);
  return result === finer ? zone : result;
}

function constrainBy(zone: Packed, i: number, j: number, word: number): Packed | null | undefined {
  if (wordAt(zone, i, j) <= word) return zone;
  if (contradicts(zone, i, j, word)) return null;
  const distance = Math.abs(word >> 1);
  if (!hasRoom(zone, 2, distance)) return undefined;
  return tighten(zone, i, j, word, 2 * zone.magnitude + distance);
}

export function isSubset(a: Packed, b: Packed): boolean | undefined {
  if (a.scale !== b.scale) return aligned(isSubset, a, b);
  load(a, b);
  return a.layout.kernels.isSubset(a.address, b.address) === 1;
}

export function intersect(a: Packed, b: Packed): Packed | null | undefined {
  if (a.scale !== b.scale) return aligned(intersect, a, b);
  if (!hasRoomForPaths(a) || !hasRoomForPaths(b)) return undefined;
  const { kernels, size } = a.layout;
  return run(kernels.intersect, a, b, 0, a.scale, size * Math.max(a.magnitude, b.magnitude));
}

export function hull(a: Packed, b: Packed): Packed | null | undefined {
  if (a.scale !== b.scale) return aligned(hull, a, b);
  return run(a.layout.kernels.hull, a, b, 0, a.scale, Math.max(a.magnitude, b.magnitude));
}

export function subtract(a: Packed, b: Packed): Packed[] | undefined {
  if (a.scale !== b.scale) return aligned(subtract, a, b);
  if (!hasRoomForPaths(a) || !hasRoomForPaths(b)) return undefined;
  // Each bound of a piece is the length of a path through bounds of a and b.
  const magnitude = a.layout.size * Math.max(a.magnitude, b.magnitude);
  load(a, b);
  const count = a.layout.kernels.cuts(a.address, b.address);
  if (count < 0) return [a];
  const pieces: Packed[] = [];
  let rest: Packed | null = a;
  for (let n = 0; rest && n < count; n++) {
    const cell = heap[(CUT_LIST >> 2) + 2 * n];
    const word = heap[(CUT_LIST >> 2) + 2 * n + 1];
    const i = cell >> CELL_SHIFT;
    const j = cell - (i << CELL_SHIFT);
    if (wordAt(rest, i, j) <= word) continue;
    if (contradicts(rest, i, j, word)) return [a];
    const outside = tighten(rest, j, i, 1 - word, magnitude);
    if (outside) pieces.push(outside);
    rest = n + 1 < count ? tighten(rest, i, j, word, magnitude) : null;
  }
  return pieces;
}

/** The two rows that the kernel takes. A ceiling past every constant acts like any other such. */
function ceilingsFor({ layout, scale }: Packed, ceilings: Ceilings): Packed {
  if (ceilings.packed?.scale === scale) return ceilings.packed;
  const far = 2 * GREATEST;
  const clamped = (ceiling: Ceiling): number =>
    ceiling ? Math.max(-far, Math.min(far, scaled(ceiling, scale))) : -far;
  const words = fill(
    layout,
    2,
    (i, j) => -2 * clamped((i === 0 ? ceilings.lower : ceilings.upper)[j]),
  );
  return (ceilings.packed = new Packed(layout, scale, far, words));
}

export function extrapolate(zone: Packed, ceilings: Ceilings): Packed | null | undefined {
  const finer = rescaled(zone, commonScale(zone.scale, ceilings.scale));
  if (!finer || !hasRoomForPaths(finer)) return undefined;
  const { layout, scale, magnitude } = finer;
  return run(
    layout.kernels.extrapolate,
    finer,
    ceilingsFor(finer, ceilings),
    0,
    scale,
    layout.size * magnitude,
  );
}
