// The WebAssembly memory is only a cache, so nothing is ever freed and nothing can leak. A matrix
// whose place was taken comes back from its own saved copy, or by repeating the call that made it.
import { MAX_BYTES, SCRATCH_END } from '../kernels/word-format.js';
import { heap, type Kernel, type Layout } from './machine.js';

/** Shared by all the matrices in an area, so that one write evicts them all. */
interface Lease {
  // V8 tests a small integer at once, but a boolean field as if it could be anything.
  live: 0 | 1;
}

const newLease = (): Lease => ({ live: 1 });
const EXPIRED: Lease = { live: 0 };

/** A matrix of words. It has few fields, since making it is much of the cost of an operation. */
export class Packed {
  // Only declared, since a field that starts as `undefined` makes every allocation slower.
  declare readonly layout: Layout;
  /** Its constants are the true ones times this. Only a draft changes it. */
  declare scale: number;
  /** No constant is further from 0. It may be an overestimate. */
  declare magnitude: number;

  /** Its saved words, or the kernel that makes it from the arguments below. */
  declare source: Int32Array | Kernel;
  declare left: Packed | null;
  /** The second operand, or a number that the kernel takes in its place. */
  declare x: Packed | number;
  declare y: number;
  /** At most this many kernel calls make it again. */
  declare calls: number;

  /** Where it is in memory, while the lease is live. */
  declare address: number;
  declare lease: Lease;

  constructor(
    layout: Layout,
    scale: number,
    magnitude: number,
    source: Int32Array | Kernel,
    left: Packed | null,
    x: Packed | number,
    y: number,
    calls: number,
    address: number,
    lease: Lease,
  ) {
    this.layout = layout;
    this.scale = scale;
    this.magnitude = magnitude;
    this.source = source;
    this.left = left;
    this.x = x;
    this.y = y;
    this.calls = calls;
    this.address = address;
    this.lease = lease;
  }

  get clocks(): number {
    return this.layout.size - 1;
  }
}

/** Quicker than `instanceof`, which walks the chain of prototypes. */
export function isPacked(zone: object): zone is Packed {
  return 'layout' in zone;
}

export function fromWords(
  layout: Layout,
  scale: number,
  magnitude: number,
  words: Int32Array,
): Packed {
  return new Packed(layout, scale, magnitude, words, null, 0, 0, 0, 0, EXPIRED);
}

/** A longer recipe is cut short by saving its operands. */
const MAX_CALLS = 16;

// Results go to a nursery that fits in the processor's cache. It has two halves, which are
// overwritten in turn, so the latest results always survive.
const HALF = 128 * 1024;
// V8 reads plain variables sooner than the fields of an object.
let top = SCRATCH_END;
let end = SCRATCH_END + HALF;
let thisHalf = newLease();
let otherHalf = EXPIRED;

// What is used again after it left the nursery goes to the rest of memory.
const TENURED = SCRATCH_END + 2 * HALF;
const tenured = { top: TENURED, lease: newLease() };
// The end of memory is for drafts, the only matrices that change.
const DRAFTS = heap.byteLength - 1024 * 1024;
/** Room for two operands, with every matrix in their recipes. */
const HEADROOM = 2 * (2 * MAX_CALLS + 1) * MAX_BYTES;

function turnNursery(): void {
  top = end === TENURED ? SCRATCH_END : end;
  end = top + HALF;
  otherHalf.live = 0;
  otherHalf = thisHalf;
  thisHalf = newLease();
}

function save(matrix: Packed): void {
  if (!matrix.left && !isDraft(matrix)) return;
  const start = matrix.address >> 2;
  matrix.source = heap.slice(start, start + (matrix.layout.bytes >> 2));
  matrix.left = null;
  matrix.x = matrix.calls = 0;
}

