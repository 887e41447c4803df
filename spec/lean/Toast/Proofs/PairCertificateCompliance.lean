import Toast.Proofs.PairCertificateSides
/-! # The types of a valid certificate of a pair are compliant

Its invariants cover the start, each step keeps them, and no state that they cover has a fault. -/
namespace Toast.PairCertificate

variable {K : Type} [Time K] {c : PairCertificate K} {a : Place} {p : Party} {ν : Valuation K}
  {A B A' B' : Configuration K}

/-- The party is at A and the other at B, within the invariant of their place. -/
def Covers (c : PairCertificate K) (p : Party) (A B : Configuration K) : Prop :=
  ∃ a ν, ν.Nonnegative ∧ (c.invariantAt a).Holds ν ∧ c.At a p ν A ∧ c.At a p.other ν B

theorem Covers.symm : c.Covers p A B → c.Covers p.other B A :=
  fun ⟨a, ν, hν, holds, atA, atB⟩ => ⟨a, ν, hν, holds, atB, by cases p <;> exact atA⟩

theorem Valid.obligations (valid : c.Valid) (holds : (c.invariantAt a).Holds ν) (going : a ≠ (none, none)) :
    c.Obligations a (c.invariantAt a) := by
  rw [invariantAt, if_neg going] at holds ⊢
  cases found : c.invariants.lookup a with
  | none => simp [found, Guard.false, Guard.Holds] at holds
  | some I =>
    obtain ⟨_, _, listed, -⟩ := List.lookup_eq_some_iff.1 found
    exact valid.places (a, I) (by simp [listed])

omit [Time K] in
theorem going_of_option {d i} (hi : i ∈ c.options a p d) : a ≠ (none, none) := by
  rintro rfl
  have : (c.graph p).find (p.of (none, none)) = none := by cases p <;> simp [Party.of, Certificate.find]
  simp [options, this] at hi

theorem Valid.covers_message {m} (valid : c.Valid) (h : c.Covers p A B)
    (send : A.Step (.action .send m) A') (receive : B.Step (.action .receive m) B') : c.Covers p A' B' := by
  obtain ⟨a, ν, hν, holds, atA, atB⟩ := h
  obtain ⟨i, hi, mi, δi, clocksA, typeA⟩ := atA.of_step send
  obtain ⟨j, hj, mj, -, clocksB, typeB⟩ := atB.of_step receive
  have same : c.SameMessage p i j :=
    (Certificate.equal_congr mj).1 ((Certificate.equal_congr mi).2 (.refl _))
  have ⟨own, others⟩ := ν.seenBy_resets p i j
  exact ⟨p.pair i.next j.next, _, hν.reset _,
    (valid.obligations holds (going_of_option hi)).step p i hi j hj same _ (hν.reset _) ⟨ν, hν, ⟨holds, δi⟩, rfl⟩,
    ⟨atA.graph, clocksA.trans own.symm, by cases p <;> exact typeA⟩,
    ⟨atB.graph, clocksB.trans others.symm, by cases p <;> exact typeB⟩⟩

theorem Valid.covers (valid : c.Valid) {s : Pair K}
    (reaches : Pair.Reaches ⟨⟨.zero, c.left.type⟩, ⟨.zero, c.right.type⟩⟩ s) : c.Covers .left s.left s.right := by
  induction reaches with
  | refl =>
    have graphs := valid.format.graphs
    exact ⟨c.start, .zero, Valuation.zero_nonnegative, valid.start,
      ⟨graphs _, rfl, Certificate.represents_type (graphs .left)⟩,
      ⟨graphs _, rfl, Certificate.represents_type (graphs .right)⟩⟩
  | step _ step ih =>
    cases step with
    | leftSends send receive => exact valid.covers_message ih send receive
    | rightSends send receive => exact (valid.covers_message ih.symm send receive).symm
    | @wait _ _ t ht dutyA dutyB =>
      obtain ⟨a, ν, hν, holds, atA, atB⟩ := ih
      refine ⟨a, _, hν.advance ht, ?_, atA.after t, atB.after t⟩
      by_cases ended : a = (none, none)
      · simp [invariantAt, ended, Guard.Holds]
      · exact (valid.obligations holds ended).time ν t hν ht holds fun
          | .left => atA.duty dutyA
          | .right => atB.duty dutyB

theorem Valid.not_refused (valid : c.Valid) (h : c.Covers p A B) : ¬Refused A B := by
  obtain ⟨a, ν, hν, holds, atA, atB⟩ := h
  rintro ⟨m, _, send, refused⟩
  obtain ⟨i, hi, mi, δi, -⟩ := atA.of_step send
  obtain ⟨j, hj, same, δj⟩ := (valid.obligations holds (going_of_option hi)).accept p i hi ν hν ⟨holds, δi⟩
  exact refused (atB.step hj ((Certificate.equal_congr same).1 mi) δj)

theorem Valid.not_expired (valid : c.Valid) (h : c.Covers p A B) : ¬Expired A := by
  obtain ⟨a, ν, hν, holds, atA, -⟩ := h
  rintro ⟨going, expired⟩
  have choice : p.of a ≠ none := fun atEnd => going (atA.ended atEnd)
  have obligations := valid.obligations holds (by rintro rfl; cases p <;> exact choice rfl)
  exact expired (atA.futureEnabled (obligations.live p (Option.isSome_iff_ne_none.2 choice) ν hν holds))

theorem Valid.not_clash (valid : c.Valid) (h : c.Covers .left A B) : ¬Pair.Clash ⟨A, B⟩ := by
  obtain ⟨a, ν, hν, holds, atA, atB⟩ := h
  rintro ⟨left, right⟩
  have ⟨_, hi, _⟩ := atA.can.1 left
  exact (valid.obligations holds (going_of_option hi)).noClash ν hν holds ⟨atA.can.1 left, atB.can.1 right⟩

theorem Valid.not_deadlock (valid : c.Valid) (h : c.Covers .left A B) : ¬Pair.Deadlock ⟨A, B⟩ := by
  obtain ⟨a, ν, hν, holds, atA, atB⟩ := h
  rintro ⟨never, going⟩
  have obligations := valid.obligations holds (by rintro rfl; exact going ⟨atA.ended rfl, atB.ended rfl⟩)
  obtain ⟨t, ht, can⟩ | ⟨t, ht, can⟩ := obligations.noDeadlock ν hν holds
  · exact (never t ht).1 ((atA.after t).can.2 can)
  · exact (never t ht).2 ((atB.after t).can.2 can)

theorem Valid.compliant (valid : c.Valid) : Compliant c.left.type c.right.type := by
  intro s reaches
  have h := valid.covers reaches
  simp only [Pair.Faulty, not_or]
  exact ⟨valid.not_refused h, valid.not_refused h.symm, valid.not_clash h, valid.not_expired h,
    valid.not_expired h.symm, valid.not_deadlock h⟩

end Toast.PairCertificate
