// The operations on packed zones. Each gives `undefined` where a sum might not fit in a word.
import type { Ceilings } from '../ceilings.js';
import type { Constraint } from '../constraint.js';
import {
  CELL_SHIFT,
  CUT_LIST,
  EMPTY,
  GREATEST,
  SAME_AS_LEFT,
  WRITTEN,
} from '../kernels/word-format.js';
import type { Ceiling } from '../rational-matrices.js';
import { adopt, fromWords, load, outOfLine, prepare, prepareFor, type Packed } from './arena.js';
import { heap, type Kernel } from './machine.js';
import { commonScale, fill, scaled } from './words.js';

/** Whether `factor` times any constant, and `extra` more, fits. Before it says no, it measures. */
export function hasRoom(zone: Packed, factor: number, extra: number): boolean {
  return zone.magnitude * factor + extra <= GREATEST || hasMeasuredRoom(zone, factor, extra);
}

const hasMeasuredRoom = outOfLine((zone: Packed, factor: number, extra: number): boolean => {
  load(zone, zone);
  zone.magnitude = zone.layout.kernels.measure(zone.address);
  return zone.magnitude * factor + extra <= GREATEST;
});

/** A path has fewer steps than the matrix has rows, and a cycle no more. */
export function hasRoomForPaths(zone: Packed): boolean {
  return hasRoom(zone, zone.layout.size, 0);
}

function rescaled(zone: Packed, scale: number): Packed | null {
  if (scale === zone.scale) return zone;
  const factor = (scale / zone.scale) | 0;
  if (scale === 0 || !hasRoom(zone, factor, 0)) return null;
  const kernel = zone.layout.kernels.rescale;
  kernel(prepareFor(zone), zone.address, factor, 0);
  return adopt(kernel, zone, factor, 0, scale, zone.magnitude * factor);
}

/** Does the operation on zones of different scales. */
function aligned<T>(operation: (a: Packed, b: Packed) => T, a: Packed, b: Packed): T | undefined {
  const scale = commonScale(a.scale, b.scale);
  const left = rescaled(a, scale);
  const right = rescaled(b, scale);
  return left && right ? operation(left, right) : undefined;
}

/** For `up`, `down`, `reset` and `free`, which only move bounds about. */
export function rearrange(kernel: Kernel, zone: Packed, clock: number): Packed {
  const out = prepareFor(zone);
  const result = adopt(kernel, zone, clock, 0, zone.scale, zone.magnitude);
  kernel(out, zone.address, clock, 0);
  return result;
}

function unwritten(outcome: number, a: Packed, b: Packed): Packed | null {
  return outcome === EMPTY ? null : outcome === SAME_AS_LEFT ? a : b;
}

/** Runs a kernel that takes two matrices of one scale. */
function combine(kernel: Kernel, a: Packed, b: Packed, magnitude: number): Packed | null {
  const outcome = kernel(prepare(a, b), a.address, b.address, 0);
  if (outcome === WRITTEN) return adopt(kernel, a, b, 0, a.scale, magnitude);
  return unwritten(outcome, a, b);
}

export function close(open: Packed): Packed | null | undefined {
  if (!hasRoomForPaths(open)) return undefined;
  const { kernels, size } = open.layout;
  if (kernels.close(prepareFor(open), open.address, 0, 0) === EMPTY) return null;
  return adopt(kernels.close, open, 0, 0, open.scale, size * open.magnitude);
}

/** The zone with a new bound on xᵢ − xⱼ. No constant of the result may be past the magnitude. */
function tighten(
  zone: Packed,
  i: number,
  j: number,
  word: number,
  magnitude: number,
): Packed | null {
  const out = prepareFor(zone);
  const { address, layout } = zone;
  if (heap[(address >> 2) + i * layout.stride + j] <= word) return zone;
  // Two opposite bounds leave no valuation exactly if their words add up to less than 2.
  if (heap[(address >> 2) + j * layout.stride + i] + word < 2) return null;
  const kernel = layout.kernels.constrain;
  const cell = (i << CELL_SHIFT) | j;
  const result = adopt(kernel, zone, cell, word, zone.scale, magnitude);
  kernel(out, address, cell, word);
  return result;
}

function constrainBy(zone: Packed, i: number, j: number, word: number): Packed | null | undefined {
  const distance = Math.abs(word >> 1);
  return hasRoom(zone, 2, distance)
    ? tighten(zone, i, j, word, 2 * zone.magnitude + distance)
    : undefined;
}

