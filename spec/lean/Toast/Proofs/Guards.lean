import Toast.Decide.Guards
import Toast.Proofs.Cases
import Toast.Proofs.Elimination
/-! # The operations on guards are exact

A guard becomes a formula, the formula a union of zones, and a union of zones a guard again. -/
namespace Toast

namespace Difference

variable {δ : Guard Rat} {ν : Valuation Rat}

theorem comparison_iff {x y : Variable} {c : Rat} {op : Operator} {v : Assignment} :
    (comparison x y c op).Holds v ↔ op.Holds (v x - v y) c := by
  cases op <;> simp only [comparison, Formula.Holds, Formula.not_iff, Bound.Holds, Operator.Holds] <;> grind

theorem compare_iff {x : Clock} {y : Variable} {c : Rat} {op : Operator} :
    (Guard.compare x y op c).Holds ν ↔ op.Holds (assignment ν x - assignment ν y) c := by
  cases y <;> simp [Guard.Holds, assignment, show ν x - 0 = ν x by grind]

theorem formula_iff {positive : Bool} :
    (formula positive δ).Holds (assignment ν) ↔ (positive ↔ δ.Holds ν) := by
  induction δ generalizing positive with
  | compare => cases positive <;> simp [formula, compare_iff, comparison_iff, Formula.not_iff]
  | _ => cases positive <;> grind [formula, Formula.Holds, Guard.Holds, Formula.both_iff, Formula.either_iff]

theorem mem_clocks {known : List Clock} {x : Clock} (h : x ∈ known) : x ∈ clocks known δ := by
  fun_induction clocks known δ <;> simp_all

