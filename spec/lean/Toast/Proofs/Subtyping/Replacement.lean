import Toast.Proofs.Subtyping.SafeComplies
/-! # A subtype is compliant with each partner of the type that it replaces

The old type and its dual run between the two as a relay. The new type talks to the dual, the partner talks to
the old type, and each message is passed on at once. -/
namespace Toast.Subtyping

variable {K : Type} [Time K] {A A' B B' C D : Configuration K} {p q r : Pair K} {t : K} {m : Message K}

/-! ## Compliance from any state -/

theorem reaches_of_step (step : p.Step q) (run : q.Reaches r) : p.Reaches r := by
  induction run with
  | refl => exact .step .refl step
  | step _ last ih => exact ih.step last

theorem reaches_swap (run : p.Reaches q) : Pair.Reaches ⟨p.right, p.left⟩ ⟨q.right, q.left⟩ := by
  induction run with
  | refl => exact .refl
  | step _ step ih => cases step with
    | leftSends send receive => exact ih.step (.rightSends send receive)
    | rightSends send receive => exact ih.step (.leftSends send receive)
    | wait ht left right => exact ih.step (.wait ht right left)

theorem faulty_swap (h : Pair.Faulty ⟨A, B⟩) : Pair.Faulty ⟨B, A⟩ := by
  have := deadlock_swap (A := A) (B := B)
  grind [Pair.Faulty, Pair.Clash]

def Comply (A B : Configuration K) : Prop := ∀ p, Pair.Reaches ⟨A, B⟩ p → ¬p.Faulty

theorem Comply.symm (h : Comply A B) : Comply B A :=
  fun _ run faulty => h _ (reaches_swap run) (faulty_swap faulty)

theorem Comply.step (h : Comply A B) (step : Pair.Step ⟨A, B⟩ ⟨A', B'⟩) : Comply A' B' :=
  fun _ run => h _ (reaches_of_step step run)

theorem Comply.receives (h : Comply A B) (send : A.Step (.action .send m) A') :
    ∃ B', B.Step (.action .receive m) B' :=
  Classical.byContradiction fun refused => h _ .refl (.inl ⟨_, _, send, refused⟩)

theorem Comply.not_clash (h : Comply A B) : ¬Pair.Clash ⟨A, B⟩ :=
  fun clash => h _ .refl (by simp [Pair.Faulty, clash])

theorem Comply.not_deadlock (h : Comply A B) : ¬Pair.Deadlock ⟨A, B⟩ :=
  fun deadlock => h _ .refl (by simp [Pair.Faulty, deadlock])

theorem Comply.not_expired (h : Comply A B) : ¬Expired A :=
  fun expired => h _ .refl (by simp [Pair.Faulty, expired])

theorem Comply.futureEnabled (h : Comply A B) (unfinished : ¬A.Ended) : FutureEnabled A :=
  Classical.byContradiction fun stuck => h.not_expired ⟨unfinished, stuck⟩

def Silent (A : Configuration K) : Prop := ∀ t, 0 ≤ t → ¬(A.after t).Can .send

theorem silent_of_stuck (stuck : ¬FutureEnabled A) : Silent A :=
  fun t ht can => stuck (futureEnabled_iff_can.2 ⟨t, ht, _, can⟩)

theorem Silent.duty (h : Silent A) : Duty A t := by
  intro obliged
  obtain ⟨s, hs, _ | _, can⟩ := futureEnabled_iff_can.1 obliged.1
  · exact (h s hs can).elim
  · exact (obliged.2 s hs can).elim fun s' ⟨_, can⟩ => (h s' (by grind) can).elim

theorem Comply.ended (h : Comply A B) (left : Silent A) (right : Silent B) : A.Ended ∧ B.Ended :=
  Classical.byContradiction fun unfinished => h.not_deadlock ⟨fun t ht => ⟨left t ht, right t ht⟩, unfinished⟩

