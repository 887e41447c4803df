import Toast.Model.Duality
import Toast.Model.Progress
/-! # Def. 5: compatibility -/
namespace Toast

variable {K : Type} [Time K]

/-- Def. 5, comparing the clocks in X. Clause 1 holds since each case leaves one queue empty. -/
inductive CompatibleOn (X : Clock → Prop) : Side K → Side K → Prop
  /-- Clause 2 -/
  | empty {ν₁ S₁ ν₂ S₂} :
    (∀ x, X x → ν₁ x = ν₂ x) → S₁.Equal S₂.dual →
    CompatibleOn X ⟨ν₁, S₁, []⟩ ⟨ν₂, S₂, []⟩
  /-- Clause 3 -/
  | left {ν₁ S₁ m M ν' S' ν₂ S₂} :
    Configuration.Step ⟨ν₁, S₁⟩ (.action .receive m) ⟨ν', S'⟩ →
    CompatibleOn X ⟨ν', S', M⟩ ⟨ν₂, S₂, []⟩ →
    CompatibleOn X ⟨ν₁, S₁, m :: M⟩ ⟨ν₂, S₂, []⟩
  /-- Clause 4 -/
  | right {ν₁ S₁ ν₂ S₂ m M ν' S'} :
    Configuration.Step ⟨ν₂, S₂⟩ (.action .receive m) ⟨ν', S'⟩ →
    CompatibleOn X ⟨ν₁, S₁, []⟩ ⟨ν', S', M⟩ →
    CompatibleOn X ⟨ν₁, S₁, []⟩ ⟨ν₂, S₂, m :: M⟩

/-- Def. 5: A ⊥ B, comparing every clock. -/
def Compatible (s : System K) : Prop := CompatibleOn (fun _ => True) s.left s.right

/-- Every state that the system reaches is compatible. -/
def KeepsCompatible (s : System K) : Prop := ∀ s', Reaches System.Step s s' → Compatible s'

/-- Against its dual, S keeps ⊥ and satisfies progress. -/
def Safe (S : Session K) : Prop :=
  KeepsCompatible (.initial S S.dual) ∧ Progress (.initial S S.dual)

end Toast
