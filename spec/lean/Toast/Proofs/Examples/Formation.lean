import Toast.Model.Examples
import Toast.Model.Fig5
/-! # The examples are grammatical, guarded and well formed, or not -/
namespace Toast.Examples

variable {K : Type}

/-! `Part`, one constructor at a time, so that `simp` can list the parts of a given type. -/

theorem part_end {S : Session K} : Part S .end ↔ S = .end :=
  ⟨fun h => by cases h; rfl, (· ▸ .refl)⟩

theorem part_var {S : Session K} {α} : Part S (.var α) ↔ S = .var α :=
  ⟨fun h => by cases h; rfl, (· ▸ .refl)⟩

theorem part_mu {S B : Session K} {α} : Part S (.mu α B) ↔ S = .mu α B ∨ Part S B :=
  ⟨fun h => by cases h <;> simp [*], fun | .inl h => h ▸ .refl | .inr h => .body h⟩

theorem part_choice {S : Session K} {options} : Part S (.choice options) ↔ S = .choice options ∨
    ∃ i ∈ options, Part S i.next ∨ ∃ δ S', i.payload = .session δ S' ∧ Part S S' := by
  constructor
  · intro h
    cases h with
    | refl => exact .inl rfl
    | next hi h => exact .inr ⟨_, hi, .inl h⟩
    | payload hi e h => exact .inr ⟨_, hi, .inr ⟨_, _, e, h⟩⟩
  · rintro (rfl | ⟨_, hi, h | ⟨_, _, e, h⟩⟩)
    · exact .refl
    · exact .next hi h
    · exact .payload hi e h

attribute [local simp] part_end part_var part_mu part_choice Grammatical Guarded Session.StartsWith
  noPayload sends or_imp forall_and and_assoc Guard.Holds Operator.Holds Guard.false Entails
  Past SomeGuard Valuation.advance Valuation.zero

theorem unguarded_grammatical : Grammatical (unguarded : Session K) := by simp [unguarded]

theorem unguarded_not_guarded : ¬Guarded (unguarded : Session K) := fun h => h _ _ .refl rfl

theorem repeatedLabel_guarded : Guarded (repeatedLabel : Session K) := by simp [repeatedLabel]

theorem repeatedLabel_not_grammatical : ¬Grammatical (repeatedLabel : Session K) :=
  fun h => by simpa using (h _ .refl).2

theorem delegatesItself_syntax :
    Grammatical (delegatesItself : Session K) ∧ Guarded (delegatesItself : Session K) := by
  simp [delegatesItself]

theorem delegatesItself_not_delegatesClosed : ¬DelegatesClosed (delegatesItself : Session K) :=
  fun h => h _ (.body .refl) _ List.mem_cons_self _ _ rfl _ .var

variable [Time K]

/-- [choice], for options whose payloads are sorts and whose continuations may start anywhere. -/
theorem formed_plain {A} {options : List (Branch K)}
    (next : ∀ i ∈ options, ∃ γ, Formed A γ i.next ∧ ∀ ν, γ ν)
    (sorts : ∀ i ∈ options, ∀ δ S, i.payload ≠ .session δ S)
    (mixed : ∀ i ∈ options, ∀ j ∈ options, i.direction ≠ j.direction →
      ∀ ν, ¬(i.guard.Holds ν ∧ j.guard.Holds ν)) :
    Formed A (Past (SomeGuard options)) (.choice options) := by
  refine .choice (fun _ _ => True) (fun _ _ => True) (fun i hi => ?_) (by simp) (fun i hi j hj => ?_)
    (fun i hi δ S e => absurd e (sorts i hi δ S)) (by simp)
  · obtain ⟨γ, formed, always⟩ := next i hi
    rwa [show γ = fun _ => True by funext ν; simp [always]] at formed
  · by_cases same : i.direction = j.direction
    · exact .inr same
    · exact .inl fun ν _ both => absurd both (mixed i hi j hj same ν)

theorem end_anywhere {A : Environment K} : ∃ γ, Formed A γ .end ∧ ∀ ν, γ ν :=
  ⟨_, .end, fun _ => trivial⟩

attribute [local simp] end_anywhere

