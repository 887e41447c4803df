import Toast.Decide.Zones
/-! # What bounds and zones mean, and the operations that keep that meaning -/
namespace Toast.Difference

abbrev Assignment := Variable → Rat

def Bound.Holds (b : Bound) (v : Assignment) : Prop :=
  v b.x - v b.y ≤ b.c ∧ (b.strict → v b.x - v b.y < b.c)

def Zone.Holds (z : Zone) (v : Assignment) : Prop := ∀ b ∈ z, b.Holds v

variable {a b : Bound} {z z' : Zone} {v : Assignment}

namespace Bound

theorem eval_iff : b.eval v ↔ b.Holds v := by grind [eval, Holds]

theorem not_iff : b.not.Holds v ↔ ¬b.Holds v := by simp only [not, Holds]; cases b.strict <;> grind

theorem nonnegative_iff {x : Clock} : (nonnegative x).Holds v ↔ v none ≤ v (some x) := by
  grind [nonnegative, Holds]

theorem chain_holds (h : a.y = b.x) (ha : a.Holds v) (hb : b.Holds v) : (a.chain b).Holds v := by
  simp only [chain, Holds, h, Bool.or_eq_true] at *; grind

theorem holds_of_implies (h : a.implies b) (ha : a.Holds v) : b.Holds v := by grind [implies, Holds]

theorem trivial_iff (h : b.x = b.y) : b.trivial ↔ b.Holds v := by grind [trivial, eval, Holds]

end Bound

namespace Zone

@[simp] theorem holds_nil : Holds [] v := by simp [Holds]

@[simp] theorem holds_cons : Holds (b :: z) v ↔ b.Holds v ∧ z.Holds v := by simp [Holds]

@[simp] theorem holds_append : Holds (z ++ z') v ↔ z.Holds v ∧ z'.Holds v := List.forall_mem_append

theorem holds_of_implies (h : z.implies b) (hz : z.Holds v) : b.Holds v := by
  simp only [implies, Bool.or_eq_true, List.any_eq_true] at h
  obtain h | ⟨a, ha, h⟩ := h
  · exact (Bound.trivial_iff (by grind [Bound.trivial])).1 h
  · exact Bound.holds_of_implies h (hz a ha)

theorem meet_iff : (z.meet z').Holds v ↔ z.Holds v ∧ z'.Holds v := by
  unfold meet
  induction z' generalizing z with
  | nil => simp
  | cons b z' ih =>
    rw [List.foldl_cons, ih, holds_cons, ← and_assoc]
    refine and_congr_left' ?_
    split
    · grind [holds_of_implies]
    · have := fun a => @Bound.holds_of_implies b a v
      simp only [Holds]
      grind

theorem add_iff : (∃ z', z.add b = some z' ∧ z'.Holds v) ↔ z.Holds v ∧ b.Holds v := by
  unfold add
  split
  · simpa using holds_of_implies ‹_›
  split
  · simpa [Bound.not_iff] using holds_of_implies (v := v) ‹z.implies b.not›
  extract_lets before after
  simp only [Option.some.injEq, exists_eq_left', meet_iff, holds_append]
  refine and_congr_right fun hz => ⟨fun h => h.1 b List.mem_cons_self, fun hb => ?_⟩
  have key : ∀ a ∈ before, a.y = b.y ∧ a.Holds v := by
    simp only [before, List.mem_cons, List.mem_filter, List.mem_map, decide_eq_true_eq]
    rintro _ (rfl | ⟨⟨a, ⟨ha, h⟩, rfl⟩, -⟩)
    · exact ⟨rfl, hb⟩
    · exact ⟨rfl, Bound.chain_holds h (hz a ha) hb⟩
  refine ⟨fun a ha => (key a ha).2, fun _ h => ?_⟩
  simp only [after, List.mem_flatMap, List.mem_map, List.mem_filter] at h
  obtain ⟨a, ha, a', ⟨ha', h⟩, rfl⟩ := h
  exact Bound.chain_holds (by grind) (key a ha).2 (hz a' ha')

theorem addAll_iff {bounds : Zone} :
    (∃ z', z.addAll bounds = some z' ∧ z'.Holds v) ↔ z.Holds v ∧ bounds.Holds v := by
  induction bounds generalizing z with
  | nil => simp [addAll]
  | cons b bounds ih =>
    rw [holds_cons, ← and_assoc, ← add_iff, addAll]
    cases z.add b <;> simp [ih]

theorem prune_iff {kept : Zone} : (prune kept z).Holds v ↔ kept.Holds v ∧ z.Holds v := by
  fun_induction prune kept z with
  | case1 => simp
  | case2 kept b rest others after h ih =>
    simp only [after, List.any_eq_true, Bool.and_eq_true, List.mem_filter, decide_eq_true_eq] at h
    obtain ⟨a, ha, -, a', ⟨ha', -⟩, e, h⟩ := h
    have (ho : Holds (kept ++ rest) v) : b.Holds v :=
      Bound.holds_of_implies h (Bound.chain_holds e (ho a ha) (ho a' ha'))
    grind [holds_cons, holds_append]
  | case3 => grind [holds_cons]

theorem minimal_iff (h : ∀ x, v none ≤ v (some x)) : z.minimal.Holds v ↔ z.Holds v := by
  have drop (z : Zone) :
      Holds (z.filter fun b => !b.y.any fun y => (Bound.nonnegative y).implies b) v ↔ z.Holds v := by
    have (b : Bound) (hb : b.y.any fun y => (Bound.nonnegative y).implies b) : b.Holds v :=
      have ⟨y, _, hb⟩ := (Option.any_eq_true ..).1 hb
      Bound.holds_of_implies hb (Bound.nonnegative_iff.2 (h y))
    simp only [Holds, List.mem_filter]
    grind
  have nonnegative : Holds (z.filterMap (·.y.map .nonnegative)) v := by
    simp only [Holds, List.mem_filterMap, Option.map_eq_some_iff]
    rintro _ ⟨_, -, y, -, rfl⟩
    exact Bound.nonnegative_iff.2 (h y)
  rw [← and_iff_left (a := z.Holds v) nonnegative, ← meet_iff]
  simp only [minimal, drop, prune_iff, holds_nil, holds_append]
  simp only [Holds, List.mem_filter]
  grind

theorem holds_of_within (h : z'.all z.implies) (hz : z.Holds v) : z'.Holds v :=
  fun b hb => holds_of_implies (List.all_eq_true.1 h b hb) hz

theorem join_iff {union : List Zone} :
    (∃ u ∈ z.join union, u.Holds v) ↔ z.Holds v ∨ ∃ u ∈ union, u.Holds v := by
  unfold join
  split
  · have ⟨u, hu, h⟩ := List.any_eq_true.1 ‹union.any (·.all z.implies)›
    exact ⟨.inr, (·.elim (fun hz => ⟨u, hu, holds_of_within h hz⟩) id)⟩
  · refine ⟨by grind, ?_⟩
    rintro (hz | ⟨u, hu, h⟩)
    · exact ⟨z, by simp, hz⟩
    · by_cases e : z.all u.implies
      · exact ⟨z, by simp, holds_of_within e h⟩
      · exact ⟨u, by simp [hu, e], h⟩

end Zone

end Toast.Difference
