import Toast.Proofs.CertificateGraph
import Toast.Proofs.Guards
/-! # The checker accepts exactly the valid certificates -/
namespace Toast.Certificate

variable {c : Certificate Rat}

theorem someEnabled_holds (options ν) :
    (someEnabled options).Holds ν ↔ ∃ i ∈ options, i.guard.Holds ν := by
  induction options with
  | nil => simp [someEnabled, Guard.false, Guard.Holds]
  | cons i rest ih =>
    simp only [someEnabled, List.foldr_cons] at ih ⊢
    rw [Guard.or]; simp only [Guard.Holds, ih]; grind

theorem live_holds (n : FlatChoice Rat) {ν : Valuation Rat} (hν : ν.Nonnegative) :
    (someEnabled n.options).past.Holds ν ↔ n.Live ν := by
  simp only [Guard.past_iff _ hν, Past, FlatChoice.Live, someEnabled_holds]

theorem table_invariantAt (a) : c.table.invariantAt a = c.invariantAt a := by
  rw [Table.invariantAt, table_get, invariantAt]

theorem time_iff (n : FlatChoice Rat) (I : Guard Rat) :
    I.keptWhile (someEnabled n.options).past ↔ ∀ (ν : Valuation Rat) t, ν.Nonnegative → 0 ≤ t →
      I.Holds ν → n.Live (ν.advance t) → I.Holds (ν.advance t) := by
  have later (ν : Valuation Rat) t (hν : ν.Nonnegative) (ht : 0 ≤ t) :=
    live_holds n (ν := ν.advance t) fun x => Rat.add_nonneg (hν x) ht
  simp +contextual only [Guard.keptWhile_iff, later]

theorem broken_eq_none {n I} : c.table.broken n I = none ↔ c.Obligations n I := by
  simp only [Table.broken, ite_some_eq_none, Bool.not_eq_true', Bool.not_eq_false, List.all_eq_true,
    Guard.entails_iff, table_invariantAt, time_iff, and_true]
  constructor
  · refine fun ⟨live, time, step, noClash⟩ => ⟨fun ν hν h => (live_holds n hν).1 (live ν hν h), time,
      fun i hi ν hν h => step i hi ν hν ((Guard.afterReset_iff _ _ hν).2 h), ?_⟩
    intro i hi j hj send receive ν hν ⟨holds, δi, δj⟩
    exact noClash ν hν ⟨holds, (someEnabled_holds ..).2 ⟨i, by simp [*], δi⟩,
      (someEnabled_holds ..).2 ⟨j, by simp [*], δj⟩⟩ trivial
  · refine fun ⟨live, time, step, noClash⟩ => ⟨fun ν hν h => (live_holds n hν).2 (live ν hν h), time,
      fun i hi ν hν h => step i hi ν hν ((Guard.afterReset_iff _ _ hν).1 h), ?_⟩
    intro ν hν ⟨holds, sending, receiving⟩
    obtain ⟨i, hi, δi⟩ := (someEnabled_holds ..).1 sending
    obtain ⟨j, hj, δj⟩ := (someEnabled_holds ..).1 receiving
    simp only [List.mem_filter, decide_eq_true_eq] at hi hj
    exact (noClash i hi.1 j hj.1 hi.2 hj.2 ν hν ⟨holds, δi, δj⟩).elim

theorem valid_iff : c.Valid ↔ c.malformation = none ∧ c.failure = none := by
  simp only [malformation_eq_none, failure, ite_some_eq_none, Bool.not_eq_true', Bool.not_eq_false,
    Guard.eval_iff, table_invariantAt, List.findSome?_eq_none_iff, Option.map_eq_none_iff,
    Option.bind_eq_none_iff, broken_eq_none]
  exact ⟨fun ⟨a, b, c⟩ => ⟨a, b, c⟩, fun ⟨a, b, c⟩ => ⟨a, b, c⟩⟩

theorem check_ok : c.check = .ok ↔ c.Valid ∧ c.NoDelegationLoop := by
  rw [valid_iff, ← noDelegationLoop_iff]; grind [check]

theorem check_outsideModel : c.check = .outsideModel ↔ c.Valid ∧ ¬c.NoDelegationLoop := by
  rw [valid_iff, ← noDelegationLoop_iff]; grind [check]

theorem check_malformed : (∃ cause, c.check = .malformed cause) ↔ ¬c.MeetsFormat := by
  rw [← malformation_eq_none, check]; split
  · simp [*]
  · grind

end Toast.Certificate
