import { say } from '../../../src/support/diagnostic.js';
import { InputError, LimitError } from '../../../src/support/errors.js';
import { showValuation } from '../../../src/support/number-text.js';
import { normalForm } from '../../../src/terms/normal-form.js';
import { printLetter, spelledAlike } from '../../../src/terms/process-spelling.js';
import { limitOf } from '../common/search-limits.js';
import { boundsOf } from '../common/verdict.js';
import {
  CLOSED_CLAIMS,
  endingOf,
  unreadFault,
  type Ending,
  type ProcessClaim,
} from '../processes/ending.js';
import { instantMoves } from '../processes/instant-moves.js';
import {
  startingState,
  type MonitoredProcess,
  type Subject,
} from '../processes/monitored-process.js';
import { waiting, type Fault } from '../processes/partners.js';
import { replayProcess, type ProcessMove } from '../processes/process-steps.js';
import type {
  ProcessOptions,
  ProcessVerdict,
  ProcessVerification,
} from '../processes/process-verdict.js';
import { decideProcess, type Refutation } from './decide-process.js';

/** How far a run that can only stop time is followed, to show where it does. */
const MAX_INSTANTS = 1000;

const OUTCOMES = { noError: 'error', noDeadlock: 'deadlock', noTimeStop: 'time-stopped' } as const;

/** Explores every run on zones. Each run that it reports has been replayed by the rules. */
export function verifyProcess(subject: Subject, options: ProcessOptions = {}): ProcessVerification {
  const { rules = 'repaired' } = options;
  const names = (subject.claim ? ['conformance'] : Object.keys(CLOSED_CLAIMS)) as ProcessClaim[];
  const each = (
    verdictOf: (claim: ProcessClaim) => ProcessVerdict,
  ): ProcessVerification['claims'] =>
    Object.fromEntries(names.map((claim) => [claim, verdictOf(claim)]));
  try {
    const { refutations, states, limits } = decideProcess(subject, rules, boundsOf(options));
    const claims = each((claim) => {
      const refutation = refutations[claim];
      if (refutation) return confirmed(startingState(subject, rules), claim, refutation);
      return { verdict: limits.length > 0 ? 'unknown' : 'holds' };
    });
    return { claims, states, limits };
  } catch (error) {
    return { claims: each(() => ({ verdict: 'unknown' })), states: 0, limits: [limitOf(error)] };
  }
}

function confirmed(
  start: MonitoredProcess,
  claim: ProcessClaim,
  { steps, end, endpoint }: Refutation,
): ProcessVerdict {
  let moves: ProcessMove[];
  try {
    moves = replayProcess(start, steps);
  } catch (cause) {
    if (cause instanceof InputError)
      throw new Error('the rules refuse a trace that the search found', { cause });
    throw cause;
  }
  let state = moves.at(-1)?.to ?? start;
  let ending = endingOf(state);
  if (end === 'doomed' && !ending) {
    const rest = runOut(state);
    moves.push(...rest.moves);
    state = moves.at(-1)?.to ?? start;
    ending = rest.ending;
  }
  const isOnIt = ({ step }: ProcessMove): boolean =>
    'session' in step &&
    (endpoint === undefined || state.monitors[step.session - 1].endpoint === endpoint);
  if (end === 'silent' && !instantMoves(state).some(isOnIt)) {
    ending ??= silenceOn(state, endpoint);
  }

  const fault = faultOf(claim, state, ending);
  if (!fault) throw new Error(`a trace that the search found does not refute ${claim}`);
  return {
    verdict: 'fails',
    trace: moves.map(({ step }) => step),
    moves,
    reason: fault.reason,
    at: fault.at,
  };
}

function silenceOn({ process, monitors }: MonitoredProcess, endpoint?: string): Ending {
  const form = normalForm(process);
  const monitor = monitors.find((one) => one.endpoint === endpoint);
  const letter = monitor && waiting(form, monitor, 'reader');
  let reason = say('silent-for-good');
  if (letter) reason = say('never-takes', { letter: printLetter(letter) });
  else if (endpoint) reason = say('silent-on', { endpoint });
  return { outcome: 'violation', reason, at: form.threads.at(0)?.at };
}

/** The fault that a run shows against the claim, where it has come to this monitored process and this ending. */
export function faultOf(
  claim: ProcessClaim,
  state: MonitoredProcess,
  ending: Ending | null,
): Fault | undefined {
  if (claim === 'noUnread') return unreadFault(state, ending);
  if (!ending) return undefined;
  if (claim !== 'conformance') return ending.outcome === OUTCOMES[claim] ? ending : undefined;
  if (ending.outcome === 'time-stopped')
    return { ...ending, reason: say('time-stops', { why: ending.reason }) };
  return ['finished', 'crossed'].includes(ending.outcome) ? undefined : ending;
}

/** Takes the instant steps of the process until none is left, or a state comes round again. */
function runOut(start: MonitoredProcess): { moves: ProcessMove[]; ending: Ending | null } {
  const moves: ProcessMove[] = [];
  for (let state = start; moves.length < MAX_INSTANTS;) {
    const ending = endingOf(state);
    const move = instantMoves(state).find(({ reduction }) => reduction);
    if (ending || !move) return { moves, ending };
    moves.push(move);
    state = move.to;
    const timers = showValuation(state.timers);
    const { process } = state;
    if (
      moves.some(
        ({ from }) => showValuation(from.timers) === timers && spelledAlike(from.process, process),
      )
    ) {
      const reason = say('instant-loop');
      return {
        moves,
        ending: { outcome: 'time-stopped', reason, at: normalForm(process).threads[0].at },
      };
    }
  }
  throw new LimitError(say('time-stops-late', { most: MAX_INSTANTS }));
}
