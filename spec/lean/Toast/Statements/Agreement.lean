import Toast.Proofs.DecideFormation
import Toast.Proofs.DecideMoves
/-! # The functions that `toast compare` runs agree with the relations

A function that takes fuel may answer `none`, for unknown. Every other answer is right, whatever the
fuel and the types. Nothing here says that enough fuel gives an answer. -/
namespace Toast.Agreement

variable {fuel : Nat} {b : Bool}

/-! ## Syntax -/

/-- The test accepts just the types whose choices have options, with distinct labels. -/
theorem grammatical {K : Type} (S : Session K) : S.isGrammatical ↔ Grammatical S := Session.isGrammatical_iff

/-- The test accepts just the guarded types. -/
theorem guarded {K : Type} (S : Session K) : S.isGuarded ↔ Guarded S := Session.isGuarded_iff

/-- The test accepts just the closed types. -/
theorem closed {K : Type} (S : Session K) : S.isClosed ↔ Closed S := Session.isClosed_iff

/-- The test accepts just the types that delegate only closed types. -/
theorem delegatesClosed {K : Type} (S : Session K) : S.delegatesClosed ↔ DelegatesClosed S :=
  Session.delegatesClosed_iff

/-! ## Equality -/

/-- The answer says whether the types are equal. -/
theorem typeEquality {S S' : Session Rat} (h : S.equal? fuel S' = some b) : b ↔ S.Equal S' :=
  Session.equal?_spec h

/-- The answer says whether the messages are equal. -/
theorem messageEquality {m m' : Message Rat} (h : m.equal? fuel m' = some b) : b ↔ m.Equal m' :=
  Message.equal?_spec h

/-! ## Fig. 2 -/

/-- An action leads to the answer, and to nothing else. -/
theorem configurationAction {c : Configuration Rat} {d m r} (h : c.step? fuel (.action d m) = some r)
    (c' : Configuration Rat) : r = some c' ↔ c.Step (.action d m) c' :=
  Configuration.step?_action h c'

/-- An answer is a step. -/
theorem configurationSound {c c' : Configuration Rat} {ℓ} (h : c.step? fuel ℓ = some (some c')) :
    c.Step ℓ c' :=
  Configuration.step?_sound h

/-- Each step leads to the answer, or to an unfolding of it. So a refusal means that there is no step. -/
theorem configurationComplete {c c' : Configuration Rat} {ℓ r} (h : c.step? fuel ℓ = some r)
    (step : c.Step ℓ c') : ∃ S, r = some ⟨c'.ν, S⟩ ∧ Unfolds S c'.S :=
  Configuration.step?_complete h step

/-! ## Fig. 3 -/

/-- A label leads to the answer, and to nothing else. So a refusal means that there is no step. -/
theorem side {A : Side Rat} {ℓ r} (h : A.step? fuel ℓ = some r) (A' : Side Rat) :
    r = some A' ↔ A.Step ℓ A' :=
  Side.step?_spec h A'

/-! ## Fig. 4 -/

/-- The moves stand for all the steps, and for nothing else. -/
theorem moves {s s' : System Rat} {ℓ} : s.Step ℓ s' ↔ ∃ move : Move, move.label = ℓ ∧ move.Takes s s' :=
  System.step_iff_move

/-- An answer is a step, and one that the move stands for. -/
theorem systemSound {s s' : System Rat} {move} (h : s.step? fuel move = some (some s')) :
    s.Step move.label s' ∧ move.Takes s s' :=
  ⟨System.step_iff_move.2 ⟨move, rfl, System.step?_takes h⟩, System.step?_takes h⟩

/-- Each step that a move stands for leads to the answer, up to equality of the message sent. So a
refusal means that there is no such step. -/
theorem systemComplete {s s' : System Rat} {move r} (h : s.step? fuel move = some r)
    (takes : move.Takes s s') : ∃ s'', r = some s'' ∧ s'.left.Alike s''.left ∧ s'.right.Alike s''.right :=
  System.step?_complete h takes

/-! ## Defs. 3 and 5 -/

/-- The test accepts just the types that are well-formed against ν, open and unguarded ones included. -/
theorem formation (S : Session Rat) {ν : Valuation Rat} (h : ν.Nonnegative) :
    S.wellFormedAgainst ν ↔ WellFormedAgainst S ν :=
  Session.wellFormedAgainst_iff h

/-- The answer says whether the sides are compatible, comparing the clocks in X. -/
theorem compatibility {X : List Clock} {s : System Rat} (h : s.compatible? fuel X = some b) :
    b ↔ CompatibleOn (· ∈ X) s.left s.right :=
  System.compatible?_spec h

end Toast.Agreement
