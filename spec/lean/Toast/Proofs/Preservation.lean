import Toast.Proofs.Equality
import Toast.Proofs.SideFormation
/-! # A step keeps ⊥ between well-formed sides

Def. 5 asks only that one type equals the dual of the other, so a message is taken by an option that
matches the mirror of the one that sent it. -/
namespace Toast

variable {K : Type} [Time K] {S S' S₁ S₂ : Session K} {ν ν' : Valuation K} {i : Branch K} {t : K}
  {m m' : Message K} {M : List (Message K)} {A A' B B' : Side K} {s s' : System K} {ℓ : Label K}

/-! ## Equal types -/

theorem Payload.Matches.imp {R R' : Session K → Session K → Prop} {T T' : Payload K} (h : T.Matches R T')
    (weaker : ∀ S S', R S S' → R' S S') : T.Matches R' T' :=
  match T, T', h with
  | .sort _, .sort _, h => h
  | .session _ _, .session _ _, h => ⟨h.1, weaker _ _ h.2⟩

theorem Session.Equal.matching (h : S.Equal S') (hi : Offers S i) :
    ∃ j, Offers S' j ∧ i.Matches Session.Equal j := by
  obtain ⟨R, bisimulation, related⟩ := h
  obtain ⟨j, hj, alike⟩ := (bisimulation _ _ related).1 i hi
  have equal S S' (related : R S S') : S.Equal S' := ⟨R, bisimulation, related⟩
  exact ⟨j, hj, { alike with payload := alike.payload.imp equal, next := equal _ _ alike.next }⟩

/-- Equal types have the same actions, which lead to the same valuation and to equal types. -/
theorem Session.Equal.acts {d S₁'} (h : S₁.Equal S₂) (nonnegative : ν.Nonnegative)
    (step : Configuration.Step ⟨ν, S₁⟩ (.action d m) ⟨ν', S₁'⟩) :
    ∃ S₂', Configuration.Step ⟨ν, S₂⟩ (.action d m) ⟨ν', S₂'⟩ ∧ S₁'.Equal S₂' := by
  obtain ⟨i, hi, rfl, equal, holds, ⟨⟩⟩ := Configuration.step_action_iff.1 step
  obtain ⟨j, hj, alike⟩ := h.matching hi
  have resets : ν.reset i.resets = ν.reset j.resets := by funext x; simp only [Valuation.reset, alike.resets]
  have message : m.Equal j.message :=
    ⟨equal.1.trans alike.label, (equal.2.trans alike.payload).imp fun _ _ ⟨_, h, h'⟩ => h.trans h'⟩
  rw [resets, alike.direction]
  exact ⟨_, hj.step message (alike.guard.1 ν nonnegative holds), alike.next⟩

theorem DelegatesClosed.dual_acts {d} (closed : DelegatesClosed S)
    (step : Configuration.Step ⟨ν, S⟩ (.action d m) ⟨ν', S'⟩) :
    Configuration.Step ⟨ν, S.dual⟩ (.action d.dual m) ⟨ν', S'.dual⟩ := by
  obtain ⟨i, hi, rfl, equal, holds, ⟨⟩⟩ := Configuration.step_action_iff.1 step
  simpa using (hi.dual closed).step (m := m) (ν := ν) (by simpa using equal) (by simpa using holds)

/-! ## One well-formed side -/

/-- (mixed-choice): a side that can receive cannot send. -/
theorem WellFormedSide.cannot_send {c c'} (h : WellFormedSide ⟨ν, S, M⟩)
    (receive : Configuration.Step ⟨ν, S⟩ (.action .receive m) c) :
    ¬Configuration.Step ⟨ν, S⟩ (.action .send m') c' := fun send => by
  obtain ⟨i, ⟨_, u, hi⟩, direction, _, holds, _⟩ := Configuration.step_action_iff.1 receive
  obtain ⟨j, hj, direction', _, holds', _⟩ := Configuration.step_action_iff.1 send
  obtain ⟨δ, formed, _⟩ := h.formed
  cases formed.unfolds u with | choice _ _ _ _ mixedChoice
  exact (mixedChoice i hi j (u.offers_iff.1 hj)).resolve_right (by simp [direction, direction'])
    ν h.nonnegative ⟨holds, holds'⟩ trivial

/-- Labels are distinct, so a message decides the option. -/
theorem Grammatical.acts_alike {d c c'} (h : Grammatical S) (step : Configuration.Step ⟨ν, S⟩ (.action d m) c)
    (step' : Configuration.Step ⟨ν, S⟩ (.action d m) c') : c = c' := by
  obtain ⟨i, hi, _, equal, _, rfl⟩ := Configuration.step_action_iff.1 step
  obtain ⟨j, hj, _, equal', _, rfl⟩ := Configuration.step_action_iff.1 step'
  rw [h.label_unique hi hj (equal.1.symm.trans equal'.1)]

/-- (urgency): a side that can receive lets no time pass. -/
theorem CanReceive.no_delay (h : CanReceive A) (step : A.Step (.delay t) A') : t = 0 := by
  obtain ⟨ht, _, urgency, _⟩ := Side.step_delay_iff.1 step
  have : ¬0 < t := fun positive => urgency 0 (by grind) positive (by simpa using h)
  grind

/-! ## The steps of Fig. 4 -/

theorem Compatible.left_sends (h : Compatible ⟨A, B⟩) (left : WellFormedSide A) (right : WellFormedSide B)
    (send : A.Step (.action .send m) A') : Compatible ⟨A', ⟨B.ν, B.S, B.M ++ [m]⟩⟩ := by
  replace h : CompatibleOn _ A B := h
  induction h with
  | empty same equal =>
    cases send with | snd send
    cases funext fun x => same x trivial
    obtain ⟨_, mirror, equal⟩ := equal.acts left.nonnegative send
    have receive := right.formed.delegatesClosed.dual.dual_acts mirror
    rw [Session.dual_dual] at receive
    exact .right receive (.empty (fun _ _ => rfl) (by simpa using equal))
  | left receive => cases send with | snd send => exact (left.cannot_send receive send).elim
  | right receive _ ih =>
    have rest := ih left (right.acts receive) send
    cases send
    exact .right receive rest

theorem Compatible.right_sends (h : Compatible ⟨A, B⟩) (left : WellFormedSide A) (right : WellFormedSide B)
    (send : B.Step (.action .send m) B') : Compatible ⟨⟨A.ν, A.S, A.M ++ [m]⟩, B'⟩ := by
  replace h : CompatibleOn _ A B := h
  induction h with
  | empty same equal =>
    cases send with | snd send
    cases funext fun x => same x trivial
    obtain ⟨_, receive, equal⟩ := equal.symm.acts left.nonnegative (right.formed.delegatesClosed.dual_acts send)
    exact .left receive (.empty (fun _ _ => rfl) equal.symm)
  | left receive _ ih =>
    have rest := ih (left.acts receive) right send
    cases send
    exact .left receive rest
  | right receive => cases send with | snd send => exact (right.cannot_send receive send).elim

theorem Compatible.waits (h : Compatible ⟨A, B⟩) (left : A.Step (.delay t) A') (right : B.Step (.delay t) B') :
    Compatible ⟨A', B'⟩ := by
  obtain ⟨_, _, _, rfl⟩ := Side.step_delay_iff.1 left
  obtain ⟨_, _, _, rfl⟩ := Side.step_delay_iff.1 right
  have clause : CompatibleOn _ A B := h
  cases clause with
  | empty same equal => exact .empty (fun x _ => congrArg (· + t) (same x trivial)) equal
  | left receive => cases CanReceive.no_delay ⟨_, _, _, rfl, receive⟩ left; simpa using h
  | right receive => cases CanReceive.no_delay ⟨_, _, _, rfl, receive⟩ right; simpa using h

theorem Compatible.step (h : Compatible s) (left : WellFormedSide s.left) (right : WellFormedSide s.right)
    (step : s.Step ℓ s') : Compatible s' := by
  cases step with
  | comL send queue => cases queue; exact h.left_sends left right send
  | comR queue send => cases queue; exact h.right_sends left right send
  | wait a b => exact h.waits a b
  | parL receive =>
    cases receive with | rcv receive
    cases h with | left expected rest
    cases left.grammatical.acts_alike receive expected
    exact rest
  | parR receive =>
    cases receive with | rcv receive
    cases h with | right expected rest
    cases right.grammatical.acts_alike receive expected
    exact rest

theorem Compatible.reaches (h : Compatible s) (left : WellFormedSide s.left) (right : WellFormedSide s.right)
    (run : Reaches System.Step s s') : Compatible s' ∧ WellFormedSide s'.left ∧ WellFormedSide s'.right := by
  induction run with
  | refl => exact ⟨h, left, right⟩
  | step _ step ih => exact ⟨ih.1.step ih.2.1 ih.2.2 step, step.wellFormed ih.2.1 ih.2.2⟩

end Toast