/** Gives the address, after bringing the matrix back if need be. It evicts nothing. */
function restore(matrix: Packed): number {
  if (matrix.lease.live === 1) return matrix.address;
  const { source, left, x, y } = matrix;
  const address = tenured.top;
  if (typeof source !== 'function') {
    tenured.top += source.byteLength;
    heap.set(source, address >> 2);
  } else if (left) {
    tenured.top += matrix.layout.bytes;
    source(address, restore(left), typeof x === 'number' ? x : restore(x), y);
  }
  matrix.lease = tenured.lease;
  return (matrix.address = address);
}

function reload(a: Packed, b: Packed): void {
  // Room is made first, and for both, so that neither can evict the other.
  if (tenured.top + HEADROOM > DRAFTS) {
    tenured.lease.live = 0;
    tenured.lease = newLease();
    tenured.top = TENURED;
  }
  for (const matrix of [a, b]) {
    if (matrix.lease.live === 1) continue;
    restore(matrix);
    save(matrix);
  }
}

/**
 * For a rare path. V8 inlines only so much into one caller, and never through a proxy. Where it spends
 * that allowance on such a path, it leaves out the making of the result, which then costs half as much again.
 */
export function outOfLine<F extends object>(rare: F): F {
  return new Proxy(rare, {});
}

const reloadOutOfLine = outOfLine(reload);
const turnOutOfLine = outOfLine(turnNursery);

/** Makes both addresses good, until the next call of `load` or `prepare`. */
export function load(a: Packed, b: Packed): void {
  if (a.lease.live === 0 || b.lease.live === 0) reloadOutOfLine(a, b);
}

/** Loads the operands, and gives the address at which a kernel may write its result. */
export function prepare(a: Packed, b: Packed): number {
  if (top + a.layout.bytes > end) turnOutOfLine();
  load(a, b);
  return top;
}

/** The same, for one operand. */
export function prepareFor(a: Packed): number {
  if (top + a.layout.bytes > end) turnOutOfLine();
  if (a.lease.live === 0) reloadOutOfLine(a, a);
  return top;
}

function cutRecipe(left: Packed, x: Packed | number): number {
  save(left);
  if (typeof x !== 'number') save(x);
  return 1;
}

/**
 * Adopts what this call of a kernel writes. Callers make the call themselves: V8 inlines the way into
 * WebAssembly only at a place that always calls the same kernel. One that is sure to write is best
 * called afterwards, since V8 checks every object again after it.
 */
export function adopt(
  kernel: Kernel,
  left: Packed,
  x: Packed | number,
  y: number,
  scale: number,
  magnitude: number,
): Packed {
  const { layout } = left;
  const address = top;
  top = address + layout.bytes;
  let calls = 1 + left.calls + (typeof x === 'number' ? 0 : x.calls);
  if (calls > MAX_CALLS) calls = cutRecipe(left, x);
  return new Packed(layout, scale, magnitude, kernel, left, x, y, calls, address, thisHalf);
}

const NO_WORDS = new Int32Array(0);
const drafts = { top: DRAFTS, lease: newLease(), all: [] as Packed[] };

/**
 * A matrix that its one owner may overwrite until it is saved, which makes it an ordinary one. No
 * recipe could make it again, so all drafts are saved when their room runs out.
 */
export function newDraft(layout: Layout): Packed {
  if (drafts.top + layout.bytes > heap.byteLength) {
    drafts.all.splice(0).forEach(save);
    drafts.lease.live = 0;
    drafts.lease = newLease();
    drafts.top = DRAFTS;
  }
  const draft = new Packed(layout, 1, 0, NO_WORDS, null, 0, 0, 0, drafts.top, drafts.lease);
  drafts.top += layout.bytes;
  drafts.all.push(draft);
  return draft;
}

export function isDraft(matrix: Packed): boolean {
  return matrix.source === NO_WORDS;
}

/** Makes a matrix last, even if it is a draft or was made from one that is about to change. */
export function keep(matrix: Packed): void {
  load(matrix, matrix);
  save(matrix);
}
