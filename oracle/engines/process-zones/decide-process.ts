// Searches the automaton of a process for a run that refutes each claim.
import type { ReadingName } from '../../../src/rules/processes/repaired.js';
import { say } from '../../../src/support/diagnostic.js';
import type { Zone } from '../../../src/zones/zone-algebra.js';
import {
  FEW_PROCESS_STATES,
  isOnlyBounded,
  limitedTo,
  raisedBounds,
} from '../common/small-search.js';
import type { Bounds, Limit } from '../common/verdict.js';
import { unreadIn, type ProcessClaim } from '../processes/ending.js';
import type { Subject } from '../processes/monitored-process.js';
import type { ProcessStep } from '../processes/process-steps.js';
import { search, type FaultFinder } from '../zones/search-zones.js';
import { MULTIPLYING } from './growth.js';
import { automatonOf, hasFailed } from './process-automaton.js';
import { programOf, type Program } from './process-clocks.js';
import { isDeadlocked, timeStops, violation } from './process-faults.js';
import { ClockShortage, type ProcessLocation } from './process-locations.js';
import { listenedIn, mayHideSilence, silences } from './silence.js';
import { stepsOf } from './steps-of-path.js';

/** A run ends at its fault, or where instant steps must lead to one, or where silence is certain. */
export interface Refutation {
  readonly steps: readonly ProcessStep[];
  readonly end: 'fault' | 'doomed' | 'silent';
  /** The endpoint that falls silent, if it is one. */
  readonly endpoint?: string;
}

export interface ProcessDecision {
  readonly refutations: Partial<Record<ProcessClaim, Refutation>>;
  readonly states: number;
  /** Empty only if the search was complete, or has refuted every claim. */
  readonly limits: readonly Limit[];
}

const MAX_CLOCKS = 64;

/** Outside the fragment nothing can be proved, so the search for a fault ends sooner. */
const STATES_WITHOUT_HOPE = 5000;

/** Threads and sessions beyond those of the text: at first, and in a short second search. */
const SLACK = { first: 3, second: 24 };

export function decideProcess(
  subject: Subject,
  rules: ReadingName,
  bounds: Bounds,
): ProcessDecision {
  const first = decideWithin(subject, rules, bounds, SLACK.first);
  const isMultiplying = first.limits.includes(MULTIPLYING);
  const wider = isMultiplying
    ? limitedTo(bounds, STATES_WITHOUT_HOPE)
    : raisedBounds(bounds, first, FEW_PROCESS_STATES);
  if (!wider) return first;
  const second = decideWithin(subject, rules, wider, isMultiplying ? SLACK.second : SLACK.first);
  if (isMultiplying ? second.limits.length === 0 : isOnlyBounded(second.limits)) return second;
  // A fault is real whichever search found it, even one that was cut short.
  const found = [second, first].flatMap(({ refutations }) => Object.entries(refutations));
  return { ...first, refutations: Object.fromEntries(found.filter(([, run]) => Boolean(run))) };
}

function decideWithin(
  subject: Subject,
  rules: ReadingName,
  bounds: Bounds,
  slack: number,
): ProcessDecision {
  for (let clocks = 1; clocks <= MAX_CLOCKS;) {
    try {
      return decideWith(subject, programOf(subject, rules, clocks, slack), bounds);
    } catch (error) {
      if (!(error instanceof ClockShortage)) throw error;
      clocks = error.needed;
    }
  }
  const why = say('too-many-process-clocks', { most: MAX_CLOCKS });
  return { refutations: {}, states: 0, limits: [{ limit: 'fragment', ...why }] };
}

function decideWith(subject: Subject, program: Program, bounds: Bounds): ProcessDecision {
  const automaton = automatonOf(subject, program, bounds.queueBound);
  if ('limit' in automaton) return { refutations: {}, states: 0, limits: [automaton] };
  const isTyped = subject.claim !== null;
  const wherever =
    (test: (location: ProcessLocation) => unknown) => (location: ProcessLocation, zone: Zone) =>
      test(location) ? zone : null;
  const finders: [ProcessClaim, FaultFinder<ProcessLocation>][] = isTyped
    ? [['conformance', (location, zone) => violation(location, zone, program)]]
    : [
        ['noError', wherever(hasFailed)],
        ['noDeadlock', wherever((location) => isDeadlocked(location, program))],
        [
          'noUnread',
          wherever(
            (location) =>
              !location.isPassing &&
              unreadIn(location.form, { isOver: isDeadlocked(location, program) }),
          ),
        ],
      ];
  const found = search(
    automaton,
    finders,
    bounds,
    (refuted, count, met) =>
      'conformance' in refuted || (met.has('fragment') && count > STATES_WITHOUT_HOPE),
  );
  const { runs, visited, states, limits } = found;
  const refutations: ProcessDecision['refutations'] = {};
  for (const [claim] of finders) {
    const run = runs[claim];
    if (run) refutations[claim] = { steps: stepsOf(run()), end: 'fault' };
  }
  if (refutations.conformance) return { refutations, states, limits: [] };

  const explored = {
    automaton,
    program,
    found,
    locations: new Set(visited.map(({ location }) => location)),
  };
  const first = (
    find: FaultFinder<ProcessLocation>,
    end: Refutation['end'],
  ): Refutation | undefined => {
    const run = found.runTo(find);
    return run && { steps: stepsOf(run), end };
  };
  const stops = timeStops(explored, isTyped);
  if (!isTyped) {
    refutations.noTimeStop = first(stops, 'doomed');
    refutations.noUnread ??= first(
      (location, zone) =>
        unreadIn(location.form, { isOver: true }) ? stops(location, zone) : null,
      'doomed',
    );
    return { refutations, states, limits };
  }
  refutations.conformance = first(stops, 'doomed');
  const listened = listenedIn(explored);
  for (const endpoint of listened) {
    const silence = refutations.conformance
      ? undefined
      : first(silences(explored, endpoint), 'silent');
    if (silence) refutations.conformance = { ...silence, endpoint };
  }
  if (refutations.conformance) return { refutations, states, limits: [] };
  const why = say('delay-hides-silence');
  const isInDoubt = listened.some((endpoint) => mayHideSilence(explored, endpoint));
  const doubts: Limit[] = isInDoubt ? [{ limit: 'fragment', ...why }] : [];
  return { refutations, states, limits: [...limits, ...doubts] };
}
