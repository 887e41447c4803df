import { resolve } from 'node:path';
import { usage } from './exit-codes.js';
import { isSameFile } from './write-files.js';

/** Refuses a flag whose file is `-`, one of the inputs, or the file of another flag. */
export function checkOutputs(
  outputs: Readonly<Record<`--${string}`, string | undefined>>,
  inputs: readonly (string | undefined)[] = [],
): void {
  const given = Object.entries(outputs);
  for (const [n, [flag, path]] of given.entries()) {
    if (path === '-') throw usage(`${flag} needs a file: the report goes to standard output`);
    const input = inputs.find((other) => collide(path, other));
    if (input !== undefined) throw usage(`${flag} would overwrite ${input}, which is an input`);
    const rival = given.slice(n + 1).find(([, other]) => collide(path, other));
    if (rival) throw usage(`${flag} and ${rival[0]} name the same file`);
  }
}

/** The paths are compared too, since neither file need exist yet. */
function collide(a: string | undefined, b: string | undefined): boolean {
  if (a === undefined || b === undefined) return false;
  return resolve(a) === resolve(b) || isSameFile(a, b);
}
