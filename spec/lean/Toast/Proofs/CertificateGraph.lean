import Toast.Decide.Certificates
import Toast.Proofs.Unrolling
/-! # The checker's table and search decide what is asked of a certificate's graph -/
namespace Toast.Certificate
open Std (HashMap)

variable {c : Certificate Rat}

theorem table_get (a : Target) : c.table[a]? = c.find a := by
  unfold table find
  induction c.choices <;> grind

theorem mem_table {n} (hn : n ∈ c.choices) : some n.name ∈ c.table := by
  rw [HashMap.mem_iff_isSome_getElem?, table_get, find, List.find?_isSome]
  exact ⟨n, hn, by simp⟩

/-- The table is smaller than the list just if a name repeats. -/
theorem table_size : c.table.size ≤ c.choices.length ∧
    (c.choices.length ≤ c.table.size ↔ (c.choices.map (·.name)).Nodup) := by
  obtain ⟨choices⟩ := c
  induction choices with
  | nil => simp [table]
  | cons n rest ih =>
    have mem : some n.name ∈ table ⟨rest⟩ ↔ n.name ∈ rest.map (·.name) := by
      rw [HashMap.mem_iff_isSome_getElem?, table_get]; simp [find]
    have size : (table ⟨n :: rest⟩).size = _ := (table ⟨rest⟩).size_insert
    simp only [List.map_cons, List.nodup_cons, List.length_cons, ← mem] at ih ⊢
    grind

theorem mem_successors {edges a b} : b ∈ c.table.successors edges a ↔
    ∃ n, c.find a = some n ∧ ∃ i ∈ n.options, b ∈ edges i := by
  simp [Table.successors, table_get]

/-- The search takes out the stack, and the successors of whatever it takes out. -/
theorem unvisited_closed (successors left stack) :
    (∀ a ∈ unvisited successors left stack, a ∈ left ∧ a ∉ stack) ∧
    ∀ a ∈ left, a ∉ unvisited successors left stack →
      ∀ b ∈ successors a, b ∉ unvisited successors left stack := by
  fun_induction unvisited successors left stack <;> grind

/-- The search stays within any set that holds the stack and is closed under successors. -/
theorem unvisited_least {successors left stack} (P : Target → Prop)
    (closed : ∀ a, P a → ∀ b ∈ successors a, P b) (start : ∀ a ∈ stack, P a) :
    ∀ a ∈ left, a ∉ unvisited successors left stack → P a := by
  fun_induction unvisited successors left stack with
  | case1 => grind
  | case2 _ _ _ _ ih => have := ih (by grind); grind
  | case3 _ _ _ _ ih => exact ih (by grind)

theorem mem_unreached {edges a n} (hn : n ∈ c.choices) :
    some n.name ∈ c.table.unreached edges a ↔ ¬c.Leads edges a n.name := by
  have ⟨gone, closed⟩ := unvisited_closed (c.table.successors edges) c.table [a]
  constructor
  · suffices ∀ b z, c.Leads edges b z → z ∈ c.table.unreached edges a → b ∈ c.table.unreached edges a from
      fun mem leads => (gone a (this _ _ leads mem)).2 (.head _)
    intro b z leads mem
    induction leads with
    | refl => exact mem
    | step found hi hb _ ih =>
      obtain ⟨hm, rfl⟩ := find_some found
      exact Classical.byContradiction fun out =>
        closed _ (mem_table hm) out _ (mem_successors.2 ⟨_, found, _, hi, hb⟩) (ih mem)
  · refine fun h => Classical.byContradiction fun out =>
      h (unvisited_least (c.Leads edges a) ?_ (by simpa using .refl) _ (mem_table hn) out)
    intro b leads z hz
    obtain ⟨_, found, _, hi, hz⟩ := mem_successors.1 hz
    exact leads.snoc found hi hz

theorem ite_some_eq_none {α} {p : Prop} [Decidable p] {x : α} {rest} :
    (if p then some x else rest) = none ↔ ¬p ∧ rest = none := by
  split <;> simp [*]

theorem graphMalformation_eq_none : c.graphMalformation = none ↔ c.IsGraph := by
  simp only [graphMalformation, ite_some_eq_none, List.findSome?_eq_none_iff, Classical.not_not,
    table_get, Nat.not_lt, table_size.2]
  simp +contextual only [mem_unreached, Classical.not_not, List.isEmpty_iff, and_true]
  constructor
  · rintro ⟨names, h⟩
    exact ⟨names, fun n hn => ⟨(h n hn).1, (h n hn).2.1⟩, fun n hn => (h n hn).2.2.1,
      fun n hn => (h n hn).2.2.2⟩
  · exact fun h => ⟨h.names, fun n hn =>
      ⟨(h.options n hn).1, (h.options n hn).2, h.targets n hn, h.reached n hn⟩⟩

theorem malformation_eq_none : c.malformation = none ↔ c.MeetsFormat := by
  simp +contextual only [malformation, Option.or_eq_none_iff, graphMalformation_eq_none,
    List.findSome?_eq_none_iff, ite_some_eq_none, mem_unreached, and_true]
  exact ⟨fun ⟨graph, h⟩ => ⟨graph, by grind⟩, fun ⟨graph, h⟩ => ⟨graph, by grind⟩⟩

theorem noDelegationLoop_iff : c.noDelegationLoop ↔ c.NoDelegationLoop := by
  simp +contextual [noDelegationLoop, NoDelegationLoop, mem_unreached]

end Toast.Certificate
