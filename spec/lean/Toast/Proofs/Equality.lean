import Toast.Proofs.Syntax
/-! # Equality of types is an equivalence

The converse of a bisimulation is one, and so is the composition of two. -/
namespace Toast

variable {K : Type} [Time K] {R R' : Session K → Session K → Prop} {S S' S'' : Session K}
  {T T' T'' : Payload K} {i j k : Branch K} {δ δ' δ'' : Guard K}

theorem Guard.Equivalent.trans (h : δ.Equivalent δ') (h' : δ'.Equivalent δ'') : δ.Equivalent δ'' :=
  ⟨fun ν n holds => h'.1 ν n (h.1 ν n holds), fun ν n holds => h.2 ν n (h'.2 ν n holds)⟩

theorem Payload.Matches.symm (h : T.Matches R T') : T'.Matches (flip R) T :=
  match T, T', h with
  | .sort _, .sort _, h => Eq.symm h
  | .session _ _, .session _ _, h => ⟨And.symm h.1, h.2⟩

theorem Payload.Matches.trans (h : T.Matches R T') (h' : T'.Matches R' T'') :
    T.Matches (fun S S'' => ∃ S', R S S' ∧ R' S' S'') T'' :=
  match T, T', T'', h, h' with
  | .sort _, .sort _, .sort _, h, h' => Eq.trans h h'
  | .session _ _, .session _ _, .session _ _, h, h' => ⟨h.1.trans h'.1, _, h.2, h'.2⟩

theorem Branch.Matches.symm (h : i.Matches R j) : j.Matches (flip R) i :=
  ⟨h.direction.symm, h.label.symm, h.payload.symm, And.symm h.guard, fun x => (h.resets x).symm, h.next⟩

theorem Branch.Matches.trans (h : i.Matches R j) (h' : j.Matches R' k) :
    i.Matches (fun S S'' => ∃ S', R S S' ∧ R' S' S'') k :=
  ⟨h.direction.trans h'.direction, h.label.trans h'.label, h.payload.trans h'.payload, h.guard.trans h'.guard,
    fun x => (h.resets x).trans (h'.resets x), _, h.next, h'.next⟩

theorem Session.Equal.symm : S.Equal S' → S'.Equal S := by
  rintro ⟨R, bisimulation, related⟩
  refine ⟨flip R, fun _ _ related => ?_, related⟩
  have ⟨forth, back⟩ := bisimulation _ _ related
  exact ⟨fun j hj => (back j hj).imp fun _ h => ⟨h.1, h.2.symm⟩,
    fun i hi => (forth i hi).imp fun _ h => ⟨h.1, h.2.symm⟩⟩

theorem Session.Equal.trans : S.Equal S' → S'.Equal S'' → S.Equal S'' := by
  rintro ⟨R, bisimulation, related⟩ ⟨R', bisimulation', related'⟩
  refine ⟨fun S S'' => ∃ S', R S S' ∧ R' S' S'', ?_, S', related, related'⟩
  rintro _ _ ⟨_, related, related'⟩
  have ⟨forth, back⟩ := bisimulation _ _ related
  have ⟨forth', back'⟩ := bisimulation' _ _ related'
  exact ⟨fun i hi => (forth i hi).elim fun j ⟨hj, h⟩ => (forth' j hj).imp fun _ h' => ⟨h'.1, h.trans h'.2⟩,
    fun k hk => (back' k hk).elim fun j ⟨hj, h'⟩ => (back j hj).imp fun _ h => ⟨h.1, h.2.trans h'⟩⟩

end Toast
