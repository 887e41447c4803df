import Toast.Model.Equality
/-! # Fig. 2: configurations (ν, S), and Def. 1 -/
namespace Toast

structure Configuration (K : Type) where
  ν : Valuation K
  S : Session K

variable {K : Type} [Time K]

/-- Fig. 2: (ν, S) —ℓ→ (ν′, S′) -/
inductive Configuration.Step : Configuration K → Label K → Configuration K → Prop
  | act {ν options j m} :
    j ∈ options → m.Equal j.message → j.guard.Holds ν →
    Step ⟨ν, .choice options⟩ (.action j.direction m) ⟨ν.reset j.resets, j.next⟩
  | unfold {ν α S ℓ c'} :
    Step ⟨ν, S.subst α (.mu α S)⟩ ℓ c' →
    Step ⟨ν, .mu α S⟩ ℓ c'
  | tick {ν S t} :
    0 ≤ t →
    Step ⟨ν, S⟩ (.delay t) ⟨ν.advance t, S⟩

/-- Def. 1: some delay, and then some action, is possible. -/
def FutureEnabled (c : Configuration K) : Prop :=
  ∃ t d m c' c'', c.Step (.delay t) c' ∧ c'.Step (.action d m) c''

end Toast
