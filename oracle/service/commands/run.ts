// `run`: one run of a declaration, be it random, picked step by step or replayed.
import type { ReadingName } from '../../../src/rules/processes/repaired.js';
import { say, type Statement } from '../../../src/support/diagnostic.js';
import { theoryOf, type TheoryOptions } from '../../engines/common/theories/theory.js';
import type { SavedTrace } from '../../formats/read-trace.js';
import type { Trace } from '../../formats/write-trace.js';
import type { Loaded } from '../load/declarations.js';
import { assignmentsIn, usage, type Source } from '../load/sources.js';
import type { AnyMove } from '../simulate/run-view.js';
import { processSimulation, systemSimulation, type Simulation } from '../simulate/simulation.js';

export interface RunSettings extends TheoryOptions {
  readonly rules?: ReadingName;
}

/** What the settings leave open is as the trace has it. */
export function simulationOf(
  declaration: Loaded,
  settings: RunSettings,
  trace?: SavedTrace,
): Simulation<AnyMove> {
  if (declaration.kind === 'process') {
    if (settings.theory) throw usage(say('processes-keep-theory'));
    return processSimulation(declaration, settings.rules ?? trace?.rules ?? 'repaired');
  }
  // A trace names its theory, but only the user may have code run.
  if (trace?.theory && !settings.theory)
    throw usage(say('trace-needs-theory', { file: trace.theory.file }));
  const without = settings.without ?? trace?.without;
  return systemSimulation(declaration, theoryOf({ ...settings, without }));
}

/** A warning, if the trace is replayed with other constants than it was made with. */
export function otherSettings(trace: SavedTrace, source: Source): Statement | undefined {
  const then = assignmentsIn(trace.set);
  const now = assignmentsIn(source.set);
  return then.join() === now.join() ? undefined : say('trace-set-otherwise', { then, now });
}

/** The file that saves a run. `fields` say how it ended. */
export function runDocument(
  { view }: Simulation<AnyMove>,
  { set }: Source,
  moves: readonly AnyMove[],
  fields?: object,
): Trace {
  return { ...view.traceOf(moves), set, ...fields };
}
