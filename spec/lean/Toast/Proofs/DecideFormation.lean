import Toast.Decide.Formation
import Toast.Model.Fig5
import Toast.Proofs.Guards
import Toast.Proofs.Syntax
/-! # The function for Fig. 5 agrees with the relation

A derivation can always be weakened to one in which each type has the constraint that its head gives. -/
namespace Toast

variable {S : Session Rat} {A : Environment Rat} {G : Bindings} {δ : Constraint Rat} {ν : Valuation Rat}
  {options : List (Branch Rat)} {α : Variable}

theorem Branch.past_someGuard (h : ν.Nonnegative) :
    (Branch.someGuard options).past.Holds ν ↔ Past (SomeGuard options) ν := by
  have holds (ν) : (Branch.someGuard options).Holds ν ↔ SomeGuard options ν := by
    induction options <;> simp [Branch.someGuard, SomeGuard, Guard.false, Guard.or, Guard.Holds] at * <;> grind
  simp only [Guard.past_iff _ h, Past, holds]

/-- The premises of [choice], as the function tests them. -/
theorem Session.formed_choice : (Session.choice options).formed G ↔
    (∀ i ∈ options, ∀ j ∈ options,
      Entails (i.guard.and j.guard).Holds Guard.false.Holds ∨ i.direction = j.direction) ∧
    ∀ i ∈ options, Entails (AfterReset i.guard.Holds i.resets) (i.next.entry G).Holds ∧ i.next.formed G ∧
      ∀ δ S, i.payload = .session δ S → Entails δ.Holds (S.entry []).Holds ∧ S.formed [] := by
  rw [Session.formed, Bool.and_eq_true]
  refine and_congr (by simp [Branch.noClash, Guard.entails_iff, or_comm]) ?_
  induction options with
  | nil => simp [Branch.formedAll]
  | cons i rest ih =>
    rw [Branch.formedAll, Bool.and_eq_true, List.forall_mem_cons, ih]
    obtain ⟨_, _, _ | _, _, _, _⟩ := i <;>
      simp +contextual [Branch.formed, Payload.formed, Guard.entails_iff, Entails, Guard.afterReset_iff, and_assoc]

/-! ## Each derivation passes the test -/

/-- G binds all that A does, to something weaker. -/
def Bindings.Above (G : Bindings) (A : Environment Rat) : Prop :=
  ∀ α δ, A.lookup α = some δ → ∃ g, G.lookup α = some g ∧ Entails δ g.Holds

theorem Bindings.Above.cons {g : Guard Rat} (h : G.Above A) (entails : Entails δ g.Holds) :
    Bindings.Above ((α, g) :: G) ((α, δ) :: A) := by
  intro β γ; have := h β γ; grind

theorem Formed.passes (h : Formed A δ S) (above : G.Above A) : Entails δ (S.entry G).Holds ∧ S.formed G := by
  induction h generalizing G with
  | «end» => exact ⟨fun _ _ h => h, rfl⟩
  | var bound =>
    obtain ⟨g, e, entails⟩ := above _ _ bound
    simpa [Session.entry, Session.formed, e] using entails
  | mu _ ih =>
    have entails := (ih (above.cons (g := .true) fun _ _ _ => trivial)).1
    exact ⟨entails, (ih (above.cons entails)).2⟩
  | choice γ γ' _ feasibility mixedChoice _ delegation next payload =>
    refine ⟨fun _ h => (Branch.past_someGuard h).2, Session.formed_choice.2 ⟨mixedChoice, fun i hi => ?_⟩⟩
    have next := next i hi above
    refine ⟨fun ν h => next.1 ν h ∘ feasibility i hi ν h, next.2, fun δ S e => ?_⟩
    have payload := payload i hi δ S e (G := []) nofun
    exact ⟨fun ν h => payload.1 ν h ∘ delegation i hi δ S e ν h, payload.2⟩

/-! ## What passes the test has a derivation -/

