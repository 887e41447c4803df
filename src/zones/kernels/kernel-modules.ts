// The kernels as WebAssembly text. Only the build reads this folder; it writes binaries.js.
import * as closure from './closure-kernel.js';
import { cuts } from './cuts-kernel.js';
import { join } from './join-kernel.js';
import { MatrixRows } from './matrix-rows.js';
import * as passes from './pass-kernels.js';
import { sequence } from './wat.js';
import { MAX_SIZE, shapeOf, type KernelShape } from './word-format.js';

function moduleText(shape: KernelShape): string {
  const kernels = [...Object.values(closure), ...Object.values(passes), cuts, join];
  return sequence(
    '(module',
    '(import "zones" "memory" (memory 1))',
    '(import "zones" "size" (global $size i32))',
    ...kernels.map((kernel) => kernel(new MatrixRows(shape))),
    ')',
  );
}

/** The text of each module, by the name of its shape. */
export function moduleTexts(): [name: string, text: string][] {
  const shapes = Array.from({ length: MAX_SIZE }, (_, clocks) => shapeOf(clocks + 1));
  const distinct = new Map(shapes.map((shape) => [shape.name, shape]));
  return [...distinct].map(([name, shape]) => [name, moduleText(shape)]);
}
