// Loads the module that `--theory` names.
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { register } from 'node:module';
import { pathToFileURL } from 'node:url';
import { InputError } from '../../../../src/support/errors.js';
import { thrownText } from '../../../engines/common/theories/own-premises.js';
import { theoryOf, type Changes, type Theory } from '../../../engines/common/theories/theory.js';
import { reading, SourceError, sourceOf } from '../../../service/load/sources.js';
import { fileError } from './read-files.js';

/** A zone lives in the memory of the copy that made it, so `toast-types` must mean this copy. */
const RESOLVER = `export const resolve = (name, context, next) =>
  next(name, name.split('/')[0] === 'toast-types'
    ? { ...context, parentURL: ${JSON.stringify(import.meta.url)} }
    : context);`;

export async function loadTheory(file: string): Promise<Theory> {
  let bytes: Buffer;
  try {
    bytes = readFileSync(file);
  } catch (error) {
    throw fileError(file, 'read', error);
  }
  const refusal = (message: string): InputError =>
    new SourceError(sourceOf(file), new InputError('theory', message));
  const digest = createHash('sha256').update(bytes).digest('hex');
  // The resolver takes a thread, which a module that imports nothing is spared.
  if (/\b(import|from)\b/.test(bytes.toString()))
    register(`data:text/javascript,${encodeURIComponent(RESOLVER)}`);
  let exports: Record<string, unknown>;
  try {
    exports = (await import(`${pathToFileURL(file).href}?${digest}`)) as typeof exports;
  } catch (error) {
    throw refusal(`cannot load the theory: ${thrownText(error)}`);
  }

  const names = Object.keys(exports);
  const objects = names.filter((name) => typeof exports[name] === 'object');
  const name =
    ['default', 'theory'].find((usual) => names.includes(usual)) ??
    (objects.length === 1 ? objects[0] : undefined);
  if (name === undefined || exports[name] === undefined) {
    const found = names.join(', ') || 'nothing';
    throw refusal(`expected "export default" and a variant, but the module exports ${found}`);
  }
  const theory = exports[name] as Changes;
  return reading(sourceOf(file), () => theoryOf({ theory }, { file, digest }));
}
