import Toast.Proofs.Syntax
/-! # Conditions on all the parts of a type pass to its unfoldings and continuations -/
namespace Toast

variable {K : Type} {S S' S'' R : Session K} {α β : Variable} {i j : Branch K}
  {options : List (Branch K)}

theorem Part.trans (h : Part S'' S') (h' : Part S' S) : Part S'' S := by
  induction h' with
  | refl => exact h
  | body _ ih => exact .body ih
  | next hi _ ih => exact .next hi ih
  | payload hi e _ ih => exact .payload hi e ih

/-- Each part of S[R/α] is a part of R or of S, or a choice or a μ of S with R put in. -/
theorem Part.of_subst (h : Part S' (S.subst α R)) : Part S' R ∨ Part S' S ∨
    (∃ options, Part (.choice options) S ∧ S' = .choice (options.map (·.subst α R))) ∨
    ∃ β body, Part (.mu β body) S ∧ S' = .mu β (body.subst α R) := by
  induction S using Session.induction with
  | choice options next payload =>
    rw [Session.subst, Branch.substAll_eq_map] at h
    cases h with
    | refl => exact .inr (.inr (.inl ⟨_, .refl, rfl⟩))
    | next hj p =>
      obtain ⟨i, hi, rfl⟩ := List.mem_map.1 hj
      have := next i hi (by simpa using p)
      have := fun X => Part.next (S' := X) hi
      grind
    | payload hj e p =>
      obtain ⟨i, hi, rfl⟩ := List.mem_map.1 hj
      rw [Branch.subst_payload, Payload.subst_eq_session] at e
      obtain ⟨S, e, rfl⟩ := e
      have := payload i hi _ S e p
      have := fun X => Part.payload (S' := X) hi e
      grind
  | mu β S ih =>
    simp only [Session.subst] at h
    split at h
    · exact .inr (.inl h)
    · cases h with
      | refl => exact .inr (.inr (.inr ⟨_, _, .refl, rfl⟩))
      | body p =>
        have := ih p
        have := fun X => Part.body (S' := X) (α := β) (S := S)
        grind
  | var β => simp only [Session.subst] at h; split at h <;> simp [h]
  | «end» => exact .inr (.inl h)

/-- A condition on choices that substitution keeps holds in every unfolding. -/
theorem Unfolds.all_choices {P : List (Branch K) → Prop} (u : Unfolds S S')
    (subst : ∀ options α R, P options → P (options.map (·.subst α R)))
    (h : ∀ options, Part (.choice options) S → P options) :
    ∀ options, Part (.choice options) S' → P options := by
  induction u with
  | refl => exact h
  | step _ ih =>
    refine ih fun options p => ?_
    rcases p.of_subst with p | p | ⟨_, q, ⟨⟩⟩ | ⟨_, _, _, ⟨⟩⟩
    · exact h _ p
    · exact h _ p.body
    · exact subst _ _ _ (h _ q.body)

/-- A condition on choices that duality keeps holds in the dual. -/
theorem Session.dual_all_choices {P : List (Branch K) → Prop} (S : Session K)
    (dual : ∀ options, P options → P (options.map Branch.dual))
    (h : ∀ options, Part (.choice options) S → P options) :
    ∀ options, Part (.choice options) S.dual → P options := by
  induction S using Session.induction with
  | choice options next _ =>
    intro _ p
    rw [Session.dual, Branch.dualAll_eq_map] at p
    cases p with
    | refl => exact dual _ (h _ .refl)
    | next hj p =>
      obtain ⟨i, hi, rfl⟩ := List.mem_map.1 hj
      exact next i hi (fun _ q => h _ (.next hi q)) _ (by simpa using p)
    | payload hj e p =>
      obtain ⟨i, hi, rfl⟩ := List.mem_map.1 hj
      exact h _ (.payload hi (by simpa using e) p)
  | mu α S ih => exact fun _ (.body p) => ih (fun _ q => h _ q.body) _ p
  | _ => exact h

/-! ## Grammatical -/

theorem Grammatical.part (h : Grammatical S) (p : Part S' S) : Grammatical S' := fun _ q => h _ (q.trans p)

theorem Grammatical.unfolds (h : Grammatical S) (u : Unfolds S S') : Grammatical S' :=
  u.all_choices (by simp [Function.comp_def]) h

theorem Grammatical.next (h : Grammatical S) : Offers S i → Grammatical i.next :=
  fun ⟨_, u, hi⟩ => (h.unfolds u).part (.next hi .refl)

theorem Grammatical.dual (h : Grammatical S) : Grammatical S.dual :=
  S.dual_all_choices (by simp [Function.comp_def]) h

theorem Grammatical.label_unique (h : Grammatical S) (hi : Offers S i) (hj : Offers S j)
    (e : i.label = j.label) : i = j := by
  obtain ⟨options, u, hi⟩ := hi
  have hj := u.offers_iff.1 hj
  have distinct := (h.unfolds u _ .refl).2
  clear u
  induction options <;> grind

/-! ## DelegatesClosed -/

theorem DelegatesClosed.part (h : DelegatesClosed S) (p : Part S' S) : DelegatesClosed S' :=
  fun _ q => h _ (q.trans p)

theorem DelegatesClosed.unfolds (h : DelegatesClosed S) (u : Unfolds S S') : DelegatesClosed S' := by
  refine u.all_choices (fun options α R h j hj δ S' e => ?_) h
  obtain ⟨i, hi, rfl⟩ := List.mem_map.1 hj
  rw [Branch.subst_payload, Payload.subst_eq_session] at e
  obtain ⟨S, e, rfl⟩ := e
  rw [Session.subst_of_not_free (h i hi δ S e α)]
  exact h i hi δ S e

theorem DelegatesClosed.next (h : DelegatesClosed S) : Offers S i → DelegatesClosed i.next :=
  fun ⟨_, u, hi⟩ => (h.unfolds u).part (.next hi .refl)

theorem DelegatesClosed.dual (h : DelegatesClosed S) : DelegatesClosed S.dual :=
  S.dual_all_choices (by simp) h

/-- The dual leaves payloads alone, so it commutes with a substitution that does too. -/
theorem DelegatesClosed.dual_subst (h : DelegatesClosed S) :
    (S.subst α R).dual = S.dual.subst α R.dual := by
  induction S using Session.induction with
  | choice options next _ =>
    simp only [Session.subst, Session.dual, Branch.substAll_eq_map, Branch.dualAll_eq_map, List.map_map,
      Session.choice.injEq]
    refine List.map_congr_left fun i hi => ?_
    have same R : i.payload.subst α R = i.payload :=
      Payload.subst_eq_self fun δ S e => Session.subst_of_not_free (h _ .refl i hi δ S e α)
    simp [Branch.eq_iff, same, next i hi (h.part (.next hi .refl))]
  | mu β S ih => by_cases e : β = α <;> simp [Session.subst, Session.dual, e, ih (h.part (.body .refl))]
  | var β => by_cases e : β = α <;> simp [Session.subst, Session.dual, e]
  | «end» => rfl

theorem Unfolds.dual (u : Unfolds S S') (h : DelegatesClosed S) : Unfolds S.dual S'.dual := by
  induction u with
  | refl => exact .refl
  | step _ ih =>
    have := ih (h.unfolds (.step .refl))
    rw [(h.part (.body .refl)).dual_subst] at this
    exact .step this

theorem Offers.dual (hi : Offers S i) (h : DelegatesClosed S) : Offers S.dual i.dual :=
  hi.elim fun _ ⟨u, hi⟩ => ⟨_, u.dual h, by simpa using ⟨i, hi, rfl⟩⟩

theorem Offers.of_dual (hi : Offers S.dual i) (h : DelegatesClosed S) : Offers S i.dual := by
  simpa using hi.dual h.dual

/-! ## Guarded -/

theorem Guarded.part (h : Guarded S) (p : Part S' S) : Guarded S' := fun _ _ q => h _ _ (q.trans p)

theorem Session.StartsWith.of_subst (closed : Closed R) (h : (S.subst α R).StartsWith β) :
    S.StartsWith β := by
  induction S using Session.induction with
  | mu γ S ih => simp only [Session.subst] at h; split at h; exact h; exact ⟨h.1, ih h.2⟩
  | var γ => simp only [Session.subst] at h; split at h; exact (closed _ h.free).elim; exact h
  | _ => cases h

theorem Guarded.unfolds (h : Guarded S) (closed : Closed S) (u : Unfolds S S') : Guarded S' := by
  induction u with
  | refl => exact h
  | step _ ih =>
    refine ih (fun β body p => ?_) closed.unfold
    rcases p.of_subst with p | p | ⟨_, _, ⟨⟩⟩ | ⟨_, _, q, ⟨⟩⟩
    · exact h _ _ p
    · exact h _ _ p.body
    · exact fun s => h _ _ q.body (s.of_subst closed)

theorem Guarded.next (h : Guarded S) (closed : Closed S) : Offers S i → Guarded i.next :=
  fun ⟨_, u, hi⟩ => (h.unfolds closed u).part (.next hi .refl)

/-- How many μ a type starts with. -/
def Session.binders : Session K → Nat
  | .mu _ body => body.binders + 1
  | _ => 0

theorem Session.binders_subst (h : ¬S.StartsWith α) : (S.subst α R).binders = S.binders := by
  induction S using Session.induction with
  | mu β S ih => by_cases e : β = α <;> simp_all [Session.subst, Session.binders, Session.StartsWith]
  | var β => simp_all [Session.subst, Session.StartsWith]
  | _ => rfl

/-- Each unfolding of a guarded type removes one leading μ. -/
theorem Guarded.unfolds_head (h : Guarded S) (closed : Closed S) :
    Unfolds S .end ∨ ∃ options, Unfolds S (.choice options) := by
  induction e : S.binders using Nat.strongRecOn generalizing S with | _ n ih
  cases S with
  | choice options => exact .inr ⟨_, .refl⟩
  | «end» => exact .inl .refl
  | var α => exact (closed α .var).elim
  | mu α S =>
    have fewer : (S.subst α (.mu α S)).binders < n := by
      simp [← e, Session.binders_subst (h _ _ .refl), Session.binders]
    exact (ih _ fewer (h.unfolds closed (.step .refl)) closed.unfold rfl).imp .step (.imp fun _ => .step)

end Toast
