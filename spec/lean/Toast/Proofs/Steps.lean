import Toast.Model.Fig4
import Toast.Proofs.Parts
/-! # The steps of Figs. 2 and 3, in terms of the options that a type offers -/
namespace Toast

variable {K : Type} [Time K] {ν : Valuation K} {S : Session K} {t t' : K} {m : Message K} {d : Direction}

@[simp] theorem Valuation.advance_zero : ν.advance 0 = ν := by
  funext x; simp only [Valuation.advance]; grind

theorem Valuation.advance_advance : (ν.advance t).advance t' = ν.advance (t + t') := by
  funext x; simp only [Valuation.advance]; grind

theorem Valuation.zero_nonnegative : (Valuation.zero : Valuation K).Nonnegative := by
  intro x; simp only [Valuation.zero]; grind

theorem Valuation.Nonnegative.advance (h : ν.Nonnegative) (ht : 0 ≤ t) : (ν.advance t).Nonnegative := by
  intro x; have := h x; simp only [Valuation.advance]; grind

theorem Valuation.Nonnegative.reset (h : ν.Nonnegative) (resets : List Clock) :
    (ν.reset resets).Nonnegative := by
  intro x; have := h x; simp only [Valuation.reset]; grind

theorem Offers.step {i : Branch K} (hi : Offers S i) (equal : m.Equal i.message) (holds : i.guard.Holds ν) :
    Configuration.Step ⟨ν, S⟩ (.action i.direction m) ⟨ν.reset i.resets, i.next⟩ := by
  obtain ⟨options, u, hi⟩ := hi
  generalize e : Session.choice options = S' at u
  induction u with
  | refl => subst e; exact .act hi equal holds
  | step _ ih => exact .unfold (ih e)

theorem Configuration.step_action_iff {c' : Configuration K} :
    Configuration.Step ⟨ν, S⟩ (.action d m) c' ↔ ∃ i, Offers S i ∧ i.direction = d ∧ m.Equal i.message ∧
      i.guard.Holds ν ∧ c' = ⟨ν.reset i.resets, i.next⟩ := by
  refine ⟨fun h => ?_, by rintro ⟨i, hi, rfl, equal, holds, rfl⟩; exact hi.step equal holds⟩
  generalize hc : Configuration.mk ν S = c, hℓ : Label.action d m = ℓ at h
  induction h generalizing S with
  | act hi equal holds => cases hc; cases hℓ; exact ⟨_, offers_choice.2 hi, rfl, equal, holds, rfl⟩
  | unfold _ ih => cases hc; simpa only [offers_mu] using ih rfl hℓ
  | tick => cases hℓ

/-- [unfold] lets a delay unfold the type as well. -/
theorem Configuration.step_delay_iff {c' : Configuration K} :
    Configuration.Step ⟨ν, S⟩ (.delay t) c' ↔ 0 ≤ t ∧ c'.ν = ν.advance t ∧ Unfolds S c'.S := by
  constructor
  · intro h
    generalize hc : Configuration.mk ν S = c, hℓ : Label.delay t = ℓ at h
    induction h generalizing S with
    | act => cases hℓ
    | unfold _ ih => cases hc; exact (ih rfl hℓ).imp_right (.imp_right .step)
    | tick ht => cases hc; cases hℓ; exact ⟨ht, rfl, .refl⟩
  · obtain ⟨ν', S'⟩ := c'
    rintro ⟨ht, rfl, u⟩
    replace u : Unfolds S S' := u
    induction u with
    | refl => exact .tick ht
    | step _ ih => exact .unfold ih

theorem futureEnabled_iff :
    FutureEnabled ⟨ν, S⟩ ↔ Past (fun ν' => ∃ i, Offers S i ∧ i.guard.Holds ν') ν := by
  constructor
  · rintro ⟨t, d, m, ⟨ν', S'⟩, _, delay, action⟩
    obtain ⟨ht, rfl, u⟩ := Configuration.step_delay_iff.1 delay
    obtain ⟨i, ⟨_, u', hi⟩, _, _, holds, _⟩ := Configuration.step_action_iff.1 action
    exact ⟨t, ht, i, ⟨_, u.trans u', hi⟩, holds⟩
  · exact fun ⟨t, ht, i, hi, holds⟩ => ⟨t, _, _, _, _, .tick ht, hi.step (.refl _) holds⟩

theorem Side.step_delay_iff {A A' : Side K} : A.Step (.delay t) A' ↔
    0 ≤ t ∧ Persistency A (A.ν.advance t) ∧ Urgency A t ∧ A' = ⟨A.ν.advance t, A.S, A.M⟩ := by
  constructor
  · intro h
    cases h with | time delay persistency urgency
    obtain ⟨ht, rfl, _⟩ := Configuration.step_delay_iff.1 delay
    exact ⟨ht, persistency, urgency, rfl⟩
  · rintro ⟨ht, persistency, urgency, rfl⟩
    exact .time (.tick ht) persistency urgency

theorem Side.step_zero (A : Side K) : A.Step (.delay 0) A :=
  Side.step_delay_iff.2 ⟨by grind, by simp [Persistency], fun _ _ _ => by grind, by simp⟩

theorem canReceive_iff_step {A : Side K} : CanReceive A ↔ ∃ A', A.Step .τ A' := by
  constructor
  · obtain ⟨ν, S, M⟩ := A
    rintro ⟨m, M, c', rfl, h⟩
    exact ⟨_, .rcv h⟩
  · rintro ⟨_, h⟩
    cases h with | rcv h => exact ⟨_, _, _, rfl, h⟩

end Toast