theorem timeout_accepted :
    Grammatical (timeout : Session K) ∧ Guarded (timeout : Session K) ∧ WellFormed (timeout : Session K) :=
  ⟨by simp [timeout], by simp [timeout], _, formed_plain (by simp) (by simp) (by simp; grind),
    0, by simp; grind⟩

theorem sendOrListen_accepted : Grammatical (sendOrListen : Session K) ∧
    Guarded (sendOrListen : Session K) ∧ WellFormed (sendOrListen : Session K) :=
  ⟨by simp [sendOrListen], by simp [sendOrListen], _,
    formed_plain (by simp) (by simp) (by simp; grind), 0, by simp; grind⟩

theorem deadline_accepted : Grammatical (deadline : Session K) ∧
    Guarded (deadline : Session K) ∧ WellFormed (deadline : Session K) :=
  ⟨by simp [deadline], by simp [deadline], _,
    formed_plain (by simp) (by simp) (by simp), 0, by simp; grind⟩

theorem unguarded_wellFormed : WellFormed (unguarded : Session K) :=
  ⟨fun _ => True, .mu (.var rfl), trivial⟩

theorem repeatedLabel_wellFormed : WellFormed (repeatedLabel : Session K) := by
  have last l : ∃ γ, Formed (K := K) [] γ (.choice [sends l .end]) ∧ ∀ ν, γ ν :=
    ⟨_, formed_plain (by simp) (by simp) (by simp), fun _ => ⟨0, by simp⟩⟩
  exact ⟨_, formed_plain (by simpa using ⟨last "b", last "c"⟩) (by simp) (by simp), 0, by simp⟩

theorem producer_accepted : Grammatical (producer : Session K) ∧
    Guarded (producer : Session K) ∧ WellFormed (producer : Session K) := by
  have always (ν : Valuation K) : Past (SomeGuard [sends "a" (.var "t")]) ν := ⟨0, by simp⟩
  exact ⟨by simp [producer], by simp [producer], _,
    .mu (formed_plain (List.forall_mem_singleton.2 ⟨_, .var rfl, always⟩) (by simp) (by simp)), always _⟩

theorem unsafeMixedChoice_syntax :
    Grammatical (unsafeMixedChoice : Session K) ∧ Guarded (unsafeMixedChoice : Session K) := by
  simp [unsafeMixedChoice]

/-- At ν₀ both guards hold, against the premise (mixed-choice). -/
theorem unsafeMixedChoice_not_wellFormed : ¬WellFormed (unsafeMixedChoice : Session K) := by
  rintro ⟨δ, formed, -⟩
  cases formed with | choice _ _ _ _ mixed =>
  obtain apart | same := mixed _ List.mem_cons_self _ (.tail _ List.mem_cons_self)
  · exact apart .zero (by simp [Valuation.Nonnegative]) (by simp; grind) trivial
  · cases same

theorem dispatcher_syntax :
    Grammatical (dispatcher : Session K) ∧ Guarded (dispatcher : Session K) := by
  simp [dispatcher, job]

/-- Once x is reset, one of the two guards holds at once. -/
theorem dispatcher_wellFormed : WellFormed (dispatcher : Session K) := by
  unfold dispatcher
  generalize e : ([_, _] : List (Branch K)) = options
  have formedJob : Formed (K := K) [] _ job := formed_plain (by simp) (by simp) (by simp)
  refine ⟨Past (SomeGuard options), .mu (.choice
    (fun i => if i.label = "job" then Past (SomeGuard options) else fun _ => True)
    (fun _ => Past (SomeGuard [⟨.receive, "go", noPayload, .compare "z" none .lt 2, [], .end⟩]))
    ?continuations ?feasibility ?mixedChoice ?delegated ?delegation), 0, ?start⟩ <;> subst e
  case continuations => simpa using ⟨.var rfl, .end⟩
  case feasibility =>
    simp only [List.forall_mem_cons]
    refine ⟨?_, by simp⟩
    rintro _ - ⟨ν, -, -, rfl⟩
    exact ⟨0, by simp [Valuation.reset]; grind⟩
  case mixedChoice => simp; grind
  case delegated => simpa using formedJob
  case delegation => simpa using fun ν _ _ => ⟨0, by grind⟩
  case start => simp; grind

end Toast.Examples
