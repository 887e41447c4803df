import Toast.Decide.Steps
import Toast.Proofs.DecideEquality
import Toast.Proofs.Steps
/-! # The functions for Figs. 2 and 3 and for Def. 5 agree with the relations -/
namespace Toast

variable {fuel : Nat} {S : Session Rat} {ν : Valuation Rat} {d : Direction} {m : Message Rat} {t : Rat}
  {options : List (Branch Rat)} {A : Side Rat} {b : Bool}

theorem Session.find?_spec (h : S.options? fuel = some options) (l : String) (j : Branch Rat) :
    options.find? (·.label = l) = some j ↔ Offers S j ∧ j.label = l := by
  obtain ⟨offers, distinct⟩ := Session.options?_spec h
  cases e : options.find? (·.label = l) with
  | none => grind
  | some i => have := List.mem_of_find?_eq_some e; have := List.find?_some e; grind

theorem Session.option?_spec {r} (h : S.option? fuel d m = some r) (j : Branch Rat) :
    r = some j ↔ Offers S j ∧ j.direction = d ∧ m.Equal j.message := by
  simp only [Session.option?, Option.bind_eq_bind, Option.bind_eq_some_iff] at h
  obtain ⟨options, ho, h⟩ := h
  have find := Session.find?_spec ho m.label j
  have label (h : m.Equal j.message) : j.label = m.label := h.1.symm
  split at h
  · grind
  · obtain ⟨b, hb, h⟩ := Option.bind_eq_some_iff.1 h
    have := Message.equal?_spec hb
    grind

