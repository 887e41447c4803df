// A process, with the sessions in which it faces a partner.
import type { ProcessState } from '../../../src/rules/processes/process-derivation.js';
import type { Configuration } from '../../../src/rules/types/configurations.js';
import type { Position } from '../../../src/support/errors.js';
import { reachable } from '../../../src/support/graph.js';
import { freeIn, freeInDefinition } from '../../../src/terms/free-names.js';
import { bufferOf, carried, type NormalForm } from '../../../src/terms/normal-form.js';
import type { Letter } from '../../../src/terms/process.js';
import { head, type Type } from '../../../src/terms/type.js';
import type { Instant } from '../../../src/checking/derive-reduction.js';
import type { Guard } from '../../../src/time/guard.js';
import type { Rational } from '../../../src/time/rational.js';
import type { Valuation } from '../../../src/time/valuation.js';

/** The type that the process must follow on an endpoint. */
export interface Duty extends Configuration {
  readonly endpoint: string;
  /** While a message of the partner is unread: where the type stood before it. */
  readonly beforeMail?: Configuration;
}

export interface ServedProcess extends ProcessState {
  readonly duties: readonly Duty[];
  /** The endpoints that the process has handed over, and still mentions. */
  readonly given: readonly string[];
}

export interface PartnerEvent {
  readonly kind: 'partner-send' | 'partner-receive';
  readonly endpoint: string;
  readonly label: string;
  readonly begins?: Duty;
}

export type RunEvent =
  | { readonly kind: 'delay'; readonly delay: Rational }
  | ({ readonly kind: 'reduce' } & Instant)
  | PartnerEvent;

export interface Breach {
  readonly reason: string;
  readonly at?: Position;
}

/** Where some events lead: to a state, to a message that a partner refuses, or out of what is decided. */
export type Outcome = { readonly events: readonly RunEvent[] } & (
  { readonly to: ServedProcess } | { readonly refused: Breach } | { readonly undecided: string }
);

/** A duty's clocks, from each region that satisfies δ, placed in each way among those of the state. */
export type Beginnings = (state: ServedProcess, S: Type, δ: Guard) => Valuation[];

export function isOver({ type }: Duty): boolean {
  return head(type).kind === 'end';
}

export function lettersOf(
  form: NormalForm,
  role: 'reader' | 'writer',
  endpoint: string,
): readonly Letter[] {
  return bufferOf(form, role, endpoint)?.letters ?? [];
}

/** The names in the threads, and in each buffer that they can come to read. */
export function namesWithinReach(form: NormalForm): Set<string> {
  const parts = [...form.threads.map(freeIn), ...form.definitions.map(freeInDefinition)];
  const inThreads = parts.flatMap(({ names }) => [...names]);
  return new Set(reachable(inThreads, (name) => carried(bufferOf(form, 'reader', name))));
}

/** The duties that have begun. That of an endpoint in a partner's unread message has not. */
export function begunDuties(form: NormalForm, duties: readonly Duty[]): Duty[] {
  const unread = duties.flatMap(({ endpoint }) => carried(bufferOf(form, 'reader', endpoint)));
  return duties.filter(({ endpoint }) => !unread.includes(endpoint));
}
