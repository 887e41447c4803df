// Def. 3.
import { onClocks, type Valuation } from '../../time/valuation.js';
import { contains } from '../../zones/federation.js';
import type { Formation } from './judgement.js';

export interface WellFormedness {
  readonly holds: boolean;
  /** ∅; δ ⊢ S */
  readonly formation: Formation;
  /** ν ⊨ δ */
  readonly initial: boolean;
  /** Whether a variant's own premise decided `initial`. */
  readonly isInitialReplaced?: boolean;
}

/** Def. 3, given what Fig. 5 says of S. */
export function wellFormednessOf(formation: Formation, against?: Valuation): WellFormedness {
  const δ = formation.conclusion.constraint;
  const initial = contains(δ, onClocks(δ.clocks, against));

  return { holds: formation.kind === 'derivation' && initial, formation, initial };
}
