import Toast.Model.Examples
import Toast.Proofs.Subtyping.Replacement
/-! # With a repeated label and an open payload, a subtype of a safe type can lose a partner -/
namespace Toast.Subtyping
open Examples

variable {K : Type} {S R : Session K} {d : Direction} {payloads sent taken : List (Session K)}

/-- One of these sessions is delegated, at any time, and then the type ends. -/
def Delegates (S : Session K) (d : Direction) (payloads : List (Session K)) : Prop :=
  ∀ i, Offers S i ↔ ∃ T ∈ payloads, i = delegates d T

theorem delegates_single (d : Direction) (T : Session K) : Delegates (.choice [delegates d T]) d [T] := by
  simp [Delegates]

theorem sendsItself_delegates : Delegates (K := K) sendsItself .send [sendsItself] :=
  fun _ => offers_mu.trans (delegates_single .send sendsItself _)

theorem sendsItselfTwice_delegates : Delegates (K := K) sendsItselfTwice .send [sendsItselfTwice, sendsItself] :=
  fun _ => offers_mu.trans <|
    (offers_choice (options := [delegates .send sendsItselfTwice, delegates .send sendsItself])).trans (by simp)

theorem sendsItselfTwice_dual_delegates :
    Delegates (K := K) sendsItselfTwice.dual .receive [sendsItselfTwice.dual, sendsItself] :=
  fun _ => offers_mu.trans <|
    (offers_choice (options := [delegates .receive sendsItselfTwice.dual, delegates .receive sendsItself])).trans
      (by simp)

variable [Time K] {ν : Valuation K} {m : Message K}

theorem reset_nil : ν.reset [] = ν := rfl

