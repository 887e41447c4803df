// Finds the trace that the user means, and what to run it on.
import { say } from '../../../src/support/diagnostic.js';
import { InputError } from '../../../src/support/errors.js';
import type { Choices } from '../../../src/syntax/expand/read-choices.js';
import { canonicalName } from '../../../src/syntax/parse/lookalikes.js';
import { readSaved, type SavedReport, type SavedTrace } from '../../formats/read-trace.js';
import { select, type Loaded } from './declarations.js';
import { reading, type Source } from './sources.js';

export interface Saved {
  readonly declaration: Loaded;
  readonly trace: SavedTrace;
  readonly source: Source;
}

/** The protocol is loaded with the constants and the instance of the trace, unless others are chosen. */
export async function savedRun(
  source: Source,
  load: (choices: Choices) => Promise<Loaded[]>,
  { name, set }: Choices,
  isOwnFile: (path: string) => boolean,
): Promise<Saved> {
  const saved = reading(source, () => readSaved(source.text));
  const results = 'results' in saved ? resultsOn(saved, isOwnFile) : [];
  const first =
    'results' in saved ? results.flatMap(({ traces }) => Object.values(traces)).at(0) : saved;
  const declarations = await load({ name: name ?? first?.name, set: { ...first?.set, ...set } });
  return reading(source, () => {
    const trace = 'results' in saved ? counterexampleIn(saved, results, declarations, name) : saved;
    // Renaming a file renames the bare type in it, so a lone declaration need not match.
    const [declaration] =
      declarations.length === 1 && name === undefined
        ? declarations
        : select(declarations, name ?? trace.name);
    return { declaration, trace, source };
  });
}

/** A report may cover several files. If this one is not among them, it has moved: go by names. */
function resultsOn(
  { results }: SavedReport,
  isOwnFile: (path: string) => boolean,
): SavedReport['results'] {
  const own = results.filter(({ file }) => isOwnFile(file));
  return own.length > 0 ? own : results;
}

/** A run that refutes `never` ends with the forbidden send, which its replay is to find as well. */
function withClaim(claim: string, trace: SavedTrace): SavedTrace {
  if (claim !== 'never' || trace.rules) return trace;
  const last = trace.steps.at(-1);
  return last?.kind === 'send' ? { never: [last.label], ...trace } : trace;
}

function counterexampleIn(
  report: SavedReport,
  results: SavedReport['results'],
  declarations: readonly Loaded[],
  name: string | undefined,
): SavedTrace {
  const { path, expansion } = declarations[0].source;
  const names = new Set(
    name === undefined
      ? declarations.map((d) => d.name)
      : [expansion?.called ?? canonicalName(name)],
  );
  const onlyOne = report.results.length === 1 && name === undefined;
  for (const result of results) {
    const first = Object.entries(result.traces).at(0);
    if (first && (onlyOne || names.has(result.name))) return withClaim(...first);
  }
  throw new InputError('trace', say('no-trace-of', { name, path }));
}
