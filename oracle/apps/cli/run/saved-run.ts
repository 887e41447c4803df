// `toast run --replay`: finds the trace that the user means, and what to run it on.
import { InputError } from '../../../../src/support/errors.js';
import { canonicalName } from '../../../../src/syntax/lookalikes.js';
import { DOCUMENT_SIZE } from '../../../formats/read-json.js';
import { readSaved, type SavedReport, type SavedTrace } from '../../../formats/read-trace.js';
import { readText } from '../io/read-files.js';
import { select } from '../io/selection.js';
import { reading, sourceOf, type Loaded, type Source } from '../io/sources.js';
import type { Terminal } from '../io/terminal.js';
import { isSameFile } from '../io/write-files.js';

export interface Saved {
  readonly declaration: Loaded;
  readonly trace: SavedTrace;
  readonly source: Source;
}

export async function savedRun(
  path: string,
  declarations: readonly Loaded[],
  name: string | undefined,
  terminal: Terminal,
): Promise<Saved> {
  const text = await readText(path, terminal, DOCUMENT_SIZE);
  const source = sourceOf(path, text);
  return reading(source, () => {
    if (text === null) {
      throw new InputError('limit', `past the limit of ${DOCUMENT_SIZE} bytes for a trace`);
    }
    const saved = readSaved(text);
    const trace = 'results' in saved ? counterexampleIn(saved, declarations, name) : saved;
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
): SavedTrace {
  const { path } = declarations[0].source;
  const own = results.filter(({ file }) => isSameFile(file, path));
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
