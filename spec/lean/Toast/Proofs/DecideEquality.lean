import Toast.Decide.Equality
import Toast.Proofs.Guards
import Toast.Proofs.SyntaxTests
/-! # The search for a bisimulation is right

If it answers `true`, the assumed pairs are a bisimulation. It never answers `false` for equal types:
labels are distinct, so each pair that it goes on to is equal too. -/
namespace Toast

variable {fuel : Nat} {S S' : Session Rat} {is js : List (Branch Rat)} {i j : Branch Rat} {b : Bool}
  {R R' : Session Rat → Session Rat → Prop}

theorem Session.options?_spec (h : S.options? fuel = some is) :
    (∀ i, Offers S i ↔ i ∈ is) ∧ ∀ i ∈ is, ∀ j ∈ is, i.label = j.label → i = j := by
  have distinct (is : List (Branch Rat)) :
      (is.map (·.label)).Nodup → ∀ i ∈ is, ∀ j ∈ is, i.label = j.label → i = j := by
    induction is <;> grind
  induction fuel generalizing S with
  | zero => cases h
  | succ fuel ih =>
    cases S <;> simp only [Session.options?, Option.ite_none_right_eq_some, Option.some.injEq] at h
    case choice => exact h.2 ▸ ⟨fun _ => offers_choice, distinct _ h.1⟩
    case mu => simpa only [offers_mu] using ih h
    all_goals subst h; simp

theorem Guard.equivalent_iff {δ δ' : Guard Rat} : δ.equivalent δ' ↔ δ.Equivalent δ' := by
  simp only [Guard.equivalent, Bool.or_eq_true, Bool.and_eq_true, decide_eq_true_eq, Guard.entails_iff]
  exact ⟨fun h => h.elim (· ▸ .refl _) id, .inr⟩

def Pairs.All (R : Session Rat → Session Rat → Prop) (pairs : Pairs) : Prop := ∀ p ∈ pairs, R p.1 p.2

theorem Payload.matches_iff {T T' : Payload Rat} : T.Matches R T' ↔ T.alike T' ∧ (T.pairs T').All R := by
  cases T <;> cases T' <;>
    simp [Payload.Matches, Payload.alike, Payload.pairs, Pairs.All, Guard.equivalent_iff]

theorem Branch.matches_iff : i.Matches R j ↔ i.alike j ∧ (i.pairs j).All R := by
  simp only [Branch.alike, Branch.pairs, Pairs.All, Bool.and_eq_true, decide_eq_true_eq, List.all_eq_true,
    Guard.equivalent_iff, List.forall_mem_cons]
  constructor
  · rintro ⟨d, l, T, δ, resets, next⟩
    have T := Payload.matches_iff.1 T
    exact ⟨⟨⟨⟨⟨⟨l, d⟩, (resets · |>.1)⟩, (resets · |>.2)⟩, δ⟩, T.1⟩, next, T.2⟩
  · rintro ⟨⟨⟨⟨⟨⟨l, d⟩, sub⟩, sup⟩, δ⟩, T⟩, next, pairs⟩
    exact ⟨d, l, Payload.matches_iff.2 ⟨T, pairs⟩, δ, fun x => ⟨sub x, sup x⟩, next⟩

/-- What a bisimulation R asks of one pair. -/
def OptionsMatch (R : Session Rat → Session Rat → Prop) (S S' : Session Rat) : Prop :=
  (∀ i, Offers S i → ∃ j, Offers S' j ∧ i.Matches R j) ∧ (∀ j, Offers S' j → ∃ i, Offers S i ∧ i.Matches R j)

theorem optionsMatch_iff (h : S.options? fuel = some is) (h' : S'.options? fuel = some js) :
    OptionsMatch R S S' ↔ Branch.alikeAll is js ∧ (Branch.pairsAll is js).All R := by
  have label {i j : Branch Rat} (h : i.alike j) : i.label = j.label := by grind [Branch.alike]
  have distinct := (Session.options?_spec h').2
  have pairs : (Branch.pairsAll is js).All R ↔ ∀ i ∈ is, ∀ j ∈ js, i.label = j.label → (i.pairs j).All R := by
    simp only [Branch.pairsAll, Pairs.All, List.forall_mem_flatMap, List.mem_filter, and_imp, decide_eq_true_eq]
  simp only [OptionsMatch, (Session.options?_spec h).1, (Session.options?_spec h').1, Branch.matches_iff,
    pairs, Branch.alikeAll, Bool.and_eq_true, List.all_eq_true, List.any_eq_true]
  grind

theorem allEqual?_true {assumed todo : Pairs} (h : allEqual? fuel assumed todo = some true) :
    ∃ R, assumed.All R ∧ todo.All R ∧ ∀ S S', R S S' → (S, S') ∈ assumed ∨ OptionsMatch R S S' := by
  fun_induction allEqual? fuel assumed todo with
  | case1 => cases h
  | case2 _ assumed => exact ⟨fun S S' => (S, S') ∈ assumed, fun _ h => h, nofun, fun _ _ => .inl⟩
  | case3 fuel assumed S S' rest seen ih =>
    obtain ⟨R, old, new, closed⟩ := ih h
    simp only [List.any_eq_true, Bool.and_eq_true] at seen
    obtain ⟨p, hp, e, e'⟩ := seen
    exact ⟨R, old, List.forall_mem_cons.2 ⟨Session.eq_of_same e ▸ Session.eq_of_same e' ▸ old p hp, new⟩, closed⟩
  | case4 fuel assumed S S' rest _ ih =>
    simp only [Option.bind_eq_bind, Option.bind_eq_some_iff] at h
    obtain ⟨is, his, js, hjs, h⟩ := h
    split at h
    case isFalse => cases h
    obtain ⟨R, old, new, closed⟩ := ih is js h
    simp only [Pairs.All, List.forall_mem_cons, List.forall_mem_append] at old new ⊢
    have := (optionsMatch_iff (R := R) his hjs).2 ⟨‹_›, new.1⟩
    exact ⟨R, old.2, ⟨old.1, new.2⟩, by grind⟩

theorem allEqual?_of_equal {assumed todo : Pairs} (h : allEqual? fuel assumed todo = some b)
    (equal : todo.All Session.Equal) : b = true := by
  fun_induction allEqual? fuel assumed todo with
  | case1 => cases h
  | case2 => cases h; rfl
  | case3 _ _ _ _ _ _ ih => exact ih h (List.forall_mem_cons.1 equal).2
  | case4 fuel assumed S S' rest _ ih =>
    simp only [Option.bind_eq_bind, Option.bind_eq_some_iff] at h
    obtain ⟨is, his, js, hjs, h⟩ := h
    obtain ⟨⟨R, bisimulation, related⟩, others⟩ := List.forall_mem_cons.1 equal
    obtain ⟨alike, pairs⟩ := (optionsMatch_iff his hjs).1 (bisimulation _ _ related)
    rw [if_pos alike] at h
    exact ih is js h (List.forall_mem_append.2 ⟨fun p hp => ⟨R, bisimulation, pairs p hp⟩, others⟩)

theorem allEqual?_spec {todo : Pairs} (h : allEqual? fuel [] todo = some b) : b ↔ todo.All Session.Equal := by
  refine ⟨?_, allEqual?_of_equal h⟩
  rintro rfl p hp
  obtain ⟨R, _, related, closed⟩ := allEqual?_true h
  exact ⟨R, fun S S' h => (closed S S' h).resolve_left nofun, related p hp⟩

theorem Session.equal?_spec (h : S.equal? fuel S' = some b) : b ↔ S.Equal S' := by
  simpa [Pairs.All] using allEqual?_spec h

theorem Message.equal?_spec {m m' : Message Rat} (h : m.equal? fuel m' = some b) : b ↔ m.Equal m' := by
  rw [Message.Equal, Payload.matches_iff]
  unfold Message.equal? at h
  split at h
  · have := allEqual?_spec h; grind
  · grind

end Toast