/-- Against a silent side, a last chance that is a receive would end in a deadlock. -/
theorem Comply.obliged (h : Comply A B) (silent : Silent A) (enabled : FutureEnabled B) : Obliged B := by
  refine ⟨enabled, fun t ht receives => Classical.byContradiction fun last => ?_⟩
  have later := futureEnabled_of_can receives
  refine not_ended later ((h.step (.wait ht silent.duty fun _ => later)).ended ?_ ?_).2
  · exact fun s _ can => silent (t + s) (by grind) (by rwa [after_after] at can)
  · exact fun s _ can => last ⟨t + s, by grind, by rwa [after_after] at can⟩

/-! ## The relay -/

/-- What holds of a safe, grammatical type and its dual, in each state that they reach. -/
structure Relay (C D : Configuration K) : Prop where
  comply : Comply C D
  mirrors : ∀ p, Pair.Reaches ⟨C, D⟩ p → Mirror p.left p.right
  left : Grammatical C.S
  right : Grammatical D.S

theorem Relay.mirror (h : Relay C D) : Mirror C D := h.mirrors _ .refl

theorem Relay.symm (h : Relay C D) : Relay D C :=
  ⟨h.comply.symm, fun _ run => (h.mirrors _ (reaches_swap run)).symm, h.right, h.left⟩

