import Toast.Model.Duality
import Toast.Model.Equality
/-! # Substitution, duality and unfolding, and the conditions on types that they keep -/
namespace Toast

variable {K : Type} {S S' S'' R : Session K} {α β : Variable} {i j : Branch K}
  {options : List (Branch K)} {δ : Guard K}

/-- Induction over the text of a type, delegated types included. -/
theorem Session.induction {motive : Session K → Prop}
    (choice : ∀ options, (∀ i ∈ options, motive i.next) →
      (∀ i ∈ options, ∀ δ S, i.payload = .session δ S → motive S) → motive (.choice options))
    (mu : ∀ α S, motive S → motive (.mu α S)) (var : ∀ α, motive (.var α)) («end» : motive .end)
    (S : Session K) : motive S := by
  refine Session.rec (motive_1 := motive)
    (motive_2 := fun i => motive i.next ∧ ∀ δ S, i.payload = .session δ S → motive S)
    (motive_3 := fun T => ∀ δ S, T = .session δ S → motive S)
    (motive_4 := fun l => ∀ i ∈ l, motive i.next ∧ ∀ δ S, i.payload = .session δ S → motive S)
    (fun l h => choice l (fun i hi => (h i hi).1) (fun i hi => (h i hi).2)) mu var «end»
    (fun _ _ _ _ _ _ hT hS => ⟨hS, hT⟩) nofun ?_ nofun ?_ S
  · rintro _ _ h _ _ ⟨⟩; exact h
  · exact fun _ _ h hs => List.forall_mem_cons.2 ⟨h, hs⟩

/-! ## Substitution and duality, field by field -/

@[simp] theorem Branch.substAll_eq_map : Branch.substAll options α R = options.map (·.subst α R) := by
  induction options <;> simp [Branch.substAll, *]

@[simp] theorem Branch.dualAll_eq_map : Branch.dualAll options = options.map Branch.dual := by
  induction options <;> simp [Branch.dualAll, *]

@[simp] theorem Branch.subst_direction : (i.subst α R).direction = i.direction := by cases i; rfl
@[simp] theorem Branch.subst_label : (i.subst α R).label = i.label := by cases i; rfl
@[simp] theorem Branch.subst_payload : (i.subst α R).payload = i.payload.subst α R := by cases i; rfl
@[simp] theorem Branch.subst_guard : (i.subst α R).guard = i.guard := by cases i; rfl
@[simp] theorem Branch.subst_resets : (i.subst α R).resets = i.resets := by cases i; rfl
@[simp] theorem Branch.subst_next : (i.subst α R).next = i.next.subst α R := by cases i; rfl
@[simp] theorem Branch.dual_direction : i.dual.direction = i.direction.dual := by cases i; rfl
@[simp] theorem Branch.dual_label : i.dual.label = i.label := by cases i; rfl
@[simp] theorem Branch.dual_payload : i.dual.payload = i.payload := by cases i; rfl
@[simp] theorem Branch.dual_guard : i.dual.guard = i.guard := by cases i; rfl
@[simp] theorem Branch.dual_resets : i.dual.resets = i.resets := by cases i; rfl
@[simp] theorem Branch.dual_next : i.dual.next = i.next.dual := by cases i; rfl
@[simp] theorem Branch.dual_message : i.dual.message = i.message := by cases i; rfl

theorem Branch.eq_iff : i = j ↔ i.direction = j.direction ∧ i.label = j.label ∧ i.payload = j.payload ∧
    i.guard = j.guard ∧ i.resets = j.resets ∧ i.next = j.next := by
  cases i; cases j; simp

theorem Payload.subst_eq_session {T : Payload K} :
    T.subst α R = .session δ S' ↔ ∃ S, T = .session δ S ∧ S' = S.subst α R := by
  cases T <;> simp [Payload.subst] <;> grind

theorem Payload.subst_eq_self {T : Payload K} (h : ∀ δ S, T = .session δ S → S.subst α R = S) :
    T.subst α R = T := by
  cases T with
  | sort => rfl
  | session δ S => simp [Payload.subst, h δ S rfl]

@[simp] theorem Direction.dual_dual {d : Direction} : d.dual.dual = d := by cases d <;> rfl

@[simp] theorem Session.dual_dual : S.dual.dual = S := by
  induction S using Session.induction with
  | choice options next _ =>
    simp only [Session.dual, Branch.dualAll_eq_map, List.map_map, Session.choice.injEq]
    exact (List.map_congr_left fun i hi => by simp [Branch.eq_iff, next i hi]).trans (List.map_id _)
  | _ => simp [Session.dual, *]

@[simp] theorem Branch.dual_dual : i.dual.dual = i := by simp [Branch.eq_iff]

/-! ## Free variables -/

theorem Session.subst_of_not_free (h : ¬Free α S) : S.subst α R = S := by
  induction S using Session.induction with
  | choice options next payload =>
    simp only [Session.subst, Branch.substAll_eq_map, Session.choice.injEq]
    refine (List.map_congr_left fun i hi => ?_).trans (List.map_id _)
    simp [Branch.eq_iff, next i hi fun f => h (.next hi f),
      Payload.subst_eq_self fun δ S e => payload i hi δ S e fun f => h (.payload hi e f)]
  | mu β S ih => simp only [Session.subst]; split; rfl; rw [ih fun f => h (.body ‹_› f)]
  | var β => simp only [Session.subst]; split; subst β; exact (h .var).elim; rfl
  | «end» => rfl

theorem Free.of_subst (closed : Closed R) (h : Free β (S.subst α R)) : β ≠ α ∧ Free β S := by
  induction S using Session.induction with
  | choice options next payload =>
    rw [Session.subst, Branch.substAll_eq_map] at h
    cases h with
    | next hj f =>
      obtain ⟨i, hi, rfl⟩ := List.mem_map.1 hj
      exact (next i hi (by simpa using f)).imp_right (.next hi)
    | payload hj e f =>
      obtain ⟨i, hi, rfl⟩ := List.mem_map.1 hj
      rw [Branch.subst_payload, Payload.subst_eq_session] at e
      obtain ⟨S, e, rfl⟩ := e
      exact (payload i hi _ S e f).imp_right (.payload hi e)
  | mu γ S ih =>
    simp only [Session.subst] at h
    split at h <;> cases h with
    | body ne f => first | exact (ih f).imp_right (.body ne) | exact ⟨by grind, .body ne f⟩
  | var γ =>
    simp only [Session.subst] at h
    split at h
    · exact (closed _ h).elim
    · cases h; exact ⟨‹_›, .var⟩
  | «end» => cases h

theorem Closed.unfold (h : Closed (.mu α S)) : Closed (S.subst α (.mu α S)) :=
  fun β f => h β (.body (f.of_subst h).1.symm (f.of_subst h).2)

theorem Session.StartsWith.free (h : S.StartsWith α) : Free α S := by
  induction S using Session.induction with
  | mu β S ih => exact .body h.1 (ih h.2)
  | var β => cases h; exact .var
  | _ => cases h

/-! ## Unfolding -/

theorem Unfolds.trans (h : Unfolds S S') (h' : Unfolds S' S'') : Unfolds S S'' := by
  induction h with
  | refl => exact h'
  | step _ ih => exact .step (ih h')

theorem Unfolds.total (h : Unfolds S S') (h' : Unfolds S S'') : Unfolds S' S'' ∨ Unfolds S'' S' := by
  induction h with
  | refl => exact .inl h'
  | step h ih => cases h' with
    | refl => exact .inr (.step h)
    | step h' => exact ih h'

theorem Unfolds.choice_unique {options'} (h : Unfolds S (.choice options))
    (h' : Unfolds S (.choice options')) : options = options' := by
  rcases h.total h' with h | h <;> cases h <;> rfl

theorem Unfolds.not_end (h : Unfolds S (.choice options)) : ¬Unfolds S .end :=
  fun h' => by rcases h.total h' with h | h <;> cases h

theorem Unfolds.offers_iff (h : Unfolds S (.choice options)) : Offers S i ↔ i ∈ options :=
  ⟨fun ⟨_, h', hi⟩ => h.choice_unique h' ▸ hi, fun hi => ⟨_, h, hi⟩⟩

@[simp] theorem offers_choice : Offers (.choice options) i ↔ i ∈ options := Unfolds.refl.offers_iff

theorem offers_mu : Offers (.mu α S) i ↔ Offers (S.subst α (.mu α S)) i :=
  ⟨fun ⟨_, .step h, hi⟩ => ⟨_, h, hi⟩, fun ⟨_, h, hi⟩ => ⟨_, .step h, hi⟩⟩

@[simp] theorem not_offers_end : ¬Offers (.end : Session K) i := fun ⟨_, h, _⟩ => nomatch h

@[simp] theorem not_offers_var : ¬Offers (.var α : Session K) i := fun ⟨_, h, _⟩ => nomatch h

theorem Offers.not_end (h : Offers S i) : ¬Unfolds S .end := h.elim fun _ h => h.1.not_end

theorem Closed.unfolds (h : Closed S) (u : Unfolds S S') : Closed S' := by
  induction u with
  | refl => exact h
  | step _ ih => exact ih h.unfold

theorem Closed.next (h : Closed S) : Offers S i → Closed i.next :=
  fun ⟨_, u, hi⟩ α f => h.unfolds u α (.next hi f)

/-! ## Equality is reflexive -/

variable [Time K]

theorem Guard.Equivalent.refl (δ : Guard K) : δ.Equivalent δ := ⟨fun _ _ h => h, fun _ _ h => h⟩

theorem Payload.Matches.refl {R : Session K → Session K → Prop} (h : ∀ S, R S S) :
    ∀ T : Payload K, T.Matches R T
  | .sort _ => rfl
  | .session δ S => ⟨.refl δ, h S⟩

theorem Session.Equal.refl (S : Session K) : S.Equal S := by
  have same (i : Branch K) : i.Matches Eq i := ⟨rfl, rfl, .refl (fun _ => rfl) _, .refl _, fun _ => .rfl, rfl⟩
  refine ⟨Eq, ?_, rfl⟩
  rintro S _ rfl
  exact ⟨fun i h => ⟨i, h, same i⟩, fun i h => ⟨i, h, same i⟩⟩

theorem Message.Equal.refl (m : Message K) : m.Equal m := ⟨rfl, .refl Session.Equal.refl _⟩

end Toast
