import Toast.Model.Fig3
import Toast.Model.Fig5
/-! # What the proof of Theorem 1 asks of each side -/
namespace Toast

variable {K : Type} [Time K]

/-- The side has a type as Eq. 2 asks and a valuation as Section 2 does, and they meet Def. 3. Nothing is
asked of its queue. -/
structure WellFormedSide (A : Side K) : Prop where
  grammatical : Grammatical A.S
  nonnegative : A.ν.Nonnegative
  formed : WellFormedAgainst A.S A.ν

end Toast
