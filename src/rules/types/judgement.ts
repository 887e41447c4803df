// What the formation rules of Fig. 5 give: a derivation, or the premises that refused.
import { hasTail } from '../../support/linked-list.js';
import { resolve, type Option, type Recursion, type Type } from '../../terms/type.js';
import type { Valuation } from '../../time/valuation.js';
import { counterexample, type Federation } from '../../zones/federation.js';

/** α:δ, and the bindings outside it. */
interface Binding {
  readonly binder: Recursion;
  readonly constraint: Federation;
  readonly outer: Environment;
}

/** A: a list of α:δ, innermost first. `null` is ∅. */
export type Environment = Binding | null;

/** A; δ ⊢ S */
export interface Judgement {
  readonly environment: Environment;
  readonly constraint: Federation;
  readonly type: Type;
}

/** One instance of a premise that does not hold, with a valuation that shows it. */
export type Violation =
  /** The witness is in δᵢ[λᵢ ↦ 0] and not in γᵢ. */
  | { readonly premise: 'feasibility'; readonly option: Option; readonly witness: Valuation }
  /** The witness enables both options. */
  | {
      readonly premise: 'mixed-choice';
      readonly option: Option;
      readonly rival: Option;
      readonly witness: Valuation;
    }
  /** The witness is in δ′ and not in γ′, or it is `null` and S′ has no derivation. */
  | {
      readonly premise: 'delegation';
      readonly option: Option;
      readonly witness: Valuation | null;
      readonly delegated: Formation;
    }
  /** [var]: α is not in A. */
  | { readonly premise: 'bound'; readonly binder: Recursion };

/**
 * A node of a derivation. Where a type is shared its derivation is too, so walk it with a set of
 * the nodes seen. A refusal may have no violation of its own, and rest on a refused premise.
 */
export interface Formation {
  readonly kind: 'derivation' | 'refusal';
  readonly rule: 'end' | 'var' | 'rec' | 'choice' | 'weaken';
  readonly conclusion: Judgement;
  /** The body of a `rec`, the continuations of a choice, or the arguments of `weaken`, in order. */
  readonly premises: readonly Formation[];
  /** The delegated types of a choice, in order. */
  readonly delegated: readonly Formation[];
  readonly violations: readonly Violation[];
  /** In a variant of the theory, the replaced premises that refuse this choice. */
  readonly refusedBy?: readonly Exclude<Violation['premise'], 'bound'>[];
  /** It stands for a step inside a cycle whose entry is refused, and cites only that entry. */
  readonly isWithdrawn?: true;
}

/** The step that a weakening cites. Any other step stands for itself. */
export function cited(node: Formation): Formation {
  return node.rule === 'weaken' ? cited(node.premises[0]) : node;
}

/** The steps of Fig. 5 that a node cites: its premises, and then its delegated types. */
export function subderivations(node: Formation): Formation[] {
  return [...node.premises, ...node.delegated].map(cited);
}

/** The premise A; … ⊢ S. A refusal may be in any A, since nothing is derived from it. */
export function about(A: Environment, S: Type, premise: Formation | undefined): Formation {
  if (!premise || !sameType(premise.conclusion.type, S))
    throw new TypeError('a premise of Fig. 5 is missing, or is about another type');
  if (premise.kind === 'derivation' && !sameEnvironment(premise.conclusion.environment, A))
    throw new TypeError('a premise of Fig. 5 is in another environment');
  return premise;
}

function sameType(S1: Type, S2: Type): boolean {
  const a = resolve(S1);
  const b = resolve(S2);
  return a === b || (a.kind === 'end' && b.kind === 'end');
}

function sameEnvironment(A: Environment, B: Environment): boolean {
  while (A && B && A !== B && sameBinding(A, B)) {
    A = A.outer;
    B = B.outer;
  }
  return A === B;
}

function sameBinding({ binder, constraint: δ }: Binding, other: Binding | null): boolean {
  if (binder !== other?.binder) return false;
  const γ = other.constraint;
  return δ === γ || !(counterexample(δ, γ) ?? counterexample(γ, δ));
}

/** The α:δ in A. */
export function bindingOf(A: Environment, α: Recursion): Binding | null {
  while (A && A.binder !== α) A = A.outer;
  return A;
}

/** B ⊆ A */
export function isWithin(B: Environment, A: Environment): boolean {
  while (B && !hasTail(A, B) && sameBinding(B, bindingOf(A, B.binder))) B = B.outer;
  return hasTail(A, B);
}

/** A derivation if every premise holds, and a refusal if not. */
export function judge(
  rule: Formation['rule'],
  conclusion: Judgement,
  parts: Partial<Pick<Formation, 'premises' | 'delegated' | 'violations'>> = {},
): Formation {
  const { premises = [], delegated = [], violations = [] } = parts;
  const holds = violations.length === 0 && premises.every(({ kind }) => kind === 'derivation');
  const kind = holds ? 'derivation' : 'refusal';
  return { kind, rule, conclusion, premises, delegated, violations };
}
