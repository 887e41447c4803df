// What the formation rules of Fig. 5 give: a derivation, or the premises that refused.
import { resolve, type Option, type Recursion, type Type } from '../../terms/type.js';
import type { Valuation } from '../../time/valuation.js';
import type { Federation } from '../../zones/federation.js';

/** A: a list of α:δ, innermost first. `null` is ∅. */
export type Environment = {
  readonly binder: Recursion;
  readonly constraint: Federation;
  readonly outer: Environment;
} | null;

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
  readonly rule: 'end' | 'var' | 'rec' | 'choice';
  readonly conclusion: Judgement;
  /** The body of a `rec`, or the continuations of a choice, in order. */
  readonly premises: readonly Formation[];
  /** The delegated types of a choice, in order. */
  readonly delegated: readonly Formation[];
  readonly violations: readonly Violation[];
}

/** The derivations that stand above a node: its premises, and then its delegated types. */
export function subderivations(node: Formation): Formation[] {
  return [...node.premises, ...node.delegated];
}

/** The premise … ⊢ S. A derivation about some other type would let a rule conclude anything. */
export function about(S: Type, premise: Formation | undefined): Formation {
  if (premise && (premise.kind === 'refusal' || same(premise.conclusion.type, S))) return premise;
  throw new TypeError('a premise of Fig. 5 is missing, or is about another type');
}

function same(S1: Type, S2: Type): boolean {
  const [a, b] = [resolve(S1), resolve(S2)];
  return a === b || (a.kind === 'end' && b.kind === 'end');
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
