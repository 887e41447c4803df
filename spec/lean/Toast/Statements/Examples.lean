import Toast.Proofs.Examples.Behaviour
import Toast.Proofs.Examples.Formation
/-! # The theorems are not vacuous, and their conditions are needed

The types are in Model/Examples.lean, and the variants of the rules in Model/Variants.lean. -/
namespace Toast
open Examples

variable {K : Type} [Time K]

/-! ## Types that meet the conditions, and runs that they have -/

/-- The type of Fig. 1 meets every condition of Theorem 1. -/
theorem timeout_meets_conditions :
    Grammatical (K := K) timeout ∧ Guarded (K := K) timeout ∧ WellFormed (K := K) timeout :=
  timeout_accepted

/-- Against its dual, the type of Fig. 1 can wait 3 time units and send `timeout`. Once that is
received, both sides are final. -/
theorem timeout_ends_by_timeout : ∃ s₁ s₂ s₃ : System K,
    (System.initial timeout timeout.dual).Step (.delay 3) s₁ ∧ s₁.Step .τ s₂ ∧ s₂.Step .τ s₃ ∧
    s₂.right.M = [⟨"timeout", noPayload⟩] ∧ Final s₃.left ∧ Final s₃.right :=
  timeout_times_out

/-- Against its dual, the type of Fig. 1 can be sent `data`. Once that is received, both sides are
final. -/
theorem timeout_ends_by_data : ∃ s₁ s₂ : System K,
    (System.initial timeout timeout.dual).Step .τ s₁ ∧ s₁.Step .τ s₂ ∧
    s₁.left.M = [⟨"data", .sort "String"⟩] ∧ Final s₂.left ∧ Final s₂.right :=
  timeout_gets_data

/-- A type with recursion, delegation, a mixed choice and diagonal guards meets every condition of
Theorem 1. -/
theorem dispatcher_meets_conditions :
    Grammatical (K := K) dispatcher ∧ Guarded (K := K) dispatcher ∧ WellFormed (K := K) dispatcher :=
  ⟨dispatcher_syntax.1, dispatcher_syntax.2, dispatcher_wellFormed⟩

/-- `μt.!a.t` meets every condition of Theorem 1. -/
theorem producer_meets_conditions :
    Grammatical (K := K) producer ∧ Guarded (K := K) producer ∧ WellFormed (K := K) producer :=
  producer_accepted

/-- Against its dual, `μt.!a.t` reaches a queue of every length. So no bound on queues would cover
the runs that Theorem 1 is about. -/
theorem producer_reaches_every_queue_length (n : Nat) :
    ∃ s : System K, Reaches System.Step (.initial producer producer.dual) s ∧ s.right.M.length = n :=
  ⟨_, producer_queues n, List.length_replicate⟩

/-! ## Well-formedness is needed -/

/-- Example 3 is grammatical and guarded, but not well formed, and fails progress against its dual. -/
theorem wellFormed_is_needed :
    let S : Session K := unsafeMixedChoice
    Grammatical S ∧ Guarded S ∧ ¬WellFormed S ∧ ¬Progress (.initial S S.dual) :=
  ⟨unsafeMixedChoice_syntax.1, unsafeMixedChoice_syntax.2,
    unsafeMixedChoice_not_wellFormed, unsafeMixedChoice_not_progress⟩

/-! ## Both premises of [time] are needed -/

/-- With both premises kept, the variant rules are exactly those of Fig. 4. So each variant differs
from the paper in its missing premise alone. -/
theorem withBothPremises_is_fig4 : (withBothPremises : Rules K) = System.Step :=
  withBothPremises_eq

/-- Without (urgency), `{ !a(x < 1), ?b(x >= 1) }` meets every condition and fails progress. -/
theorem urgency_is_needed :
    let S : Session K := sendOrListen
    (Grammatical S ∧ Guarded S ∧ WellFormed S) ∧ ¬ProgressUnder withoutUrgency (.initial S S.dual) :=
  ⟨sendOrListen_accepted, sendOrListen_needs_urgency⟩

/-- Without (persistency), `!a(x < 1)` meets every condition and fails progress. -/
theorem persistency_is_needed :
    let S : Session K := deadline
    (Grammatical S ∧ Guarded S ∧ WellFormed S) ∧ ¬ProgressUnder withoutPersistency (.initial S S.dual) :=
  ⟨deadline_accepted, deadline_needs_persistency⟩

/-! ## The conditions that the paper omits, or states only in words, are needed -/

/-- `μα.α` is grammatical and well formed, but not guarded, and fails progress. -/
theorem guarded_is_needed :
    let S : Session K := unguarded
    Grammatical S ∧ ¬Guarded S ∧ WellFormed S ∧ ¬Progress (.initial S S.dual) :=
  ⟨unguarded_grammatical, unguarded_not_guarded, unguarded_wellFormed, unguarded_not_progress⟩

/-- `{ !a.!b, !a.!c }` is guarded and well formed, but repeats a label, and fails progress. -/
theorem distinct_labels_are_needed :
    let S : Session K := repeatedLabel
    ¬Grammatical S ∧ Guarded S ∧ WellFormed S ∧ ¬Progress (.initial S S.dual) :=
  ⟨repeatedLabel_not_grammatical, repeatedLabel_guarded, repeatedLabel_wellFormed,
    repeatedLabel_not_progress⟩

/-- `μt.!s<(true, t)>.t` is grammatical and guarded and has an invariant, but delegates a type that is
not closed, and is not safe. Def. 2 leaves the payload `t` as it is, so in the dual it names the dual,
and the message that is sent cannot be received. -/
theorem delegatesClosed_is_needed :
    let S : Session K := delegatesItself
    (Grammatical S ∧ Guarded S) ∧ (∃ I, Invariant S I) ∧ ¬DelegatesClosed S ∧ ¬Safe S :=
  ⟨delegatesItself_syntax, ⟨_, delegatesItself_invariant⟩, delegatesItself_not_delegatesClosed,
    delegatesItself_not_safe⟩

end Toast
