import Toast.Model.Compliance
import Toast.Proofs.Steps
/-! # A compliant pair satisfies progress

In each state, one side has no mail, and the other, however it takes its mail, comes to a state that the
two reach in step. A side with mail can neither send nor wait, so it can only catch up. -/
namespace Toast

variable {K : Type} [Time K] {S₁ S₂ : Session K} {a a' b b' : Configuration K} {t t' : K} {m : Message K}
  {M : List (Message K)} {A A' B B' : Side K} {s s' : System K}

/-! ## The states reached in step -/

/-- In step, the two types reach a and b, in either order. -/
def Meet (S₁ S₂ : Session K) (a b : Configuration K) : Prop :=
  Pair.Reaches ⟨⟨.zero, S₁⟩, ⟨.zero, S₂⟩⟩ ⟨a, b⟩ ∨ Pair.Reaches ⟨⟨.zero, S₁⟩, ⟨.zero, S₂⟩⟩ ⟨b, a⟩

theorem Meet.symm (h : Meet S₁ S₂ a b) : Meet S₁ S₂ b a := Or.symm h

theorem Meet.exchange (h : Meet S₁ S₂ a b) (receive : a.Step (.action .receive m) a')
    (send : b.Step (.action .send m) b') : Meet S₁ S₂ a' b' :=
  h.imp (·.step (.rightSends send receive)) (·.step (.leftSends send receive))

theorem Meet.wait (h : Meet S₁ S₂ a b) (ht : 0 ≤ t) (left : Duty a t) (right : Duty b t) :
    Meet S₁ S₂ (a.after t) (b.after t) :=
  h.imp (·.step (.wait ht left right)) (·.step (.wait ht right left))

theorem Meet.faultless (h : Meet S₁ S₂ a b) (compliant : Compliant S₁ S₂) :
    ¬Refused b a ∧ ¬Pair.Clash ⟨a, b⟩ ∧ ¬Expired a ∧ ¬Pair.Deadlock ⟨a, b⟩ := by
  rcases h with h | h <;> have := compliant _ h <;>
    simp only [Pair.Faulty, Pair.Clash, Pair.Deadlock] at this ⊢ <;> grind

theorem Configuration.Can.enabled_before {d} (h : (a.after t).Can d) (earlier : t' ≤ t) :
    FutureEnabled (a.after t') := by
  obtain ⟨m, c, step⟩ := h
  refine ⟨t - t', d, m, _, c, .tick (by grind), ?_⟩
  rwa [Valuation.advance_advance, show t' + (t - t') = t by grind]

theorem Obliged.sends_later (h : Obliged a) : ∃ t, 0 ≤ t ∧ (a.after t).Can .send := by
  obtain ⟨t, ht, i, hi, holds⟩ := futureEnabled_iff.1 h.1
  have can : (a.after t).Can i.direction := ⟨_, _, hi.step (.refl _) holds⟩
  cases direction : i.direction <;> rw [direction] at can
  · exact ⟨t, ht, can⟩
  · exact (h.2 t ht can).imp fun _ h => ⟨by grind, h.2⟩

/-- After t the first side can send, and the (persistency) of the second allows that delay. -/
def SendsInTime (a b : Configuration K) (t : K) : Prop :=
  0 ≤ t ∧ (a.after t).Can .send ∧ (FutureEnabled b → FutureEnabled (b.after t))

/-- If b cannot wait for a's send, then it is obliged, or it would expire. So it can send sooner. -/
theorem Meet.sendsInTime (h : Meet S₁ S₂ a b) (compliant : Compliant S₁ S₂) (ht : 0 ≤ t)
    (send : (a.after t).Can .send) : SendsInTime a b t ∨ ∃ t', SendsInTime b a t' := by
  by_cases duty : Duty b t
  · refine .inl ⟨ht, send, fun enabled => Classical.byContradiction fun late => ?_⟩
    obtain ⟨_, _, _, hi, _⟩ := futureEnabled_iff.1 enabled
    have waited := h.wait ht (fun _ => send.enabled_before (by grind)) duty
    exact (waited.symm.faultless compliant).2.2.1 ⟨hi.not_end, late⟩
  · have ⟨obliged, late⟩ := Classical.not_imp.1 duty
    obtain ⟨t', ht', send'⟩ := obliged.sends_later
    have sooner : ¬t ≤ t' := fun later => late (send'.enabled_before later)
    exact .inr ⟨t', ht', send', fun _ => send.enabled_before (by grind)⟩

theorem SendsInTime.canProgress (h : SendsInTime a b t) :
    CanProgress System.Step ⟨⟨a.ν, a.S, []⟩, ⟨b.ν, b.S, []⟩⟩ ∧
      CanProgress System.Step ⟨⟨b.ν, b.S, []⟩, ⟨a.ν, a.S, []⟩⟩ := by
  obtain ⟨ht, send, persistency⟩ := h
  have wait {c : Configuration K} (persistency : FutureEnabled c → FutureEnabled (c.after t)) :
      Side.Step ⟨c.ν, c.S, []⟩ (.delay t) ⟨c.ν.advance t, c.S, []⟩ :=
    .time (.tick ht) persistency (by simp [Urgency, CanReceive])
  have sender := wait fun _ => send.enabled_before (by grind)
  obtain ⟨_, ⟨_, _⟩, send⟩ := send
  exact ⟨.inr ⟨t, _, _, .wait sender (wait persistency), .comL (.snd send) .que⟩,
    .inr ⟨t, _, _, .wait (wait persistency) sender, .comR .que (.snd send)⟩⟩

theorem Meet.canProgress (h : Meet S₁ S₂ a b) (compliant : Compliant S₁ S₂) :
    CanProgress System.Step ⟨⟨a.ν, a.S, []⟩, ⟨b.ν, b.S, []⟩⟩ := by
  refine Classical.byContradiction fun stuck => (h.faultless compliant).2.2.2
    ⟨fun t ht => ⟨fun send => stuck ?_, fun send => stuck ?_⟩,
      fun ended => stuck (.inl ⟨⟨ended.1, rfl⟩, ended.2, rfl⟩)⟩
  · exact (h.sendsInTime compliant ht send).elim (·.canProgress.1) fun ⟨_, h⟩ => h.canProgress.2
  · exact (h.symm.sendsInTime compliant ht send).elim (·.canProgress.2) fun ⟨_, h⟩ => h.canProgress.1

/-! ## One side behind the other -/

/-- a cannot send before it has taken all of M, which it can do with no delay. Then it meets b. -/
def CatchesUp (S₁ S₂ : Session K) (b : Configuration K) : Configuration K → List (Message K) → Prop
  | a, [] => Meet S₁ S₂ a b
  | a, m :: M => ¬a.Can .send ∧ (∃ a', a.Step (.action .receive m) a') ∧
    ∀ a', a.Step (.action .receive m) a' → CatchesUp S₁ S₂ b a' M

theorem CatchesUp.leader_sends (h : CatchesUp S₁ S₂ b a M) (compliant : Compliant S₁ S₂)
    (send : b.Step (.action .send m) b') : CatchesUp S₁ S₂ b' a (M ++ [m]) := by
  induction M generalizing a with
  | nil =>
    have ⟨taken, noClash, _⟩ := Meet.faultless h compliant
    exact ⟨fun can => noClash ⟨can, _, _, send⟩, Classical.byContradiction fun no => taken ⟨_, _, send, no⟩,
      fun _ receive => Meet.exchange h receive send⟩
  | cons _ _ ih => exact ⟨h.1, h.2.1, fun _ receive => ih (h.2.2 _ receive)⟩

/-- B has no mail, and A catches up with it. -/
structure Trails (S₁ S₂ : Session K) (A B : Side K) : Prop where
  no_mail : B.M = []
  catchesUp : CatchesUp S₁ S₂ ⟨B.ν, B.S⟩ ⟨A.ν, A.S⟩ A.M

theorem Trails.canReceive (h : Trails S₁ S₂ A B) (mail : A.M ≠ []) : CanReceive A := by
  obtain ⟨_, _, _ | _⟩ := A
  · exact (mail rfl).elim
  · exact h.catchesUp.2.1.elim fun _ receive => ⟨_, _, _, rfl, receive⟩

theorem Trails.leader_sends (h : Trails S₁ S₂ A B) (compliant : Compliant S₁ S₂)
    (send : B.Step (.action .send m) B') : Trails S₁ S₂ ⟨A.ν, A.S, A.M ++ [m]⟩ B' := by
  cases send with | snd send
  exact ⟨h.no_mail, h.catchesUp.leader_sends compliant send⟩

theorem Trails.follower_sends (h : Trails S₁ S₂ A B) (send : A.Step (.action .send m) A') :
    Trails S₁ S₂ B A := by
  obtain ⟨_, _, _ | _⟩ := A
  · exact ⟨rfl, by rw [h.no_mail]; exact Meet.symm h.catchesUp⟩
  · cases send with | snd send => exact (h.catchesUp.1 ⟨_, _, send⟩).elim

theorem Trails.follower_receives (h : Trails S₁ S₂ A B) (receive : A.Step .τ A') : Trails S₁ S₂ A' B := by
  cases receive with | rcv receive
  exact ⟨h.no_mail, h.catchesUp.2.2 _ receive⟩

theorem Trails.leader_cannot_receive (h : Trails S₁ S₂ A B) : ¬B.Step .τ B' := by
  intro receive; cases receive; cases h.no_mail

/-- Time passes: urgency stops it if there is mail, and persistency allows no delay that duty forbids. -/
theorem Trails.wait (h : Trails S₁ S₂ A B) (left : A.Step (.delay t) A') (right : B.Step (.delay t) B') :
    Trails S₁ S₂ A' B' := by
  obtain ⟨ht, persistency, urgency, rfl⟩ := Side.step_delay_iff.1 left
  obtain ⟨_, persistency', _, rfl⟩ := Side.step_delay_iff.1 right
  obtain ⟨_, _, _ | _⟩ := A
  · exact ⟨h.no_mail, Meet.wait h.catchesUp ht (persistency ·.1) (persistency' ·.1)⟩
  · have : ¬0 < t := fun positive => urgency 0 (by grind) positive (by simpa using h.canReceive nofun)
    obtain rfl : t = 0 := by grind
    simpa using h

/-! ## The system -/

/-- One side trails the other. -/
def Aligned (S₁ S₂ : Session K) (s : System K) : Prop :=
  Trails S₁ S₂ s.left s.right ∨ Trails S₁ S₂ s.right s.left

theorem Aligned.step {ℓ} (h : Aligned S₁ S₂ s) (compliant : Compliant S₁ S₂) (step : s.Step ℓ s') :
    Aligned S₁ S₂ s' := by
  cases step with
  | comL send queue => cases queue; exact .inr ((h.elim (·.follower_sends send) id).leader_sends compliant send)
  | comR queue send => cases queue; exact .inl ((h.elim id (·.follower_sends send)).leader_sends compliant send)
  | parL receive => exact h.imp (·.follower_receives receive) fun h => (h.leader_cannot_receive receive).elim
  | parR receive => exact h.imp (fun h => (h.leader_cannot_receive receive).elim) (·.follower_receives receive)
  | wait left right => exact h.imp (·.wait left right) (·.wait right left)

theorem Compliant.aligned (h : Compliant S₁ S₂) (run : Reaches System.Step (.initial S₁ S₂) s) :
    Aligned S₁ S₂ s := by
  induction run with
  | refl => exact .inl ⟨rfl, .inl .refl⟩
  | step _ step ih => exact ih.step h step

theorem Aligned.canReceive (h : Aligned S₁ S₂ s) :
    (s.left.M ≠ [] → CanReceive s.left) ∧ (s.right.M ≠ [] → CanReceive s.right) :=
  h.elim (fun h => ⟨h.canReceive, absurd h.no_mail⟩) fun h => ⟨absurd h.no_mail, h.canReceive⟩

theorem Aligned.canProgress (h : Aligned S₁ S₂ s) (compliant : Compliant S₁ S₂) :
    CanProgress System.Step s := by
  have stay := System.Step.wait s.left.step_zero s.right.step_zero
  have ready := h.canReceive
  simp only [canReceive_iff_step] at ready
  match s with
  | ⟨⟨_, _, _ :: _⟩, _⟩ => exact (ready.1 nofun).elim fun _ receive => .inr ⟨0, _, _, stay, .parL receive⟩
  | ⟨_, ⟨_, _, _ :: _⟩⟩ => exact (ready.2 nofun).elim fun _ receive => .inr ⟨0, _, _, stay, .parR receive⟩
  | ⟨⟨ν₁, T₁, []⟩, ⟨ν₂, T₂, []⟩⟩ =>
    have meet : Meet S₁ S₂ ⟨ν₁, T₁⟩ ⟨ν₂, T₂⟩ := h.elim (·.catchesUp) (Meet.symm ·.catchesUp)
    exact meet.canProgress compliant

theorem Compliant.progress (h : Compliant S₁ S₂) : Progress (.initial S₁ S₂) :=
  fun _ run => (h.aligned run).canProgress h

end Toast
