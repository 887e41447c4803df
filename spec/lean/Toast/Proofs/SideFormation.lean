import Toast.Model.Preservation
import Toast.Proofs.Formation
/-! # Each step of Fig. 3 keeps a side well-formed

Recursion need not be guarded: a type that never unfolds to a choice or to `end` is formed under any δ. -/
namespace Toast

variable {K : Type} {S R : Session K} {α : Variable}

/-- The type is a variable under some binders. -/
def Session.Bare : Session K → Prop
  | .var _ => True
  | .mu _ body => body.Bare
  | _ => False

theorem Session.StartsWith.bare (h : S.StartsWith α) : S.Bare := by
  induction S using Session.induction <;> simp_all [Session.StartsWith, Session.Bare]

theorem Session.Bare.of_subst (h : (S.subst α R).Bare) : S.Bare := by
  induction S using Session.induction with
  | mu β S ih => simp only [Session.subst] at h; split at h; exact h; exact ih h
  | var => trivial
  | _ => cases h

theorem Session.unfolds_head_of_not_bare (h : ¬S.Bare) :
    Unfolds S .end ∨ ∃ options, Unfolds S (.choice options) := by
  induction e : S.binders using Nat.strongRecOn generalizing S with | _ n ih
  cases S with
  | choice options => exact .inr ⟨_, .refl⟩
  | «end» => exact .inl .refl
  | var α => exact (h trivial).elim
  | mu α S =>
    have fewer : (S.subst α (.mu α S)).binders < n := by
      simp [← e, Session.binders_subst (S := S) fun starts => h starts.bare, Session.binders]
    exact (ih _ fewer (fun bare => h (Session.Bare.of_subst (S := S) bare)) rfl).imp .step (.imp fun _ => .step)

variable [Time K] {ν ν' : Valuation K} {A A' : Side K} {s s' : System K} {ℓ : Label K}

theorem Session.Bare.formed {A : Environment K} {δ} (h : S.Bare)
    (bound : ∀ α, S.StartsWith α → A.lookup α = some δ) : Formed A δ S := by
  induction S using Session.induction generalizing A with
  | mu β S ih => exact .mu (ih h fun α starts => by have := fun ne => bound α ⟨ne, starts⟩; grind)
  | var β => exact .var (bound β rfl)
  | _ => cases h

/-- The δ of a choice says that it is future-enabled, which is what (persistency) keeps. -/
theorem WellFormedAgainst.persists (h : WellFormedAgainst S ν)
    (persistency : FutureEnabled ⟨ν, S⟩ → FutureEnabled ⟨ν', S⟩) : WellFormedAgainst S ν' := by
  obtain ⟨δ, h, holds⟩ := h
  by_cases bare : S.Bare
  · exact ⟨fun _ => True, bare.formed fun α starts => (h.closed α starts.free).elim, trivial⟩
  refine ⟨δ, h, ?_⟩
  rcases Session.unfolds_head_of_not_bare bare with u | ⟨options, u⟩ <;> cases h.unfolds u
  · trivial
  · simp only [futureEnabled_iff, u.offers_iff] at persistency
    exact persistency holds

theorem WellFormedSide.acts {M M' d m S'} (h : WellFormedSide ⟨ν, S, M⟩)
    (step : Configuration.Step ⟨ν, S⟩ (.action d m) ⟨ν', S'⟩) : WellFormedSide ⟨ν', S', M'⟩ := by
  obtain ⟨i, hi, _, _, holds, ⟨⟩⟩ := Configuration.step_action_iff.1 step
  exact ⟨h.grammatical.next hi, h.nonnegative.reset _, h.formed.next hi h.nonnegative holds⟩

theorem WellFormedSide.step (h : WellFormedSide A) (step : A.Step ℓ A') : WellFormedSide A' := by
  cases step with
  | snd step | rcv step => exact h.acts step
  | que => exact ⟨h.grammatical, h.nonnegative, h.formed⟩
  | time delay persistency =>
    obtain ⟨ht, rfl, _⟩ := Configuration.step_delay_iff.1 delay
    exact ⟨h.grammatical, h.nonnegative.advance ht, h.formed.persists persistency⟩

theorem System.Step.wellFormed (step : s.Step ℓ s') (left : WellFormedSide s.left)
    (right : WellFormedSide s.right) : WellFormedSide s'.left ∧ WellFormedSide s'.right := by
  cases step with
  | comL a b | comR a b | wait a b => exact ⟨left.step a, right.step b⟩
  | parL a => exact ⟨left.step a, right⟩
  | parR b => exact ⟨left, right.step b⟩

end Toast
