import Toast.Model.Compatibility
import Toast.Model.Examples
import Toast.Model.Invariants
import Toast.Proofs.Examples.Runs
/-! # Runs of the examples against their duals -/
namespace Toast.Examples

variable {K : Type} [Time K]

attribute [local simp] Guard.Holds Operator.Holds Valuation.advance Valuation.zero Final

/-- Against its dual, from ν₀. -/
local notation "against " S:max => System.initial (K := K) S (Session.dual S)

theorem timeout_times_out : ∃ s₁ s₂ s₃ : System K,
    (against timeout).Step (.delay 3) s₁ ∧ s₁.Step .τ s₂ ∧ s₂.Step .τ s₃ ∧
    s₂.right.M = [⟨"timeout", noPayload⟩] ∧ Final s₃.left ∧ Final s₃.right := by
  have due : (Guard.compare "x" none .ge (3 : K)).Holds (Valuation.zero.advance 3) := by simp; grind
  have send : Configuration.Step ⟨_, timeout⟩ _ _ := takesAt 2 rfl due
  have receive : Configuration.Step ⟨_, timeout.dual⟩ (.action .receive _) _ := takesAt 2 rfl due
  exact ⟨_, _, _,
    .wait (.time (.tick (by grind)) (fun _ => enabledNow send) urgency_of_empty)
      (.time (.tick (by grind)) (fun _ => enabledNow receive) urgency_of_empty),
    .comL (.snd send) .que, .parR (.rcv receive), rfl, ⟨.refl, rfl⟩, .refl, rfl⟩

theorem timeout_gets_data : ∃ s₁ s₂ : System K,
    (against timeout).Step .τ s₁ ∧ s₁.Step .τ s₂ ∧
    s₁.left.M = [⟨"data", .sort "String"⟩] ∧ Final s₂.left ∧ Final s₂.right := by
  have early : (Guard.compare "x" none .lt (3 : K)).Holds .zero := by simp; grind
  exact ⟨_, _, .comR .que (.snd (takesAt 0 rfl early)), .parL (.rcv (takesAt 0 rfl early)),
    rfl, ⟨.refl, rfl⟩, .refl, rfl⟩

/-- Both sides send at time 0. -/
theorem unsafeMixedChoice_not_progress : ¬Progress (against unsafeMixedChoice) :=
  not_progress
    (.step (.step .refl (.comL (.snd (takesAt 1 rfl (by simp))) .que))
      (.comR .que (.snd (takesAt 0 rfl (by simp; grind)))))
    blocked_end blocked_end (by simp)

/-- a is sent at time 0 and left in the queue until time 1, when b is sent. -/
theorem sendOrListen_needs_urgency : ¬ProgressUnder withoutUrgency (against sendOrListen) := by
  have b : Configuration.Step (K := K) ⟨Valuation.zero.advance 1, sendOrListen.dual⟩ (.action .send _) _ :=
    takesAt 1 rfl (by simp; grind)
  have sent : Reaches withoutUrgency (against sendOrListen) ⟨⟨_, .end, []⟩, ⟨.zero, sendOrListen.dual, [_]⟩⟩ :=
    .step .refl (.τ (.comL (.snd (takesAt 0 rfl (by simp; grind))) .que))
  have waited := sent.step
    (.wait (t := 1) (.tick (by grind)) persistency_end (.tick (by grind)) fun _ => enabledNow b)
  exact not_progressUnder (waited.step (.τ (.comR .que (.snd b)))) blocked_end blocked_end (by simp)

/-- Both sides wait until time 1. -/
theorem deadline_needs_persistency : ¬ProgressUnder withoutPersistency (against deadline) := by
  refine not_progressUnder
    (.step .refl (.wait (t := 1) (.tick (by grind)) urgency_of_empty (.tick (by grind)) urgency_of_empty))
    ?_ ?_ fun h => nomatch h.1.1
  · simp [Blocked, deadline]; grind
  · simp [Blocked, deadline, Session.dual, Branch.dual, Direction.dual]

omit [Time K] in
theorem unguarded_unfolds {S S' : Session K} (h : Unfolds S S') (e : S = unguarded) : S' = unguarded := by
  induction h with
  | refl => exact e
  | step _ ih => cases e; exact ih rfl

theorem unguarded_not_progress : ¬Progress (against unguarded) :=
  have blocked : Blocked (K := K) ⟨.zero, unguarded, []⟩ := fun _ ⟨_, h, _⟩ => nomatch unguarded_unfolds h rfl
  not_progress .refl blocked blocked fun h => nomatch unguarded_unfolds h.1.1 rfl

/-- The sender takes the first a and the receiver the second, so b meets ?c. -/
theorem repeatedLabel_not_progress : ¬Progress (against repeatedLabel) := by
  refine not_progress
    (.step (.step (.step .refl (.comL (.snd (takesAt 0 rfl trivial)) .que))
      (.parR (.rcv (takesAt 1 rfl trivial)))) (.comL (.snd (takesAt 0 rfl trivial)) .que))
    blocked_end ?_ (by simp)
  simp [Blocked, sends, Session.dual, Branch.dual, Direction.dual]

theorem producer_queues (n : Nat) : Reaches System.Step (against producer)
    ⟨⟨.zero, producer, []⟩, ⟨.zero, producer.dual, List.replicate n ⟨"a", noPayload⟩⟩⟩ := by
  induction n with
  | zero => exact .refl
  | succ n ih =>
    rw [List.replicate_succ']
    exact ih.step (.comL (.snd (.unfold (takesAt (ν := .zero) (resets := []) 0 rfl trivial))) .que)

omit [Time K] in
theorem delegatesItself_offers {i : Branch K} : Offers delegatesItself i ↔
    i = ⟨.send, "s", .session .true delegatesItself, .true, [], delegatesItself⟩ :=
  offers_mu.trans (offers_choice.trans List.mem_singleton)

omit [Time K] in
theorem delegatesItself_dual_offers {i : Branch K} : Offers delegatesItself.dual i ↔
    i = ⟨.receive, "s", .session .true delegatesItself.dual, .true, [], delegatesItself.dual⟩ :=
  offers_mu.trans (offers_choice.trans List.mem_singleton)

theorem delegatesItself_invariant : Invariant (K := K) delegatesItself fun S _ => S = delegatesItself where
  start := rfl
  live := by rintro _ ν - rfl; exact .inr ⟨0, by grind, _, delegatesItself_offers.2 rfl, trivial⟩
  time := fun _ _ _ _ _ h _ => h
  step := by rintro _ i hi _ - ⟨_, -, ⟨rfl, -⟩, -⟩; rw [delegatesItself_offers.1 hi]
  noClash := by
    rintro _ i j hi hj differ _ - ⟨rfl, -⟩
    exact differ (by rw [delegatesItself_offers.1 hi, delegatesItself_offers.1 hj])

/-- The type sends itself, while its dual expects the dual. -/
theorem delegatesItself_not_safe : ¬Safe (delegatesItself : Session K) := fun safe => by
  have compatible := safe.1 _
    (.step .refl (.comL (.snd ((delegatesItself_offers.2 rfl).step (.refl _) trivial)) .que))
  cases compatible with | right receive _ =>
  obtain ⟨i, offered, -, equal, -⟩ := Configuration.step_action_iff.1 receive
  cases delegatesItself_dual_offers.1 offered
  obtain ⟨-, -, R, bisimulation, related⟩ := equal
  obtain ⟨j, offered, alike⟩ := (bisimulation _ _ related).1 _ (delegatesItself_offers.2 rfl)
  cases delegatesItself_dual_offers.1 offered
  cases alike.direction

end Toast.Examples
