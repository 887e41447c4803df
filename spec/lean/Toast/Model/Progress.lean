import Toast.Model.Fig4
/-! # Def. 4: progress

It is stated for any rules of systems, so that it can be asked of a variant of Fig. 4 too. -/
namespace Toast

variable {K : Type}

abbrev Rules (K : Type) := System K → Label K → System K → Prop

inductive Reaches (step : Rules K) : System K → System K → Prop
  | refl {s} : Reaches step s s
  | step {s s' s'' ℓ} : Reaches step s s' → step s' ℓ s'' → Reaches step s s''

/-- Def. 4: (ν, end, ∅), up to unfolding. -/
def Final (A : Side K) : Prop := Unfolds A.S .end ∧ A.M = []

/-- Def. 4, in one state: both sides are final, or some t and then τ is possible. -/
def CanProgress (step : Rules K) (s : System K) : Prop :=
  (Final s.left ∧ Final s.right) ∨ ∃ t s' s'', step s (.delay t) s' ∧ step s' .τ s''

def ProgressUnder (step : Rules K) (s : System K) : Prop :=
  ∀ s', Reaches step s s' → CanProgress step s'

/-- Def. 4, under the rules of Fig. 4. -/
def Progress [Time K] (s : System K) : Prop := ProgressUnder System.Step s

end Toast
