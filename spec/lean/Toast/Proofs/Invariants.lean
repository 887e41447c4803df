import Toast.Model.Compatibility
import Toast.Model.Invariants
import Toast.Proofs.Steps
/-! # A type with an invariant is safe

In each state, one side has no mail, and the other, by taking all its mail at once, comes to the same
valuation and the dual type. A side with mail can neither send nor wait, so it can only catch up. -/
namespace Toast

variable {K : Type} [Time K] {I : Session K → Constraint K} {S₀ S S' : Session K} {ν ν' : Valuation K}
  {i j : Branch K} {t : K} {m : Message K} {A A' B B' : Side K} {s s' : System K}

theorem Live.dual (h : Live S ν) (closed : DelegatesClosed S) : Live S.dual ν :=
  h.imp (·.dual closed) fun ⟨t, ht, i, hi, holds⟩ => ⟨t, ht, i.dual, hi.dual closed, by simpa using holds⟩

/-! ## One configuration -/

/-- (ν, S) or its dual lies in I. -/
structure Within (I : Session K → Constraint K) (ν : Valuation K) (S : Session K) : Prop where
  nonnegative : ν.Nonnegative
  grammatical : Grammatical S
  closed : DelegatesClosed S
  inside : I S ν ∨ I S.dual ν

theorem Within.dual (h : Within I ν S) : Within I ν S.dual :=
  ⟨h.nonnegative, h.grammatical.dual, h.closed.dual, by simpa using h.inside.symm⟩

theorem Within.live (h : Within I ν S) (inv : Invariant S₀ I) : Live S ν :=
  h.inside.elim (inv.live _ _ h.nonnegative) fun inside => by
    simpa using (inv.live _ _ h.nonnegative inside).dual h.closed.dual

theorem Within.advance (h : Within I ν S) (inv : Invariant S₀ I) (ht : 0 ≤ t) (live : Live S (ν.advance t)) :
    Within I (ν.advance t) S :=
  ⟨h.nonnegative.advance ht, h.grammatical, h.closed,
    h.inside.imp (inv.time _ _ _ h.nonnegative ht · live) (inv.time _ _ _ h.nonnegative ht · (live.dual h.closed))⟩

theorem Within.next (h : Within I ν S) (inv : Invariant S₀ I) (hi : Offers S i) (holds : i.guard.Holds ν) :
    Within I (ν.reset i.resets) i.next := by
  have step {S i} (hi : Offers S i) (holds : i.guard.Holds ν) (inside : I S ν) : I i.next (ν.reset i.resets) :=
    inv.step S i hi _ (h.nonnegative.reset _) ⟨ν, h.nonnegative, ⟨inside, holds⟩, rfl⟩
  exact ⟨h.nonnegative.reset _, h.grammatical.next hi, h.closed.next hi,
    h.inside.imp (step hi holds) (by simpa using step (hi.dual h.closed) (by simpa using holds))⟩

theorem Within.same_direction (h : Within I ν S) (inv : Invariant S₀ I) (hi : Offers S i) (hj : Offers S j)
    (holds : i.guard.Holds ν ∧ j.guard.Holds ν) : i.direction = j.direction := by
  refine Classical.byContradiction fun ne => h.inside.elim (fun inside => ?_) fun inside => ?_
  · exact inv.noClash _ _ _ hi hj ne ν h.nonnegative ⟨inside, holds⟩
  · exact inv.noClash _ _ _ (hi.dual h.closed) (hj.dual h.closed)
      (fun e => ne (by simpa using congrArg Direction.dual e)) ν h.nonnegative ⟨inside, by simpa using holds⟩

/-! ## One side behind the other -/

/-- The first side takes all its mail, with no delay and within I, and is then the mirror of the second. -/
inductive Follows (I : Session K → Constraint K) : Side K → Side K → Prop
  | level {ν : Valuation K} {S : Session K} : Within I ν S → Follows I ⟨ν, S, []⟩ ⟨ν, S.dual, []⟩
  | behind {ν : Valuation K} {S : Session K} {m : Message K} {M} {B : Side K} {i : Branch K} :
    Within I ν S → Offers S i → i.direction = .receive → Message.Equal m i.message → i.guard.Holds ν →
    Follows I ⟨ν.reset i.resets, i.next, M⟩ B → Follows I ⟨ν, S, m :: M⟩ B

theorem Within.follows (h : Within I ν S) : Follows I ⟨ν, S.dual, []⟩ ⟨ν, S, []⟩ := by
  simpa using Follows.level h.dual

theorem Follows.no_mail (h : Follows I A B) : B.M = [] := by
  induction h <;> trivial

theorem Follows.canReceive (h : Follows I A B) (mail : A.M ≠ []) : CanReceive A := by
  cases h with
  | level => exact (mail rfl).elim
  | behind _ hi direction equal holds => exact ⟨_, _, _, rfl, direction ▸ hi.step equal holds⟩

theorem Follows.compatible (h : Follows I A B) : Compatible ⟨A, B⟩ ∧ Compatible ⟨B, A⟩ := by
  induction h with
  | level => exact ⟨.empty (fun _ _ => rfl) (by simpa using .refl _), .empty (fun _ _ => rfl) (.refl _)⟩
  | @behind _ _ _ _ B _ _ hi direction equal holds rest ih =>
    obtain ⟨_, _, _⟩ := B
    cases rest.no_mail
    have step := direction ▸ hi.step equal holds
    exact ⟨.left step ih.1, .right step ih.2⟩

/-- The leader sends: the follower's mirror of that option will take the message. -/
theorem Follows.leader_sends (h : Follows I A B) (inv : Invariant S₀ I) (send : B.Step (.action .send m) B') :
    Follows I ⟨A.ν, A.S, A.M ++ [m]⟩ B' := by
  induction h with
  | level within =>
    cases send with | snd step
    obtain ⟨i, hi, direction, equal, holds, ⟨⟩⟩ := Configuration.step_action_iff.1 step
    exact .behind within (hi.of_dual within.closed) (by simp [direction, Direction.dual]) (by simpa using equal)
      (by simpa using holds) (by simpa using (within.dual.next inv hi holds).follows)
  | behind within hi direction equal holds _ ih => exact .behind within hi direction equal holds (ih send)

/-- The follower sends: it has no mail, or two directions would be enabled at once. -/
theorem Follows.follower_sends (h : Follows I A B) (inv : Invariant S₀ I)
    (send : A.Step (.action .send m) A') : Follows I B A := by
  cases h with
  | level within => exact within.follows
  | behind within hi direction _ holds =>
    cases send with | snd step
    obtain ⟨j, hj, direction', _, holds', _⟩ := Configuration.step_action_iff.1 step
    simpa [direction, direction'] using within.same_direction inv hi hj ⟨holds, holds'⟩

/-- The follower receives: labels are distinct, so it takes the expected option. -/
theorem Follows.follower_receives (h : Follows I A B) (receive : A.Step .τ A') : Follows I A' B := by
  cases receive with | rcv step
  cases h with | behind within hi _ equal _ rest
  obtain ⟨j, hj, _, equal', _, ⟨⟩⟩ := Configuration.step_action_iff.1 step
  cases within.grammatical.label_unique hi hj (equal.1.symm.trans equal'.1)
  exact rest

theorem Follows.leader_cannot_receive (h : Follows I A B) : ¬B.Step .τ B' := by
  intro receive; cases receive; cases h.no_mail

/-- Time passes: urgency stops it if there is mail, and otherwise persistency keeps the type live. -/
theorem Follows.wait (h : Follows I A B) (inv : Invariant S₀ I) (left : A.Step (.delay t) A')
    (right : B.Step (.delay t) B') : Follows I A' B' := by
  obtain ⟨ht, persistency, urgency, rfl⟩ := Side.step_delay_iff.1 left
  obtain ⟨_, _, _, rfl⟩ := Side.step_delay_iff.1 right
  by_cases mail : A.M = []
  · cases h with
    | behind => cases mail
    | level within =>
      simp only [Persistency, futureEnabled_iff] at persistency
      exact .level (within.advance inv ht ((within.live inv).imp_right persistency))
  · have : ¬0 < t := fun positive => urgency 0 (by grind) positive (by simpa using h.canReceive mail)
    obtain rfl : t = 0 := by grind
    simpa using h

theorem Offers.wait (hi : Offers S i) (ht : 0 ≤ t) (holds : i.guard.Holds (ν.advance t)) :
    Side.Step ⟨ν, S, []⟩ (.delay t) ⟨ν.advance t, S, []⟩ :=
  .time (.tick ht) (fun _ => futureEnabled_iff.2 ⟨0, by grind, i, hi, by simpa using holds⟩)
    (by simp [Urgency, CanReceive])

/-- With no mail, both sides wait for an option, which one of them can send. -/
theorem Within.canProgress (h : Within I ν S) (inv : Invariant S₀ I) :
    CanProgress System.Step ⟨⟨ν, S, []⟩, ⟨ν, S.dual, []⟩⟩ := by
  rcases h.live inv with ends | ⟨t, ht, i, hi, holds⟩
  · exact .inl ⟨⟨ends, rfl⟩, ends.dual h.closed, rfl⟩
  have hi' := hi.dual h.closed
  have holds' : i.dual.guard.Holds (ν.advance t) := by simpa using holds
  have wait := System.Step.wait (hi.wait ht holds) (hi'.wait ht holds')
  cases direction : i.direction with
  | send => exact .inr ⟨t, _, _, wait, .comL (.snd (direction ▸ hi.step (.refl _) holds)) .que⟩
  | receive =>
    have direction : i.dual.direction = .send := by simp [direction, Direction.dual]
    exact .inr ⟨t, _, _, wait, .comR .que (.snd (direction ▸ hi'.step (.refl _) holds'))⟩

/-! ## The system -/

/-- One side follows the other. -/
def InStep (I : Session K → Constraint K) (s : System K) : Prop :=
  Follows I s.left s.right ∨ Follows I s.right s.left

theorem InStep.step {ℓ} (h : InStep I s) (inv : Invariant S₀ I) (step : s.Step ℓ s') : InStep I s' := by
  cases step with
  | comL send queue => cases queue; exact .inr ((h.elim (·.follower_sends inv send) id).leader_sends inv send)
  | comR queue send => cases queue; exact .inl ((h.elim id (·.follower_sends inv send)).leader_sends inv send)
  | parL receive => exact h.imp (·.follower_receives receive) fun h => (h.leader_cannot_receive receive).elim
  | parR receive => exact h.imp (fun h => (h.leader_cannot_receive receive).elim) (·.follower_receives receive)
  | wait left right => exact h.imp (·.wait inv left right) (·.wait inv right left)

theorem InStep.reaches (h : InStep I s) (inv : Invariant S₀ I) (run : Reaches System.Step s s') :
    InStep I s' := by
  induction run with
  | refl => exact h
  | step _ step ih => exact ih.step inv step

theorem InStep.compatible (h : InStep I s) : Compatible s := h.elim (·.compatible.1) (·.compatible.2)

theorem InStep.canProgress (h : InStep I s) (inv : Invariant S₀ I) : CanProgress System.Step s := by
  obtain ⟨A, B⟩ := s
  have stay := System.Step.wait A.step_zero B.step_zero
  rcases h with h | h
  · have ready mail := canReceive_iff_step.1 (h.canReceive mail)
    cases h with
    | level within => exact within.canProgress inv
    | behind => exact (ready nofun).elim fun _ receive => .inr ⟨0, _, _, stay, .parL receive⟩
  · have ready mail := canReceive_iff_step.1 (h.canReceive mail)
    cases h with
    | level within => simpa using within.dual.canProgress inv
    | behind => exact (ready nofun).elim fun _ receive => .inr ⟨0, _, _, stay, .parR receive⟩

/-- A run may start anywhere within an invariant. -/
theorem Within.safe (h : Within I ν S) (inv : Invariant S₀ I) :
    KeepsCompatible ⟨⟨ν, S, []⟩, ⟨ν, S.dual, []⟩⟩ ∧ Progress ⟨⟨ν, S, []⟩, ⟨ν, S.dual, []⟩⟩ :=
  have start : InStep I ⟨⟨ν, S, []⟩, ⟨ν, S.dual, []⟩⟩ := .inl (.level h)
  ⟨fun _ run => (start.reaches inv run).compatible, fun _ run => (start.reaches inv run).canProgress inv⟩

theorem safe_of_invariant (grammatical : Grammatical S) (closed : DelegatesClosed S) (inv : Invariant S I) :
    Safe S :=
  Within.safe ⟨Valuation.zero_nonnegative, grammatical, closed, .inl inv.start⟩ inv

end Toast
