import Toast.Decide.PairCertificates
import Toast.Proofs.CertificateChecker
import Toast.Proofs.DecideEquality
/-! # Given enough fuel, the checker accepts exactly the valid certificates of pairs -/
namespace Toast

theorem Party.mem_both (p : Party) : p ∈ Party.both := by cases p <;> simp [both]

theorem Party.guard_holds (p : Party) (δ ν) : (p.guard δ).Holds ν ↔ δ.Holds (ν.seenBy p) := by
  induction δ with
  | compare _ minus => cases minus <;> rfl
  | _ => simp [guard, Guard.Holds, *]

namespace PairCertificate
open Certificate (table_get someEnabled_holds ite_some_eq_none)

variable {c : PairCertificate Rat} {a : Place} {p : Party} {ν : Valuation Rat} {I : Guard Rat} {fuel : Nat}

theorem index_table : p.of c.index.tables = (c.graph p).table := by cases p <;> rfl

theorem index_get : c.index.invariants[a]? = c.invariants.lookup a := by
  unfold index
  induction c.invariants <;> grind

theorem index_size : c.index.invariants.size ≤ c.invariants.length ∧
    (c.invariants.length ≤ c.index.invariants.size ↔ (c.invariants.map (·.1)).Nodup) := by
  obtain ⟨left, right, invariants⟩ := c
  induction invariants with
  | nil => simp [index]
  | cons entry rest ih =>
    have mem : entry.1 ∈ (index ⟨left, right, rest⟩).invariants ↔ entry.1 ∈ rest.map (·.1) := by
      rw [Std.HashMap.mem_iff_isSome_getElem?, index_get, List.lookup_isSome_iff]; grind
    have size : (index ⟨left, right, entry :: rest⟩).invariants.size = _ :=
      (index ⟨left, right, rest⟩).invariants.size_insert
    simp only [List.map_cons, List.nodup_cons, List.length_cons, ← mem] at ih ⊢
    grind

theorem malformation_eq_none : c.malformation = none ↔ c.MeetsFormat := by
  simp only [malformation, Option.or_eq_none_iff, List.findSome?_eq_none_iff, Party.mem_both, true_imp_iff,
    Certificate.graphMalformation_eq_none, ite_some_eq_none, Nat.not_lt, index_size.2, Classical.not_not,
    index_table, table_get, and_true]
  exact ⟨fun ⟨a, b, c⟩ => ⟨a, b, c⟩, fun ⟨a, b, c⟩ => ⟨a, b, c⟩⟩

theorem index_invariantAt : c.index.invariantAt a = c.invariantAt a := by
  rw [Index.invariantAt, index_get, invariantAt]

theorem index_options {d} : c.index.options a p d = c.options a p d := by
  rw [Index.options, index_table, table_get, options]

theorem can_holds {d} : (c.index.can a p d).Holds = c.Can a p d := by
  ext ν; rw [Index.can, Party.guard_holds, someEnabled_holds, index_options, Can]

theorem or_holds {δ δ' : Guard Rat} : (δ.or δ').Holds = fun ν => δ.Holds ν ∨ δ'.Holds ν := by
  ext ν; grind [Guard.or, Guard.Holds]

theorem live_holds (hν : ν.Nonnegative) : (c.index.live a p).Holds ν ↔ c.Live a p ν := by
  simp only [Index.live, Guard.past_iff _ hν, or_holds, can_holds, Live]

theorem obliged_holds (hν : ν.Nonnegative) : (c.index.obliged a p).Holds ν ↔ c.Obliged a p ν := by
  simp only [Index.obliged, Guard.Holds, Guard.past_iff _ hν, can_holds, Obliged]
  refine and_congr_right' (not_congr (exists_congr fun t => and_congr_right fun ht => ?_))
  simp only [Guard.past_iff _ (ν := ν.advance t) fun x => Rat.add_nonneg (hν x) ht, can_holds]

theorem duties_iff {t} (hν : ν.Nonnegative) (ht : 0 ≤ t) :
    (c.Obliged a p ν → c.Live a p (ν.advance t)) ↔
      ∃ duty ∈ c.index.duties a p, duty.1.Holds ν ∧ duty.2.Holds (ν.advance t) := by
  rw [← obliged_holds hν, ← live_holds (ν := ν.advance t) fun x => Rat.add_nonneg (hν x) ht]
  simp only [Index.duties, List.mem_cons, List.not_mem_nil, or_false, exists_eq_or_imp, exists_eq_left,
    Guard.Holds]
  grind