theorem holds_congr {ν' : Valuation Rat} {known : List Clock} (h : ∀ x ∈ clocks known δ, ν x = ν' x) :
    δ.Holds ν ↔ δ.Holds ν' := by
  fun_induction clocks known δ with
  | case5 known δ δ' ih ih' => exact and_congr (ih fun x hx => h x (mem_clocks hx)) (ih' h)
  | _ => simp_all [Guard.Holds]

theorem exists_nonnegative {xs : List Clock} (h : ∀ x ∈ xs, 0 ≤ ν x) :
    ∃ ν' : Valuation Rat, ν'.Nonnegative ∧ ∀ x ∈ xs, ν' x = ν x :=
  ⟨fun x => if x ∈ xs then ν x else 0, fun x => by grind, fun _ hx => if_pos hx⟩

theorem start_iff : (orthant δ).Holds (assignment ν) ∧ (formula true δ).Holds (assignment ν) ↔
    (∀ x ∈ clocks [] δ, 0 ≤ ν x) ∧ δ.Holds ν := by
  simp only [formula_iff]
  simp [orthant, Zone.Holds, Bound.nonnegative_iff, assignment]

/-- The clocks that δ does not mention may as well be 0. -/
theorem satisfiable_iff : satisfiable δ ↔ ∃ ν : Valuation Rat, ν.Nonnegative ∧ δ.Holds ν := by
  simp only [satisfiable, Formula.anyCase_eq, List.any_eq_true, Zone.solvable_iff]
  constructor
  · intro ⟨z, hz, v, zero, h⟩
    have e : assignment (fun x => v (some x)) = v := by
      funext x; cases x <;> simp [assignment, zero none]
    have ⟨nonnegative, h⟩ := start_iff.1 (Formula.cases_iff.1 ⟨z, hz, e.symm ▸ h⟩)
    exact ⟨_, fun x => by have := zero (some x); grind, h⟩
  · intro ⟨ν, hν, h⟩
    let ν' : Valuation Rat := fun x => if x ∈ clocks [] δ then ν x else 0
    have same : ∀ x ∈ clocks [] δ, ν' x = ν x := fun x hx => if_pos hx
    have ⟨z, hz, h⟩ := (Formula.cases_iff (depth := (formula true δ).size + 1)).2
      (start_iff.2 ⟨fun x hx => same x hx ▸ hν x, (holds_congr same).2 h⟩)
    exact ⟨z, hz, _, fun x => by cases x <;> simp +contextual [assignment, ν'], h⟩

theorem Bound.guard_iff {b : Bound} : b.guard.Holds ν ↔ b.Holds (assignment ν) := by
  obtain ⟨_ | x, y, c, strict⟩ := b
  · cases y
    · rw [← trivial_iff rfl]
      grind [guard, Guard.Holds, Guard.false]
    · cases strict <;> simp [guard, Guard.Holds, Operator.Holds, Holds, assignment] <;> grind
  · cases strict <;> simp [guard, compare_iff, Operator.Holds, Holds] <;> grind

theorem Zone.guard_iff {z : Zone} : z.guard.Holds ν ↔ z.Holds (assignment ν) := by
  fun_induction guard z <;> simp [Guard.Holds, Bound.guard_iff, *]

theorem disjunction_iff {union : List Zone} :
    (disjunction union).Holds ν ↔ ∃ z ∈ union, z.Holds (assignment ν) := by
  fun_induction disjunction union <;>
    simp only [Guard.false, Guard.or, Guard.Holds, Zone.guard_iff, *] <;> grind

/-- An operation that is exact on zones is exact on guards. The sources of ν are the `source i` with `P i`. -/
theorem image_iff {operation : Zone → Zone} {ι : Type} {P : ι → Prop} {source : ι → Valuation Rat}
    (h : ν.Nonnegative)
    (exact : ∀ z, (operation z).Holds (assignment ν) ↔ ∃ i, P i ∧ z.Holds (assignment (source i))) :
    (image operation δ).Holds ν ↔ ∃ i, P i ∧ (∀ x ∈ clocks [] δ, 0 ≤ source i x) ∧ δ.Holds (source i) := by
  simp only [image, disjunction_iff, Formula.exists_mem_map, Zone.minimal_iff (v := assignment ν) h, ← start_iff]
  rw [Formula.joinCases_iff (Source := fun s => ∃ i, P i ∧ s = assignment (source i)) (by grind)]
  grind

theorem conjoin_iff {δ' : Guard Rat} : (conjoin δ δ').Holds ν ↔ δ.Holds ν ∧ δ'.Holds ν := by
  fun_cases conjoin δ δ' <;> simp [Guard.Holds]

theorem separate_iff (xs : List Clock) :
    δ.Holds ν ↔ (separate xs δ).1.Holds (ν.reset xs) ∧ (separate xs δ).2.Holds ν := by
  fun_induction separate xs δ with
  | case1 => grind [conjoin_iff, Guard.Holds]
  | case2 δ _ h =>
    simp only [Guard.Holds, and_true]
    exact holds_congr fun x hx => (if_neg (of_decide_eq_true (List.all_eq_true.1 h x hx))).symm
  | case3 => simp [Guard.Holds]

end Difference

open Difference

theorem Guard.eval_iff (δ : Guard Rat) (ν : Valuation Rat) : δ.eval ν ↔ δ.Holds ν := by
  have (op : Operator) (a b : Rat) : op.eval a b ↔ op.Holds a b := by
    cases op <;> simp [Operator.eval, Operator.Holds]
  fun_induction eval δ ν <;> grind [Holds]

theorem Guard.entails_iff (δ γ : Guard Rat) : δ.entails γ ↔ Entails δ.Holds γ.Holds := by
  rw [entails, Bool.not_eq_true', ← Bool.not_eq_true, satisfiable_iff]
  simp [Entails, Holds]

theorem Guard.past_iff (δ : Guard Rat) {ν : Valuation Rat} (h : ν.Nonnegative) :
    δ.past.Holds ν ↔ Past δ.Holds ν := by
  rw [past, image_iff h fun _ => Zone.past_iff]
  exact exists_congr fun t => and_congr_right fun ht => and_iff_right fun x _ => Rat.add_nonneg (h x) ht

theorem Guard.afterReset_iff (δ : Guard Rat) (resets : List Clock) {ν : Valuation Rat} (h : ν.Nonnegative) :
    (δ.afterReset resets).Holds ν ↔ AfterReset δ.Holds resets ν := by
  simp only [afterReset, conjoin_iff, AfterReset, separate_iff (δ := δ) resets]
  rw [image_iff (P := fun ν' : Valuation Rat => ν'.Nonnegative ∧ ν = ν'.reset resets) (source := id) h
    fun _ => by grind [Zone.resets_iff h]]
  exact ⟨fun ⟨same, ν', ⟨h', e⟩, _, holds⟩ => ⟨ν', h', ⟨e ▸ same, holds⟩, e⟩,
    fun ⟨ν', h', ⟨same, holds⟩, e⟩ => ⟨e ▸ same, ν', ⟨h', e⟩, fun x _ => h' x, holds⟩⟩

theorem Guard.keptWhile_iff (δ γ : Guard Rat) : δ.keptWhile γ ↔
    ∀ (ν : Valuation Rat) t, ν.Nonnegative → 0 ≤ t →
      δ.Holds ν → γ.Holds (ν.advance t) → δ.Holds (ν.advance t) := by
  rw [keptWhile, entails_iff]
  constructor
  · intro h ν t hν ht before after
    have back : (ν.advance t).advance (-t) = ν := by funext x; grind [Valuation.advance]
    have hν' : (ν.advance t).Nonnegative := fun x => Rat.add_nonneg (hν x) ht
    refine h _ hν' ⟨(image_iff hν' fun _ => Zone.future_iff).2 ⟨t, ht, ?_⟩, after⟩
    rw [back]
    exact ⟨fun x _ => hν x, before, (·.2 trivial)⟩
  · intro h ν hν ⟨reached, after⟩
    have ⟨t, ht, nonnegative, before, _⟩ := (image_iff hν fun _ => Zone.future_iff).1 reached
    have ⟨ν', hν', same⟩ := exists_nonnegative (xs := clocks (clocks [] δ) γ) nonnegative
    have later : ∀ x ∈ clocks (clocks [] δ) γ, ν'.advance t x = ν x := by
      simp only [Valuation.advance] at same ⊢; grind
    exact (holds_congr fun x hx => later x (mem_clocks hx)).1 <|
      h ν' t hν' ht ((holds_congr fun x hx => same x (mem_clocks hx)).2 before) ((holds_congr later).2 after)

end Toast
