import Toast.Model.Fig5
/-! # Invariants

These are ours, and not the paper's. I gives each type the valuations at which a run may be there. -/
namespace Toast

variable {K : Type} [Time K]

/-- ↓⋁δᵢ for the choice that S unfolds to, or `true` if it unfolds to `end`. -/
def Live (S : Session K) : Constraint K := fun ν =>
  Unfolds S .end ∨ Past (fun ν' => ∃ i, Offers S i ∧ i.guard.Holds ν') ν

structure Invariant (S₀ : Session K) (I : Session K → Constraint K) : Prop where
  start : I S₀ .zero
  live : ∀ S, Entails (I S) (Live S)
  time : ∀ S (ν : Valuation K) t, ν.Nonnegative → 0 ≤ t → I S ν → Live S (ν.advance t) → I S (ν.advance t)
  step : ∀ S i, Offers S i → Entails (AfterReset (fun ν => I S ν ∧ i.guard.Holds ν) i.resets) (I i.next)
  noClash : ∀ S i j, Offers S i → Offers S j → i.direction ≠ j.direction →
    Entails (fun ν => I S ν ∧ i.guard.Holds ν ∧ j.guard.Holds ν) (fun _ => False)

end Toast
