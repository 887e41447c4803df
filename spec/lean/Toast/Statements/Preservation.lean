import Toast.Proofs.Examples.Preservation
/-! # Steps keep ⊥

The paper proves Theorem 1 by this lemma, which it names but does not state. The state may be any, with
messages queued, and its types need be dual only up to equality. Recursion need not be guarded. -/
namespace Toast
open Examples

variable {K : Type} [Time K] {s s' : System K} {ℓ : Label K}

/-- A step of Fig. 4 keeps a state compatible (Def. 5), if each type is well-formed against its valuation. -/
theorem step_keeps_compatible (h : Compatible s) (left : WellFormedSide s.left) (right : WellFormedSide s.right)
    (step : s.Step ℓ s') : Compatible s' :=
  h.step left right step

/-- A step of Fig. 4 keeps each type well-formed against its valuation. The state need not be compatible. -/
theorem step_keeps_wellFormed (left : WellFormedSide s.left) (right : WellFormedSide s.right)
    (step : s.Step ℓ s') : WellFormedSide s'.left ∧ WellFormedSide s'.right :=
  step.wellFormed left right

/-- So every state that such a state reaches is compatible. -/
theorem runs_keep_compatible (h : Compatible s) (left : WellFormedSide s.left) (right : WellFormedSide s.right) :
    KeepsCompatible s :=
  fun _ run => (h.reaches left right run).1

/-! ## The lemma is not vacuous, and its conditions are needed -/

/-- States with a queue of every length meet the conditions. -/
theorem queued_states_meet_conditions (n : Nat) :
    ∃ s : System K, s.right.M.length = n ∧ Compatible s ∧ WellFormedSide s.left ∧ WellFormedSide s.right :=
  ⟨_, List.length_replicate, producer_queued n⟩

/-- Example 3 is grammatical but not well-formed. It starts compatible with its dual, and does not stay so. -/
theorem preservation_needs_wellFormed :
    let S : Session K := unsafeMixedChoice
    Grammatical S ∧ Compatible (.initial S S.dual) ∧ ¬KeepsCompatible (.initial S S.dual) :=
  ⟨unsafeMixedChoice_syntax.1, starts_compatible _, unsafeMixedChoice_loses_compatibility⟩

/-- `{ !a.!b, !a.!c }` is well-formed but repeats a label. It too starts compatible, and does not stay so. -/
theorem preservation_needs_distinct_labels :
    let S : Session K := repeatedLabel
    WellFormed S ∧ Compatible (.initial S S.dual) ∧ ¬KeepsCompatible (.initial S S.dual) :=
  ⟨repeatedLabel_wellFormed, starts_compatible _, repeatedLabel_loses_compatibility⟩

end Toast
