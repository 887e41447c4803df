import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

/** A file or a folder of the package, in a checkout or wherever it is installed. */
export function shipped(path: string): string {
  return join(dirname(createRequire(import.meta.url).resolve('#manifest')), path);
}
