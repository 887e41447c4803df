import Toast.Model.Variants
import Toast.Proofs.Steps
/-! # How to write down a run, and how to see that it is stuck -/
namespace Toast.Examples

variable {K : Type} [Time K]

theorem withBothPremises_eq : (withBothPremises : Rules K) = System.Step := by
  funext s ℓ s'
  refine propext ⟨fun h => ?_, fun h => ?_⟩
  · cases h with
    | τ h => exact h
    | wait a p b q => exact .wait (.time a p.1 p.2) (.time b q.1 q.2)
  · cases ℓ with
    | τ => exact .τ h
    | action => cases h
    | delay t =>
      cases h with | wait a b =>
      cases a with | time a p u =>
      cases b with | time b q v =>
      exact .wait (A := ⟨_, _, _⟩) (B := ⟨_, _, _⟩) a ⟨p, u⟩ b ⟨q, v⟩

/-- Takes the option at index n of a choice. -/
theorem takesAt {ν : Valuation K} {options : List (Branch K)} (n : Nat) {d l T δ resets S}
    (found : options[n]? = some ⟨d, l, T, δ, resets, S⟩) (holds : δ.Holds ν) :
    Configuration.Step ⟨ν, .choice options⟩ (.action d ⟨l, T⟩) ⟨ν.reset resets, S⟩ :=
  .act (j := ⟨d, l, T, δ, resets, S⟩) (List.mem_of_getElem? found) (.refl _) holds

theorem enabledNow {ν : Valuation K} {S d m c} (h : Configuration.Step ⟨ν, S⟩ (.action d m) c) :
    FutureEnabled ⟨ν, S⟩ :=
  ⟨0, d, m, _, c, .tick (by grind), by simpa using h⟩

theorem persistency_end {ν ν' : Valuation K} {M} : Persistency ⟨ν, .end, M⟩ ν' := by
  simp [Persistency, futureEnabled_iff, Past]

theorem urgency_of_empty {ν : Valuation K} {S t} : Urgency ⟨ν, S, []⟩ t :=
  fun _ _ _ ⟨_, _, _, h, _⟩ => nomatch h

/-- However long the side waits, it can neither send nor receive. -/
def Blocked (A : Side K) : Prop :=
  ∀ i, Offers A.S i → ∀ t, 0 ≤ t → i.guard.Holds (A.ν.advance t) →
    i.direction = .receive ∧ ∀ m ∈ A.M, m.label ≠ i.label

theorem blocked_end {ν : Valuation K} {M} : Blocked ⟨ν, .end, M⟩ := by simp [Blocked]

theorem Blocked.only_queues {A : Side K} (blocked : Blocked A) {t ν' ℓ A'}
    (delay : Configuration.Step ⟨A.ν, A.S⟩ (.delay t) ⟨ν', A.S⟩) (h : Side.Step ⟨ν', A.S, A.M⟩ ℓ A') :
    ℓ ≠ .τ ∧ ∀ m, ℓ ≠ .action .send m := by
  obtain ⟨ν, S, M⟩ := A
  obtain ⟨ht, rfl, -⟩ := Configuration.step_delay_iff.1 delay
  cases h with
  | snd h =>
    obtain ⟨i, offered, d, -, holds, -⟩ := Configuration.step_action_iff.1 h
    cases d ▸ (blocked i offered t ht holds).1
  | rcv h =>
    obtain ⟨i, offered, -, equal, holds, -⟩ := Configuration.step_action_iff.1 h
    exact absurd equal.1 ((blocked i offered t ht holds).2 _ List.mem_cons_self)
  | que | time => simp

/-- Whatever [time] asks, a run that blocks both sides before they are final refutes progress. -/
theorem not_progressUnder {premises} {s : System K} {A B}
    (run : Reaches (System.StepWith premises) s ⟨A, B⟩)
    (left : Blocked A) (right : Blocked B) (unfinished : ¬(Final A ∧ Final B)) :
    ¬ProgressUnder (System.StepWith premises) s := fun progress => by
  obtain final | ⟨t, _, _, delay, tau⟩ := progress _ run
  · exact unfinished final
  cases delay with | wait a _ b _ =>
  cases tau with | τ tau =>
  cases tau with
  | comL h _ => exact (left.only_queues a h).2 _ rfl
  | comR _ h => exact (right.only_queues b h).2 _ rfl
  | parL h => exact (left.only_queues a h).1 rfl
  | parR h => exact (right.only_queues b h).1 rfl

theorem not_progress {s : System K} {A B} (run : Reaches System.Step s ⟨A, B⟩)
    (left : Blocked A) (right : Blocked B) (unfinished : ¬(Final A ∧ Final B)) : ¬Progress s := by
  unfold Progress
  rw [← withBothPremises_eq] at run ⊢
  exact not_progressUnder run left right unfinished

end Toast.Examples
