// What a partner does. Each type moves by Fig. 2.
import { describeRefusal } from '../../../src/checking/system-diagnosis.js';
import { transition } from '../../../src/rules/types/configurations.js';
import { action, refused } from '../../../src/rules/types/derivation.js';
import { say } from '../../../src/support/diagnostic.js';
import { normalForm } from '../../../src/terms/normal-form.js';
import { printLetter } from '../../../src/terms/process-spelling.js';
import type { Letter } from '../../../src/terms/process.js';
import { optionsOf } from '../../../src/terms/type.js';
import { satisfies, type Guard } from '../../../src/time/guard.js';
import { printGuard } from '../../../src/time/print-guard.js';
import { onClocks, type Valuation } from '../../../src/time/valuation.js';
import { arranged, type MonitoredProcess, type TimedMonitor } from './monitored-process.js';
import {
  collect,
  deliver,
  sessionClocks,
  waiting,
  type Collected,
  type Fault,
  type Monitor,
} from './partners.js';

/** Sessions count from 1, in the order in which the process got them. */
export interface PartnerStep {
  readonly kind: 'partner-send' | 'partner-receive';
  readonly session: number;
  readonly label: string;
  /** The clocks of a session that begins with this step. */
  readonly clocks?: Valuation;
}

export function partnerSends(
  state: MonitoredProcess,
  { session, label, clocks }: PartnerStep,
): MonitoredProcess | Fault {
  const form = normalForm(state.process);
  const monitor = state.monitors.find((_, k) => k === session - 1);
  const option = monitor && optionsOf(monitor.type).find((i) => i.label === label);
  const sent = option && transition(monitor, action('?', option));

  if (!monitor || !option || !sent) return { reason: say('type-forbids', {}) };
  if (refused(sent)) return { reason: say('type-forbids', { why: describeRefusal(sent) }) };
  // The process sees only the head of its buffer, so it cannot tell that the next message waits.
  if (waiting(form, monitor, 'reader')) return { reason: say('last-not-taken') };

  const delivered = deliver(form, monitor, option);
  const before = { valuation: monitor.valuation, type: monitor.type };
  const monitors = state.monitors.with(session - 1, { ...monitor, ...sent.to, before });
  const { payload } = option;
  if (payload.kind === 'sort') return arranged(state, delivered.form, monitors);
  const begun = begin(
    state,
    { endpoint: delivered.endpoint, type: payload.type },
    payload.guard,
    clocks,
  );
  return 'reason' in begun ? begun : arranged(state, delivered.form, [...monitors, begun]);
}

function begin(
  state: MonitoredProcess,
  monitor: Monitor,
  δ: Guard,
  clocks?: Valuation,
): TimedMonitor | Fault {
  const valuation = onClocks(sessionClocks(monitor.type, state.handovers), clocks);
  if (satisfies(valuation, δ)) return { ...monitor, valuation };
  return { reason: say('new-session-clocks', { guard: printGuard(δ) }) };
}

/** What the type says of the message that a partner is to take: the first fault, or what follows. */
export function judgeSend(
  state: MonitoredProcess,
  k: number,
): Fault | (Collected & { monitors: TimedMonitor[] }) {
  const form = normalForm(state.process);
  // The process has not seen a message that still waits for it, so its type stands as before that.
  const seen = state.monitors.map((monitor) =>
    waiting(form, monitor, 'reader') ? { ...monitor, ...monitor.before } : monitor,
  );
  const collected = collect(form, seen, k);
  if ('reason' in collected) return collected;
  const { option, handover } = collected;
  const letter = waiting(form, seen[k], 'writer') as Letter;
  const refuse = (ν: Valuation, δ: Guard): Fault => ({
    reason: say('sent-off-guard', { letter: printLetter(letter), clocks: ν, guard: printGuard(δ) }),
    at: letter.at,
  });

  const sent = transition(seen[k], action('!', option));
  if (refused(sent)) return refuse(seen[k].valuation, option.guard);
  const monitors = state.monitors.with(k, { ...seen[k], ...sent.to });
  if (!handover || !('given' in handover)) return { ...collected, monitors };
  const { valuation } = seen[handover.given];
  if (!satisfies(valuation, handover.guard)) return refuse(valuation, handover.guard);
  return {
    ...collected,
    monitors: monitors.filter(({ endpoint }) => !handover.leaving.has(endpoint)),
  };
}

export function partnerReceives(
  state: MonitoredProcess,
  k: number,
  clocks?: Valuation,
): MonitoredProcess | Fault {
  const judged = judgeSend(state, k);
  if ('reason' in judged) return judged;
  const { form, monitors, handover } = judged;
  if (!handover || 'given' in handover) return arranged(state, form, monitors);
  const begun = begin(state, handover.adopted, handover.guard, clocks);
  return 'reason' in begun ? begun : arranged(state, form, [...monitors, begun]);
}
