// Fig. 2: configurations (ν, S).
import { equalMessages } from '../../terms/equality.js';
import { resolve, type Type } from '../../terms/type.js';
import { satisfies } from '../../time/guard.js';
import { isNegative, type Rational } from '../../time/rational.js';
import { advance, resetClocks, type Valuation } from '../../time/valuation.js';
import {
  conclude,
  delay,
  refuse,
  refused,
  type Action,
  type Label,
  type Outcome,
} from './derivation.js';

export interface Configuration {
  readonly valuation: Valuation;
  readonly type: Type;
}

/**
 * Fig. 2 [act]                      j ∈ I    ν ⊨ δⱼ
 *               ──────────────────────────────────────────────────────────
 *               (ν, {□ᵢ lᵢ⟨Tᵢ⟩(δᵢ, λᵢ).Sᵢ}) —□ⱼ lⱼ⟨Tⱼ⟩→ (ν[λⱼ ↦ 0], Sⱼ)
 */
export function act(from: Configuration, ℓ: Action): Outcome<Configuration> {
  const ν = from.valuation;
  const S = resolve(from.type);
  if (S.kind !== 'choice') return refuse('act', 'choice');

  const j = S.options.find((i) => i.direction === ℓ.direction && equalMessages(i, ℓ.message));
  if (!j) return refuse('act', 'option');

  const enabled = satisfies(ν, j.guard);
  if (!enabled) return refuse('act', 'guard');

  return conclude('act', [from, ℓ, { valuation: resetClocks(ν, j.resets), type: j.continuation }]);
}

/**
 * Fig. 2 [unfold]   (ν, S[μα.S/α]) —ℓ→ (ν′, S′)
 *                   ───────────────────────────
 *                     (ν, μα.S) —ℓ→ (ν′, S′)
 */
export function unfold(from: Configuration, ℓ: Label): Outcome<Configuration> {
  const ν = from.valuation;
  const μ = resolve(from.type);
  if (μ.kind !== 'rec') return refuse('unfold', 'recursion');

  // Each α in the body already points at μα.S, so the body is the substitution.
  const body = transition({ valuation: ν, type: μ.body }, ℓ);
  if (refused(body)) return refuse('unfold', 'body', body);

  return conclude('unfold', [from, ℓ, body.to], body);
}

/**
 * Fig. 2 [tick]   (ν, S) —t→ (ν + t, S)
 */
export function tick(from: Configuration, t: Rational): Outcome<Configuration> {
  if (isNegative(t)) return refuse('tick', 'non-negative');

  const to = { valuation: advance(from.valuation, t), type: from.type };
  return conclude('tick', [from, delay(t), to]);
}

/** (ν, S) —ℓ→ (ν′, S′), by the rule that fits. No rule of this figure has the label τ. */
export function transition(from: Configuration, ℓ: Label): Outcome<Configuration> {
  if (ℓ.kind === 'delay') return tick(from, ℓ.duration);
  if (ℓ.kind === 'silent') return refuse('act', 'option');
  return resolve(from.type).kind === 'rec' ? unfold(from, ℓ) : act(from, ℓ);
}
