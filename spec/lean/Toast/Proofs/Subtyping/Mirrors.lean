import Toast.Model.Compliance
import Toast.Proofs.Equality
import Toast.Proofs.Steps
import Toast.Proofs.Subtyping.Breakpoints
/-! # Configurations that mirror each other

Each can send a label exactly when the other can receive it. Payloads are left out, since those of a type
and its dual may unfold differently. -/
namespace Toast.Subtyping

variable {K : Type} {S S' R R' : Session K} {i : Branch K}

/-! ## A type and its dual offer opposite options -/

def Opposite (i j : Branch K) : Prop := j.direction = i.direction.dual ∧ j.label = i.label ∧ j.guard = i.guard

/-- Under the same binders, each first option of one type has an opposite in the other. -/
inductive Opposes : Session K → Session K → Prop
  | choice {is js} : (∀ i ∈ is, ∃ j ∈ js, Opposite i j) → Opposes (.choice is) (.choice js)
  | mu {α S S'} : Opposes S S' → Opposes (.mu α S) (.mu α S')
  | var {α} : Opposes (.var α) (.var α)
  | «end» : Opposes .end .end

theorem opposes_dual (S : Session K) : Opposes S S.dual := by
  induction S using Session.induction with
  | choice => exact .choice fun i hi => ⟨i.dual, by simpa using ⟨i, hi, rfl⟩, by simp [Opposite]⟩
  | mu _ _ ih => exact .mu ih
  | _ => constructor

theorem Opposes.subst (h : Opposes S S') (α : Variable) (put : Opposes R R') :
    Opposes (S.subst α R) (S'.subst α R') := by
  induction h with
  | choice h =>
    simp only [Session.subst, Branch.substAll_eq_map]
    refine .choice (List.forall_mem_map.2 fun i hi => ?_)
    have ⟨j, hj, opposite⟩ := h i hi
    exact ⟨_, List.mem_map_of_mem hj, by simpa [Opposite] using opposite⟩
  | mu h ih => simp only [Session.subst]; split; exact .mu h; exact .mu ih
  | var => simp only [Session.subst]; split; exact put; exact .var
  | «end» => exact .end

theorem Opposes.offers (h : Opposes S S') (hi : Offers S i) : ∃ j, Offers S' j ∧ Opposite i j := by
  obtain ⟨options, u, hi⟩ := hi
  generalize e : Session.choice options = head at u
  induction u generalizing S' with
  | refl => subst e; cases h with | choice h => simpa using h i hi
  | step _ ih => cases h with | mu h => simpa only [offers_mu] using ih (h.subst _ h.mu) e

/-! ## What one configuration can do -/

variable [Time K] {A B : Configuration K} {d : Direction} {t t' : K}

@[simp] theorem after_zero : A.after 0 = A := by simp [Configuration.after]

theorem after_after : (A.after t).after t' = A.after (t + t') := by
  simp [Configuration.after, Valuation.advance_advance]

def Enables (A : Configuration K) (d : Direction) (label : String) : Prop :=
  ∃ i, Offers A.S i ∧ i.direction = d ∧ i.label = label ∧ i.guard.Holds A.ν

theorem can_iff : A.Can d ↔ ∃ label, Enables A d label := by
  constructor
  · intro ⟨_, _, step⟩
    obtain ⟨i, hi, direction, _, holds, _⟩ := Configuration.step_action_iff.1 step
    exact ⟨_, i, hi, direction, rfl, holds⟩
  · rintro ⟨_, i, hi, rfl, _, holds⟩
    exact ⟨_, _, hi.step (.refl _) holds⟩

theorem futureEnabled_iff_can : FutureEnabled A ↔ ∃ t, 0 ≤ t ∧ ∃ d, (A.after t).Can d := by
  simp only [can_iff]
  exact futureEnabled_iff.trans
    ⟨fun ⟨t, ht, i, hi, holds⟩ => ⟨t, ht, _, _, i, hi, rfl, rfl, holds⟩,
      fun ⟨t, ht, _, _, i, hi, _, _, holds⟩ => ⟨t, ht, i, hi, holds⟩⟩

theorem futureEnabled_of_can (h : A.Can d) : FutureEnabled A :=
  futureEnabled_iff_can.2 ⟨0, by grind, d, by simpa using h⟩

theorem not_ended (h : FutureEnabled A) : ¬A.Ended :=
  have ⟨_, _, _, hi, _⟩ := futureEnabled_iff.1 h
  hi.not_end

theorem stepwise_can (A : Configuration K) (d : Direction) : Stepwise fun t => (A.after t).Can d := by
  have ⟨options, offers⟩ : ∃ options : List (Branch K), ∀ i, Offers A.S i ↔ i ∈ options := by
    by_cases h : ∃ options, Unfolds A.S (.choice options)
    · exact h.imp fun _ u _ => u.offers_iff
    · exact ⟨[], fun _ => ⟨fun ⟨_, u, _⟩ => (h ⟨_, u⟩).elim, nofun⟩⟩
  refine (Stepwise.any (fun i : Branch K =>
    (Stepwise.const (i.direction = d)).combine And (i.guard.stepwise A.ν)) options).congr fun t => ?_
  simp only [can_iff, Enables, Configuration.after, offers]
  grind

/-! ## Mirrors -/

def Mirror (A B : Configuration K) : Prop :=
  ∀ t, 0 ≤ t → ∀ d label, Enables (A.after t) d label ↔ Enables (B.after t) d.dual label

/-- Clause 2 of Def. 5 gives a mirror. -/
theorem mirror_of_equal {ν : Valuation K} (nonnegative : ν.Nonnegative) (equal : S.Equal S'.dual) :
    Mirror ⟨ν, S⟩ ⟨ν, S'⟩ := by
  obtain ⟨R, bisimulation, related⟩ := equal
  have ⟨forth, back⟩ := bisimulation _ _ related
  refine fun t ht d label => ⟨?_, ?_⟩
  · rintro ⟨i, hi, rfl, rfl, holds⟩
    obtain ⟨j, hj, alike⟩ := forth i hi
    obtain ⟨k, hk, direction, label, guard⟩ := (opposes_dual S'.dual).offers hj
    exact ⟨k, by simpa [Configuration.after] using hk, alike.direction ▸ direction, alike.label ▸ label,
      guard ▸ alike.guard.1 _ (nonnegative.advance ht) holds⟩
  · rintro ⟨k, hk, e, rfl, holds⟩
    obtain ⟨j, hj, direction, label, guard⟩ := (opposes_dual S').offers hk
    obtain ⟨i, hi, alike⟩ := back j hj
    exact ⟨i, hi, by simp [alike.direction, direction, e], alike.label.trans label,
      alike.guard.2 _ (nonnegative.advance ht) (guard ▸ holds)⟩

theorem Mirror.symm (h : Mirror A B) : Mirror B A :=
  fun t ht d label => by simpa using (h t ht d.dual label).symm

theorem Mirror.after (h : Mirror A B) (ht : 0 ≤ t) : Mirror (A.after t) (B.after t) :=
  fun t' _ => by simpa only [after_after] using h (t + t') (by grind)

theorem Mirror.enables {label} (h : Mirror A B) : Enables A d label → Enables B d.dual label := by
  simpa using (h 0 (by grind) d label).1

theorem Mirror.can (h : Mirror A B) (can : A.Can d) : B.Can d.dual :=
  can_iff.2 ((can_iff.1 can).imp fun _ => h.enables)

theorem Mirror.futureEnabled (h : Mirror A B) (enabled : FutureEnabled A) : FutureEnabled B :=
  have ⟨t, ht, _, can⟩ := futureEnabled_iff_can.1 enabled
  futureEnabled_iff_can.2 ⟨t, ht, _, (h.after ht).can can⟩

/-- Otherwise each side would have a receive that is later than the other's. -/
theorem Mirror.one_obliged (h : Mirror A B) (enabled : FutureEnabled A) : Obliged A ∨ Obliged B := by
  refine Classical.or_iff_not_imp_left.2 fun free => ⟨h.futureEnabled enabled, fun b hb receives => ?_⟩
  refine Classical.byContradiction fun silent => free ⟨enabled, fun a ha receives' => ?_⟩
  by_cases le : a ≤ b
  · exact ⟨b, le, (h.symm.after hb).can receives⟩
  · exact (silent ⟨a, by grind, (h.after ha).can receives'⟩).elim

/-- If the last chance of each side is a send, there is an instant at which both can send. -/
theorem Mirror.clash_of_obliged (h : Mirror A B) (left : Obliged A) (right : Obliged B) :
    ∃ t, 0 ≤ t ∧ (A.after t).Can .send ∧ (B.after t).Can .send := by
  have ⟨s, hs, start⟩ : ∃ s, 0 ≤ s ∧ (A.after s).Can .send := by
    obtain ⟨t, ht, _ | _, can⟩ := futureEnabled_iff_can.1 left.1
    · exact ⟨t, ht, can⟩
    · exact (left.2 t ht can).imp fun _ h => ⟨by grind, h.2⟩
  have ⟨t, _, both⟩ := (stepwise_can A .send).meets (Q := fun t => (B.after t).Can .send) start
    (fun a _ can => right.2 a (by grind) ((h.after (by grind)).can can))
    (fun b _ can => left.2 b (by grind) ((h.symm.after (by grind)).can can))
  exact ⟨t, by grind, both⟩

end Toast.Subtyping
