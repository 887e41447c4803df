// The operations in place. Each runs its kernel into the buffer's own matrix. Where the scale must
// change, or a sum might not fit in a word, it leaves the work to the immutable function.
import { checkArgument, either, NUMBER, type Kind } from '../support/checked.js';
import { checkAlike, checkClock, checkConstraint } from './argument-checks.js';
import type { Ceilings } from './ceilings.js';
import type { Constraint } from './constraint.js';
import { CELL_SHIFT, EMPTY, GREATEST, SAME_AS_LEFT, WRITTEN } from './kernels/word-format.js';
import {
  isDraft,
  isPacked,
  keep,
  load,
  newDraft,
  outOfLine,
  prepare,
  type Packed,
} from './packed/arena.js';
import { heap, layoutOf, type Layout } from './packed/machine.js';
import { hasRoom, hasRoomForPaths, packCeilings } from './packed/packed-operations.js';
import { CEILINGS, CONSTRAINT, MATRIX, ZONE } from './zone-kinds.js';
import * as immutable from './zone.js';
import type { Matrix, Zone } from './zone.js';

const OPERAND = either({ what: 'a ZoneBuffer', fits: (v) => v instanceof ZoneBuffer }, ZONE);

const check = outOfLine((method: string, parameter: string, kind: Kind, value: unknown): void => {
  checkArgument(`ZoneBuffer.${method}`, parameter, kind, value, 'zone');
});
const newDraftOutOfLine = outOfLine(newDraft);

/** An argument that is not yet checked. */
type Unchecked<T> = Partial<T> | null | undefined;

/**
 * For the engines: what the buffer holds, without the cost of `toZone`. It and any zone made from it
 * are good only until the buffer changes, unless they are given to `keepZone` first.
 */
export let borrowZone: (buffer: ZoneBuffer) => Zone | null;

export function keepZone(zone: Zone): void {
  if (isPacked(zone)) keep(zone);
}

/** A zone, perhaps empty, that each operation overwrites. It starts as every valuation. */
export class ZoneBuffer {
  readonly #clocks: number;
  readonly #layout: Layout | null;
  /** What it holds: the draft, or a zone that never changes, which the next kernel copies. */
  #zone: Zone | null;
  #draft: Packed | null = null;

  static {
    borrowZone = (buffer) => buffer.#zone;
  }

  constructor(clocks: number) {
    check('constructor', 'clocks', NUMBER, clocks);
    this.#zone = immutable.universe(clocks);
    this.#clocks = clocks;
    this.#layout = layoutOf(clocks + 1);
  }

  get clocks(): number {
    return this.#clocks;
  }

  isEmpty(): boolean {
    return this.#zone === null;
  }

