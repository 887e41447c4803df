import Toast.Model.Progress
/-! # Fig. 4 without a premise of [time]

These rules are ours. They serve only to show that the paper needs both premises. -/
namespace Toast

variable {K : Type} [Time K]

/-- The τ steps of Fig. 4, and a [wait] whose [time] asks `premises A t ν′` of each side A, in place of
(persistency) and (urgency). -/
inductive System.StepWith (premises : Side K → K → Valuation K → Prop) : Rules K
  | τ {s s'} :
    System.Step s .τ s' →
    StepWith premises s .τ s'
  | wait {A B : Side K} {t ν₁ ν₂} :
    Configuration.Step ⟨A.ν, A.S⟩ (.delay t) ⟨ν₁, A.S⟩ → premises A t ν₁ →
    Configuration.Step ⟨B.ν, B.S⟩ (.delay t) ⟨ν₂, B.S⟩ → premises B t ν₂ →
    StepWith premises ⟨A, B⟩ (.delay t) ⟨⟨ν₁, A.S, A.M⟩, ⟨ν₂, B.S, B.M⟩⟩

/-- Time may pass while a message could be received. -/
def withoutUrgency : Rules K := System.StepWith fun A _ ν' => Persistency A ν'

/-- Time may pass beyond the last moment at which a side can act. -/
def withoutPersistency : Rules K := System.StepWith fun A t _ => Urgency A t

/-- Nothing is left out. -/
def withBothPremises : Rules K := System.StepWith fun A t ν' => Persistency A ν' ∧ Urgency A t

end Toast
