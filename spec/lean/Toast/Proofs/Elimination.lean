import Toast.Proofs.Zones
/-! # Fourier–Motzkin elimination is exact, and so are satisfiability, past and reset of a zone -/
namespace Toast.Difference

def Assignment.set (v : Assignment) (x : Variable) (w : Rat) : Assignment :=
  fun y => if y = x then w else v y

/-- Of finitely many nested sets, one is the least. -/
theorem exists_least {α : Type} (P : α → Rat → Prop) (l : List α)
    (nested : ∀ a ∈ l, ∀ b ∈ l, ∀ w w', P a w → P b w' → P b w ∨ P a w') :
    l = [] ∨ ∃ a ∈ l, ∀ w, P a w → ∀ b ∈ l, P b w := by
  induction l with
  | nil => exact .inl rfl
  | cons a l ih =>
    right
    obtain rfl | ⟨b, hb, least⟩ := ih fun a ha b hb => nested a (.tail _ ha) b (.tail _ hb)
    · simp
    · have := nested a (by simp) b (by simp [hb])
      by_cases h : ∀ w, P a w → P b w
      · exact ⟨a, by simp, by grind⟩
      · exact ⟨b, by simp [hb], by grind⟩

namespace Zone

variable {z : Zone} {v : Assignment}

/-- A value that meets the tightest lower and the tightest upper bound meets them all. -/
theorem exists_between {x : Variable} {lower upper : Zone}
    (hl : ∀ a ∈ lower, a.x ≠ x ∧ a.y = x) (hu : ∀ b ∈ upper, b.x = x ∧ b.y ≠ x)
    (h : ∀ a ∈ lower, ∀ b ∈ upper, (a.chain b).Holds v) :
    ∃ w, lower.Holds (v.set x w) ∧ upper.Holds (v.set x w) := by
  have least := exists_least fun (b : Bound) w => b.Holds (v.set x w)
  have below := least lower fun a ha b hb w w' => by
    simp only [Bound.Holds, Assignment.set, hl a ha, hl b hb, if_true, if_false]; grind
  have above := least upper fun a ha b hb w w' => by
    simp only [Bound.Holds, Assignment.set, hu a ha, hu b hb, if_true, if_false]; grind
  obtain rfl | ⟨a, ha, below⟩ := below <;> obtain rfl | ⟨b, hb, above⟩ := above
  · exact ⟨0, by simp⟩
  · exact ⟨v b.y + b.c - 1, by simp, above _ (by have := hu b hb; grind [Bound.Holds, Assignment.set])⟩
  · exact ⟨v a.x - a.c + 1, below _ (by have := hl a ha; grind [Bound.Holds, Assignment.set]), by simp⟩
  · have h := h a ha b hb
    refine ⟨(v a.x - a.c + v b.y + b.c) / 2, below _ ?_, above _ ?_⟩ <;>
      simp only [Bound.Holds, Bound.chain, Assignment.set, hl a ha, hu b hb, if_true, if_false] at h ⊢ <;>
      grind

theorem eliminate_iff {x : Variable} : (z.eliminate x).Holds v ↔ ∃ w, z.Holds (v.set x w) := by
  have same (b : Bound) w (h : b.x = x ↔ b.y = x) : b.Holds (v.set x w) ↔ b.Holds v := by
    grind [Bound.Holds, Assignment.set]
  unfold eliminate
  extract_lets lower upper
  have hl (a) : a ∈ lower ↔ a ∈ z ∧ a.x ≠ x ∧ a.y = x := by simp [lower]
  have hu (b) : b ∈ upper ↔ b ∈ z ∧ b.x = x ∧ b.y ≠ x := by simp [upper]
  clear_value lower upper
  rw [meet_iff]
  simp only [Holds, List.forall_mem_flatMap, List.forall_mem_map, List.mem_filter, decide_eq_true_eq]
  constructor
  · intro ⟨rest, chains⟩
    have ⟨w, below, above⟩ := exists_between (fun a h => ((hl a).1 h).2) (fun b h => ((hu b).1 h).2) chains
    refine ⟨w, fun b hb => ?_⟩
    have := below b; have := above b; have := rest b; have := same b w
    grind
  · intro ⟨w, h⟩
    refine ⟨fun b hb => (same b w hb.2).1 (h b hb.1), fun a ha b hb => ?_⟩
    rw [hl] at ha
    rw [hu] at hb
    exact (same _ w (by grind [Bound.chain])).1 (Bound.chain_holds (by grind) (h a ha.1) (h b hb.1))

theorem solvable_iff {xs : List Variable} :
    z.solvable xs ↔ ∃ v : Assignment, (∀ x, x ∉ xs → v x = 0) ∧ z.Holds v := by
  induction xs generalizing z with
  | nil =>
    simp only [solvable, List.all_eq_true, Bound.eval_iff]
    exact ⟨fun h => ⟨_, fun _ _ => rfl, h⟩, fun ⟨v, e, h⟩ => (funext (e · List.not_mem_nil) : v = _) ▸ h⟩
  | cons x xs ih =>
    simp only [solvable, ih, eliminate_iff]
    constructor
    · exact fun ⟨v, e, w, h⟩ => ⟨_, by grind [Assignment.set], h⟩
    · intro ⟨v, e, h⟩
      have : (v.set x 0).set x (v x) = v := by funext y; grind [Assignment.set]
      exact ⟨v.set x 0, by grind [Assignment.set], v x, this.symm ▸ h⟩

end Zone

/-- A valuation as an assignment. -/
def assignment (ν : Valuation Rat) : Assignment
  | none => 0
  | some x => ν x

namespace Zone

variable {z : Zone} {ν : Valuation Rat}

/-- To advance every clock is to move the zero back. -/
theorem advance_iff {t : Rat} :
    z.Holds (assignment (ν.advance t)) ↔ z.Holds ((assignment ν).set none (-t)) := by
  refine forall₂_congr fun ⟨x, y, _, _⟩ _ => ?_
  cases x <;> cases y <;> grind [Bound.Holds, assignment, Assignment.set, Valuation.advance]

theorem past_iff : z.past.Holds (assignment ν) ↔ ∃ t, 0 ≤ t ∧ z.Holds (assignment (ν.advance t)) := by
  simp only [past, meet_iff, eliminate_iff, advance_iff]
  have zero : assignment ν none = 0 := rfl
  generalize assignment ν = v at *
  simp only [Holds, List.mem_filter, decide_eq_true_eq]
  constructor
  · intro ⟨⟨w, h⟩, upper⟩
    by_cases hw : w ≤ 0
    · exact ⟨-w, by grind, by simpa using h⟩
    · refine ⟨0, by grind, fun b hb => ?_⟩
      have h := h b hb; have upper := upper b
      grind [Bound.Holds, Assignment.set]
  · intro ⟨t, ht, h⟩
    refine ⟨⟨_, h⟩, fun b hb => ?_⟩
    have h := h b hb.1
    grind [Bound.Holds, Assignment.set]

theorem future_iff :
    z.future.Holds (assignment ν) ↔ ∃ t, 0 ≤ t ∧ z.Holds (assignment (ν.advance (-t))) := by
  simp only [future, meet_iff, eliminate_iff, advance_iff, Rat.neg_neg]
  have zero : assignment ν none = 0 := rfl
  generalize assignment ν = v at *
  simp only [Holds, List.mem_filter, decide_eq_true_eq]
  constructor
  · intro ⟨⟨w, h⟩, lower⟩
    by_cases hw : 0 ≤ w
    · exact ⟨w, hw, h⟩
    · refine ⟨0, by grind, fun b hb => ?_⟩
      have h := h b hb; have lower := lower b
      grind [Bound.Holds, Assignment.set]
  · intro ⟨t, ht, h⟩
    refine ⟨⟨_, h⟩, fun b hb => ?_⟩
    have h := h b hb.1
    grind [Bound.Holds, Assignment.set]

theorem reset_iff {x : Clock} (hν : ν.Nonnegative) : (z.reset x).Holds (assignment ν) ↔
    ∃ ν' : Valuation Rat, ν'.Nonnegative ∧ z.Holds (assignment ν') ∧ ν = ν'.reset [x] := by
  simp only [reset, holds_cons, eliminate_iff, Bound.nonnegative_iff]
  constructor
  · intro ⟨upper, lower, w, hw, h⟩
    refine ⟨fun y => if y = x then w else ν y, fun y => ?_, cast (congrArg _ ?_) h, ?_⟩
    · have := hν y; grind [Assignment.set, assignment]
    · funext y; cases y <;> simp [Assignment.set, assignment]
    · funext y; grind [Valuation.reset, Bound.Holds, assignment]
  · rintro ⟨ν', hν', h, rfl⟩
    refine ⟨?_, hν x, ν' x, ?_, cast (congrArg _ ?_) h⟩
    · grind [Valuation.reset, Bound.Holds, assignment]
    · simpa [Assignment.set, assignment] using hν' x
    · funext y; cases y <;> grind [Assignment.set, assignment, Valuation.reset]

theorem resets_iff {resets : List Clock} (hν : ν.Nonnegative) :
    (resets.foldl reset z).Holds (assignment ν) ↔
      ∃ ν' : Valuation Rat, ν'.Nonnegative ∧ z.Holds (assignment ν') ∧ ν = ν'.reset resets := by
  induction resets generalizing z with
  | nil =>
    have (ν : Valuation Rat) : ν.reset [] = ν := by funext y; simp [Valuation.reset]
    simp only [List.foldl_nil, this]
    grind
  | cons x resets ih =>
    have twice (ν : Valuation Rat) : (ν.reset [x]).reset resets = ν.reset (x :: resets) := by
      funext y; grind [Valuation.reset]
    rw [List.foldl_cons, ih]
    constructor
    · intro ⟨ν₁, h₁, h, e⟩
      obtain ⟨ν₂, h₂, holds, rfl⟩ := (reset_iff h₁).1 h
      exact ⟨ν₂, h₂, holds, twice _ ▸ e⟩
    · intro ⟨ν₂, h₂, h, e⟩
      have h₁ : (ν₂.reset [x]).Nonnegative := fun y => by have := h₂ y; grind [Valuation.reset]
      exact ⟨_, h₁, (reset_iff h₁).2 ⟨ν₂, h₂, h, rfl⟩, twice _ ▸ e⟩

end Zone

end Toast.Difference
