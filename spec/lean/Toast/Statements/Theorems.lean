import Toast.Proofs.Equality
import Toast.Proofs.Formation
/-! # The theorems

Each holds for every type, and for time in any linearly ordered field. -/
namespace Toast

variable {K : Type} [Time K] {S : Session K}

/-! ## Duality -/

omit [Time K] in
/-- The dual of the dual is the type itself. -/
theorem dual_is_an_involution : S.dual.dual = S :=
  Session.dual_dual

/-- Whatever Fig. 5 derives for a type, it derives for the dual. -/
theorem dual_keeps_formation {A : Environment K} {δ : Constraint K} (h : Formed A δ S) : Formed A δ S.dual :=
  h.dual

/-- The dual of a well-formed type is well-formed. -/
theorem dual_keeps_wellFormed (h : WellFormed S) : WellFormed S.dual :=
  WellFormedAgainst.dual h

/-! ## Invariants -/

/-- A type that has an invariant, and delegates only closed types, keeps ⊥ and satisfies progress against
its dual. It need not be well-formed. -/
theorem invariant_gives_safety {I : Session K → Constraint K} (grammatical : Grammatical S)
    (closed : DelegatesClosed S) (invariant : Invariant S I) : Safe S :=
  safe_of_invariant grammatical closed invariant

/-- A guarded, well-formed type has an invariant. The proof takes the δ of Fig. 5. -/
theorem wellFormed_has_invariant (guarded : Guarded S) (h : WellFormed S) : ∃ I, Invariant S I :=
  ⟨_, h.invariant guarded⟩

/-- A well-formed type delegates only closed types. -/
theorem wellFormed_delegates_closed (h : WellFormed S) : DelegatesClosed S :=
  WellFormedAgainst.delegatesClosed h

/-! ## Theorem 1 -/

/-- Every state that a guarded, well-formed type reaches against its dual is compatible (Def. 5). -/
theorem wellFormed_keeps_compatible (grammatical : Grammatical S) (guarded : Guarded S) (h : WellFormed S) :
    KeepsCompatible (.initial S S.dual) :=
  (h.safe grammatical guarded).1

/-- Theorem 1, for guarded recursion: a well-formed type satisfies progress against its dual. -/
theorem theorem1_for_guarded_types (grammatical : Grammatical S) (guarded : Guarded S) (h : WellFormed S) :
    Progress (.initial S S.dual) :=
  (h.safe grammatical guarded).2

/-- Both results hold too if the two sides start at any one valuation against which the type is
well-formed. -/
theorem wellFormedAgainst_is_safe {ν : Valuation K} (grammatical : Grammatical S) (guarded : Guarded S)
    (nonnegative : ν.Nonnegative) (h : WellFormedAgainst S ν) :
    KeepsCompatible ⟨⟨ν, S, []⟩, ⟨ν, S.dual, []⟩⟩ ∧ Progress ⟨⟨ν, S, []⟩, ⟨ν, S.dual, []⟩⟩ :=
  h.safe grammatical guarded nonnegative

/-! ## Checks on the model -/

/-- `CanReceive`, which (urgency) uses, says exactly that the side has a τ step in Fig. 3. -/
theorem canReceive_iff_tau {A : Side K} : CanReceive A ↔ ∃ A', A.Step .τ A' :=
  canReceive_iff_step

/-- Equality of types is reflexive, symmetric and transitive. -/
theorem equal_is_an_equivalence : Equivalence (Session.Equal (K := K)) :=
  ⟨.refl, .symm, .trans⟩

end Toast
