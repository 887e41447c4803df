// What a partner does. Each type moves by Fig. 2.
import { normalForm } from '../../../src/terms/normal-form.js';
import { printLetter } from '../../../src/terms/process-spelling.js';
import type { Letter } from '../../../src/terms/process.js';
import { showValuation } from '../../../src/syntax/short-forms.js';
import { transition } from '../../../src/rules/types/configurations.js';
import { action, refused } from '../../../src/rules/types/derivation.js';
import { printGuard } from '../../../src/time/print-guard.js';
import { optionsOf } from '../../../src/terms/type.js';
import { satisfies, type Guard } from '../../../src/time/guard.js';
import { onClocks, type Valuation } from '../../../src/time/valuation.js';
import { collect, deliver, sessionClocks, waiting } from './partners.js';
import type { Collected, Fault, Watch } from './partners.js';
import { arranged, type Scene, type TimedWatch } from './monitored-process.js';

/** Sessions count from 1, in the order in which the process got them. */
export interface PartnerStep {
  readonly kind: 'partner-send' | 'partner-receive';
  readonly session: number;
  readonly label: string;
  /** The clocks of a session that begins with this step. */
  readonly clocks?: Valuation;
}

export function partnerSends(scene: Scene, { session, label, clocks }: PartnerStep): Scene | Fault {
  const form = normalForm(scene.process);
  const watch = scene.watches.find((_, k) => k === session - 1);
  const option = watch && optionsOf(watch.type).find((i) => i.label === label);
  const sent = option && transition(watch, action('?', option));
  if (!watch || !option || !sent || refused(sent))
    return { reason: 'the type does not allow it now' };
  // The process sees only the head of its buffer, so it cannot tell that the next message waits.
  if (waiting(form, watch, 'reader')) return { reason: 'the last message is not yet taken' };

  const delivered = deliver(form, watch, option);
  const before = { valuation: watch.valuation, type: watch.type };
  const watches = scene.watches.with(session - 1, { ...watch, ...sent.to, before });
  const { payload } = option;
  if (payload.kind === 'sort') return arranged(scene, delivered.form, watches);
  const begun = begin(
    scene,
    { endpoint: delivered.endpoint, type: payload.type },
    payload.guard,
    clocks,
  );
  return 'reason' in begun ? begun : arranged(scene, delivered.form, [...watches, begun]);
}

function begin(scene: Scene, watch: Watch, δ: Guard, clocks?: Valuation): TimedWatch | Fault {
  const valuation = onClocks(sessionClocks(watch.type, scene.handovers), clocks);
  if (satisfies(valuation, δ)) return { ...watch, valuation };
  return { reason: `the new session's clocks must satisfy ${printGuard(δ)}` };
}

/** What the type says of the message that a partner is to take: the first fault, or what follows. */
export function judgeSend(
  scene: Scene,
  k: number,
): Fault | (Collected & { watches: TimedWatch[] }) {
  const form = normalForm(scene.process);
  // The process has not seen a message that still waits for it, so its type stands as before that.
  const seen = scene.watches.map((watch) =>
    waiting(form, watch, 'reader') ? { ...watch, ...watch.before } : watch,
  );
  const collected = collect(form, seen, k);
  if ('reason' in collected) return collected;
  const { option, handover } = collected;
  const letter = waiting(form, seen[k], 'writer') as Letter;
  const refuse = (ν: Valuation, δ: Guard): Fault => ({
    reason: `"${printLetter(letter)}" is sent at ${showValuation(ν) || 'any time'}, but the type needs ${printGuard(δ)}`,
    at: letter.at,
  });

  const sent = transition(seen[k], action('!', option));
  if (refused(sent)) return refuse(seen[k].valuation, option.guard);
  const watches = scene.watches.with(k, { ...seen[k], ...sent.to });
  if (!handover || !('given' in handover)) return { ...collected, watches };
  const { valuation } = seen[handover.given];
  if (!satisfies(valuation, handover.guard)) return refuse(valuation, handover.guard);
  return { ...collected, watches: watches.toSpliced(handover.given, 1) };
}

export function partnerReceives(scene: Scene, k: number, clocks?: Valuation): Scene | Fault {
  const judged = judgeSend(scene, k);
  if ('reason' in judged) return judged;
  const { form, watches, handover } = judged;
  if (!handover || 'given' in handover) return arranged(scene, form, watches);
  const begun = begin(scene, handover.adopted, handover.guard, clocks);
  return 'reason' in begun ? begun : arranged(scene, form, [...watches, begun]);
}
