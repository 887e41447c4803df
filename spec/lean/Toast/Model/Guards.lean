import Toast.Model.Time
/-! # Guards (Eq. 1), and the operations on constraints (Section 2) -/
namespace Toast

/-- Eq. 1 has `>` and `=`, and derives the rest. -/
inductive Operator | lt | le | eq | ne | ge | gt
  deriving DecidableEq, Repr

/-- δ of Eq. 1. -/
inductive Guard (K : Type)
  | true
  /-- `x op c`, or `x - y op c` if `minus` is `some y`. -/
  | compare (x : Clock) (minus : Option Clock) (op : Operator) (c : K)
  | not (δ : Guard K)
  | and (δ δ' : Guard K)
  deriving DecidableEq

/-- A constraint, taken as the set of the valuations that satisfy it. -/
abbrev Constraint (K : Type) := Valuation K → Prop

variable {K : Type}

def Guard.false : Guard K := .not .true

def Guard.or (δ δ' : Guard K) : Guard K := .not (.and (.not δ) (.not δ'))

variable [Time K]

def Operator.Holds : Operator → K → K → Prop
  | lt, a, b => a < b
  | le, a, b => a ≤ b
  | eq, a, b => a = b
  | ne, a, b => a ≠ b
  | ge, a, b => b ≤ a
  | gt, a, b => b < a

/-- `δ.Holds ν` is ν ⊨ δ. -/
def Guard.Holds : Guard K → Constraint K
  | .true, _ => True
  | .compare x none op c, ν => op.Holds (ν x) c
  | .compare x (some y) op c, ν => op.Holds (ν x - ν y) c
  | .not δ, ν => ¬δ.Holds ν
  | .and δ δ', ν => δ.Holds ν ∧ δ'.Holds ν

/-- ↓δ -/
def Past (δ : Constraint K) : Constraint K := fun ν => ∃ t, 0 ≤ t ∧ δ (ν.advance t)

/-- δ[λ ↦ 0] -/
def AfterReset (δ : Constraint K) (resets : List Clock) : Constraint K :=
  fun ν => ∃ ν' : Valuation K, ν'.Nonnegative ∧ δ ν' ∧ ν = ν'.reset resets

/-- δ ⊨ γ -/
def Entails (δ γ : Constraint K) : Prop := ∀ ν : Valuation K, ν.Nonnegative → δ ν → γ ν

def Guard.Equivalent (δ δ' : Guard K) : Prop := Entails δ.Holds δ'.Holds ∧ Entails δ'.Holds δ.Holds

end Toast
