import Toast.Model.Types
/-! # Fig. 5: formation, and Def. 3 -/
namespace Toast

/-- A, innermost binding first. -/
abbrev Environment (K : Type) := List (Variable × Constraint K)

variable {K : Type} [Time K]

/-- ⋁δᵢ -/
def SomeGuard (options : List (Branch K)) : Constraint K := fun ν => ∃ i ∈ options, i.guard.Holds ν

/-- Fig. 5: A; δ ⊢ S. Lean reserves the name `rec`, so [rec] is `mu`. -/
inductive Formed : Environment K → Constraint K → Session K → Prop
  | end {A} :
    Formed A (fun _ => True) .end
  | var {A α δ} :
    A.lookup α = some δ →
    Formed A δ (.var α)
  | mu {A α δ S} :
    Formed ((α, δ) :: A) δ S →
    Formed A δ (.mu α S)
  | choice {A options} (γ γ' : Branch K → Constraint K)
    (continuations : ∀ i ∈ options, Formed A (γ i) i.next)
    (feasibility : ∀ i ∈ options, Entails (AfterReset i.guard.Holds i.resets) (γ i))
    (mixedChoice : ∀ i ∈ options, ∀ j ∈ options,
      Entails (i.guard.and j.guard).Holds Guard.false.Holds ∨ i.direction = j.direction)
    (delegated : ∀ i ∈ options, ∀ δ' S', i.payload = .session δ' S' → Formed [] (γ' i) S')
    (delegation : ∀ i ∈ options, ∀ δ' S', i.payload = .session δ' S' → Entails δ'.Holds (γ' i)) :
    Formed A (Past (SomeGuard options)) (.choice options)

/-- Def. 3 -/
def WellFormedAgainst (S : Session K) (ν : Valuation K) : Prop := ∃ δ, Formed [] δ S ∧ δ ν

/-- Def. 3, against ν₀. -/
def WellFormed (S : Session K) : Prop := WellFormedAgainst S .zero

end Toast
