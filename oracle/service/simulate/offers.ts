// What a user who steps through a run can try next. The rules judge each try.
import { describeRefusal, type SideNames } from '../../../src/checking/system-diagnosis.js';
import { untilChange } from '../../../src/rules/processes/phases.js';
import { refused } from '../../../src/rules/types/derivation.js';
import { delaysToAct } from '../../../src/rules/types/future-enabled.js';
import { delaysToReceive } from '../../../src/rules/types/queues.js';
import { SIDES, type Side, type System } from '../../../src/rules/types/systems.js';
import { say } from '../../../src/support/diagnostic.js';
import { showDelays, type Notation } from '../../../src/support/number-text.js';
import { showAction } from '../../../src/syntax/print/short-forms.js';
import { normalForm } from '../../../src/terms/normal-form.js';
import { durationsOf, type Process } from '../../../src/terms/process.js';
import { optionsOf } from '../../../src/terms/type.js';
import {
  includes,
  intersection,
  someDelay,
  union,
  type Delays,
  type Interval,
} from '../../../src/time/delays.js';
import { add, compare, ZERO, type Rational } from '../../../src/time/rational.js';
import type { Arrival } from '../../engines/common/network-steps.js';
import type { MoveOf, PairRules } from '../../engines/common/pair-rules.js';
import { showStep } from '../../engines/common/replay.js';
import type { Step } from '../../engines/common/system-steps.js';
import { endingOf } from '../../engines/processes/ending.js';
import { instantSteps } from '../../engines/processes/instant-moves.js';
import { partnerDelays, type MonitoredProcess } from '../../engines/processes/monitored-process.js';
import type { Fault } from '../../engines/processes/partners.js';
import {
  offerStep,
  type ProcessMove,
  type ProcessStep,
} from '../../engines/processes/process-steps.js';
import { showMove } from './process-view.js';

export interface Choice<M> {
  readonly text: string;
  /** Another text that picks it. */
  readonly alias?: string;
  /** If it takes a number: the words that ask for it, and one that will do. */
  readonly number?: { readonly prompt: string; readonly example: Rational };
  /** The move, or why it is refused. */
  readonly move: (value?: Rational) => M | Fault;
}

export interface Offer<M> {
  readonly isOver: boolean;
  readonly choices: readonly Choice<M>[];
  /** The actions that are not enabled now. */
  readonly refused: readonly Choice<M>[];
  readonly notes: readonly string[];
  readonly wait: (delay: Rational) => M | Fault;
  readonly outlook: () => Outlook;
}

/** What waiting would bring. */
export interface Outlook {
  readonly allowed: Delays;
  /** Whether delays longer than those were left untried. */
  readonly isPartial?: boolean;
  /** Each event, with the delays after which it can happen, be they allowed or not. */
  readonly windows: readonly { readonly event: string; readonly delays: Delays }[];
}

export function pairOffer<State extends System, More extends Arrival>(
  rules: PairRules<State, More>,
  state: State,
  notation: Notation,
  names?: SideNames,
): Offer<MoveOf<State, More>> {
  function attempt(step: Step | More): MoveOf<State, More> | Fault {
    const outcome = rules.take(state, step);
    return refused(outcome)
      ? { reason: describeRefusal(outcome, names) }
      : { step, derivation: outcome };
  }
  const choice = (step: Step | More): Choice<MoveOf<State, More>> => ({
    text: showStep(step, names),
    alias: showStep(step),
    move: () => attempt(step),
  });
  const called = (side: Side): string => names?.[side] ?? side;
  const allowed = rules.allowedDelays(state);
  const arrivals = rules.arrivals(state).map((arrival) => ({
    ...arrival,
    action: `the arrival of ${arrival.step.label} at ${called(arrival.step.side)}`,
  }));
  const ownActions = SIDES.flatMap((side) => {
    const options = optionsOf(state[side].type);
    const next = state[side].queue.at(0)?.label;
    const expected = options.flatMap(({ direction, label }) => (direction === '?' ? [label] : []));
    const receives = [...new Set(next === undefined ? expected : [next, ...expected])].map(
      (label) => ({
        step: { kind: 'receive', side, label } as const,
        action: `${called(side)} ?${label}`,
        delays: label === next ? delaysToReceive(state[side]) : [],
      }),
    );
    const sends = options
      .filter(({ direction }) => direction === '!')
      .map((option) => ({
        step: { kind: 'send', side, label: option.label } as const,
        action: `${called(side)} ${showAction(option)}`,
        delays: delaysToAct(state[side], (o) => o === option),
      }));
    return [...receives, ...sends];
  });
  const actions = [...ownActions, ...arrivals];
  const later = actions.flatMap(({ action, delays }) => {
    const window = intersection([allowed, delays]);
    if (window.length === 0 || includes(window, ZERO)) return [];
    return [`  ${action} is enabled after D in ${showDelays(window, notation)}`];
  });
  return {
    isOver: !rules.canProgress(state) || rules.isFinished(state),
    choices: rules.moves(state).map(({ step }) => choice(step)),
    refused: actions.map(({ step }) => choice(step)).filter(isRefused),
    notes: [`wait D: let time pass, for D in ${showDelays(allowed, notation)}`, ...later],
    wait: (delay) => attempt({ kind: 'delay', delay }),
    outlook: () => ({
      allowed,
      windows: actions.map(({ step, delays }) => ({ event: showStep(step, names), delays })),
    }),
  };
}