theorem grammatical_of_action {d} (step : A.Step (.action d m) A') (h : Grammatical A.S) : Grammatical A'.S := by
  obtain ⟨_, hi, _, _, _, rfl⟩ := Configuration.step_action_iff.1 step
  exact h.next hi

theorem Relay.step {C' D'} (h : Relay C D) (step : Pair.Step ⟨C, D⟩ ⟨C', D'⟩) : Relay C' D' := by
  have ⟨left, right⟩ : Grammatical C'.S ∧ Grammatical D'.S := by
    cases step with
    | leftSends left right | rightSends right left =>
      exact ⟨grammatical_of_action left h.left, grammatical_of_action right h.right⟩
    | wait => exact ⟨h.left, h.right⟩
  exact ⟨h.comply.step step, fun _ run => h.mirrors _ (reaches_of_step step run), left, right⟩

theorem message_equal_of_common {m' common : Message K} (h : m.Equal common) (h' : m'.Equal common) :
    m.Equal m' := by
  refine ⟨h.1.trans h'.1.symm, ?_⟩
  match m.payload, m'.payload, h.2.trans h'.2.symm with
  | .sort _, .sort _, same => exact same
  | .session _ _, .session _ _, ⟨guard, _, equal, equal'⟩ => exact ⟨guard, equal.trans (.symm equal')⟩

/-- D can send the label. C takes that message by the same option, so the payloads are equal. -/
theorem Relay.passes {C'} (h : Relay C D) (receive : C.Step (.action .receive m) C') :
    ∃ D', D.Step (.action .send m) D' := by
  obtain ⟨i, hi, direction, equal, holds, _⟩ := Configuration.step_action_iff.1 receive
  obtain ⟨j, hj, direction, label, holds⟩ := h.mirror.enables ⟨i, hi, direction, rfl, holds⟩
  replace direction : j.direction = .send := direction
  obtain ⟨_, receive'⟩ := h.comply.symm.receives (direction ▸ hj.step (.refl _) holds)
  obtain ⟨k, hk, _, equal', _⟩ := Configuration.step_action_iff.1 receive'
  cases h.left.label_unique hi hk (label.symm.trans equal'.1)
  exact ⟨_, direction ▸ hj.step (message_equal_of_common equal equal') holds⟩

theorem Relay.not_both_obliged (h : Relay C D) (left : Obliged C) (right : Obliged D) : False :=
  have ⟨_, ht, clash⟩ := h.mirror.clash_of_obliged left right
  (h.comply.step (.wait ht (fun _ => futureEnabled_of_can clash.1) fun _ => futureEnabled_of_can clash.2)).not_clash
    clash

/-- If D is obliged then C is not, so A must keep C from expiring, and D with it. -/
theorem Relay.duty (h : Relay C D) (comply : Comply A C) (ht : 0 ≤ t) (duty : Duty A t) : Duty D t := by
  intro obliged
  have later := comply.step (.wait ht duty fun other => (h.not_both_obliged other obliged).elim)
  exact (h.mirror.after ht).futureEnabled
    (later.symm.futureEnabled (not_ended (A := C) (h.mirror.symm.futureEnabled obliged.1)))

/-! ## Two sides with a relay between them -/

def Relayed (A B : Configuration K) : Prop := ∃ C D, Comply A C ∧ Relay C D ∧ Comply B D

theorem Relayed.symm : Relayed A B → Relayed B A
  | ⟨C, D, left, relay, right⟩ => ⟨D, C, right, relay.symm, left⟩

theorem Relayed.sends (h : Relayed A B) (send : A.Step (.action .send m) A')
    (receive : B.Step (.action .receive m) B') : Relayed A' B' :=
  have ⟨_, _, left, relay, right⟩ := h
  have ⟨_, taken⟩ := left.receives send
  have ⟨_, passed⟩ := relay.passes taken
  ⟨_, _, left.step (.leftSends send taken), relay.step (.rightSends passed taken),
    right.step (.rightSends passed receive)⟩

theorem Relayed.step (h : Relayed p.left p.right) (step : p.Step q) : Relayed q.left q.right := by
  cases step with
  | leftSends send receive => exact h.sends send receive
  | rightSends send receive => exact (h.symm.sends send receive).symm
  | wait ht dutyA dutyB =>
    have ⟨_, _, left, relay, right⟩ := h
    have dutyC := relay.symm.duty right ht dutyB
    have dutyD := relay.duty left ht dutyA
    exact ⟨_, _, left.step (.wait ht dutyA dutyC), relay.step (.wait ht dutyC dutyD),
      right.step (.wait ht dutyB dutyD)⟩

theorem Relayed.not_refused : Relayed A B → ¬Refused A B
  | ⟨_, _, left, relay, right⟩, ⟨_, _, send, refused⟩ =>
    have ⟨_, taken⟩ := left.receives send
    have ⟨_, passed⟩ := relay.passes taken
    refused (right.symm.receives passed)

theorem Relayed.not_clash : Relayed A B → ¬Pair.Clash ⟨A, B⟩
  | ⟨_, _, left, relay, right⟩, ⟨⟨m, _, send⟩, other⟩ =>
    have ⟨_, taken⟩ := left.receives send
    right.not_clash ⟨other, m, relay.passes taken⟩

theorem Relayed.not_expired : Relayed A B → ¬Expired A
  | ⟨_, _, left, _⟩ => left.not_expired

/-- If both sides are silent, the relay can do nothing, or both its ends would be obliged. -/
theorem Relayed.ended (h : Relayed A B) (silentA : Silent A) (silentB : Silent B) : A.Ended :=
  have ⟨_, _, left, relay, right⟩ := h
  And.left <| left.ended silentA <| silent_of_stuck fun enabled =>
    relay.not_both_obliged (left.obliged silentA enabled) (right.obliged silentB (relay.mirror.futureEnabled enabled))

theorem Relayed.not_faulty (h : Relayed A B) : ¬Pair.Faulty ⟨A, B⟩ := by
  simp only [Pair.Faulty, not_or]
  refine ⟨h.not_refused, h.symm.not_refused, h.not_clash, h.not_expired, h.symm.not_expired, ?_⟩
  intro ⟨silent, unfinished⟩
  have silentA : Silent A := fun t ht => (silent t ht).1
  have silentB : Silent B := fun t ht => (silent t ht).2
  exact unfinished ⟨h.ended silentA silentB, h.symm.ended silentB silentA⟩

theorem Relayed.comply (h : Relayed A B) : Comply A B := by
  refine fun p run => Relayed.not_faulty ?_
  induction run with
  | refl => exact h
  | step _ step ih => exact ih.step step

theorem replaces {new old partner : Session K} (grammatical : Grammatical old) (safe : Safe old)
    (subtype : IsSubtype new old) (compliant : Compliant old partner) : Compliant new partner :=
  have relay : Relay ⟨.zero, old⟩ ⟨.zero, old.dual⟩ :=
    ⟨compliant_of_safe safe, fun _ => mirror_of_safe safe, grammatical, grammatical.dual⟩
  Relayed.comply ⟨_, _, subtype, relay.symm, Comply.symm compliant⟩

end Toast.Subtyping