theorem Configuration.step?_action {c : Configuration Rat} {r} (h : c.step? fuel (.action d m) = some r)
    (c' : Configuration Rat) : r = some c' ↔ c.Step (.action d m) c' := by
  obtain ⟨j, hj, rfl⟩ := Option.map_eq_some_iff.1 h
  obtain ⟨ν, S⟩ := c
  simp only [Configuration.step_action_iff, Option.map_eq_some_iff, Option.filter_eq_some_iff,
    Session.option?_spec hj, Guard.eval_iff, and_assoc, eq_comm (a := c')]

theorem Configuration.step?_sound {c c' : Configuration Rat} {ℓ} (h : c.step? fuel ℓ = some (some c')) :
    c.Step ℓ c' := by
  cases ℓ with
  | action => exact (Configuration.step?_action h c').1 rfl
  | delay t =>
    obtain ⟨ht, ⟨⟩⟩ := Option.ite_none_right_eq_some.1 (Option.some.inj h)
    exact .tick ht
  | τ => cases h

theorem Configuration.step?_complete {c c' : Configuration Rat} {ℓ r} (h : c.step? fuel ℓ = some r)
    (step : c.Step ℓ c') : ∃ S, r = some ⟨c'.ν, S⟩ ∧ Unfolds S c'.S := by
  cases ℓ with
  | action => exact ⟨_, (Configuration.step?_action h c').2 step, .refl⟩
  | delay t =>
    obtain ⟨ht, e, u⟩ := Configuration.step_delay_iff.1 step
    cases h
    exact ⟨_, by rw [if_pos ht, e], u⟩
  | τ =>
    clear h
    generalize e : Label.τ = ℓ at step
    exfalso
    induction step with
    | unfold _ ih => exact ih e
    | _ => cases e

/-! ## Persistency and urgency -/

theorem Guard.delays_holds (δ : Guard Rat) (μ : Valuation Rat) :
    (δ.delays ν).Holds μ ↔ δ.Holds (ν.advance (μ "t")) := by
  induction δ with
  | compare x y op c =>
    cases y with
    | none => cases op <;> simp only [Guard.delays, Guard.Holds, Operator.Holds, Valuation.advance] <;> grind
    | some y =>
      have : ν x + μ "t" - (ν y + μ "t") = ν x - ν y := by grind
      have := Guard.eval_iff (.compare x (some y) op c) ν
      rw [Guard.delays]
      split <;> simp_all [Guard.Holds, Guard.false, Valuation.advance]
  | _ => simp [Guard.delays, Guard.Holds, *]

theorem Guard.delays_entails {δ γ : Guard Rat} {P : Rat → Prop} (h : ∀ μ, γ.Holds μ ↔ P (μ "t")) :
    (δ.delays ν).entails γ ↔ ∀ t, 0 ≤ t → δ.Holds (ν.advance t) → P t := by
  simp only [Guard.entails_iff, Entails, Guard.delays_holds, h]
  exact ⟨fun h t ht => h (fun _ => t) fun _ => ht, fun h μ hμ => h _ (hμ _)⟩

theorem futureEnabled_spec (h : S.options? fuel = some options) :
    futureEnabled ν options ↔ FutureEnabled ⟨ν, S⟩ := by
  have never (δ : Guard Rat) :=
    Guard.delays_entails (ν := ν) (δ := δ) (γ := .false) (P := fun _ => False) (by simp [Guard.false, Guard.Holds])
  simp only [futureEnabled, futureEnabled_iff, Past, (Session.options?_spec h).1, List.any_eq_true,
    Bool.not_eq_true', ← Bool.not_eq_true, never]
  grind

theorem Side.persistency?_spec (h : A.persistency? fuel ν = some b) : b ↔ Persistency A ν := by
  obtain ⟨options, ho, rfl⟩ := Option.map_eq_some_iff.1 h
  simp only [Persistency, ← futureEnabled_spec ho]
  grind

theorem Side.urgency?_spec (h : A.urgency? fuel t = some b) : b ↔ Urgency A t := by
  obtain ⟨ν, S, _ | ⟨m, M⟩⟩ := A
  · cases h; simp [Urgency, CanReceive]
  obtain ⟨j, hj, rfl⟩ := Option.map_eq_some_iff.1 h
  have late (δ : Guard Rat) :=
    Guard.delays_entails (ν := ν) (δ := δ) (γ := .compare "t" none .ge t) (P := (t ≤ ·)) fun _ => .rfl
  simp only [Option.all_eq_true, late, Session.option?_spec hj, Urgency, CanReceive,
    Configuration.step_action_iff]
  constructor
  · rintro h t' ht' early ⟨_, _, _, ⟨⟩, i, hi, direction, equal, holds, _⟩
    have := h i ⟨hi, direction, equal⟩ t' ht' holds
    grind
  · rintro h i ⟨hi, direction, equal⟩ t' ht' holds
    exact Rat.not_lt.1 fun early => h t' ht' early ⟨_, _, _, rfl, i, hi, direction, equal, holds, rfl⟩

theorem Side.step?_spec {ℓ r} (h : A.step? fuel ℓ = some r) (A' : Side Rat) : r = some A' ↔ A.Step ℓ A' := by
  obtain ⟨ν, S, M⟩ := A
  match ℓ, M with
  | .action .send m, M =>
    obtain ⟨c, hc, rfl⟩ := Option.map_eq_some_iff.1 h
    simp only [Option.map_eq_some_iff, Configuration.step?_action hc]
    exact ⟨fun ⟨_, h, e⟩ => e ▸ .snd h, fun | .snd h => ⟨_, h, rfl⟩⟩
  | .action .receive m, M => cases h; exact ⟨fun | rfl => .que, fun | .que => rfl⟩
  | .τ, [] => cases h; exact ⟨nofun, nofun⟩
  | .τ, m :: M =>
    obtain ⟨c, hc, rfl⟩ := Option.map_eq_some_iff.1 h
    simp only [Option.map_eq_some_iff, Configuration.step?_action hc]
    exact ⟨fun ⟨_, h, e⟩ => e ▸ .rcv h, fun | .rcv h => ⟨_, h, rfl⟩⟩
  | .delay t, M =>
    simp only [Side.step?, Option.bind_eq_bind, Option.bind_eq_some_iff] at h
    obtain ⟨p, hp, u, hu, ⟨⟩⟩ := h
    simp [Side.step_delay_iff, Side.persistency?_spec hp, Side.urgency?_spec hu, and_assoc, eq_comm (a := A')]

theorem System.compatible?_spec {X : List Clock} {s : System Rat} (h : s.compatible? fuel X = some b) :
    b ↔ CompatibleOn (· ∈ X) s.left s.right := by
  induction fuel generalizing s with
  | zero => cases h
  | succ fuel ih =>
    obtain ⟨⟨ν₁, S₁, _ | ⟨m₁, M₁⟩⟩, ⟨ν₂, S₂, _ | ⟨m₂, M₂⟩⟩⟩ := s <;> simp only [System.compatible?] at h
    · split at h
      · rw [Session.equal?_spec h]; exact ⟨.empty ‹_›, fun | .empty _ h => h⟩
      · cases h; exact ⟨nofun, fun | .empty same _ => absurd same ‹_›⟩
    · obtain ⟨r, hr, h⟩ := Option.bind_eq_some_iff.1 h
      have step := Configuration.step?_action hr
      cases r with
      | none => cases h; exact ⟨nofun, fun | .right h _ => nomatch (step _).2 h⟩
      | some c =>
        rw [ih h]
        exact ⟨.right ((step c).1 rfl), fun | .right h rest => by cases (step _).2 h; exact rest⟩
    · obtain ⟨r, hr, h⟩ := Option.bind_eq_some_iff.1 h
      have step := Configuration.step?_action hr
      cases r with
      | none => cases h; exact ⟨nofun, fun | .left h _ => nomatch (step _).2 h⟩
      | some c =>
        rw [ih h]
        exact ⟨.left ((step c).1 rfl), fun | .left h rest => by cases (step _).2 h; exact rest⟩
    · cases h; exact ⟨nofun, nofun⟩

end Toast
