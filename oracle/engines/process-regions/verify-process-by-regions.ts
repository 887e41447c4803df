// The region judge's answer, in the shape of the zone search's. Only this file meets the monitors
// that `toast run` uses, and only to replay a run once the verdict is settled.
import { READINGS } from '../../../src/rules/processes/repaired.js';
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
import { limitOf } from '../common/search-limits.js';
import { boundsOf } from '../common/verdict.js';
import { judgeProcess } from './judge-process.js';
import type { Witness } from './process-region-graph.js';
import type { PartnerEvent, RunEvent } from './served-process.js';

/** Explores every run by the rules of Fig. 6, on one exact state of each region. */
export function verifyProcessByRegions(
  subject: Subject,
  options: ProcessOptions = {},
): ProcessVerification {
  const { rules = 'repaired' } = options;
  const { process, claim } = subject;
  const names = (claim ? ['conformance'] : Object.keys(CLOSED_CLAIMS)) as ProcessClaim[];
  let found: ReturnType<typeof judgeProcess>;
  try {
    found = judgeProcess(process, claim, READINGS[rules], boundsOf(options));
  } catch (error) {
    found = { faults: {}, states: 0, limits: [limitOf(error)] };
  }
  const { faults, states, limits } = found;
  const verdictOn = (fault?: Witness): ProcessVerdict => {
    if (!fault) return { verdict: limits.length > 0 ? 'unknown' : 'holds' };
    const moves = replayed(startingState(subject, rules), fault);
    const { reason, at } = fault;
    return { verdict: 'fails', trace: moves.map(({ step }) => step), moves, reason, at };
  };
  const claims = Object.fromEntries(names.map((name) => [name, verdictOn(faults[name])]));
  return { claims, states, limits };
}

/** A trace numbers its sessions, names them in its own way, and has its own order of deliveries. */
function replayed(start: MonitoredProcess, { events, isRefused }: Witness): ProcessMove[] {
  const moves: ProcessMove[] = [];
  const names = new Map(start.monitors.map(({ endpoint }) => [endpoint, endpoint]));
  let state = start;
  let refusal = '';

  function take(event: RunEvent): boolean {
    const step =
      'endpoint' in event
        ? {
            kind: event.kind,
            session: state.monitors.findIndex((m) => m.endpoint === names.get(event.endpoint)) + 1,
            label: event.label,
            ...(event.begins && { clocks: event.begins.valuation }),
          }
        : event;
    const move = takeStep(state, step);
    if ('reason' in move) {
      refusal = move.reason;
      return false;
    }
    const begun = move.to.monitors.at(-1);
    if ('begins' in event && event.begins && begun)
      names.set(event.begins.endpoint, begun.endpoint);
    moves.push(move);
    state = move.to;
    return true;
  }

  const deliveries: PartnerEvent[] = [];
  const deliverAll = (): boolean => {
    while (deliveries.length > 0) {
      const next = deliveries.findIndex(
        (event, i) =>
          deliveries.findIndex((e) => e.endpoint === event.endpoint) === i && take(event),
      );
      if (next < 0) return false;
      deliveries.splice(next, 1);
    }
    return true;
  };
  const isReplayed =
    events.every((event) =>
      event.kind === 'partner-receive' ? deliveries.push(event) : deliverAll() && take(event),
    ) &&
    (deliverAll() || isRefused);
  if (isReplayed) return moves;
  throw new Error(`the replay refuses step ${moves.length + 1} of a run on regions: ${refusal}`);
}
