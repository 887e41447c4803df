import Toast.Decide.Syntax
import Toast.Proofs.Syntax
/-! # The tests of syntax agree with their predicates -/
namespace Toast

variable {K : Type} {S S' : Session K} {α : Variable} {options : List (Branch K)} {T : Payload K}

theorem Branch.partsAll_eq :
    Branch.partsAll options = options.flatMap fun i => i.payload.parts ++ i.next.parts := by
  induction options with
  | nil => rfl
  | cons i _ ih => cases i; simp [Branch.partsAll, Branch.parts, ih]

theorem Branch.freeAll_eq :
    Branch.freeAll options = options.flatMap fun i => i.payload.free ++ i.next.free := by
  induction options with
  | nil => rfl
  | cons i _ ih => cases i; simp [Branch.freeAll, Branch.free, ih]

theorem Payload.mem_parts : S' ∈ T.parts ↔ ∃ δ S, T = .session δ S ∧ S' ∈ S.parts := by
  cases T <;> simp [Payload.parts, and_assoc]

theorem Payload.mem_free : α ∈ T.free ↔ ∃ δ S, T = .session δ S ∧ α ∈ S.free := by
  cases T <;> simp [Payload.free, and_assoc]

theorem Session.mem_parts : S' ∈ S.parts ↔ Part S' S := by
  constructor
  · induction S using Session.induction <;>
      simp only [Session.parts, Branch.partsAll_eq, List.mem_cons, List.mem_flatMap, List.mem_append,
        Payload.mem_parts, List.not_mem_nil, or_false]
    case choice next payload =>
      rintro (rfl | ⟨i, hi, ⟨δ, S, e, h⟩ | h⟩)
      · exact .refl
      · exact .payload hi e (payload i hi δ S e h)
      · exact .next hi (next i hi h)
    case mu ih => exact fun h => h.elim (· ▸ .refl) (.body ∘ ih)
    all_goals exact (· ▸ .refl)
  · intro h
    induction h with
    | refl => cases S' <;> simp [Session.parts]
    | _ => grind [Session.parts, Branch.partsAll_eq, Payload.parts]

theorem Session.mem_free : α ∈ S.free ↔ Free α S := by
  constructor
  · induction S using Session.induction <;>
      simp only [Session.free, Branch.freeAll_eq, List.mem_flatMap, List.mem_append, Payload.mem_free]
    case choice next payload =>
      rintro ⟨i, hi, ⟨δ, S, e, h⟩ | h⟩
      · exact .payload hi e (payload i hi δ S e h)
      · exact .next hi (next i hi h)
    case mu ih => exact fun h => .body (by grind) (ih (List.mem_filter.1 h).1)
    case var => exact fun h => List.mem_singleton.1 h ▸ .var
    case «end» => nofun
  · intro h
    induction h <;> grind [Session.free, Branch.freeAll_eq, Payload.free]

theorem Session.startsWith_iff : S.startsWith α ↔ S.StartsWith α := by
  induction S using Session.induction <;> simp [Session.startsWith, Session.StartsWith, *]

theorem Session.isGrammatical_iff : S.isGrammatical ↔ Grammatical S := by
  simp only [Session.isGrammatical, Grammatical, List.all_eq_true, Session.mem_parts]
  exact ⟨fun h _ p => by simpa using h _ p, fun h S' p => by cases S' <;> simp [h, p]⟩

theorem Session.isGuarded_iff : S.isGuarded ↔ Guarded S := by
  simp only [Session.isGuarded, Guarded, List.all_eq_true, Session.mem_parts, ← Session.startsWith_iff]
  exact ⟨fun h _ _ p => by simpa using h _ p, fun h S' p => by cases S' <;> simp [h, p]⟩

theorem Session.isClosed_iff : S.isClosed ↔ Closed S := by
  simp [Session.isClosed, Closed, List.eq_nil_iff_forall_not_mem, Session.mem_free]

theorem Session.delegatesClosed_iff : S.delegatesClosed ↔ DelegatesClosed S := by
  have closed (T : Payload K) : T.free.isEmpty ↔ ∀ δ S', T = .session δ S' → Closed S' := by
    cases T <;> simp [Payload.free, ← Session.isClosed_iff, Session.isClosed]
  simp only [Session.delegatesClosed, DelegatesClosed, List.all_eq_true, Session.mem_parts, ← closed]
  refine ⟨fun h _ p => List.all_eq_true.1 (h _ p), fun h S' p => ?_⟩
  cases S' with
  | choice => exact List.all_eq_true.2 (h _ p)
  | _ => rfl

theorem Session.eq_of_same [DecidableEq K] : S.same S' → S = S' := by
  refine Session.rec (motive_1 := fun S => ∀ S', S.same S' → S = S')
    (motive_2 := fun i => ∀ j, i.same j → i = j) (motive_3 := fun T => ∀ T', T.same T' → T = T')
    (motive_4 := fun l => ∀ l', Branch.sameAll l l' → l = l') ?_ ?_ ?_ ?_ ?_ ?_ ?_ ?_ ?_ S S'
  all_goals
    intros
    rename_i other h
    cases other <;> simp [Session.same, Branch.same, Payload.same, Branch.sameAll] at h <;> grind

end Toast
