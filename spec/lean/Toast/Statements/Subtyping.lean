import Toast.Proofs.Subtyping.Counterexample
/-! # Subtyping

These results are ours. Each holds for time in any linearly ordered field. -/
namespace Toast

variable {K : Type} [Time K] {S new middle old : Session K}

/-- A safe type is compliant with its dual. -/
theorem safe_is_compliant_with_dual (safe : Safe S) : Compliant S S.dual :=
  Subtyping.compliant_of_safe safe

/-- A type is a subtype of a safe one exactly when it is compliant with every partner that the safe one is
compliant with. Nothing is asked of the new type, or of the partners. -/
theorem subtype_iff_keeps_partners (grammatical : Grammatical old) (safe : Safe old) :
    IsSubtype new old ↔ ∀ partner, Compliant old partner → Compliant new partner :=
  ⟨fun h _ => Subtyping.replaces grammatical safe h, fun h => h _ (safe_is_compliant_with_dual safe)⟩

/-- A safe type is a subtype of itself. -/
theorem subtyping_is_reflexive (safe : Safe S) : IsSubtype S S :=
  safe_is_compliant_with_dual safe

/-- Subtyping is transitive through a safe type. -/
theorem subtyping_is_transitive (grammatical : Grammatical middle) (safe : Safe middle)
    (h : IsSubtype new middle) (h' : IsSubtype middle old) : IsSubtype new old :=
  Subtyping.replaces grammatical safe h h'

/-- Duality reverses subtyping. -/
theorem dual_reverses_subtyping : IsSubtype old.dual new.dual ↔ IsSubtype new old := by
  simp only [IsSubtype, Session.dual_dual]
  exact ⟨Subtyping.Comply.symm, Subtyping.Comply.symm⟩

/-- The old type must be grammatical. This one is safe, but repeats a label, and has a subtype that loses a
partner. -/
theorem subtyping_needs_distinct_labels :
    let old : Session K := Examples.sendsItselfTwice
    Safe old ∧ ∃ new partner, IsSubtype new old ∧ Compliant old partner ∧ ¬Compliant new partner :=
  ⟨Subtyping.sendsItselfTwice_safe, Subtyping.sendsItselfTwice_loses_partner⟩

end Toast
