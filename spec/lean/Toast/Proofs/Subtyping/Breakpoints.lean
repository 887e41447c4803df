import Toast.Model.Guards
/-! # Along a delay, a guard changes at finitely many instants

Time may have no suprema, so these instants stand in for the last chance to act. -/
namespace Toast

variable {K : Type} [Time K] {P Q : K → Prop}

/-- P is constant on each interval that avoids some finite set of points. -/
def Stepwise (P : K → Prop) : Prop :=
  ∃ points : List K, ∀ a b, a ≤ b → (∀ x ∈ points, x < a ∨ b < x) → (P a ↔ P b)

theorem Stepwise.const (p : Prop) : Stepwise fun _ : K => p := ⟨[], fun _ _ _ _ => .rfl⟩

theorem Stepwise.congr (h : Stepwise P) (same : ∀ t, Q t ↔ P t) : Stepwise Q := by
  simpa only [Stepwise, same] using h

theorem Stepwise.combine (f : Prop → Prop → Prop) : Stepwise P → Stepwise Q → Stepwise fun t => f (P t) (Q t)
  | ⟨xs, hP⟩, ⟨ys, hQ⟩ => ⟨xs ++ ys, fun a b le avoids => by
    have ⟨left, right⟩ := List.forall_mem_append.1 avoids
    simp only [hP a b le left, hQ a b le right]⟩

theorem Stepwise.any {ι : Type} {P : ι → K → Prop} (h : ∀ i, Stepwise (P i)) :
    ∀ items : List ι, Stepwise fun t => ∃ i ∈ items, P i t
  | [] => (Stepwise.const False).congr (by simp)
  | i :: rest => ((h i).combine Or (.any h rest)).congr (by simp)

theorem Guard.stepwise (ν : Valuation K) : ∀ δ : Guard K, Stepwise fun t => δ.Holds (ν.advance t)
  | .true => .const True
  | .compare x none op c => ⟨[c - ν x], fun a b le avoids => by
    have := avoids _ (.head _)
    cases op <;> simp only [Guard.Holds, Operator.Holds, Valuation.advance] <;> grind⟩
  | .compare x (some y) op c => (Stepwise.const (op.Holds (ν x - ν y) c)).congr fun t => by
    simp only [Guard.Holds, Valuation.advance, show ν x + t - (ν y + t) = ν x - ν y by grind]
  | .not δ => (δ.stepwise ν).combine (fun p _ => ¬p) (.const True)
  | .and δ δ' => (δ.stepwise ν).combine And (δ'.stepwise ν)

/-- P holds at some instant past all the points that it ever passes. -/
theorem exists_past_points {s : K} (start : P s) (points : List K) :
    ∃ a, s ≤ a ∧ P a ∧ ∀ x ∈ points, x < a ∨ ∀ b, a ≤ b → P b → b ≤ x := by
  induction points with
  | nil => exact ⟨s, by grind, start, nofun⟩
  | cons x rest ih =>
    obtain ⟨a, le, holds, past⟩ := ih
    by_cases passes : ∃ b, a ≤ b ∧ P b ∧ x < b
    · obtain ⟨b, _, holds, _⟩ := passes
      exact ⟨b, by grind, holds, by grind⟩
    · exact ⟨a, le, holds, by grind⟩

/-- Two conditions cannot take turns for ever, so if each always follows the other, they meet. -/
theorem Stepwise.meets {s : K} (h : Stepwise P) (start : P s) (forth : ∀ a, s ≤ a → P a → ∃ b, a ≤ b ∧ Q b)
    (back : ∀ b, s ≤ b → Q b → ∃ c, b ≤ c ∧ P c) : ∃ t, s ≤ t ∧ P t ∧ Q t := by
  obtain ⟨points, constant⟩ := h
  obtain ⟨a, sa, Pa, past⟩ := exists_past_points start points
  obtain ⟨b, ab, Qb⟩ := forth a sa Pa
  obtain ⟨c, bc, Pc⟩ := back b (by grind) Qb
  refine ⟨b, by grind, ?_, Qb⟩
  by_cases e : b = c
  · exact e ▸ Pc
  · refine (constant a b ab fun x hx => (past x hx).imp_right fun last => ?_).1 Pa
    have := last c (by grind) Pc
    grind

end Toast
