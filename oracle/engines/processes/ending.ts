// What is wrong with a scene, judged by the rules alone.
import {
  bufferOf,
  heldNames,
  normalForm,
  type NormalForm,
} from '../../../src/terms/normal-form.js';
import { briefDelay, untilChange } from '../../../src/rules/processes/phases.js';
import { printLetter, printProcess } from '../../../src/terms/process-spelling.js';
import { takeDelay } from '../../../src/checking/derive-reduction.js';
import type { Letter, Process } from '../../../src/terms/process.js';
import { describeTimeStop } from '../../../src/checking/process-diagnosis.js';
import { showValuation, sketch } from '../../../src/syntax/short-forms.js';
import { delaysToAct, isFutureEnabled } from '../../../src/rules/types/future-enabled.js';
import { head, type Option } from '../../../src/terms/type.js';
import { equivalentGuards } from '../../../src/time/guard-equivalence.js';
import { FALSE } from '../../../src/time/guard.js';
import { judgeSend } from './partner-steps.js';
import { instantMoves } from './instant-moves.js';
import { misuse, nextToCheck, waiting, type Fault } from './partners.js';
import { partnerDelays, type Scene } from './monitored-process.js';

export interface Ending extends Fault {
  readonly outcome: 'finished' | 'error' | 'deadlock' | 'time-stopped' | 'violation' | 'crossed';
}

export const CROSSED = 'two messages cross, since the type lets both sides send at once';

/** How the run ends here, or `null` if it can go on. */
export function endingOf(scene: Scene): Ending | null {
  const form = normalForm(scene.process);
  const error = form.threads.find(({ kind }) => kind === 'error');
  if (error) return { outcome: 'error', reason: 'the process reaches "error"', at: error.at };
  const due = nextToCheck(form, scene.watches);
  const violation = scene.isTyped ? violationIn(scene, form, due) : undefined;
  if (violation) return { outcome: 'violation', ...violation };
  if (due >= 0) {
    return waiting(form, scene.watches[due], 'reader')
      ? { outcome: 'crossed', reason: CROSSED }
      : null;
  }
  const moves = instantMoves(scene);
  if (moves.some(({ reduction }) => reduction)) return null;

  const free = scene.watches.filter((watch) => !waiting(form, watch, 'reader'));
  const mustSend = free.some((watch) => partnerDelays(watch)[0].upper?.value.numerator === 0n);
  if (mustSend && moves.length > 0) return null;
  if (mustSend) {
    const reason =
      'the partner must send now, but no session satisfies the guard of its delegation';
    return { outcome: 'time-stopped', reason, at: form.threads.at(0)?.at };
  }
  const letter = scene.watches.map((watch) => waiting(form, watch, 'reader')).find(Boolean);
  if (letter) {
    const reason = `"${printLetter(letter)}" arrives, and the process does not take it at once`;
    return { outcome: 'violation', reason, at: form.threads.at(0)?.at ?? letter.at };
  }
  const delay = takeDelay(scene, briefDelay(scene), scene.reading);
  if (delay.kind === 'refusal') return { outcome: 'time-stopped', ...describeTimeStop(scene) };

  const mayHear = free.some((watch) => delaysToAct(watch, canArrive).length > 0);
  if (mayHear || untilChange(scene) || !form.threads.every(waitsForEver)) return null;
  if (form.threads.length === 0) return { outcome: 'finished', reason: 'every part has ended' };
  const parts = form.threads.map((P) => printProcess(P, 1)).join(' | ');
  return {
    outcome: 'deadlock',
    reason: `no message can come for ${parts}`,
    at: form.threads[0].at,
  };
}

function canArrive({ direction, payload }: Option): boolean {
  return direction === '?' && (payload.kind === 'sort' || !equivalentGuards(payload.guard, FALSE));
}

export function waitsForEver(P: Process): boolean {
  return P.kind === 'receive' && !P.timeout?.after;
}

function violationIn(scene: Scene, form: NormalForm, due: number): Fault | undefined {
  if (due >= 0) {
    const judged = judgeSend(scene, due);
    return 'reason' in judged ? judged : undefined;
  }
  const late = scene.watches.find(
    (watch) => head(watch.type).kind !== 'end' && !isFutureEnabled(watch),
  );
  return (
    misuse(form, scene.watches) ??
    (late && {
      reason: `at ${showValuation(late.valuation) || 'any time'}, no action of ${sketch(head(late.type))} is left`,
      at: form.threads.at(0)?.at,
    })
  );
}

/** A message that stays in its buffer: nothing holds the endpoint that reads it, or the run is over. */
export function unreadIn(form: NormalForm, isOver: boolean): Letter | undefined {
  const held = heldNames(form);
  const lost = form.sessions.flat().filter((endpoint) => isOver || !held.has(endpoint));
  return lost.flatMap((endpoint) => bufferOf(form, 'reader', endpoint)?.letters ?? []).at(0);
}

export function unreadFault(scene: Scene, ending: Ending | null): Fault | undefined {
  const isOver = ending !== null && ending.outcome !== 'error';
  const letter = unreadIn(normalForm(scene.process), isOver);
  return letter && { reason: `"${printLetter(letter)}" is never read`, at: letter.at };
}
