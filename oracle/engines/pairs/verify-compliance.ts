// Whether two types are compliant. The rules replay the run to a fault, and name the fault.
import { pairFault, type PairFault } from '../../../src/rules/pairs/compliance.js';
import { refused } from '../../../src/rules/types/derivation.js';
import type { System } from '../../../src/rules/types/systems.js';
import { compare, type Rational } from '../../../src/time/rational.js';
import { takeInStep, type PairDecision } from '../common/pair-steps.js';
import { boundaryDelays } from '../common/random-run.js';
import { lastState } from '../common/replay.js';
import { limitOf } from '../common/search-limits.js';
import type { Move, Step } from '../common/system-steps.js';
import { boundsOf, type Engine, type Limit, type Room } from '../common/verdict.js';
import { decideComplianceByRegions } from '../regions/compliance-by-regions.js';
import { searchWithLeaps } from '../zones/far-deadlines.js';
import { lockStep } from '../zones/lock-step.js';
import type { FaultFinder } from '../zones/search-zones.js';

/** In `moves`, a send stands for the whole [exchange]. No run to a fault has fewer of them. */
export type Compliance = { readonly states: number; readonly limits: readonly Limit[] } & (
  | { readonly verdict: 'holds' | 'unknown' }
  | { readonly verdict: 'fails'; readonly fault: PairFault; readonly moves: readonly Move[] }
);

const ENGINES = { zones: decideComplianceByZones, regions: decideComplianceByRegions };

export function verifyCompliance(
  start: System,
  options: Partial<Room> & { readonly engine?: Engine } = {},
): Compliance {
  try {
    const { run, states, limits } = ENGINES[options.engine ?? 'zones'](start, boundsOf(options));
    if (run) return { verdict: 'fails', ...confirmed(start, run), states, limits: [] };
    return { verdict: limits.length > 0 ? 'unknown' : 'holds', states, limits };
  } catch (error) {
    return { verdict: 'unknown', states: 0, limits: [limitOf(error)] };
  }
}

function decideComplianceByZones(start: System, room: Room): PairDecision {
  const model = lockStep(start, { isDual: false });
  const fault: FaultFinder<typeof model.start> = (location, zone) =>
    model.incompatible(location, zone) ?? model.stuck(location, zone);
  const { runs, states, limits } = searchWithLeaps(
    model,
    [['fault', fault]],
    room,
    (met) => 'fault' in met,
  );
  const run = runs
    .fault?.()
    .map((event): Step =>
      'delay' in event ? { kind: 'delay', delay: event.delay } : event.label.steps[0],
    );
  return { run, states, limits };
}

/** The run stops at its first fault, which may lie part of the way through a delay. */
function confirmed(start: System, run: readonly Step[]): { fault: PairFault; moves: Move[] } {
  const moves: Move[] = [];
  for (const step of [...run, undefined]) {
    const from = lastState(start, moves);
    const fault = pairFault(from);
    if (fault) return { fault, moves };
    if (!step) break;
    const shorter = step.kind === 'delay' ? delaysBefore(from, step.delay) : [];
    const sooner = shorter.map((delay) => moveOf(from, { kind: 'delay', delay }));
    moves.push(sooner.find(({ derivation }) => pairFault(derivation.to)) ?? moveOf(from, step));
  }
  throw new Error('a trace that the search found ends in no fault');
}

function delaysBefore(pair: System, t: Rational): Rational[] {
  return boundaryDelays(pair).filter((delay) => compare(delay, t) < 0);
}

function moveOf(from: System, step: Step): Move {
  const derivation = takeInStep(from, step);
  if (refused(derivation)) throw new Error('the rules refuse a trace that the search found');
  return { step, derivation };
}
