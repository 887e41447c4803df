import Toast.Proofs.Examples.Behaviour
import Toast.Proofs.Examples.Formation
import Toast.Proofs.Preservation
/-! # Examples that keep ⊥ against their duals, and examples that lose it -/
namespace Toast.Examples

variable {K : Type} [Time K]

theorem starts_compatible (S : Session K) : Compatible (.initial S S.dual) :=
  .empty (fun _ _ => rfl) (by simpa using .refl _)

theorem producer_queued (n : Nat) :
    let s : System K := ⟨⟨.zero, producer, []⟩, ⟨.zero, producer.dual, List.replicate n ⟨"a", noPayload⟩⟩⟩
    Compatible s ∧ WellFormedSide s.left ∧ WellFormedSide s.right :=
  have ⟨grammatical, _, formed⟩ := producer_accepted (K := K)
  (starts_compatible producer).reaches ⟨grammatical, Valuation.zero_nonnegative, formed⟩
    ⟨grammatical.dual, Valuation.zero_nonnegative, WellFormedAgainst.dual formed⟩ (producer_queues n)

/-- Both sides send at time 0, which fills both queues. -/
theorem unsafeMixedChoice_loses_compatibility :
    ¬KeepsCompatible (.initial (K := K) unsafeMixedChoice unsafeMixedChoice.dual) := fun keeps => by
  have compatible := keeps _ (.step
    (.step .refl (.comL (.snd (takesAt 1 rfl (by simp [Guard.Holds, Operator.Holds, Valuation.zero]))) .que))
    (.comR .que (.snd (takesAt 0 rfl (by simp [Guard.Holds, Operator.Holds, Valuation.zero]; grind)))))
  cases compatible

/-- The sender takes the first a and the receiver the second, so b meets ?c. -/
theorem repeatedLabel_loses_compatibility :
    ¬KeepsCompatible (.initial (K := K) repeatedLabel repeatedLabel.dual) := fun keeps => by
  have compatible := keeps _ (.step (.step (.step .refl (.comL (.snd (takesAt 0 rfl trivial)) .que))
    (.parR (.rcv (takesAt 1 rfl trivial)))) (.comL (.snd (takesAt 0 rfl trivial)) .que))
  cases compatible with | right receive
  obtain ⟨i, offered, -, ⟨label, -⟩, -⟩ := Configuration.step_action_iff.1 receive
  cases List.mem_singleton.1 (offers_choice.1 offered)
  simp [sends, Branch.message] at label

end Toast.Examples
