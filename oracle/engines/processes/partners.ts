// A process with a type talks to partners, one on each endpoint that it does not hold both ends of.
// This is all of that which does not depend on time.
import { say, type Statement } from '../../../src/support/diagnostic.js';
import type { Position } from '../../../src/support/errors.js';
import { reachable } from '../../../src/support/graph.js';
import { showMessage, sketch } from '../../../src/syntax/print/short-forms.js';
import { dual } from '../../../src/terms/duality.js';
import { equalTypes } from '../../../src/terms/equality.js';
import { fresh } from '../../../src/terms/free-names.js';
import {
  bufferOf,
  carried,
  heldNames,
  namesIn,
  withLetters,
  type NormalForm,
} from '../../../src/terms/normal-form.js';
import { printLetter } from '../../../src/terms/process-spelling.js';
import { emptyBuffers, named, NOTHING, type Letter, type Of } from '../../../src/terms/process.js';
import { textOf } from '../../../src/terms/substitution.js';
import { NONE } from '../../../src/terms/syntax-tree.js';
import {
  allOptions,
  clocksOf,
  head,
  optionsOf,
  type Option,
  type Type,
} from '../../../src/terms/type.js';
import { equivalentGuards } from '../../../src/time/guard-equivalence.js';
import { clocksRead, FALSE, type Guard } from '../../../src/time/guard.js';
import type { Clock } from '../../../src/time/valuation.js';

/** An endpoint with a partner at its other end, and what is left of its type. */
export interface Monitor {
  readonly endpoint: string;
  readonly type: Type;
}

export interface Fault {
  readonly reason: Statement;
  readonly at?: Position;
}

/** The guards under which S, or any type that it delegates, hands over a session. */
export function handoverGuards(S: Type): Guard[] {
  const sessionsIn = (T: Type): { guard: Guard; type: Type }[] =>
    allOptions(T).flatMap(({ payload }) => (payload.kind === 'session' ? [payload] : []));
  const types = reachable([S], (T) => sessionsIn(T).map(({ type }) => type));
  return [...types].flatMap(sessionsIn).map(({ guard }) => guard);
}

/** The clocks of a session of type S, with those that may be asked about when it is handed on. */
export function sessionClocks(S: Type, handovers: readonly Guard[]): Clock[] {
  return [...new Set([...clocksOf(S), ...handovers.flatMap(clocksRead)])].sort();
}

export function withPartner(form: NormalForm, endpoint: string): NormalForm {
  const buffers = [...form.buffers, ...emptyBuffers([endpoint, `~${endpoint}`])];
  return { ...form, buffers };
}

function withoutPartner(form: NormalForm, endpoint: string): NormalForm {
  const buffers = form.buffers.filter(({ writer, reader }) => ![writer, reader].includes(endpoint));
  return { ...form, buffers };
}

/** The first message that waits for the process, or for its partner. */
export function waiting(
  form: NormalForm,
  { endpoint }: Monitor,
  role: 'reader' | 'writer',
): Letter | undefined {
  return bufferOf(form, role, endpoint)?.letters.at(0);
}

/** The endpoints that travel with these: those in their unread messages, and so on at any depth. */
function carriedBy(form: NormalForm, endpoints: readonly string[]): Set<string> {
  const inside = (endpoint: string): string[] => carried(bufferOf(form, 'reader', endpoint));
  return new Set(reachable(endpoints.flatMap(inside), inside));
}

/** The sessions that the process has to serve. One that it has yet to receive is not among them. */
export function received<M extends Monitor>(form: NormalForm, monitors: readonly M[]): M[] {
  const inTransit = carriedBy(
    form,
    monitors.map(({ endpoint }) => endpoint),
  );
  return monitors.filter(({ endpoint }) => !inTransit.has(endpoint));
}

/**
 * A message for a partner is checked before anything else happens. This finds one, or gives −1. What
 * was sent on an endpoint is checked before the message that hands it on.
 */
export function nextToCheck(form: NormalForm, monitors: readonly Monitor[]): number {
  const letters = monitors.map((monitor) => waiting(form, monitor, 'writer'));
  const mustWait = ({ value }: Letter): boolean =>
    monitors.some(({ endpoint }, k) => letters[k] && endpoint === textOf(value));
  const ready = letters.findLastIndex((letter) => letter && !mustWait(letter));
  return ready >= 0 ? ready : letters.findLastIndex(Boolean);
}

