// The WebAssembly memory is only a cache, so nothing is ever freed and nothing can leak. A matrix
// whose place was taken comes back from its own saved copy, or by repeating the call that made it.
import { EMPTY, MAX_BYTES, SAME_AS_LEFT, SCRATCH_END, WRITTEN } from './format.js';
import { heap, type Kernel, type Layout } from './machine.js';

/** Shared by all the matrices in an area, so that one write evicts them all. */
interface Lease {
  live: boolean;
}

const EXPIRED: Lease = { live: false };

/** A matrix of words. Its constants are the true ones times `scale`. */
export class Packed {
  // Only declared, since a field that starts as `undefined` makes every allocation slower.
  declare readonly clocks: number;
  declare readonly layout: Layout;
  declare readonly scale: number;
  /** No constant is further from 0. It may be an overestimate. */
  declare magnitude: number;

  /** Where it is in memory, while the lease is live. */
  declare address: number;
  declare lease: Lease;

  /** It has either this copy, or the recipe below. */
  declare saved: Int32Array | null;

  declare kernel: Kernel | null;
  declare left: Packed | null;
  /** The second operand, or a number that the kernel takes in its place. */
  declare x: Packed | number;
  declare y: number;
  /** At most this many kernel calls make it again. */
  declare calls: number;

  constructor(layout: Layout, scale: number, magnitude: number, saved: Int32Array | null) {
    this.clocks = layout.size - 1;
    this.layout = layout;
    this.scale = scale;
    this.magnitude = magnitude;
    this.address = 0;
    this.lease = EXPIRED;
    this.saved = saved;
    this.kernel = null;
    this.left = null;
    this.x = 0;
    this.y = 0;
    this.calls = 0;
  }
}

/** A longer recipe is cut short by saving its operands. */
const MAX_CALLS = 16;

// Results go to a nursery that fits in the processor's cache. It has two halves, which are
// overwritten in turn, so the latest results always survive.
const HALF = 128 * 1024;
const nursery = {
  top: SCRATCH_END,
  end: SCRATCH_END + HALF,
  lease: { live: true },
  other: EXPIRED,
};

// What is used again after it left the nursery goes to the rest of memory.
const TENURED = SCRATCH_END + 2 * HALF;
const tenured = { top: TENURED, lease: { live: true } };
/** Room for two operands, with every matrix in their recipes. */
const HEADROOM = 2 * (2 * MAX_CALLS + 1) * MAX_BYTES;

function turnNursery(): void {
  nursery.top = nursery.end === TENURED ? SCRATCH_END : nursery.end;
  nursery.end = nursery.top + HALF;
  nursery.other.live = false;
  nursery.other = nursery.lease;
  nursery.lease = { live: true };
}

function save(matrix: Packed): void {
  const start = matrix.address >> 2;
  matrix.saved ??= heap.slice(start, start + (matrix.layout.bytes >> 2));
  matrix.kernel = matrix.left = null;
  matrix.x = matrix.calls = 0;
}

/** Gives the address, after bringing the matrix back if need be. It evicts nothing. */
function restore(matrix: Packed): number {
  if (matrix.lease.live) return matrix.address;
  const { saved, kernel, left, x, y } = matrix;
  const address = tenured.top;
  tenured.top += saved ? saved.byteLength : matrix.layout.bytes;
  if (saved) heap.set(saved, address >> 2);
  else if (kernel && left)
    kernel(address, restore(left), typeof x === 'number' ? x : restore(x), y);
  matrix.lease = tenured.lease;
  return (matrix.address = address);
}

function reload(a: Packed, b: Packed): void {
  // Room is made first, and for both, so that neither can evict the other.
  if (tenured.top + HEADROOM > heap.byteLength) {
    tenured.lease.live = false;
    tenured.lease = { live: true };
    tenured.top = TENURED;
  }
  for (const matrix of [a, b]) {
    if (matrix.lease.live) continue;
    restore(matrix);
    save(matrix);
  }
}

/** Makes both addresses good, until the next call of `load` or `run`. */
export function load(a: Packed, b: Packed): void {
  if (!a.lease.live || !b.lease.live) reload(a, b);
}

/** The matrix that a kernel makes, which has the given scale and magnitude. `null` if it is empty. */
export function run(
  kernel: Kernel,
  left: Packed,
  x: Packed | number,
  y: number,
  scale: number,
  magnitude: number,
): Packed | null {
  const { layout } = left;
  const right = typeof x === 'number' ? left : x;
  if (nursery.top + layout.bytes > nursery.end) turnNursery();
  load(left, right);
  const address = nursery.top;
  const outcome = kernel(address, left.address, typeof x === 'number' ? x : x.address, y);
  if (outcome !== WRITTEN)
    return outcome === EMPTY ? null : outcome === SAME_AS_LEFT ? left : right;

  let calls = 1 + left.calls + (typeof x === 'number' ? 0 : x.calls);
  if (calls > MAX_CALLS) {
    save(left);
    save(right);
    calls = 1;
  }
  nursery.top = address + layout.bytes;
  const result = new Packed(layout, scale, magnitude, null);
  result.address = address;
  result.lease = nursery.lease;
  result.kernel = kernel;
  result.left = left;
  result.x = x;
  result.y = y;
  result.calls = calls;
  return result;
}