  /** What it holds now, which later operations leave alone. */
  toZone(): Zone | null {
    if (this.#draft !== null && this.#zone === this.#draft) keep(this.#draft);
    return this.#zone;
  }

  set(zone: Zone | ZoneBuffer | null): this {
    if (this.#fits(zone)) return this.#hold(zone);
    const source = this.#operand('set', zone);
    if (!this.#fits(source) || !isDraft(source)) return this.#hold(source);
    // A new draft may turn the source into an ordinary matrix, which must then be loaded.
    const out = this.#writable(source);
    copy(out.address, source);
    return this.#written(out, source.scale, source.magnitude);
  }

  /** Becomes the zone of the matrix. */
  close(matrix: Matrix): this {
    const open = (matrix as Unchecked<Matrix>)?.open;
    if (!this.#fits(open) || !hasRoomForPaths(open)) {
      check('close', 'matrix', MATRIX, matrix);
      checkAlike(this.#clocks, matrix.open.clocks);
      return this.#hold(immutable.close(matrix));
    }
    const out = this.#writable(open);
    const { kernels, size } = open.layout;
    this.#written(out, open.scale, size * open.magnitude);
    return kernels.close(out.address, open.address, 0, 0) === EMPTY ? this.#hold(null) : this;
  }

  constrain(c: Constraint): this {
    if ((c as Unchecked<Constraint>)?.word === undefined) {
      check('constrain', 'constraint', CONSTRAINT, c);
    }
    const { i, j } = c;
    checkConstraint(this.#clocks, c);
    const a = this.#zone;
    if (a === null || !isPacked(a)) return this.#hold(immutable.constrain(a, c));
    const word = c.scale === a.scale ? c.word : wordAtScale(c, a.scale);
    const distance = Math.abs(word >> 1);
    if (!hasRoom(a, 2, distance)) return this.#hold(immutable.constrain(this.toZone(), c));
    const out = this.#writable(a);
    const { address, layout } = a;
    if (heap[(address >> 2) + i * layout.stride + j] <= word) return this;
    if (heap[(address >> 2) + j * layout.stride + i] + word < 2) return this.#hold(null);
    this.#written(out, a.scale, 2 * a.magnitude + distance);
    layout.kernels.constrain(out.address, address, (i << CELL_SHIFT) | j, word);
    return this;
  }

  intersect(zone: Zone | ZoneBuffer | null): this {
    const a = this.#zone;
    const b = this.#fits(zone) ? zone : this.#operand('intersect', zone);
    if (!this.#fits(a) || !this.#fits(b) || a.scale !== b.scale || !haveRoomForPaths(a, b)) {
      const other = zone instanceof ZoneBuffer ? zone.toZone() : zone;
      return this.#hold(immutable.intersect(this.toZone(), other));
    }
    const out = this.#writable(a);
    const { kernels, size } = a.layout;
    const outcome = kernels.intersect(out.address, apart(out, a, b), b.address, 0);
    if (outcome === EMPTY) return this.#hold(null);
    if (outcome !== WRITTEN) return outcome === SAME_AS_LEFT ? this : this.set(zone);
    return this.#written(out, a.scale, size * Math.max(a.magnitude, b.magnitude));
  }

  isSubsetOf(zone: Zone | ZoneBuffer | null): boolean {
    const b = this.#fits(zone) ? zone : this.#operand('isSubsetOf', zone);
    return immutable.isSubset(this.#zone, b);
  }

  up(): this {
    const a = this.#zone;
    if (a === null || !isPacked(a)) return this.#hold(immutable.up(a));
    a.layout.kernels.up(this.#rearranged(a), a.address, 0, 0);
    return this;
  }

  down(): this {
    const a = this.#zone;
    if (a === null || !isPacked(a)) return this.#hold(immutable.down(a));
    a.layout.kernels.down(this.#rearranged(a), a.address, 0, 0);
    return this;
  }

  reset(clock: number): this {
    this.#checkClock('reset', clock);
    const a = this.#zone;
    if (a === null || !isPacked(a)) return this.#hold(immutable.reset(a, clock));
    a.layout.kernels.reset(this.#rearranged(a), a.address, clock, 0);
    return this;
  }

  free(clock: number): this {
    this.#checkClock('free', clock);
    const a = this.#zone;
    if (a === null || !isPacked(a)) return this.#hold(immutable.free(a, clock));
    a.layout.kernels.free(this.#rearranged(a), a.address, clock, 0);
    return this;
  }

  extrapolate(ceilings: Ceilings): this {
    if (!Array.isArray((ceilings as Unchecked<Ceilings>)?.lower)) {
      check('extrapolate', 'ceilings', CEILINGS, ceilings);
    }
    checkAlike(this.#clocks, ceilings.lower.length - 1);
    const a = this.#zone;
    if (!this.#fits(a) || a.scale % ceilings.scale !== 0 || !hasRoomForPaths(a)) {
      return this.#hold(immutable.extrapolate(this.toZone(), ceilings));
    }
    const rows = ceilings.packed?.scale === a.scale ? ceilings.packed : packCeilings(a, ceilings);
    const out = this.#writable(a);
    const { kernels, size } = a.layout;
    const outcome = kernels.extrapolate(out.address, apart(out, a, rows), rows.address, 0);
    return outcome === SAME_AS_LEFT ? this : this.#written(out, a.scale, size * a.magnitude);
  }

  /** Whether it is a packed zone with our clocks. */
  #fits(zone: unknown): zone is Packed {
    return (zone as Unchecked<Packed>)?.layout === this.#layout;
  }

  /** What the argument holds. That may be the draft of a buffer, which must not be kept. */
  #operand(method: string, zone: Zone | ZoneBuffer | null): Zone | null {
    if (!(zone instanceof ZoneBuffer)) check(method, 'zone', OPERAND, zone);
    if (zone !== null) checkAlike(this.#clocks, zone.clocks);
    return zone instanceof ZoneBuffer ? zone.#zone : zone;
  }

  #checkClock(method: string, clock: number): void {
    if (typeof clock !== 'number') check(method, 'clock', NUMBER, clock);
    checkClock(this.#clocks, clock);
  }

  #hold(zone: Zone | null): this {
    this.#zone = zone;
    return this;
  }

  /** Gives the draft, and loads the operand. */
  #writable(a: Packed): Packed {
    let draft = this.#draft;
    if (draft === null || !isDraft(draft)) draft = this.#draft = newDraftOutOfLine(a.layout);
    load(a, a);
    return draft;
  }

  #written(draft: Packed, scale: number, magnitude: number): this {
    draft.scale = scale;
    draft.magnitude = magnitude;
    return this.#hold(draft);
  }

  /** The address for a kernel that only moves bounds about, and is sure to write. */
  #rearranged(a: Packed): number {
    const out = this.#writable(a);
    this.#written(out, a.scale, a.magnitude);
    return out.address;
  }
}

/** The word at that scale. If there is none, it gives one for which no zone has room. */
function wordAtScale({ word, scale }: Constraint, finer: number): number {
  const scaled = (word & ~1) * (finer / scale) + (word & 1);
  return finer % scale === 0 && Math.abs(scaled) <= 2 * GREATEST ? scaled | 0 : 4 * GREATEST;
}

function haveRoomForPaths(a: Packed, b: Packed): boolean {
  return hasRoomForPaths(a) && hasRoomForPaths(b);
}

/** Copies a loaded matrix to the address, and gives that. */
function copy(address: number, matrix: Packed): number {
  matrix.layout.kernels.rescale(address, matrix.address, 1, 0);
  return address;
}

/** Loads both, and gives an address of a for a kernel that reads it after it starts to write. */
function apart(out: Packed, a: Packed, b: Packed): number {
  const spare = prepare(a, b);
  return a === out ? copy(spare, a) : a.address;
}
