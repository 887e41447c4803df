import Toast.Proofs.Preservation
/-! # Steps keep ⊥

The paper proves Theorem 1 by this lemma, which it names but does not state. The state may be any, with
messages queued, and its types need be dual only up to equality. Recursion need not be guarded. -/
namespace Toast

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

end Toast
