import Toast.Model.Fig2
/-! # Fig. 3: configurations with queues (ν, S, M) -/
namespace Toast

structure Side (K : Type) where
  ν : Valuation K
  S : Session K
  M : List (Message K)

variable {K : Type} [Time K]

/-- The side can do τ. This is the premise of [rcv], the only rule with that label, since a relation
cannot be defined by its own negation. -/
def CanReceive (A : Side K) : Prop :=
  ∃ m M c', A.M = m :: M ∧ Configuration.Step ⟨A.ν, A.S⟩ (.action .receive m) c'

/-- (persistency), for a delay that leads to ν′. -/
def Persistency (A : Side K) (ν' : Valuation K) : Prop :=
  FutureEnabled ⟨A.ν, A.S⟩ → FutureEnabled ⟨ν', A.S⟩

/-- (urgency), for a delay of t. -/
def Urgency (A : Side K) (t : K) : Prop :=
  ∀ t', 0 ≤ t' → t' < t → ¬CanReceive ⟨A.ν.advance t', A.S, A.M⟩

/-- Fig. 3: (ν, S, M) —ℓ→ (ν′, S′, M′) -/
inductive Side.Step : Side K → Label K → Side K → Prop
  | snd {ν S M m ν' S'} :
    Configuration.Step ⟨ν, S⟩ (.action .send m) ⟨ν', S'⟩ →
    Step ⟨ν, S, M⟩ (.action .send m) ⟨ν', S', M⟩
  | rcv {ν S M m ν' S'} :
    Configuration.Step ⟨ν, S⟩ (.action .receive m) ⟨ν', S'⟩ →
    Step ⟨ν, S, m :: M⟩ .τ ⟨ν', S', M⟩
  | que {ν S M m} :
    Step ⟨ν, S, M⟩ (.action .receive m) ⟨ν, S, M ++ [m]⟩
  | time {ν S M t ν'} :
    Configuration.Step ⟨ν, S⟩ (.delay t) ⟨ν', S⟩ → Persistency ⟨ν, S, M⟩ ν' → Urgency ⟨ν, S, M⟩ t →
    Step ⟨ν, S, M⟩ (.delay t) ⟨ν', S, M⟩

end Toast
