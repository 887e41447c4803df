// The one WebAssembly memory, and the kernels for each size, which are compiled when first needed.
import { BINARIES } from '../kernels/binaries.js';
import { LANES, MAX_SIZE, shapeOf } from '../kernels/word-format.js';

// TypeScript declares these only along with the DOM.
declare const WebAssembly: {
  Memory: new (pages: { initial: number; maximum: number }) => { buffer: ArrayBuffer };
  Module: new (binary: Uint8Array) => object;
  Instance: new (module: object, imports: object) => { exports: Kernels };
};

/** Writes a matrix at `out` from the one at `a`. With a second operand, x is its address. */
export type Kernel = (out: number, a: number, x: number, y: number) => number;

type Writer =
  | 'close'
  | 'constrain'
  | 'intersect'
  | 'hull'
  | 'join'
  | 'up'
  | 'down'
  | 'reset'
  | 'free'
  | 'extrapolate'
  | 'rescale';

interface Kernels extends Readonly<Record<Writer, Kernel>> {
  readonly isSubset: (a: number, b: number) => number;
  readonly compare: (a: number, b: number) => number;
  readonly cuts: (a: number, b: number) => number;
  readonly measure: (a: number) => number;
}

/** How the matrices of one size lie in memory, and what works on them. */
export interface Layout {
  readonly size: number;
  /** Words in a row, with its padding. */
  readonly stride: number;
  readonly bytes: number;
  readonly kernels: Kernels;
}

const PAGES = 512;

function reserve(): { buffer: ArrayBuffer } | null {
  try {
    return new WebAssembly.Memory({ initial: PAGES, maximum: PAGES });
  } catch {
    // There is no WebAssembly here, or no address space for it.
    return null;
  }
}

const memory = reserve();

/** The memory as words. It never grows, so this view stays good. */
export const heap = new Int32Array(memory?.buffer ?? new ArrayBuffer(0));

const modules = new Map<string, object | null>();
const layouts = new Map<number, Layout | null>();

/** `null` where the engine has no SIMD or no `atob`, or may not compile code. */
function compile(name: string): object | null {
  try {
    const text = atob(BINARIES[name]());
    const binary = new Uint8Array(text.length);
    for (let n = 0; n < text.length; n++) binary[n] = text.charCodeAt(n);
    return new WebAssembly.Module(binary);
  } catch {
    return null;
  }
}

function instantiate(size: number): Layout | null {
  const { name } = shapeOf(size);
  if (!modules.has(name)) modules.set(name, compile(name));
  const module = modules.get(name);
  if (!module) return null;
  const { exports } = new WebAssembly.Instance(module, { zones: { memory, size } });
  const stride = LANES * Math.ceil(size / LANES);
  // The exports are a dictionary, and a copy is a plain object that is quicker to read.
  return { size, stride, bytes: 4 * size * stride, kernels: { ...exports } };
}

/** `null` if matrices with this many rows cannot be packed. */
export function layoutOf(size: number): Layout | null {
  if (!memory || size > MAX_SIZE) return null;
  if (!layouts.has(size)) layouts.set(size, instantiate(size));
  return layouts.get(size) ?? null;
}