function isRefused<M extends object>({ move }: Choice<M>): boolean {
  return 'reason' in move();
}

export function processOffer(state: MonitoredProcess, notation: Notation): Offer<ProcessMove> {
  const isOver = endingOf(state) !== null;
  function attempt(step: ProcessStep): ProcessMove | Fault {
    const move = offerStep(state, step);
    if ('reason' in move) return move;
    // A further step could hide the fault that ended the run.
    return isOver ? { reason: say('run-over') } : move;
  }
  const { threads } = normalForm(state.process);
  const all = instantSteps(state).flatMap((step): Choice<ProcessMove>[] => {
    const plain = { text: showMove({ step, from: state }, notation), move: () => attempt(step) };
    if (step.kind !== 'reduce') return [plain];
    const P: Process = threads[step.thread - 1];
    if (P.kind === 'receive' && step.rule === 'Timeout' && !P.timeout?.after) return [];
    if (P.kind !== 'vague-delay' || !step.duration || isOver) return [plain];
    const prompt = `choose a delay in ${showDelays(durationsOf(P.guard), notation)}`;
    return [
      {
        text: `${plain.text}; add a number to choose another`,
        number: { prompt, example: step.duration },
        move: (duration = step.duration) => attempt({ ...step, duration }),
      },
    ];
  });
  const change = untilChange(state);
  const hint = change ? `; ${CHANGE} after ${notation(change)}` : '';
  return {
    isOver,
    choices: all.filter((choice) => !isRefused(choice)),
    refused: all.filter(isRefused),
    notes: [`wait D: let time pass${hint}`],
    wait: (delay) => attempt({ kind: 'delay', delay }),
    outlook: () => (isOver ? { allowed: [], windows: [] } : processOutlook(state)),
  };
}

const CHANGE = 'a delay or a timeout ends';
const MOST_CHANGES = 20;

/** Between two changes or deadlines all delays are alike, so the rules are asked about one of each. */
function processOutlook(state: MonitoredProcess): Outlook {
  const after = (delay: Rational): MonitoredProcess | undefined => {
    const move = offerStep(state, { kind: 'delay', delay });
    return 'to' in move ? move.to : undefined;
  };
  const changes: Rational[] = [];
  let next = untilChange(state);
  while (next && changes.length < MOST_CHANGES) {
    changes.push(next);
    const later = after(next);
    const gap = later && untilChange(later);
    next = gap ? add(next, gap) : null;
  }
  const deadlines = state.monitors.flatMap((w) => partnerDelays(w).at(-1)?.upper?.value ?? []);
  const marks = [ZERO, ...changes, ...deadlines]
    .filter((t) => !next || compare(t, changes[MOST_CHANGES - 1]) <= 0)
    .sort(compare);
  const between = marks.flatMap((value, n): Interval[] => {
    const end = marks.at(n + 1);
    if (end ? compare(value, end) === 0 : next) return [];
    return [{ lower: { value, closed: false }, upper: end ? { value: end, closed: false } : null }];
  });
  const pieces = [...marks.map(only), ...between].filter((piece) => after(someDelay([piece])));
  const options = state.monitors.flatMap((monitor) =>
    optionsOf(monitor.type).map((option) => ({
      event: `the type of ${monitor.endpoint} allows ${showAction(option)}`,
      delays: delaysToAct(monitor, (o) => o === option),
    })),
  );
  return {
    allowed: union(pieces.map((piece) => [piece])),
    isPartial: next !== null,
    windows: [{ event: CHANGE, delays: changes.map(only) }, ...options],
  };
}

function only(value: Rational): Interval {
  return { lower: { value, closed: true }, upper: { value, closed: true } };
}
