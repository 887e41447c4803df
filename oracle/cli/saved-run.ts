// `toast run --replay`: finds the trace that the user means, and what to run it on.
import { InputError } from '../../src/errors.js';
import type { System } from '../../src/rules/systems.js';
import { readSaved, type SavedReport, type SavedTrace } from '../runs/read-trace.js';
import { replay } from '../runs/replay.js';
import type { Move } from '../runs/steps.js';
import { without, type Theory } from '../variants/theory.js';
import { isSameFile, readText } from './files.js';
import type { MoveOptions } from './run-moves.js';
import { reading, select, sourceOf, systemOf, type Loaded } from './sources.js';
import type { Terminal } from './terminal.js';

const TRACE_SIZE = 64 * 1024 * 1024;

export async function savedRun(
  path: string,
  declarations: readonly Loaded[],
  { name, without: dropped }: MoveOptions,
  terminal: Terminal,
): Promise<{ declaration: Loaded; start: System; theory: Theory; moves: Move[] }> {
  const text = await readText(path, terminal, TRACE_SIZE);
  return reading(sourceOf(path, text), () => {
    if (text === null) {
      throw new InputError('limit', `past the limit of ${TRACE_SIZE} bytes for a trace`);
    }
    const saved = readSaved(text);
    const trace = 'results' in saved ? counterexampleIn(saved, declarations, name) : saved;
    // Renaming a file renames the bare type in it, so a lone declaration need not match.
    const [declaration] =
      declarations.length === 1 && name === undefined
        ? declarations
        : select(declarations, name ?? trace.name);
    const start = systemOf(declaration);
    const theory = without(dropped ?? trace.without);
    return { declaration, start, theory, moves: replay(start, trace.steps, theory) };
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
  const names = new Set(name === undefined ? declarations.map((d) => d.name) : [name.normalize()]);
  const onlyOne = results.length === 1 && name === undefined;
  for (const result of own.length > 0 ? own : results) {
    const trace = result.traces.progress ?? result.traces.compatibility;
    if (trace && (onlyOne || names.has(result.name))) return trace;
  }
  throw new InputError('trace', `it holds no trace of ${name === undefined ? path : `"${name}"`}`);
}
