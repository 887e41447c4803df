import Toast.Model.Fig3
/-! # Fig. 4: systems A | B -/
namespace Toast

structure System (K : Type) where
  left : Side K
  right : Side K

variable {K : Type} [Time K]

/-- Fig. 4: A | B —ℓ→ A′ | B′ -/
inductive System.Step : System K → Label K → System K → Prop
  | comL {A B A' B' m} :
    A.Step (.action .send m) A' → B.Step (.action .receive m) B' →
    Step ⟨A, B⟩ .τ ⟨A', B'⟩
  | comR {A B A' B' m} :
    A.Step (.action .receive m) A' → B.Step (.action .send m) B' →
    Step ⟨A, B⟩ .τ ⟨A', B'⟩
  | parL {A B A'} :
    A.Step .τ A' →
    Step ⟨A, B⟩ .τ ⟨A', B⟩
  | parR {A B B'} :
    B.Step .τ B' →
    Step ⟨A, B⟩ .τ ⟨A, B'⟩
  | wait {A B A' B' t} :
    A.Step (.delay t) A' → B.Step (.delay t) B' →
    Step ⟨A, B⟩ (.delay t) ⟨A', B'⟩

/-- (ν₀, S₁, ∅) | (ν₀, S₂, ∅) -/
def System.initial (S₁ S₂ : Session K) : System K := ⟨⟨.zero, S₁, []⟩, ⟨.zero, S₂, []⟩⟩

end Toast
