// Finds the trace that the user means, and what to run it on.
import { InputError } from '../../src/support/errors.js';
import { canonicalName } from '../../src/syntax/lookalikes.js';
import { readSaved, type SavedReport, type SavedTrace } from '../formats/read-trace.js';
import { select, type Loaded } from './declarations.js';
import { reading, type Source } from './sources.js';

export interface Saved {
  readonly declaration: Loaded;
  readonly trace: SavedTrace;
  readonly source: Source;
}

export function savedRun(
  source: Source,
  declarations: readonly Loaded[],
  name: string | undefined,
  isOwnFile: (path: string) => boolean,
): Saved {
  return reading(source, () => {
    const saved = readSaved(source.text);
    const trace =
      'results' in saved ? counterexampleIn(saved, declarations, name, isOwnFile) : saved;
    // Renaming a file renames the bare type in it, so a lone declaration need not match.
    const [declaration] =
      declarations.length === 1 && name === undefined
        ? declarations
        : select(declarations, name ?? trace.name);
    return { declaration, trace, source };
  });
}

/** A report may cover several files. If this one is not among them, it has moved: go by names. */
function counterexampleIn(
  { results }: SavedReport,
  declarations: readonly Loaded[],
  name: string | undefined,
  isOwnFile: (path: string) => boolean,
): SavedTrace {
  const { path } = declarations[0].source;
  const own = results.filter(({ file }) => isOwnFile(file));
  const names = new Set(
    name === undefined ? declarations.map((d) => d.name) : [canonicalName(name)],
  );
  const onlyOne = results.length === 1 && name === undefined;
  for (const result of own.length > 0 ? own : results) {
    const trace = Object.values(result.traces).at(0);
    if (trace && (onlyOne || names.has(result.name))) return trace;
  }
  throw new InputError('trace', `it holds no trace of ${name === undefined ? path : `"${name}"`}`);
}