function constrainAcrossScales(zone: Packed, c: Constraint): Packed | null | undefined {
  const scale = commonScale(zone.scale, c.scale);
  const finer = rescaled(zone, scale);
  const word = (c.word & ~1) * (scale / c.scale) + (c.word & 1);
  if (!finer || Math.abs(word) > 2 * GREATEST) return undefined;
  const result = constrainBy(finer, c.i, c.j, word | 0);
  return result === finer ? zone : result;
}

export function constrain(zone: Packed, c: Constraint): Packed | null | undefined {
  return c.scale === zone.scale
    ? constrainBy(zone, c.i, c.j, c.word)
    : constrainAcrossScales(zone, c);
}

export function isSubset(a: Packed, b: Packed): boolean | undefined {
  if (a.scale !== b.scale) return aligned(isSubset, a, b);
  load(a, b);
  return a.layout.kernels.isSubset(a.address, b.address) === 1;
}

export function compare(a: Packed, b: Packed): number | undefined {
  if (a.scale !== b.scale) return aligned(compare, a, b);
  load(a, b);
  return a.layout.kernels.compare(a.address, b.address);
}

export function intersect(a: Packed, b: Packed): Packed | null | undefined {
  if (a.scale !== b.scale) return aligned(intersect, a, b);
  if (!hasRoomForPaths(a) || !hasRoomForPaths(b)) return undefined;
  const { kernels, size } = a.layout;
  return combine(kernels.intersect, a, b, size * Math.max(a.magnitude, b.magnitude));
}

export function hull(a: Packed, b: Packed): Packed | null | undefined {
  if (a.scale !== b.scale) return aligned(hull, a, b);
  return combine(a.layout.kernels.hull, a, b, Math.max(a.magnitude, b.magnitude));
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
  for (let n = 0; rest !== null && n < count; n++) {
    const cell = heap[(CUT_LIST >> 2) + 2 * n];
    const word = heap[(CUT_LIST >> 2) + 2 * n + 1];
    const i = cell >> CELL_SHIFT;
    const j = cell - (i << CELL_SHIFT);
    const outside = tighten(rest, j, i, 1 - word, magnitude);
    if (outside === rest) return [a];
    if (outside === null) continue;
    pieces.push(outside);
    if (n + 1 < count) rest = tighten(rest, i, j, word, magnitude);
  }
  return pieces;
}

/** a ∪ b, or `null` if that is not convex. */
export function join(a: Packed, b: Packed): Packed | null | undefined {
  if (a.scale !== b.scale) return aligned(join, a, b);
  if (!hasRoom(a, 3, 0) || !hasRoom(b, 3, 0)) return undefined;
  const kernel = a.layout.kernels.join;
  const outcome = kernel(prepare(a, b), a.address, b.address, 0);
  if (outcome !== WRITTEN) return unwritten(outcome, a, b);
  // `hull` makes it again, and unlike `join` leaves alone the list that `subtract` may be reading.
  return adopt(a.layout.kernels.hull, a, b, 0, a.scale, Math.max(a.magnitude, b.magnitude));
}

/** The two rows that the kernel takes. A ceiling past every constant acts like any other such. */
export const packCeilings = outOfLine(({ layout, scale }: Packed, ceilings: Ceilings): Packed => {
  const far = 2 * GREATEST;
  const clamped = (ceiling: Ceiling): number =>
    ceiling ? Math.max(-far, Math.min(far, scaled(ceiling, scale))) : -far;
  const words = fill(
    layout,
    2,
    (i, j) => -2 * clamped((i === 0 ? ceilings.lower : ceilings.upper)[j]),
  );
  return (ceilings.packed = fromWords(layout, scale, far, words));
});

export function extrapolate(zone: Packed, ceilings: Ceilings): Packed | null | undefined {
  const { layout, scale } = zone;
  if (scale !== ceilings.scale && scale % ceilings.scale !== 0) {
    const finer = rescaled(zone, commonScale(scale, ceilings.scale));
    return finer ? extrapolate(finer, ceilings) : undefined;
  }
  if (!hasRoomForPaths(zone)) return undefined;
  const rows = ceilings.packed?.scale === scale ? ceilings.packed : packCeilings(zone, ceilings);
  const kernel = layout.kernels.extrapolate;
  const outcome = kernel(prepare(zone, rows), zone.address, rows.address, 0);
  if (outcome !== WRITTEN) return unwritten(outcome, zone, rows);
  return adopt(kernel, zone, rows, 0, scale, layout.size * zone.magnitude);
}