theorem Delegates.step_iff {d' c} (h : Delegates S d payloads) :
    Configuration.Step ⟨ν, S⟩ (.action d' m) c ↔
      d = d' ∧ c = ⟨ν, .end⟩ ∧ ∃ T ∈ payloads, m.Equal (delegates d T).message := by
  rw [Configuration.step_action_iff]
  constructor
  · rintro ⟨_, offered, rfl, equal, _, rfl⟩
    obtain ⟨T, mem, rfl⟩ := (h _).1 offered
    exact ⟨rfl, rfl, T, mem, equal⟩
  · rintro ⟨rfl, rfl, T, mem, equal⟩
    exact ⟨_, (h _).2 ⟨T, mem, rfl⟩, rfl, equal, trivial, rfl⟩

theorem end_cannot_act {c} : ¬Configuration.Step ⟨ν, .end⟩ (.action d m) c := by
  simp [Configuration.step_action_iff]

/-- S only delegates, and R takes whatever it sends. -/
structure Handover (S R : Session K) : Prop where
  sends : ∃ m, ∀ ν, Configuration.Step ⟨ν, S⟩ (.action .send m) ⟨ν, .end⟩
  sender : ∀ {ν d m c}, Configuration.Step ⟨ν, S⟩ (.action d m) c →
    d = .send ∧ c = ⟨ν, .end⟩ ∧ ∀ ν', Configuration.Step ⟨ν', R⟩ (.action .receive m) ⟨ν', .end⟩
  reader : ∀ {ν d m c}, Configuration.Step ⟨ν, R⟩ (.action d m) c → d = .receive ∧ c = ⟨ν, .end⟩

theorem Delegates.handover {first} (h : Delegates S .send (first :: sent)) (h' : Delegates R .receive taken)
    (covers : ∀ T ∈ first :: sent, ∃ T' ∈ taken, T'.Equal T) : Handover S R where
  sends := ⟨_, fun _ => h.step_iff.2 ⟨rfl, rfl, _, .head _, .refl _⟩⟩
  sender step :=
    have ⟨direction, ends, T, mem, equal⟩ := h.step_iff.1 step
    have ⟨T', mem', same⟩ := covers T mem
    ⟨direction.symm, ends, fun _ =>
      h'.step_iff.2 ⟨rfl, rfl, T', mem', message_equal_of_common equal ⟨rfl, .refl _, same⟩⟩⟩
  reader step := (h'.step_iff.1 step).imp Eq.symm And.left

theorem Handover.compliant (h : Handover S R) : Compliant S R := by
  intro p run
  have ⟨ν, shape⟩ : ∃ ν, p = ⟨⟨ν, S⟩, ⟨ν, R⟩⟩ ∨ p = ⟨⟨ν, .end⟩, ⟨ν, .end⟩⟩ := by
    induction run with
    | refl => exact ⟨_, .inl rfl⟩
    | step _ step ih =>
      obtain ⟨ν, rfl | rfl⟩ := ih
      · cases step with
        | leftSends send receive => exact ⟨ν, .inr (by rw [(h.sender send).2.1, (h.reader receive).2])⟩
        | rightSends send => cases (h.reader send).1
        | wait => exact ⟨_, .inl rfl⟩
      · cases step with
        | leftSends send | rightSends send => exact (end_cannot_act send).elim
        | wait => exact ⟨_, .inr rfl⟩
  obtain rfl | rfl := shape
  · have ⟨_, send⟩ := h.sends
    rintro (⟨_, _, step, refused⟩ | ⟨_, _, step, _⟩ | ⟨_, _, _, step⟩ | expired | expired | deadlock)
    · exact refused ⟨_, (h.sender step).2.2 ν⟩
    · cases (h.reader step).1
    · cases (h.reader step).1
    · exact expired.2 (futureEnabled_of_can ⟨_, _, send ν⟩)
    · exact expired.2 (futureEnabled_of_can ⟨_, _, (h.sender (send ν)).2.2 ν⟩)
    · exact (deadlock.1 0 (by grind)).1 ⟨_, _, send _⟩
  · simp [Pair.Faulty, Refused, Pair.Clash, Configuration.Can, end_cannot_act, Expired, Pair.Deadlock,
      Configuration.Ended, Unfolds.refl]

/-- The states of Fig. 4 that a handover goes through. -/
inductive Stage (S R : Session K) : System K → Prop
  | before {ν : Valuation K} : Stage S R ⟨⟨ν, S, []⟩, ⟨ν, R, []⟩⟩
  | queued {ν : Valuation K} {m : Message K} : (∀ ν', Configuration.Step ⟨ν', R⟩ (.action .receive m) ⟨ν', .end⟩) →
    Stage S R ⟨⟨ν, .end, []⟩, ⟨ν, R, [m]⟩⟩
  | done {ν : Valuation K} : Stage S R ⟨⟨ν, .end, []⟩, ⟨ν, .end, []⟩⟩

theorem Handover.stage {s} (h : Handover S R) (run : Reaches System.Step (.initial S R) s) : Stage S R s := by
  induction run with
  | refl => exact .before
  | step _ step ih => cases step with
    | comL send queue =>
      cases queue; cases send with | snd send
      cases ih with
      | before => obtain ⟨_, ⟨⟩, taken⟩ := h.sender send; exact .queued taken
      | _ => exact (end_cannot_act send).elim
    | comR _ send =>
      cases send with | snd send
      cases ih with
      | done => exact (end_cannot_act send).elim
      | _ => cases (h.reader send).1
    | parL receive => cases receive; cases ih
    | parR receive =>
      cases receive with | rcv receive
      cases ih; cases (h.reader receive).2; exact .done
    | wait left right =>
      obtain ⟨_, _, _, rfl⟩ := Side.step_delay_iff.1 left
      obtain ⟨_, _, _, rfl⟩ := Side.step_delay_iff.1 right
      cases ih <;> constructor; assumption

theorem Handover.safe (h : Handover S S.dual) : Safe S := by
  have ended {ν : Valuation K} : Compatible ⟨⟨ν, .end, []⟩, ⟨ν, .end, []⟩⟩ := .empty (fun _ _ => rfl) (.refl _)
  have stay {A B : Side K} := System.Step.wait A.step_zero B.step_zero
  refine ⟨fun _ run => ?_, fun _ run => ?_⟩
  · cases h.stage run with
    | before => exact .empty (fun _ _ => rfl) (by simpa using .refl _)
    | queued taken => exact .right (taken _) ended
    | done => exact ended
  · cases h.stage run with
    | before => exact h.sends.elim fun _ send => .inr ⟨0, _, _, stay, .comL (.snd (send _)) .que⟩
    | queued taken => exact .inr ⟨0, _, _, stay, .parR (.rcv (taken _))⟩
    | done => exact .inl ⟨⟨.refl, rfl⟩, .refl, rfl⟩

theorem sendsItself_equal : (sendsItself : Session K).Equal sendsItselfTwice := by
  let R (S S' : Session K) := (S = .end ∧ S' = .end) ∨ (S = sendsItself ∧ S' ∈ [sendsItselfTwice, sendsItself])
  have alike T (mem : T ∈ [sendsItselfTwice, sendsItself]) :
      (delegates .send sendsItself).Matches R (delegates .send T) :=
    ⟨rfl, rfl, ⟨.refl _, .inr ⟨rfl, mem⟩⟩, .refl _, fun _ => .rfl, .inl ⟨rfl, rfl⟩⟩
  refine ⟨R, ?_, .inr ⟨rfl, .head _⟩⟩
  rintro _ _ (⟨rfl, rfl⟩ | ⟨rfl, mem⟩)
  · simp
  · obtain rfl | rfl := by simpa using mem
    all_goals simp [sendsItself_delegates _, sendsItselfTwice_delegates _, alike]

theorem sendsItselfTwice_safe : Safe (sendsItselfTwice : Session K) :=
  (sendsItselfTwice_delegates.handover sendsItselfTwice_dual_delegates
    (by simp [sendsItself_equal, Session.Equal.refl])).safe

/-- The new type delegates the dual of the old one. That dual takes it, but the partner does not. -/
theorem sendsItselfTwice_loses_partner : ∃ new partner : Session K,
    IsSubtype new sendsItselfTwice ∧ Compliant sendsItselfTwice partner ∧ ¬Compliant new partner := by
  have new := delegates_single (K := K) .send sendsItselfTwice.dual
  have partner := delegates_single (K := K) .receive sendsItself
  refine ⟨_, _, (new.handover sendsItselfTwice_dual_delegates (by simp [Session.Equal.refl])).compliant,
    (sendsItselfTwice_delegates.handover partner (by simp [sendsItself_equal, Session.Equal.refl])).compliant,
    fun compliant => ?_⟩
  obtain ⟨_, receive⟩ := Comply.receives compliant (new.step_iff.2 ⟨rfl, rfl, _, .head _, .refl _⟩)
  obtain ⟨_, _, _, mem, equal⟩ := partner.step_iff.1 receive
  cases List.mem_singleton.1 mem
  obtain ⟨-, -, _, bisimulation, related⟩ := equal
  obtain ⟨_, offered, alike⟩ :=
    (bisimulation _ _ related).1 _ ((sendsItselfTwice_dual_delegates _).2 ⟨_, .head _, rfl⟩)
  obtain ⟨_, _, rfl⟩ := (sendsItself_delegates _).1 offered
  cases alike.direction

end Toast.Subtyping
