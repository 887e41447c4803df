// What the rules of Fig. 6 give: a derivation, or the premise that refused.
import type { Process } from '../../terms/process.js';
import type { Valuation } from '../../time/valuation.js';

/** (θ, P) */
export interface ProcessState {
  readonly timers: Valuation;
  readonly process: Process;
}

/** The instant rules that have no reduction as a premise. */
export const AXIOMS = ['Set', 'IfT', 'IfF', 'Send', 'Recv', 'Det', 'Rec', 'Timeout'] as const;
export type Axiom = (typeof AXIOMS)[number];
export type ProcessRule = Axiom | 'Delay' | 'Scope' | 'ParL' | 'ParR' | 'Def' | 'Str';

export interface Reduction {
  readonly kind: 'derivation';
  readonly rule: ProcessRule;
  readonly from: ProcessState;
  readonly to: ProcessState;
  readonly premises: readonly Reduction[];
}

export interface Irreducible {
  readonly kind: 'refusal';
  readonly rule: ProcessRule;
  /** `shape` if the process is not of the form that the rule is about. */
  readonly premise: 'shape' | 'condition' | 'label' | 'deadline' | 'defined' | 'urgency';
}

export type Attempt = Reduction | Irreducible;

/** A rule, ready to be tried on a state. */
export type Reducer = (from: ProcessState) => Attempt;

export function reduces(
  rule: ProcessRule,
  from: ProcessState,
  to: Partial<ProcessState>,
  ...premises: Reduction[]
): Reduction {
  return { kind: 'derivation', rule, from, to: { ...from, ...to }, premises };
}

export function irreducible(rule: ProcessRule, premise: Irreducible['premise']): Irreducible {
  return { kind: 'refusal', rule, premise };
}
