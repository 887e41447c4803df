// The region judge's answer, in the shape of the zone search's. Only this file meets the monitors
// of `../processes/`, which `toast run` uses, and only to replay a run once the verdict is settled.
import { READINGS } from '../../../src/rules/processes/repaired.js';
import { wording } from '../../../src/support/diagnostic.js';
import { limitOf } from '../common/search-limits.js';
import { boundsOf } from '../common/verdict.js';
import { CLOSED_CLAIMS, type ProcessClaim } from '../processes/ending.js';
import {
  startingState,
  type MonitoredProcess,
  type Subject,
} from '../processes/monitored-process.js';
import { takeStep, type ProcessMove } from '../processes/process-steps.js';
import type {
  ProcessOptions,
  ProcessVerdict,
  ProcessVerification,
} from '../processes/process-verdict.js';
import { decideProcess } from './decide-process.js';
import type { PartnerStep, ProcessStep } from './monitored-process.js';
import type { Refutation } from './process-region-graph.js';

/** Explores every run by the rules of Fig. 6, on one exact state of each region. */
export function verifyProcessByRegions(
  subject: Subject,
  options: ProcessOptions = {},
): ProcessVerification {
  const { rules = 'repaired' } = options;
  const { process, claim } = subject;
  const names = (claim ? ['conformance'] : Object.keys(CLOSED_CLAIMS)) as ProcessClaim[];
  let found: ReturnType<typeof decideProcess>;
  try {
    found = decideProcess(process, claim, READINGS[rules], boundsOf(options));
  } catch (error) {
    found = { refutations: {}, states: 0, limits: [limitOf(error)] };
  }
  const { refutations, states, limits } = found;
  const verdictOn = (refutation?: Refutation): ProcessVerdict => {
    if (!refutation) return { verdict: limits.length > 0 ? 'unknown' : 'holds' };
    const moves = replayed(startingState(subject, rules), refutation);
    const { reason, at } = refutation;
    return { verdict: 'fails', trace: moves.map(({ step }) => step), moves, reason, at };
  };
  const claims = Object.fromEntries(names.map((name) => [name, verdictOn(refutations[name])]));
  return { claims, states, limits };
}

/** A trace numbers its sessions, names them in its own way, and has its own order of deliveries. */
function replayed(start: MonitoredProcess, { steps, isRefused }: Refutation): ProcessMove[] {
  const moves: ProcessMove[] = [];
  const names = new Map(start.monitors.map(({ endpoint }) => [endpoint, endpoint]));
  let state = start;
  let refusal = '';

  function take(step: ProcessStep): boolean {
    const numbered =
      'endpoint' in step
        ? {
            kind: step.kind,
            session: state.monitors.findIndex((m) => m.endpoint === names.get(step.endpoint)) + 1,
            label: step.label,
            ...(step.begins && { clocks: step.begins.valuation }),
          }
        : step;
    const move = takeStep(state, numbered);
    if ('reason' in move) {
      refusal = wording(move.reason);
      return false;
    }
    const begun = move.to.monitors.at(-1);
    if ('begins' in step && step.begins && begun) names.set(step.begins.endpoint, begun.endpoint);
    moves.push(move);
    state = move.to;
    return true;
  }

  const deliveries: PartnerStep[] = [];
  const deliverAll = (): boolean => {
    while (deliveries.length > 0) {
      const next = deliveries.findIndex(
        (step, i) => deliveries.findIndex((e) => e.endpoint === step.endpoint) === i && take(step),
      );
      if (next < 0) return false;
      deliveries.splice(next, 1);
    }
    return true;
  };
  const isReplayed =
    steps.every((step) =>
      step.kind === 'partner-receive' ? deliveries.push(step) : deliverAll() && take(step),
    ) &&
    (deliverAll() || isRefused);
  if (isReplayed) return moves;
  throw new Error(`the replay refuses step ${moves.length + 1} of a run on regions: ${refusal}`);
}
