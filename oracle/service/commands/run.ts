// `run`: one run of a declaration, be it random, picked step by step or replayed.
import type { ReadingName } from '../../../src/rules/processes/repaired.js';
import { say, type Statement } from '../../../src/support/diagnostic.js';
import { showLatency } from '../../../src/support/number-text.js';
import { theoryOf, type TheoryOptions } from '../../engines/common/theories/theory.js';
import type { SavedTrace } from '../../formats/read-trace.js';
import type { Trace } from '../../formats/write-trace.js';
import { assumptionsOf, type AskedAssumptions } from '../load/assumptions.js';
import type { Loaded } from '../load/declarations.js';
import { assignmentsIn, usage, type Source } from '../load/sources.js';
import { networkSimulation, systemSimulation } from '../simulate/pair-simulation.js';
import type { AnyMove } from '../simulate/run-view.js';
import { processSimulation, type Simulation } from '../simulate/simulation.js';

export interface RunSettings extends TheoryOptions, AskedAssumptions {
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
    if (settings.latency !== undefined || settings.never)
      throw usage(say('run-of-process', { option: settings.never ? 'never' : 'latency' }));
    return processSimulation(declaration, settings.rules ?? trace?.rules ?? 'repaired');
  }
  // A trace names its theory, but only the user may have code run.
  if (trace?.theory && !settings.theory)
    throw usage(say('trace-needs-theory', { file: trace.theory.file }));
  const without = settings.without ?? trace?.without;
  const saved = trace?.rules ? undefined : trace;
  const assumed = assumptionsOf(declaration, settings);
  const never = [...new Set([...assumed.never, ...(saved?.never ?? [])])];
  const latency = saved && settings.latency === undefined ? saved.latency : assumed.latency;
  if (!latency) return systemSimulation(declaration, theoryOf({ ...settings, without }), never);
  if (settings.theory || without?.length)
    throw usage(say('run-keeps-network-rules', { option: settings.theory ? 'theory' : 'without' }));
  return networkSimulation(declaration, latency, never);
}

/** A note, if the trace is replayed under its own latency, or none, where the text states another. */
export function otherLatency(
  trace: SavedTrace,
  declaration: Loaded,
  asked: AskedAssumptions = {},
): Statement | undefined {
  const stated = assumptionsOf(declaration).latency;
  if (!stated || trace.rules || asked.latency !== undefined) return undefined;
  const [then, now] = [trace.latency, stated].map((each) => each && showLatency(each));
  return then === now ? undefined : say('trace-latency-otherwise', { then: trace.latency, stated });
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
