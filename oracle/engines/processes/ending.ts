// What is wrong with a monitored process, judged by the rules alone.
import { takeDelay } from '../../../src/checking/derive-reduction.js';
import { describeTimeStop } from '../../../src/checking/process-diagnosis.js';
import { briefDelay, untilChange } from '../../../src/rules/processes/phases.js';
import { delaysToAct, isFutureEnabled } from '../../../src/rules/types/future-enabled.js';
import { say } from '../../../src/support/diagnostic.js';
import { sketch } from '../../../src/syntax/print/short-forms.js';
import {
  bufferOf,
  heldNames,
  normalForm,
  type NormalForm,
} from '../../../src/terms/normal-form.js';
import { printLetter, printProcess } from '../../../src/terms/process-spelling.js';
import type { Letter, Process } from '../../../src/terms/process.js';
import { head, type Option } from '../../../src/terms/type.js';
import { equivalentGuards } from '../../../src/time/guard-equivalence.js';
import { FALSE } from '../../../src/time/guard.js';
import { instantMoves } from './instant-moves.js';
import { partnerDelays, type MonitoredProcess } from './monitored-process.js';
import { judgeSend } from './partner-steps.js';
import { misuse, nextToCheck, received, waiting, type Fault } from './partners.js';

export interface Ending extends Fault {
  readonly outcome: 'finished' | 'error' | 'deadlock' | 'time-stopped' | 'violation' | 'crossed';
}

export const CROSSED = say('messages-cross');

/** How the run ends here, or `null` if it can go on. */
export function endingOf(state: MonitoredProcess): Ending | null {
  const form = normalForm(state.process);
  const error = form.threads.find(({ kind }) => kind === 'error');
  if (error) return { outcome: 'error', reason: say('reaches-error'), at: error.at };
  const due = nextToCheck(form, state.monitors);
  const violation = state.isTyped ? violationIn(state, form, due) : undefined;
  if (violation) return { outcome: 'violation', ...violation };
  if (due >= 0) {
    return waiting(form, state.monitors[due], 'reader')
      ? { outcome: 'crossed', reason: CROSSED }
      : null;
  }
  const moves = instantMoves(state);
  if (moves.some(({ reduction }) => reduction)) return null;

  const free = received(form, state.monitors).filter(
    (monitor) => !waiting(form, monitor, 'reader'),
  );
  const mustSend = free.some((monitor) => partnerDelays(monitor)[0].upper?.value.numerator === 0n);
  if (mustSend && moves.length > 0) return null;
  if (mustSend) {
    const reason = say('partner-cannot-delegate');
    return { outcome: 'time-stopped', reason, at: form.threads.at(0)?.at };
  }
  const letter = state.monitors.map((monitor) => waiting(form, monitor, 'reader')).find(Boolean);
  if (letter) {
    const reason = say('not-taken-at-once', { letter: printLetter(letter) });
    return { outcome: 'violation', reason, at: form.threads.at(0)?.at ?? letter.at };
  }
  const delay = takeDelay(state, briefDelay(state), state.reading);
  if (delay.kind === 'refusal') return { outcome: 'time-stopped', ...describeTimeStop(state) };

  const mayHear = free.some((monitor) => delaysToAct(monitor, canArrive).length > 0);
  if (mayHear || untilChange(state) || !form.threads.every(waitsForEver)) return null;
  if (form.threads.length === 0) return { outcome: 'finished', reason: say('every-part-ended') };
  const parts = form.threads.map((P) => printProcess(P, 1)).join(' | ');
  return {
    outcome: 'deadlock',
    reason: say('deadlocked', { parts }),
    at: form.threads[0].at,
  };
}

function canArrive({ direction, payload }: Option): boolean {
  return direction === '?' && (payload.kind === 'sort' || !equivalentGuards(payload.guard, FALSE));
}

export function waitsForEver(P: Process): boolean {
  return P.kind === 'receive' && !P.timeout?.after;
}

function violationIn(state: MonitoredProcess, form: NormalForm, due: number): Fault | undefined {
  if (due >= 0) {
    const judged = judgeSend(state, due);
    return 'reason' in judged ? judged : undefined;
  }
  const late = received(form, state.monitors).find(
    (monitor) => head(monitor.type).kind !== 'end' && !isFutureEnabled(monitor),
  );
  return (
    misuse(form, state.monitors) ??
    (late && {
      reason: say('no-action-left', { clocks: late.valuation, type: sketch(head(late.type)) }),
      at: form.threads.at(0)?.at,
    })
  );
}

/** A message that stays in its buffer: nothing holds the endpoint that reads it, or the run is over. */
export function unreadIn(form: NormalForm, { isOver }: { isOver: boolean }): Letter | undefined {
  const held = heldNames(form);
  const lost = form.sessions.flat().filter((endpoint) => isOver || !held.has(endpoint));
  return lost.flatMap((endpoint) => bufferOf(form, 'reader', endpoint)?.letters ?? []).at(0);
}

export function unreadFault(state: MonitoredProcess, ending: Ending | null): Fault | undefined {
  const isOver = ending !== null && ending.outcome !== 'error';
  const letter = unreadIn(normalForm(state.process), { isOver });
  return letter && { reason: say('never-read', { letter: printLetter(letter) }), at: letter.at };
}

/** What `verify` decides of a closed process, and how a report words each. */
export const CLOSED_CLAIMS = {
  noError: 'no-error',
  noDeadlock: 'no-deadlock',
  noTimeStop: 'no-time-stop',
  noUnread: 'no-unread',
} as const;

export type ProcessClaim = keyof typeof CLOSED_CLAIMS | 'conformance';
