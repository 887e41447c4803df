import Toast.Proofs.Guards
/-! # The computed operations on guards agree with their definitions, where time is rational -/
namespace Toast

/-- `eval` answers true exactly when ν ⊨ δ. -/
theorem eval_decides_satisfaction (δ : Guard Rat) (ν : Valuation Rat) : δ.eval ν ↔ δ.Holds ν :=
  Guard.eval_iff δ ν

/-- `entails` answers true exactly when δ ⊨ γ. -/
theorem entails_decides_entailment (δ γ : Guard Rat) : δ.entails γ ↔ Entails δ.Holds γ.Holds :=
  Guard.entails_iff δ γ

/-- The guard that `past` returns holds at just those nonnegative valuations that are in ↓δ. -/
theorem past_is_exact (δ : Guard Rat) {ν : Valuation Rat} (h : ν.Nonnegative) :
    δ.past.Holds ν ↔ Past δ.Holds ν :=
  Guard.past_iff δ h

/-- The guard that `afterReset` returns holds at just those nonnegative valuations that are in δ[λ ↦ 0]. -/
theorem afterReset_is_exact (δ : Guard Rat) (resets : List Clock) {ν : Valuation Rat} (h : ν.Nonnegative) :
    (δ.afterReset resets).Holds ν ↔ AfterReset δ.Holds resets ν :=
  Guard.afterReset_iff δ resets h

/-- `keptWhile` answers true exactly when every delay that starts in δ and ends in γ also ends in δ. -/
theorem keptWhile_is_exact (δ γ : Guard Rat) : δ.keptWhile γ ↔
    ∀ (ν : Valuation Rat) t, ν.Nonnegative → 0 ≤ t →
      δ.Holds ν → γ.Holds (ν.advance t) → δ.Holds (ν.advance t) :=
  Guard.keptWhile_iff δ γ

end Toast
