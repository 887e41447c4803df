import Toast.Proofs.Subtyping.Mirrors
/-! # A safe type is compliant with its dual

Each state that the two reach in step is a state of Fig. 4 with empty queues. There ⊥ rules out a refusal
and a clash, and progress rules out the other faults. -/
namespace Toast.Subtyping

variable {K : Type} [Time K] {S : Session K} {A A' B B' : Configuration K} {p q : Pair K} {t : K}

abbrev unqueued (p : Pair K) : System K := ⟨⟨p.left.ν, p.left.S, []⟩, ⟨p.right.ν, p.right.S, []⟩⟩

theorem nonnegative_of_action {d m} (step : A.Step (.action d m) A') (h : A.ν.Nonnegative) : A'.ν.Nonnegative := by
  obtain ⟨_, _, _, _, _, rfl⟩ := Configuration.step_action_iff.1 step
  exact h.reset _

theorem nonnegative_of_run {S'} (run : Pair.Reaches ⟨⟨.zero, S⟩, ⟨.zero, S'⟩⟩ p) : p.left.ν.Nonnegative := by
  induction run with
  | refl => exact Valuation.zero_nonnegative
  | step _ step ih => cases step with
    | leftSends step _ | rightSends _ step => exact nonnegative_of_action step ih
    | wait ht => exact ih.advance ht

theorem mirror_of_compatible (h : Compatible (unqueued p)) (nonnegative : p.left.ν.Nonnegative) :
    Mirror p.left p.right := by
  obtain ⟨⟨ν, _⟩, ⟨ν', _⟩⟩ := p
  cases h with | empty same equal
  obtain rfl : ν = ν' := funext fun x => same x trivial
  exact mirror_of_equal nonnegative equal

/-- Between mirrors, the (duty) of both gives (persistency). -/
theorem Mirror.waits (h : Mirror A B) (ht : 0 ≤ t) (left : Duty A t) (right : Duty B t) :
    Side.Step ⟨A.ν, A.S, []⟩ (.delay t) ⟨A.ν.advance t, A.S, []⟩ :=
  .time (.tick ht)
    (fun enabled => (h.one_obliged enabled).elim left fun obliged => (h.symm.after ht).futureEnabled (right obliged))
    (by simp [Urgency, CanReceive])

theorem reaches_unqueued (safe : Safe S) (run : Pair.Reaches ⟨⟨.zero, S⟩, ⟨.zero, S.dual⟩⟩ p) :
    Reaches System.Step (.initial S S.dual) (unqueued p) := by
  induction run with
  | refl => exact .refl
  | step run step ih =>
    have mirror := mirror_of_compatible (safe.1 _ ih) (nonnegative_of_run run)
    cases step with
    | leftSends send receive => exact (ih.step (.comL (.snd send) .que)).step (.parR (.rcv receive))
    | rightSends send receive => exact (ih.step (.comR .que (.snd send))).step (.parL (.rcv receive))
    | wait ht left right => exact ih.step (.wait (mirror.waits ht left right) (mirror.symm.waits ht right left))

theorem not_deadlock_of_canProgress (h : CanProgress System.Step (unqueued p)) : ¬p.Deadlock := by
  intro ⟨silent, unfinished⟩
  rcases h with ⟨left, right⟩ | ⟨t, _, _, wait, step⟩
  · exact unfinished ⟨left.1, right.1⟩
  cases wait with | wait left right
  obtain ⟨ht, _, _, rfl⟩ := Side.step_delay_iff.1 left
  obtain ⟨_, _, _, rfl⟩ := Side.step_delay_iff.1 right
  cases step with
  | comL send => cases send with | snd send => exact (silent t ht).1 ⟨_, _, send⟩
  | comR _ send => cases send with | snd send => exact (silent t ht).2 ⟨_, _, send⟩
  | parL receive | parR receive => cases receive

theorem Mirror.deadlock_of_expired (h : Mirror A B) (expired : Expired A) : Pair.Deadlock ⟨A, B⟩ :=
  ⟨fun t ht => ⟨fun can => expired.2 (futureEnabled_iff_can.2 ⟨t, ht, _, can⟩),
      fun can => expired.2 (futureEnabled_iff_can.2 ⟨t, ht, _, (h.symm.after ht).can can⟩)⟩,
    fun ended => expired.1 ended.1⟩

theorem deadlock_swap (h : Pair.Deadlock ⟨A, B⟩) : Pair.Deadlock ⟨B, A⟩ :=
  ⟨fun t ht => (h.1 t ht).symm, fun ended => h.2 ended.symm⟩

theorem mirror_of_safe (safe : Safe S) (run : Pair.Reaches ⟨⟨.zero, S⟩, ⟨.zero, S.dual⟩⟩ p) :
    Mirror p.left p.right :=
  mirror_of_compatible (safe.1 _ (reaches_unqueued safe run)) (nonnegative_of_run run)

theorem compliant_of_safe (safe : Safe S) : Compliant S S.dual := by
  intro p run
  have mirror := mirror_of_safe safe run
  have reached := reaches_unqueued safe run
  have live := not_deadlock_of_canProgress (safe.2 _ reached)
  rintro (⟨_, _, send, refused⟩ | ⟨_, _, send, refused⟩ | ⟨⟨_, _, send⟩, _, _, send'⟩ | expired | expired | deadlock)
  · cases safe.1 _ (reached.step (.comL (.snd send) .que)) with | right receive => exact refused ⟨_, receive⟩
  · cases safe.1 _ (reached.step (.comR .que (.snd send))) with | left receive => exact refused ⟨_, receive⟩
  · cases safe.1 _ ((reached.step (.comL (.snd send) .que)).step (.comR .que (.snd send')))
  · exact live (mirror.deadlock_of_expired expired)
  · exact live (deadlock_swap (mirror.symm.deadlock_of_expired expired))
  · exact live deadlock

end Toast.Subtyping
