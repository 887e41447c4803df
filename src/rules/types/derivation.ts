// What the transition rules of Figs. 2 to 4 give: a derivation, or the premise that refused.
import type { Direction } from '../../terms/syntax-tree.js';
import type { Message } from '../../terms/type.js';
import type { Rational } from '../../time/rational.js';

/** □m */
export interface Action {
  readonly kind: 'action';
  readonly direction: Direction;
  readonly message: Message;
}

/** ℓ ::= □m | t | τ, Eq. 3. */
export type Label =
  Action | { readonly kind: 'delay'; readonly duration: Rational } | { readonly kind: 'silent' };

export const SILENT: Label = { kind: 'silent' };

export function action(direction: Direction, { label, payload }: Message): Action {
  return { kind: 'action', direction, message: { label, payload } };
}

export function delay(duration: Rational): Label {
  return { kind: 'delay', duration };
}

/** The premises that can refuse, for each rule. */
export interface Premises {
  act: 'choice' | 'option' | 'guard';
  unfold: 'recursion' | 'body';
  tick: 'non-negative';
  snd: 'send';
  rcv: 'queue' | 'receive';
  que: never;
  time: 'configuration' | 'persistency' | 'urgency' | 'duty';
  'com-l': 'sender';
  'com-r': 'sender';
  'par-l': 'left';
  'par-r': 'right';
  wait: 'left' | 'right' | 'max-latency';
  // These rules, (duty) and (max-latency) are ours, for `../pairs/`.
  post: 'sender';
  arrive: 'link' | 'min-latency';
  par: 'left' | 'right';
  exchange: 'sender' | 'reader';
}

export type Rule = keyof Premises;

/** `from —label→ to`, by the rule, from the derivations of its premises. */
export interface Derivation<State> {
  readonly kind: 'derivation';
  readonly rule: Rule;
  readonly from: State;
  readonly label: Label;
  readonly to: State;
  readonly premises: readonly Derivation<unknown>[];
}

export interface Refusal {
  readonly kind: 'refusal';
  readonly rule: Rule;
  readonly premise: Premises[Rule];
  /** Why the premise has no derivation, where it is itself a transition. */
  readonly cause?: Refusal;
}

export type Outcome<State> = Derivation<State> | Refusal;

export function conclude<State>(
  rule: Rule,
  [from, label, to]: readonly [State, Label, State],
  ...premises: Derivation<unknown>[]
): Derivation<State> {
  return { kind: 'derivation', rule, from, label, to, premises };
}

export function refuse<R extends Rule>(rule: R, premise: Premises[R], cause?: Refusal): Refusal {
  return { kind: 'refusal', rule, premise, ...(cause && { cause }) };
}

export function refused(outcome: { readonly kind: string }): outcome is Refusal {
  return outcome.kind === 'refusal';
}
