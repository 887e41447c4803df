import Toast.Model.Types
/-! # When two types are equal

This is our reading: up to unfolding, the names of variables, the order of options and the spelling of
guards. It decides whether a message is that of an option, and clause 2 of Def. 5. It compares only the
options offered, which is enough for types that are closed, guarded and grammatical. -/
namespace Toast

variable {K : Type} [Time K]

def Payload.Matches (R : Session K → Session K → Prop) : Payload K → Payload K → Prop
  | .sort a, .sort b => a = b
  | .session δ S, .session δ' S' => δ.Equivalent δ' ∧ R S S'
  | _, _ => False

/-- Two options are alike, where R says which types are. -/
structure Branch.Matches (R : Session K → Session K → Prop) (i j : Branch K) : Prop where
  direction : i.direction = j.direction
  label : i.label = j.label
  payload : i.payload.Matches R j.payload
  guard : i.guard.Equivalent j.guard
  resets : ∀ x, x ∈ i.resets ↔ x ∈ j.resets
  next : R i.next j.next

def Bisimulation (R : Session K → Session K → Prop) : Prop :=
  ∀ S S', R S S' →
    (∀ i, Offers S i → ∃ j, Offers S' j ∧ i.Matches R j) ∧
    (∀ j, Offers S' j → ∃ i, Offers S i ∧ i.Matches R j)

def Session.Equal (S S' : Session K) : Prop := ∃ R, Bisimulation R ∧ R S S'

def Message.Equal (m m' : Message K) : Prop :=
  m.label = m'.label ∧ m.payload.Matches Session.Equal m'.payload

end Toast
