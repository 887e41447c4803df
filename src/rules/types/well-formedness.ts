// Def. 3.
import { memoise } from '../../support/memo.js';
import type { Type } from '../../terms/type.js';
import { onClocks, type Valuation } from '../../time/valuation.js';
import { contains } from '../../zones/membership.js';
import { derive } from '../../checking/derive-formation.js';
import type { Formation } from './judgement.js';

export interface WellFormedness {
  readonly holds: boolean;
  /** ∅; δ ⊢ S */
  readonly formation: Formation;
  /** ν ⊨ δ */
  readonly initial: boolean;
}

// A run asks about one type against many valuations.
const formationOf = memoise((S: Type) => derive(S));

/** Def. 3: ∅; δ ⊢ S and ν ⊨ δ. A clock that ν lacks is 0, so with no ν this is against ν₀. */
export function wellFormedness(S: Type, against?: Valuation): WellFormedness {
  return wellFormednessOf(formationOf(S), against);
}

/** Def. 3, given what Fig. 5 says of S. */
export function wellFormednessOf(formation: Formation, against?: Valuation): WellFormedness {
  const δ = formation.conclusion.constraint;
  const initial = contains(δ, onClocks(δ.clocks, against));

  return { holds: formation.kind === 'derivation' && initial, formation, initial };
}

export function isWellFormed(S: Type, against?: Valuation): boolean {
  return wellFormedness(S, against).holds;
}
