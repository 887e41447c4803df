/-! # Time and clocks (Section 2)

Throughout the model, `K` is time, `ν` a valuation, `δ` and `γ` are constraints, `S` is a type,
`M` a queue, `m` a message and `ℓ` a label. -/
namespace Toast

/-- Time is any linearly ordered field, such as the rationals or the reals. -/
class Time (K : Type) extends Lean.Grind.Field K, LE K, LT K where
  [linear : Std.IsLinearOrder K]
  [strict : Std.LawfulOrderLT K]
  [ordered : Lean.Grind.OrderedRing K]

attribute [instance] Time.linear Time.strict Time.ordered

instance : Time Rat := {}

abbrev Clock := String

abbrev Valuation (K : Type) := Clock → K

variable {K : Type} [Time K]

/-- ν₀ -/
def Valuation.zero : Valuation K := fun _ => 0

/-- ν + t -/
def Valuation.advance (ν : Valuation K) (t : K) : Valuation K := fun x => ν x + t

/-- ν[λ ↦ 0] -/
def Valuation.reset (ν : Valuation K) (resets : List Clock) : Valuation K :=
  fun x => if x ∈ resets then 0 else ν x

/-- No clock is negative. Whatever ranges over all valuations ranges over these. -/
def Valuation.Nonnegative (ν : Valuation K) : Prop := ∀ x, 0 ≤ ν x

end Toast
