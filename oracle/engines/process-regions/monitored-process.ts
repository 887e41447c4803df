// A process, with the sessions in which it faces a partner. The words are those of `../processes/`,
// but no code is shared with it, so that each judge checks the other.
import type { Instant } from '../../../src/checking/derive-reduction.js';
import type { ProcessState } from '../../../src/rules/processes/process-derivation.js';
import type { Configuration } from '../../../src/rules/types/configurations.js';
import type { Statement } from '../../../src/support/diagnostic.js';
import type { Position } from '../../../src/support/errors.js';
import { reachable } from '../../../src/support/graph.js';
import { freeIn, freeInDefinition } from '../../../src/terms/free-names.js';
import { bufferOf, carried, type NormalForm } from '../../../src/terms/normal-form.js';
import type { Letter } from '../../../src/terms/process.js';
import { head, type Type } from '../../../src/terms/type.js';
import type { Guard } from '../../../src/time/guard.js';
import type { Rational } from '../../../src/time/rational.js';
import type { Valuation } from '../../../src/time/valuation.js';

/** An endpoint with a partner at its other end, and the type that the process must follow on it. */
export interface Monitor extends Configuration {
  readonly endpoint: string;
  /** While a message of the partner is unread: where the type stood before it. */
  readonly before?: Configuration;
}

export interface MonitoredProcess extends ProcessState {
  readonly monitors: readonly Monitor[];
  /** The endpoints that the process has handed over, and still mentions. */
  readonly given: readonly string[];
}

export interface PartnerStep {
  readonly kind: 'partner-send' | 'partner-receive';
  readonly endpoint: string;
  readonly label: string;
  readonly begins?: Monitor;
}

export type ProcessStep =
  | { readonly kind: 'delay'; readonly delay: Rational }
  | ({ readonly kind: 'reduce' } & Instant)
  | PartnerStep;

export interface Fault {
  readonly reason: Statement;
  readonly at?: Position;
}

/** Where some steps lead: to a state, to a message that a partner refuses, or out of what is decided. */
export type Outcome = { readonly steps: readonly ProcessStep[] } & (
  | { readonly to: MonitoredProcess }
  | { readonly refused: Fault }
  | { readonly undecided: Statement }
);

/** A monitor's clocks, from each region that satisfies δ, placed in each way among those of the state. */
export type Beginnings = (state: MonitoredProcess, S: Type, δ: Guard) => Valuation[];

export function isOver({ type }: Monitor): boolean {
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
export function heldNames(form: NormalForm): Set<string> {
  const parts = [...form.threads.map(freeIn), ...form.definitions.map(freeInDefinition)];
  const inThreads = parts.flatMap(({ names }) => [...names]);
  return new Set(reachable(inThreads, (name) => carried(bufferOf(form, 'reader', name))));
}

/** The sessions that the process has to serve. One in a partner's unread message is not among them. */
export function received(form: NormalForm, monitors: readonly Monitor[]): Monitor[] {
  const unread = monitors.flatMap(({ endpoint }) => carried(bufferOf(form, 'reader', endpoint)));
  return monitors.filter(({ endpoint }) => !unread.includes(endpoint));
}