theorem keptByTime_iff : c.index.keptByTime a I ↔ ∀ (ν : Valuation Rat) t, ν.Nonnegative → 0 ≤ t →
    I.Holds ν → (∀ p, c.Obliged a p ν → c.Live a p (ν.advance t)) → I.Holds (ν.advance t) := by
  simp only [Index.keptByTime, List.all_eq_true, Guard.keptWhile_iff, Guard.Holds]
  constructor
  · intro h ν t hν ht holds duty
    obtain ⟨l, hl, before, after⟩ := (duties_iff hν ht).1 (duty .left)
    obtain ⟨r, hr, before', after'⟩ := (duties_iff hν ht).1 (duty .right)
    exact Classical.byContradiction fun out =>
      out (h l hl r hr ν t hν ht ⟨holds, before, before'⟩ ⟨⟨after, after'⟩, out⟩).1
  · intro h l hl r hr ν t hν ht ⟨holds, before, before'⟩ ⟨⟨after, after'⟩, out⟩
    refine (out (h ν t hν ht holds fun p => (duties_iff hν ht).2 ?_)).elim
    cases p
    · exact ⟨l, hl, before, after⟩
    · exact ⟨r, hr, before', after'⟩

theorem broken_eq_none {same : Party → FlatOption Rat → FlatOption Rat → Bool}
    (exact : ∀ p, ∀ i ∈ c.options a p .send, ∀ j ∈ c.options a p.other .receive,
      same p i j ↔ c.SameMessage p i j) :
    c.index.broken a same I = none ↔ c.Obligations a I := by
  simp only [Index.broken, ite_some_eq_none, Bool.not_eq_true', Bool.not_eq_false, List.all_eq_true,
    Guard.entails_iff, index_invariantAt, index_options, keptByTime_iff, and_true, Party.mem_both,
    true_imp_iff, decide_eq_true_eq, Entails, or_holds, List.mem_filter, and_imp]
  simp +contextual only [Guard.Holds, live_holds, Guard.past_iff, can_holds, Guard.afterReset_iff,
    Party.guard_holds, someEnabled_holds, List.mem_filter, and_assoc, exact]
  constructor
  · refine fun ⟨live, noDeadlock, noClash, time, accept, step⟩ =>
      ⟨live, noDeadlock, noClash, time, fun p i hi ν hν h => ?_, step⟩
    obtain ⟨j, hj, equal, δj⟩ := accept p i hi ν hν h
    exact ⟨j, hj, (exact p i hi j hj).1 equal, δj⟩
  · refine fun ⟨live, noDeadlock, noClash, time, accept, step⟩ =>
      ⟨live, noDeadlock, noClash, time, fun p i hi ν hν h => ?_, step⟩
    obtain ⟨j, hj, equal, δj⟩ := accept p i hi ν hν h
    exact ⟨j, hj, (exact p i hi j hj).2 equal, δj⟩

theorem sameMessage?_spec {i j b} (h : c.sameMessage? fuel p i j = some b) : b ↔ c.SameMessage p i j := by
  unfold sameMessage? at h
  split at h
  · exact Message.equal?_spec h
  · cases h; exact ⟨nofun, fun equal => absurd equal.1 ‹_›⟩

theorem valid_iff (enough : c.enoughFuel fuel) : c.Valid ↔ c.malformation = none ∧ c.failure fuel = none := by
  simp only [enoughFuel, List.all_eq_true, Party.mem_both, true_imp_iff, index_options,
    Option.isSome_iff_exists] at enough
  have broken entry (listed : entry ∈ c.invariants) :=
    broken_eq_none (c := c) (a := entry.1) (I := entry.2) (same := (c.sameMessage? fuel · · · = some true))
      fun p i hi j hj => by
        obtain ⟨b, hb⟩ := enough entry listed p i hi j hj
        simp [hb, ← sameMessage?_spec hb]
  simp +contextual only [malformation_eq_none, failure, ite_some_eq_none, Bool.not_eq_true',
    Bool.not_eq_false, Guard.eval_iff, index_invariantAt, List.findSome?_eq_none_iff,
    Option.map_eq_none_iff, broken]
  exact ⟨fun ⟨a, b, c⟩ => ⟨a, b, c⟩, fun ⟨a, b, c⟩ => ⟨a, b, c⟩⟩

theorem noDelegationLoop_iff :
    (Party.both.all fun p => (c.graph p).noDelegationLoop) ↔ c.NoDelegationLoop := by
  simp only [List.all_eq_true, Party.mem_both, true_imp_iff, Certificate.noDelegationLoop_iff, NoDelegationLoop]

theorem check_ok : c.check fuel = .ok ↔ c.Valid ∧ c.NoDelegationLoop ∧ c.enoughFuel fuel := by
  have := valid_iff (c := c) (fuel := fuel)
  rw [← noDelegationLoop_iff, check]
  generalize Party.both.all _ = noLoop
  grind

theorem not_valid_of_fails {obligation} (h : c.check fuel = .fails obligation a) : ¬c.Valid := by
  have := valid_iff (c := c) (fuel := fuel)
  grind [check]

end PairCertificate

end Toast
