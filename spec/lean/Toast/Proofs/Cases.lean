import Toast.Decide.Cases
import Toast.Proofs.Zones
/-! # The search neither loses nor gains a solution -/
namespace Toast.Difference.Formula

def Holds (v : Assignment) : Formula → Prop
  | top => True
  | bottom => False
  | bound b => b.Holds v
  | and f g => f.Holds v ∧ g.Holds v
  | or f g => f.Holds v ∨ g.Holds v

variable {f g : Formula} {z : Zone} {v : Assignment}

theorem exists_mem_map {union : List Zone} {f : Zone → Zone} {P : Zone → Prop} :
    (∃ z ∈ union.map f, P z) ↔ ∃ z ∈ union, P (f z) := by
  induction union <;> simp_all

theorem both_iff : (both f g).Holds v ↔ f.Holds v ∧ g.Holds v := by
  fun_cases both f g <;> simp [Holds]

theorem either_iff : (either f g).Holds v ↔ f.Holds v ∨ g.Holds v := by
  fun_cases either f g <;> simp [Holds]

theorem not_iff : f.not.Holds v ↔ ¬f.Holds v := by
  induction f <;> grind [not, Holds, Bound.not_iff]

theorem simplify_iff (h : z.Holds v) : (f.simplify z).Holds v ↔ f.Holds v := by
  have implied (b) (hb : z.implies b) := Zone.holds_of_implies hb h
  fun_induction simplify z f <;> grind [Holds, both_iff, either_iff, Bound.not_iff]

theorem forced_holds {rest : Zone} (h : f.Holds v) (hr : rest.Holds v) : Zone.Holds (f.forced rest) v := by
  induction f generalizing rest <;> simp_all [forced, Holds]

theorem split_iff : f.split.2.1.Holds v ∨ f.split.2.2.Holds v ↔ f.Holds v := by
  induction f <;> simp only [split] <;> grind [Holds, not_iff]

theorem step_iff : (∃ p ∈ f.step z, p.1.Holds v ∧ p.2.Holds v) ↔ z.Holds v ∧ f.Holds v := by
  unfold step
  split
  · simp [Holds]
  split
  · simp [← split_iff (f := f), and_or_left]
  · have added := @Zone.addAll_iff z v (f.forced [])
    have forced := @forced_holds f v []
    cases e : z.addAll (f.forced []) <;> simp [e] at added forced ⊢ <;> grind [simplify_iff]

theorem expand_iff : (∃ u ∈ f.expand, u.Holds v) ↔ f.Holds v := by
  induction f with
  | and f g ihf ihg =>
    simp only [expand, Holds, ← ihf, ← ihg, List.mem_flatMap, List.mem_map]
    exact ⟨by grind [Zone.holds_append],
      fun ⟨⟨a, ha, h⟩, b, hb, h'⟩ => ⟨_, ⟨a, ha, b, hb, rfl⟩, Zone.holds_append.2 ⟨h, h'⟩⟩⟩
  | _ => simp_all [expand, Holds, or_and_right, exists_or]

theorem cases_iff {depth : Nat} : (∃ u ∈ f.cases depth z, u.Holds v) ↔ z.Holds v ∧ f.Holds v := by
  fun_induction cases depth z f with
  | case1 z f =>
    simp only [← expand_iff, List.mem_map]
    exact ⟨by grind [Zone.holds_append], fun ⟨h, u, hu, h'⟩ => ⟨_, ⟨u, hu, rfl⟩, Zone.holds_append.2 ⟨h, h'⟩⟩⟩
  | case2 => simp [Holds]
  | case3 depth z f _ ih =>
    rw [← step_iff]
    simp only [← ih, List.mem_flatMap]
    exact ⟨fun ⟨u, ⟨p, hp, hu⟩, h⟩ => ⟨p, hp, u, hu, h⟩, fun ⟨p, hp, u, hu, h⟩ => ⟨u, ⟨p, hp, hu⟩, h⟩⟩

theorem anyCase_eq {test : Zone → Bool} {depth : Nat} :
    f.anyCase test depth z = (f.cases depth z).any test := by
  fun_induction anyCase test depth z f <;> simp [cases, *]

/-- `exact` says that `v` is in the image of a zone just when one of its sources is in the zone. -/
theorem joinCases_iff {image : Zone → Zone} {Source : Assignment → Prop} {depth : Nat} {union : List Zone}
    (exact : ∀ z, (image z).Holds v ↔ ∃ s, Source s ∧ z.Holds s) :
    (∃ u ∈ f.joinCases image depth z union, u.Holds v) ↔
      (∃ s, Source s ∧ z.Holds s ∧ f.Holds s) ∨ ∃ u ∈ union, u.Holds v := by
  induction depth generalizing z f union with
  | zero =>
    simp only [joinCases, List.mem_append, or_and_right, exists_or, exists_mem_map, exact,
      ← cases_iff (depth := 0)]
    grind
  | succ depth ih =>
    by_cases e : f = top
    · simp only [e, joinCases, Zone.join_iff, exact, Holds, and_true]
    rw [joinCases.eq_3 _ _ _ _ _ e]
    split
    · have ⟨u, hu, h⟩ := List.any_eq_true.1 ‹union.any (·.all (image z).implies)›
      exact (or_iff_right_of_imp fun ⟨s, hs, hz, _⟩ =>
        ⟨u, hu, Zone.holds_of_within h ((exact z).2 ⟨s, hs, hz⟩)⟩).symm
    · clear ‹¬union.any _ = true›
      simp only [← step_iff (f := f)]
      induction f.step z generalizing union with
      | nil => simp
      | cons p rest next =>
        simp only [List.foldl_cons, next, ih, List.mem_cons, or_and_right, exists_or, exists_eq_left, and_or_left]
        exact or_left_comm.trans or_assoc.symm

end Toast.Difference.Formula
