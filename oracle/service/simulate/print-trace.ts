// A run that a user of the library holds, in the lines that the commands print.
import { initialNetwork } from '../../../src/rules/pairs/network.js';
import type { ReadingName } from '../../../src/rules/processes/repaired.js';
import type { System } from '../../../src/rules/types/systems.js';
import { say } from '../../../src/support/diagnostic.js';
import {
  replayNetwork,
  type NetworkMove,
  type NetworkStep,
} from '../../engines/common/network-steps.js';
import { replay } from '../../engines/common/replay.js';
import type { Move, Step } from '../../engines/common/system-steps.js';
import { PAPER } from '../../engines/common/theories/theory.js';
import type { Timing } from '../../engines/common/timing.js';
import { latencyOf, type GivenLatency } from '../../engines/pairs/given-latency.js';
import { startingState, type Subject } from '../../engines/processes/monitored-process.js';
import {
  replayProcess,
  type ProcessMove,
  type ProcessStep,
} from '../../engines/processes/process-steps.js';
import { usage } from '../load/sources.js';
import { networkView } from './network-view.js';
import { processView } from './process-view.js';
import { moveReporter, stateLine, type AnyMove, type RunView } from './run-view.js';
import { systemView } from './system-view.js';

/** The run as `toast verify` prints it. The rules replay it first, and refuse a step that is wrong. */
export function printTrace(
  start: System,
  trace: readonly (NetworkStep | NetworkMove)[],
  options: { readonly latency: GivenLatency },
): string;
/** The run as `toast verify` prints it. The rules replay it first, and refuse a step that is wrong. */
export function printTrace(
  start: System,
  trace: readonly (Step | Move)[],
  options?: { readonly theory?: Timing },
): string;
/** The run as `toast verify` prints it. The rules replay it first, and refuse a step that is wrong. */
export function printTrace(
  start: Subject,
  trace: readonly (ProcessStep | ProcessMove)[],
  options?: { readonly rules?: ReadingName },
): string;
export function printTrace(
  start: System | Subject,
  trace: readonly (Move | NetworkStep | NetworkMove | ProcessStep | ProcessMove)[],
  {
    theory,
    rules,
    latency,
  }: {
    readonly theory?: Timing;
    readonly rules?: ReadingName;
    readonly latency?: GivenLatency;
  } = {},
): string {
  const steps = trace.map((entry) => ('step' in entry ? entry.step : entry));
  const isProcess = 'process' in start;
  const [subject, option] = isProcess
    ? ['process', theory ? 'theory' : latency && 'latency']
    : ['system', rules && 'rules'];
  if (option) throw usage(say('print-trace-option', { subject, option }));
  const foreign = steps.findIndex((step) => step.kind !== 'delay' && 'side' in step === isProcess);
  if (foreign >= 0) throw usage(say('print-trace-step', { subject, index: foreign }));

  if (latency && !isProcess) {
    if (theory) throw usage(say('print-trace-option', { subject: 'network', option: 'theory' }));
    const network = initialNetwork(start, latencyOf(latency));
    return textOf(networkView('', network), replayNetwork(network, steps as NetworkStep[]));
  }
  const arrival = steps.findIndex(({ kind }) => kind === 'arrive');
  if (arrival >= 0)
    throw usage(say('print-trace-step', { subject: 'system with no latency', index: arrival }));
  if (!isProcess)
    return textOf(systemView('', start, PAPER), replay(start, steps as Step[], theory));
  const state = startingState(start, rules);
  return textOf(
    processView('', state, rules ?? 'repaired'),
    replayProcess(state, steps as ProcessStep[]),
  );
}

function textOf<M extends AnyMove>(view: RunView<M>, moves: readonly M[]): string {
  return [stateLine(view), ...moves.flatMap(moveReporter(view))].join('\n');
}
