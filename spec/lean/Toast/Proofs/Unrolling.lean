import Toast.Model.Certificates
/-! # The terms that stand for the nodes of a certificate's graph

A variable stands for the choice of its name, so unfolding a μ changes no term's node. -/
namespace Toast.Certificate

variable {K : Type} {c : Certificate K}

theorem find_some {a n} (h : c.find a = some n) : n ∈ c.choices ∧ a = some n.name :=
  ⟨List.mem_of_find?_eq_some h, Eq.symm (by simpa using List.find?_some h)⟩

theorem Leads.snoc {edges a b n i z} (h : c.Leads edges a b) (found : c.find b = some n)
    (hi : i ∈ n.options) (hz : z ∈ edges i) : c.Leads edges a z := by
  induction h with
  | refl => exact .step found hi hz .refl
  | step f o e _ ih => exact .step f o e (ih found)

theorem Leads.trans {edges a b z} (h : c.Leads edges a b) (h' : c.Leads edges b z) :
    c.Leads edges a z := by
  induction h with
  | refl => exact h'
  | step f o e _ ih => exact .step f o e (ih h')

/-- `c.Represents bound S a`: S stands for the node a, and has its free variables in `bound`. -/
inductive Represents (c : Certificate K) : List Variable → Session K → Target → Prop
  | end {bound} : Represents c bound .end none
  | var {bound α} : α ∈ bound → Represents c bound (.var α) (some α)
  | mu {bound α n} (f : Target → Session K) : c.find (some α) = some n →
    (∀ i ∈ n.options, ∀ b ∈ i.targets, Represents c (α :: bound) (f b) b) →
    Represents c bound (.mu α (.choice (n.options.map (·.branch f)))) (some α)

theorem represents_unroll (format : c.IsGraph) (unbound bound) (a : Target)
    (rest : ∀ α, unbound.find? (·.name = α) = if α ∈ bound then none else c.find (some α))
    (known : a.isSome → (c.find a).isSome) : c.Represents bound (unroll unbound a) a := by
  fun_induction unroll unbound a generalizing bound with
  | case1 => exact .end
  | case2 unbound α missing => exact .var (by have := rest α; grind)
  | case3 unbound α n found ih =>
    have found : c.find (some α) = some n := by have := rest α; grind
    refine .mu _ found fun i hi b hb => ?_
    have := ih b (α :: bound)
    rw [List.unattach_filter (g := (·.name ≠ α)) (hf := fun _ _ => rfl), List.unattach_attach] at this
    refine this (fun β => ?_) (format.targets n (find_some found).1 i hi b hb)
    rw [List.find?_filter]
    by_cases same : β = α
    · simp [same]
    · simp only [List.mem_cons, same, false_or, ← rest]
      congr; grind

theorem represents_type (format : c.IsGraph) : c.Represents [] c.type c.start := by
  refine represents_unroll format _ _ _ (by simp [find]) ?_
  cases h : c.choices <;> simp [start, find, h]

theorem Represents.mono {bound bound' S a} (h : c.Represents bound S a) (sub : bound ⊆ bound') :
    c.Represents bound' S a := by
  induction h generalizing bound' with
  | «end» => exact .end
  | var h => exact .var (sub h)
  | mu f found _ ih => exact .mu f found fun i hi b hb => ih i hi b hb (by grind)

theorem substAll_branches (options : List (FlatOption K)) (f α R) :
    Branch.substAll (options.map (·.branch f)) α R =
      options.map (·.branch fun b => (f b).subst α R) := by
  induction options with
  | nil => rfl
  | cons i rest ih =>
    simp only [List.map_cons, Branch.substAll, ih]
    cases h : i.payload <;> simp [FlatOption.branch, Branch.subst, Payload.subst, h]

theorem Represents.subst {bound bound' S a α R} (h : c.Represents bound S a)
    (hR : c.Represents [] R (some α)) (sub : bound ⊆ α :: bound') :
    c.Represents bound' (S.subst α R) a := by
  induction h generalizing bound' with
  | «end» => exact .end
  | var h =>
    rw [Session.subst]; split
    · subst_vars; exact hR.mono (by simp)
    · exact .var (by grind)
  | mu f found below ih =>
    rw [Session.subst]; split
    · exact .mu f found fun i hi b hb => (below i hi b hb).mono (by grind)
    · rw [Session.subst, substAll_branches]
      exact .mu _ found fun i hi b hb => ih i hi b hb (by grind)

/-- A closed term for a choice offers that choice's options, and they lead to closed terms. -/
theorem Represents.offers {S α} (h : c.Represents [] S (some α)) :
    ∃ n f, c.find (some α) = some n ∧ ¬Unfolds S .end ∧
      (∀ j, Offers S j ↔ ∃ i ∈ n.options, i.branch f = j) ∧
      ∀ i ∈ n.options, ∀ b ∈ i.targets, c.Represents [] (f b) b := by
  have whole := h
  cases h with
  | var h => cases h
  | @mu _ _ n f found below =>
    refine ⟨n, fun b => (f b).subst α (.mu α (.choice (n.options.map (·.branch f)))), found, ?_,
      fun j => ⟨?_, fun hj => ?_⟩, fun i hi b hb => (below i hi b hb).subst whole (List.Subset.refl _)⟩
    · rintro (_ | h); cases h
    · rintro ⟨_, _ | h, hj⟩
      cases h; simpa [substAll_branches] using hj
    · exact ⟨_, .step .refl, by simpa [substAll_branches] using hj⟩

theorem Represents.not_offers {S j} (h : c.Represents [] S none) : ¬Offers S j := by
  cases h; rintro ⟨_, h, _⟩; cases h

theorem branch_session {i : FlatOption K} {f δ S} (h : (i.branch f).payload = .session δ S) :
    ∃ b ∈ i.delegated, S = f b := by
  cases hp : i.payload <;> simp_all [FlatOption.branch, FlatOption.delegated]

theorem Represents.free {bound S a β} (h : c.Represents bound S a) (free : Free β S) :
    β ∈ bound ∧ c.Leads (·.targets) a β := by
  induction h with
  | «end» => cases free
  | var h => cases free; exact ⟨h, .refl⟩
  | @mu _ _ n f found _ ih =>
    obtain _ | ⟨ne, free⟩ := free
    have ⟨i, hi, b, hb, free⟩ : ∃ i ∈ n.options, ∃ b ∈ i.targets, Free β (f b) := by
      cases free with
      | next hj free =>
        obtain ⟨i, hi, rfl⟩ := List.mem_map.1 hj
        exact ⟨i, hi, _, .head _, free⟩
      | payload hj session free =>
        obtain ⟨i, hi, rfl⟩ := List.mem_map.1 hj
        obtain ⟨b, hb, rfl⟩ := branch_session session
        exact ⟨i, hi, b, .tail _ hb, free⟩
    have ⟨mem, leads⟩ := ih i hi b hb free
    exact ⟨by grind, .step found hi hb leads⟩

/-- Each choice written in the term is one of the graph, and the binders above it lead to it. -/
theorem Represents.part {bound S a options} (h : c.Represents bound S a)
    (above : ∀ β ∈ bound, c.Leads (·.targets) β a) (part : Part (.choice options) S) :
    ∃ n ∈ c.choices, ∃ f bound', options = n.options.map (·.branch f) ∧
      (∀ β : Variable, β ∈ bound' → c.Leads (·.targets) β n.name) ∧
      ∀ i ∈ n.options, ∀ b ∈ i.targets, c.Represents bound' (f b) b := by
  induction h with
  | «end» => cases part
  | var => cases part
  | @mu bound α n f found below ih =>
    have above : ∀ β ∈ α :: bound, c.Leads (·.targets) β α := List.forall_mem_cons.2 ⟨.refl, above⟩
    have deeper i hi b hb := ih i hi b hb fun β hβ => (above β hβ).snoc found hi hb
    obtain _ | part := part
    cases part with
    | refl => exact ⟨n, (find_some found).1, f, _, rfl, (find_some found).2 ▸ above, below⟩
    | next hj part =>
      obtain ⟨i, hi, rfl⟩ := List.mem_map.1 hj
      exact deeper i hi _ (.head _) part
    | payload hj session part =>
      obtain ⟨i, hi, rfl⟩ := List.mem_map.1 hj
      obtain ⟨b, hb, rfl⟩ := branch_session session
      exact deeper i hi b (.tail _ hb) part

theorem grammatical_type (format : c.IsGraph) : Grammatical c.type := by
  intro options part
  obtain ⟨n, hn, f, _, rfl, -⟩ := (represents_type format).part (by simp) part
  simpa [Function.comp_def, FlatOption.branch] using format.options n hn

theorem closed_type (format : c.IsGraph) : Closed c.type :=
  fun _ free => nomatch ((represents_type format).free free).1

/-- A free variable of a payload would lie on a loop through the choice that delegates it. -/
theorem delegatesClosed_type (format : c.IsGraph) (noLoop : c.NoDelegationLoop) :
    DelegatesClosed c.type := by
  intro options part j hj δ S session β free
  obtain ⟨n, hn, f, _, rfl, above, below⟩ := (represents_type format).part (by simp) part
  obtain ⟨i, hi, rfl⟩ := List.mem_map.1 hj
  obtain ⟨b, hb, rfl⟩ := branch_session session
  have ⟨mem, leads⟩ := (below i hi b (.tail _ hb)).free free
  exact noLoop n hn i hi b hb (leads.trans (above β mem))

end Toast.Certificate