/** The partner sends the message of this option. `endpoint` names the session that it delegates. */
export function deliver(
  form: NormalForm,
  monitor: Monitor,
  { label, payload, at }: Option,
): { form: NormalForm; endpoint: string } {
  const taken = namesIn(form);
  const endpoint = fresh('s', (name) => taken.has(name));
  let value = named(endpoint);
  if (payload.kind === 'session') form = withPartner(form, endpoint);
  else if (payload.name === NONE.name) value = NOTHING;
  else value = { kind: 'datum', sort: payload.name, text: `${payload.name}()` };
  const inbound = bufferOf(form, 'reader', monitor.endpoint) as Of<'buffer'>;
  return { form: withLetters(form, inbound, [{ label, value, at }]), endpoint };
}

/** The process hands over an endpoint that has a partner, or one end of a session of its own. */
export type Handover = { readonly guard: Guard } & (
  { readonly given: number; readonly leaving: ReadonlySet<string> } | { readonly adopted: Monitor }
);

export interface Collected {
  readonly option: Option;
  readonly form: NormalForm;
  readonly handover?: Handover;
}

/** The partner takes the next message, if its label and its payload are of the type. */
export function collect(
  before: NormalForm,
  monitors: readonly Monitor[],
  k: number,
): Collected | Fault {
  const outbound = bufferOf(before, 'writer', monitors[k].endpoint) as Of<'buffer'>;
  const [letter, ...rest] = outbound.letters;
  const form = withLetters(before, outbound, rest);
  const { label, value, at } = letter;
  const refuse = (why: Statement): Fault => ({
    reason: say('sent-but', { letter: printLetter(letter), why }),
    at,
  });

  const { type } = monitors[k];
  const option = optionsOf(type).find((i) => i.direction === '!' && i.label === label);
  if (!option) return refuse(say('type-is-at', { type: sketch(head(type)) }));
  const { payload } = option;
  const mismatch = refuse(
    payload.kind === 'sort'
      ? say('needs-sort', { sort: payload.name })
      : say('needs-message', { message: showMessage(option) }),
  );
  if (payload.kind === 'sort') {
    return value.kind === 'datum' && value.sort === payload.name ? { option, form } : mismatch;
  }
  if (value.kind === 'datum' || equivalentGuards(payload.guard, FALSE)) return mismatch;

  const { guard } = payload;
  const given = monitors.findIndex(({ endpoint }, j) => j !== k && endpoint === value.name);
  if (given >= 0) {
    if (!equalTypes(monitors[given].type, payload.type)) return mismatch;
    const leaving = carriedBy(form, [value.name]).add(value.name);
    return {
      option,
      form: [...leaving].reduce(withoutPartner, form),
      handover: { guard, given, leaving },
    };
  }
  const own = form.sessions.find((ends) => ends.includes(value.name));
  if (!own) return mismatch;
  const adopted = { endpoint: own[1 - own.indexOf(value.name)], type: dual(payload.type) };
  const sessions = form.sessions.filter((ends) => ends !== own);
  return { option, form: { ...form, sessions }, handover: { guard, adopted } };
}

/** Forgets the sessions that have ended, and that the process can no longer use. */
export function tidy<W extends Monitor>(
  form: NormalForm,
  all: readonly W[],
): { form: NormalForm; monitors: W[] } {
  const held = heldNames(form);
  const monitors = all.filter((monitor) => {
    const isBusy = waiting(form, monitor, 'reader') ?? waiting(form, monitor, 'writer');
    if (isBusy || head(monitor.type).kind !== 'end' || held.has(monitor.endpoint)) return true;
    form = withoutPartner(form, monitor.endpoint);
    return false;
  });
  return { form, monitors };
}

/** The process has dropped a session that is not over, or uses an endpoint that it does not have. */
export function misuse(form: NormalForm, monitors: readonly Monitor[]): Fault | undefined {
  const held = heldNames(form);
  const dropped = monitors.find(
    ({ endpoint, type }) => !held.has(endpoint) && head(type).kind !== 'end',
  );
  if (dropped) {
    const S = head(dropped.type);
    const reason = say('session-dropped', { endpoint: dropped.endpoint, type: sketch(S) });
    return { reason, at: S.kind === 'choice' ? S.at : undefined };
  }
  const own = new Set([...form.sessions.flat(), ...monitors.map(({ endpoint }) => endpoint)]);
  for (const P of form.threads) {
    if (!('endpoint' in P) || own.has(P.endpoint)) continue;
    return {
      reason: say('endpoint-not-held', { endpoint: P.endpoint }),
      at: P.at,
    };
  }
  return undefined;
}