/-- `Session.entry`, as the very constraint that Fig. 5 derives. -/
def Session.constraint (A : Environment Rat) : Session Rat → Constraint Rat
  | .choice options => Past (SomeGuard options)
  | .mu α body => body.constraint ((α, fun _ => True) :: A)
  | .var α => (A.lookup α).getD fun _ => False
  | .end => fun _ => True

/-- Binding variables to the type's own constraint does not change it. -/
theorem Session.constraint_rebind {B : Environment Rat} (h : S.constraint A = δ)
    (rebound : ∀ α, B.lookup α = A.lookup α ∨ B.lookup α = some δ) : S.constraint B = δ := by
  induction S using Session.induction generalizing A B with
  | mu α S ih => exact ih h fun β => by have := rebound β; grind
  | var α => rcases rebound α with e | e <;> simp_all [Session.constraint]
  | _ => exact h

/-- A binds all that G does, to something weaker. -/
def Bindings.Below (G : Bindings) (A : Environment Rat) : Prop :=
  ∀ α g, G.lookup α = some g → ∃ δ, A.lookup α = some δ ∧ Entails g.Holds δ

theorem Bindings.Below.cons {g : Guard Rat} (h : G.Below A) (entails : Entails g.Holds δ) :
    Bindings.Below ((α, g) :: G) ((α, δ) :: A) := by
  intro β γ; have := h β γ; grind

theorem Session.entry_entails (below : G.Below A) : Entails (S.entry G).Holds (S.constraint A) := by
  induction S using Session.induction generalizing A G with
  | choice => exact fun _ h => (Branch.past_someGuard h).1
  | mu α S ih => exact ih (below.cons fun _ _ _ => trivial)
  | var α =>
    cases e : G.lookup α with
    | none => simp [Session.entry, e, Entails, Guard.false, Guard.Holds]
    | some g =>
      obtain ⟨δ, e', entails⟩ := below α g e
      simpa [Session.entry, Session.constraint, e, e'] using entails
  | «end» => exact fun _ _ _ => trivial

theorem Session.formed_sound (h : S.formed G) (below : G.Below A) : Formed A (S.constraint A) S := by
  induction S using Session.induction generalizing A G with
  | choice options next payload =>
    obtain ⟨mixedChoice, h⟩ := Session.formed_choice.1 h
    refine .choice (·.next.constraint A)
      (fun i => match i.payload with | .session _ S => S.constraint [] | _ => fun _ => True)
      (fun i hi => next i hi (h i hi).2.1 below)
      (fun i hi ν hν => Session.entry_entails below ν hν ∘ (h i hi).1 ν hν) mixedChoice ?_ ?_
    all_goals intro i hi δ S e; simp only [e]; have h := (h i hi).2.2 δ S e
    · exact payload i hi δ S e h.2 nofun
    · exact fun ν hν => Session.entry_entails (G := []) nofun ν hν ∘ h.1 ν hν
  | mu α S ih =>
    have body := ih h (below.cons (Session.entry_entails (S := .mu α S) below))
    rw [Session.constraint_rebind (S := S) (A := (α, fun _ => True) :: A) (δ := (Session.mu α S).constraint A)
      rfl fun β => by grind] at body
    exact .mu body
  | var α =>
    obtain ⟨g, e⟩ := Option.isSome_iff_exists.1 h
    obtain ⟨δ, e', _⟩ := below α g e
    exact .var (by simp [Session.constraint, e'])
  | «end» => exact .end

theorem Session.wellFormedAgainst_iff (h : ν.Nonnegative) : S.wellFormedAgainst ν ↔ WellFormedAgainst S ν := by
  rw [Session.wellFormedAgainst, Bool.and_eq_true, Guard.eval_iff]
  constructor
  · exact fun ⟨formed, holds⟩ => ⟨_, Session.formed_sound formed nofun, Session.entry_entails (G := []) nofun ν h holds⟩
  · rintro ⟨δ, formed, holds⟩
    have passes := formed.passes (G := []) nofun
    exact ⟨passes.2, passes.1 ν h holds⟩

end Toast
