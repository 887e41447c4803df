import Toast.Proofs.Invariants
/-! # Formation (Fig. 5) is kept by duality and unfolding, and gives an invariant -/
namespace Toast

variable {K : Type} [Time K] {A A' : Environment K} {δ γ : Constraint K} {S S' R : Session K} {α : Variable}
  {ν : Valuation K}

/-- [choice], for options that are images of others. Two options may have one image, so the constraint of
an image is chosen among theirs. -/
theorem Formed.choice_map {options : List (Branch K)} (f : Branch K → Branch K) (γ γ' : Branch K → Constraint K)
    (same : ∀ i ∈ options, (f i).guard = i.guard ∧ (f i).resets = i.resets ∧ (f i).payload = i.payload)
    (continuations : ∀ i ∈ options, Formed A (γ i) (f i).next)
    (feasibility : ∀ i ∈ options, Entails (AfterReset i.guard.Holds i.resets) (γ i))
    (mixedChoice : ∀ i ∈ options, ∀ j ∈ options,
      Entails (i.guard.and j.guard).Holds Guard.false.Holds ∨ (f i).direction = (f j).direction)
    (delegated : ∀ i ∈ options, ∀ δ' S', i.payload = .session δ' S' → Formed [] (γ' i) S')
    (delegation : ∀ i ∈ options, ∀ δ' S', i.payload = .session δ' S' → Entails δ'.Holds (γ' i)) :
    Formed A (Past (SomeGuard options)) (.choice (options.map f)) := by
  have ⟨source, isSource⟩ : ∃ source : Branch K → Branch K,
      ∀ j, j ∈ options.map f → source j ∈ options ∧ f (source j) = j :=
    Classical.axiomOfChoice (r := fun j i => j ∈ options.map f → i ∈ options ∧ f i = j) fun j =>
      (Classical.em (j ∈ options.map f)).elim (fun hj => (List.mem_map.1 hj).imp fun _ h _ => h)
        fun hj => ⟨j, fun h => (hj h).elim⟩
  have guards : SomeGuard options = SomeGuard (options.map f) := by
    funext ν; simp only [SomeGuard, List.mem_map]; grind
  rw [guards]
  refine .choice (fun j => γ (source j)) (fun j => γ' (source j)) ?_ ?_ ?_ ?_ ?_ <;> intro j hj <;>
    have ⟨hi, e⟩ := isSource j hj <;> have ⟨guard, resets, payload⟩ := same _ hi <;>
    rw [e] at guard resets payload
  · simpa only [e] using continuations _ hi
  · simpa only [guard, resets] using feasibility _ hi
  · exact List.forall_mem_map.2 fun k hk => by simpa only [e, guard, (same k hk).1] using mixedChoice _ hi k hk
  · simpa only [payload] using delegated _ hi
  · simpa only [payload] using delegation _ hi

theorem Formed.dual (h : Formed A δ S) : Formed A δ S.dual := by
  induction h with
  | «end» => exact .end
  | var bound => exact .var bound
  | mu _ ih => exact .mu ih
  | choice γ γ' _ feasibility mixedChoice delegated delegation ih _ =>
    rw [Session.dual, Branch.dualAll_eq_map]
    exact .choice_map _ γ γ' (by simp) (by simpa using ih) feasibility
      (fun i hi j hj => (mixedChoice i hi j hj).imp_right (by simp +contextual)) delegated delegation

theorem WellFormedAgainst.dual (h : WellFormedAgainst S ν) : WellFormedAgainst S.dual ν :=
  h.imp fun _ h => ⟨h.1.dual, h.2⟩

/-! ## Variables -/

theorem Formed.bound (h : Formed A δ S) (free : Free α S) : A.lookup α ≠ none := by
  induction h with
  | «end» => cases free
  | var bound => cases free; simp only [bound]; nofun
  | mu _ ih => cases free with | body ne free => have := ih free; grind
  | choice _ _ _ _ _ _ _ next payload =>
    cases free with
    | next hi free => exact next _ hi free
    | payload hi e free => exact (payload _ hi _ _ e free rfl).elim

theorem Formed.closed (h : Formed [] δ S) : Closed S := fun _ free => h.bound free rfl

theorem Formed.delegatesClosed (h : Formed A δ S) : DelegatesClosed S := by
  induction h with
  | mu _ ih => exact fun _ (.body p) => ih _ p
  | choice _ _ _ _ _ delegated _ next payload =>
    intro _ p
    cases p with
    | refl => exact fun i hi _ _ e => (delegated i hi _ _ e).closed
    | next hi p => exact next _ hi _ p
    | payload hi e p => exact payload _ hi _ _ e _ p
  | _ => intro _ p; cases p

theorem WellFormedAgainst.delegatesClosed (h : WellFormedAgainst S ν) : DelegatesClosed S :=
  h.elim fun _ h => h.1.delegatesClosed

theorem Formed.weaken (h : Formed A δ S) (more : ∀ β δ, A.lookup β = some δ → A'.lookup β = some δ) :
    Formed A' δ S := by
  induction h generalizing A' with
  | «end» => exact .end
  | var bound => exact .var (more _ _ bound)
  | mu _ ih => exact .mu (ih (by grind))
  | choice γ γ' _ feasibility mixedChoice delegated delegation ih _ =>
    exact .choice γ γ' (fun i hi => ih i hi more) feasibility mixedChoice delegated delegation

/-- α may be replaced by a closed type that is formed under α's constraint. -/
theorem Formed.subst (h : Formed A δ S) (hR : Formed [] γ R) (bound : A.lookup α = some γ)
    (others : ∀ β, β ≠ α → A'.lookup β = A.lookup β) : Formed A' δ (S.subst α R) := by
  induction h generalizing A' with
  | «end» => exact .end
  | @var _ β δ bound' =>
    rw [Session.subst]
    split
    · obtain rfl : δ = γ := by grind
      exact hR.weaken nofun
    · exact .var (others β ‹_› ▸ bound')
  | mu body ih =>
    rw [Session.subst]
    split
    · exact .mu (body.weaken (by grind))
    · exact .mu (ih (by grind) (by grind))
  | choice γ γ' _ feasibility mixedChoice delegated delegation ih _ =>
    rw [Session.subst, Branch.substAll_eq_map]
    refine .choice_map _ γ γ' (fun i hi => ?_) (fun i hi => by simpa using ih i hi bound others) feasibility
      (by simpa using mixedChoice) delegated delegation
    simpa using Payload.subst_eq_self fun _ _ e => Session.subst_of_not_free ((delegated i hi _ _ e).closed α)

theorem Formed.unfolds (h : Formed [] δ S) (u : Unfolds S S') : Formed [] δ S' := by
  induction u with
  | refl => exact h
  | step _ ih =>
    cases h with | mu body
    exact ih (body.subst body.mu (by simp) (by grind))

/-! ## The invariant -/

/-- The δ of a closed, guarded type says just that it has ended or can still act. -/
theorem Formed.iff_live (h : Formed [] δ S) (guarded : Guarded S) : δ ν ↔ Live S ν := by
  rcases guarded.unfolds_head h.closed with u | ⟨options, u⟩ <;> cases h.unfolds u
  · simp [Live, u]
  · simp only [Live, u.not_end, u.offers_iff, false_or]; rfl

theorem WellFormedAgainst.next {i : Branch K} (h : WellFormedAgainst S ν) (hi : Offers S i)
    (nonnegative : ν.Nonnegative) (holds : i.guard.Holds ν) : WellFormedAgainst i.next (ν.reset i.resets) := by
  obtain ⟨δ, h, _⟩ := h
  obtain ⟨_, u, hi⟩ := hi
  cases h.unfolds u with | choice γ _ continuations feasibility
  exact ⟨γ i, continuations i hi, feasibility i hi _ (nonnegative.reset _) ⟨ν, nonnegative, holds, rfl⟩⟩

/-- The valuations against which a guarded type is well-formed: the δ of Fig. 5. -/
def Formation (S : Session K) : Constraint K := fun ν => Guarded S ∧ WellFormedAgainst S ν

theorem WellFormed.invariant (h : WellFormed S) (guarded : Guarded S) : Invariant S Formation where
  start := ⟨guarded, h⟩
  live := fun _ _ _ ⟨guarded, _, h, holds⟩ => (h.iff_live guarded).1 holds
  time := fun _ _ _ _ _ ⟨guarded, δ, h, _⟩ live => ⟨guarded, δ, h, (h.iff_live guarded).2 live⟩
  step := by
    rintro S i hi _ _ ⟨ν, nonnegative, ⟨⟨guarded, h⟩, holds⟩, rfl⟩
    exact ⟨guarded.next (h.elim fun _ h => h.1.closed) hi, h.next hi nonnegative holds⟩
  noClash := by
    rintro S i j ⟨_, u, hi⟩ hj ne ν nonnegative ⟨⟨_, δ, h, _⟩, holds⟩
    cases h.unfolds u with | choice _ _ _ _ mixedChoice
    exact (mixedChoice i hi j (u.offers_iff.1 hj)).resolve_right ne ν nonnegative holds trivial

/-- Only the field `start` of an invariant speaks of one type, so that of `end` serves every type. -/
theorem WellFormedAgainst.safe (h : WellFormedAgainst S ν) (grammatical : Grammatical S) (guarded : Guarded S)
    (nonnegative : ν.Nonnegative) :
    KeepsCompatible ⟨⟨ν, S, []⟩, ⟨ν, S.dual, []⟩⟩ ∧ Progress ⟨⟨ν, S, []⟩, ⟨ν, S.dual, []⟩⟩ :=
  Within.safe (I := Formation) ⟨nonnegative, grammatical, h.delegatesClosed, .inl ⟨guarded, h⟩⟩
    (WellFormed.invariant (S := .end) ⟨_, .end, trivial⟩ fun _ _ p => nomatch p)

theorem WellFormed.safe (h : WellFormed S) (grammatical : Grammatical S) (guarded : Guarded S) : Safe S :=
  safe_of_invariant grammatical h.delegatesClosed (h.invariant guarded)

end Toast
