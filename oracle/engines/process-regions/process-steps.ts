// All that a monitored process can do next, by the rules, and each fault that one state shows.
import { takeDelay, takeInstant, type Instant } from '../../../src/checking/derive-reduction.js';
import type { Reading } from '../../../src/rules/processes/repaired.js';
import { delaysToAct, isFutureEnabled } from '../../../src/rules/types/future-enabled.js';
import { say } from '../../../src/support/diagnostic.js';
import { hasMail, normalForm } from '../../../src/terms/normal-form.js';
import { printLetter } from '../../../src/terms/process-spelling.js';
import { durationsOf, type Process } from '../../../src/terms/process.js';
import {
  ALWAYS,
  complement,
  includes,
  intersection,
  until,
  type Delays,
} from '../../../src/time/delays.js';
import { add, equals, ZERO, type Rational } from '../../../src/time/rational.js';
import { advance } from '../../../src/time/valuation.js';
import {
  heldNames,
  isOver,
  lettersOf,
  received,
  type Fault,
  type Monitor,
  type MonitoredProcess,
  type Outcome,
} from './monitored-process.js';
import { partnerReceives, partnerSends, tidy } from './partner-steps.js';
import { checkCount, timeLeft, type ProcessRegions } from './process-grid.js';

export interface Prospects {
  readonly outcomes: readonly Outcome[];
  /** Whether the rules let time pass, whatever the partners must do. */
  readonly canWait: boolean;
  /** Whether a partner must send before any time passes. */
  readonly partnerMustSend: boolean;
}

/** A partner does not let the last action of the type go by, if that action is its own. */
function partnerDelays(monitor: Monitor): Delays {
  const last = delaysToAct(monitor, ({ direction }) => direction === '?').at(-1);
  if (!last) return ALWAYS;
  const patience = until(last.upper);
  const later = intersection([delaysToAct(monitor), complement(patience)]);
  return later.length > 0 ? ALWAYS : patience;
}

export function prospectsOf(
  state: MonitoredProcess,
  reading: Reading,
  regions: ProcessRegions,
): Prospects {
  const form = normalForm(state.process);
  const outcomes: Outcome[] = [];

  form.threads.forEach((P, i) => {
    if (P.kind === 'vague-delay' && durationsOf(P.guard).at(-1)?.upper === null) {
      outcomes.push({ steps: [], undecided: say('unbounded-delay') });
    }
    for (const axiom of axiomsFor(P, state, regions)) {
      const step = { ...axiom, thread: i + 1 };
      const attempt = takeInstant(state, step, reading);
      if (attempt.kind === 'refusal') continue;
      const { timers, process } = attempt.to;
      const steps = [{ kind: 'reduce' as const, ...step }];
      outcomes.push(...partnerReceives({ ...state, timers, process }, steps, regions.beginnings));
    }
  });

  // The process sees only the head of a buffer, so a partner's next message can wait for its last.
  const ready = received(form, state.monitors).filter(({ before }) => !before);
  for (const monitor of ready) outcomes.push(...partnerSends(state, monitor, regions.beginnings));

  const patience = intersection([ALWAYS, ...ready.map(partnerDelays)]);
  const bound = patience.at(-1)?.upper;
  let canWait = false;
  for (const { delay, to } of delaysFrom(state, reading, regions)) {
    canWait = true;
    if (!includes(patience, delay) || state.monitors.some(({ before }) => before)) break;
    outcomes.push({ steps: [{ kind: 'delay', delay }], to });
  }
  return { outcomes, canWait, partnerMustSend: !!bound && equals(bound.value, ZERO) };
}

function axiomsFor(
  P: Process,
  state: MonitoredProcess,
  regions: ProcessRegions,
): Omit<Instant, 'thread'>[] {
  switch (P.kind) {
    case 'set':
      return [{ rule: 'Set' }];
    case 'if':
      return [{ rule: 'IfT' }, { rule: 'IfF' }];
    case 'send':
      return [{ rule: 'Send' }];
    case 'call':
      return [{ rule: 'Rec' }];
    case 'vague-delay':
      return regions.durations(state, P.guard).map((duration) => ({ rule: 'Det', duration }));
    case 'receive':
      return [
        ...(hasMail(normalForm(state.process), P) ? [{ rule: 'Recv' as const }] : []),
        ...(timeLeft(P, state.timers)?.numerator === 0n ? [{ rule: 'Timeout' as const }] : []),
      ];
    default:
      return [];
  }
}

/**
 * The delay into the next region. A longer one is that and then another, unless it passes a receive
 * whose message is waiting: as printed, a delay may go through such a state but not start from it.
 */
function* delaysFrom(
  state: MonitoredProcess,
  reading: Reading,
  regions: ProcessRegions,
): Generator<{ delay: Rational; to: MonitoredProcess }> {
  const passed = new Set<string>();
  for (let delay = ZERO, to = state; ;) {
    delay = add(delay, regions.delayToNext(to));
    const attempt = takeDelay(state, delay, reading);
    if (attempt.kind === 'refusal') return;
    const monitors = state.monitors.map((m) => ({ ...m, valuation: advance(m.valuation, delay) }));
    to = tidy({ ...state, ...attempt.to, monitors });
    yield { delay, to };
    const form = normalForm(to.process);
    if (!form.threads.some((P) => hasMail(form, P))) return;
    const key = regions.keyOf(to);
    if (passed.has(key)) return;
    checkCount(passed.add(key).size);
  }
}

/** How a process breaks its type just by being in this state. */
export function violationIn(state: MonitoredProcess): Fault | null {
  const form = normalForm(state.process);
  for (const P of form.threads) {
    if (P.kind === 'error') return { reason: say('thread-reaches-error'), at: P.at };
    if ('endpoint' in P && state.given.includes(P.endpoint)) {
      return { reason: say('used-after-handover', { endpoint: P.endpoint }), at: P.at };
    }
  }
  const dead = received(form, state.monitors).find((m) => !isOver(m) && !isFutureEnabled(m));
  if (dead) {
    const reason = say('type-has-no-action', { endpoint: dead.endpoint });
    return { reason, at: form.threads.at(0)?.at };
  }
  const held = heldNames(form);
  const dropped = state.monitors.find(({ endpoint }) => !held.has(endpoint));
  return dropped ? { reason: say('lets-go', { endpoint: dropped.endpoint }) } : null;
}

/** For a state from which time could pass. */
export function slowReceiveIn({ monitors, process }: MonitoredProcess): Fault | null {
  const form = normalForm(process);
  const letter = monitors.flatMap(({ endpoint }) => lettersOf(form, 'reader', endpoint)).at(0);
  if (!letter) return null;
  const reason = say('slow-receive', { letter: printLetter(letter) });
  return { reason, at: form.threads.at(0)?.at };
}
