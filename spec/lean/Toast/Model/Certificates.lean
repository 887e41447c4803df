import Toast.Model.Types
/-! # Certificates

These are ours, and not the paper's. spec/reference/certificates.md describes them. -/
namespace Toast

/-- The name of a choice, or `none` for `end`. -/
abbrev Target := Option Variable

inductive FlatPayload (K : Type)
  | sort (name : String)
  | session (δ : Guard K) (type : Target)

structure FlatOption (K : Type) where
  direction : Direction
  label : String
  payload : FlatPayload K
  guard : Guard K
  resets : List Clock
  next : Target

structure FlatChoice (K : Type) where
  name : Variable
  options : List (FlatOption K)
  /-- A choice that only a delegated session gets to has none. -/
  invariant : Option (Guard K)

structure Certificate (K : Type) where
  choices : List (FlatChoice K)

variable {K : Type}

/-! ## The graph -/

def FlatOption.delegated (i : FlatOption K) : List Target :=
  match i.payload with
  | .sort _ => []
  | .session _ a => [a]

def FlatOption.targets (i : FlatOption K) : List Target := i.next :: i.delegated

def Certificate.start (c : Certificate K) : Target := c.choices.head?.map (·.name)

def Certificate.find (c : Certificate K) (a : Target) : Option (FlatChoice K) :=
  c.choices.find? (some ·.name = a)

/-- `c.Leads edges a z`: there is a path from a to z, along the given edges of each option. -/
inductive Certificate.Leads (c : Certificate K) (edges : FlatOption K → List Target) :
    Target → Target → Prop
  | refl {a} : Leads c edges a a
  | step {a n i b z} :
    c.find a = some n → i ∈ n.options → b ∈ edges i → Leads c edges b z → Leads c edges a z

/-- What the format asks of the graph. -/
structure Certificate.IsGraph (c : Certificate K) : Prop where
  names : (c.choices.map (·.name)).Nodup
  options : ∀ n ∈ c.choices, n.options ≠ [] ∧ (n.options.map (·.label)).Nodup
  targets : ∀ n ∈ c.choices, ∀ i ∈ n.options, ∀ a ∈ i.targets, a.isSome → (c.find a).isSome
  reached : ∀ n ∈ c.choices, c.Leads (·.targets) c.start n.name

/-- What it asks of the graph and of the invariants. -/
structure Certificate.MeetsFormat (c : Certificate K) : Prop where
  graph : c.IsGraph
  invariants : ∀ n ∈ c.choices, n.invariant.isSome ↔ c.Leads ([·.next]) c.start n.name

/-- No delegated type leads back to the choice that delegates it. The format does not ask this.
Without it, a payload of `c.type` has a free variable, which Def. 2 would bind to the dual. -/
def Certificate.NoDelegationLoop (c : Certificate K) : Prop :=
  ∀ n ∈ c.choices, ∀ i ∈ n.options, ∀ a ∈ i.delegated, ¬c.Leads (·.targets) a n.name

/-! ## The type that the graph stands for -/

/-- The option, with a type in place of each target. -/
def FlatOption.branch (i : FlatOption K) (typeAt : Target → Session K) : Branch K :=
  { i with
    next := typeAt i.next
    payload := match i.payload with
      | .sort name => .sort name
      | .session δ a => .session δ (typeAt a) }

/-- A choice binds its name with μ and leaves `unbound`, so that below it the name is a variable. -/
def unroll (unbound : List (FlatChoice K)) : Target → Session K
  | none => .end
  | some α =>
    match _found : unbound.find? (·.name = α) with
    | none => .var α
    | some n => .mu α (.choice (n.options.map (·.branch (unroll (unbound.filter (·.name ≠ α))))))
termination_by unbound.length
decreasing_by
  rw [List.length_unattach, ← List.length_attach (l := unbound), List.length_filter_lt_length_iff_exists]
  exact ⟨⟨n, List.mem_of_find?_eq_some _found⟩, by simp, by simpa using List.find?_some _found⟩

def Certificate.type (c : Certificate K) : Session K := unroll c.choices c.start

/-! ## The obligations -/

/-- That of `end` is `true`. -/
def Certificate.invariantAt (c : Certificate K) (a : Target) : Guard K :=
  ((c.find a).bind (·.invariant)).getD .true

variable [Time K]

/-- ↓⋁δᵢ -/
def FlatChoice.Live (n : FlatChoice K) : Constraint K :=
  Past fun ν => ∃ i ∈ n.options, i.guard.Holds ν

/-- The four obligations of a choice n whose invariant is I. -/
structure Certificate.Obligations (c : Certificate K) (n : FlatChoice K) (I : Guard K) : Prop where
  live : Entails I.Holds n.Live
  time : ∀ (ν : Valuation K) t, ν.Nonnegative → 0 ≤ t →
    I.Holds ν → n.Live (ν.advance t) → I.Holds (ν.advance t)
  step : ∀ i ∈ n.options,
    Entails (AfterReset (I.and i.guard).Holds i.resets) (c.invariantAt i.next).Holds
  noClash : ∀ i ∈ n.options, ∀ j ∈ n.options, i.direction = .send → j.direction = .receive →
    Entails (I.and (i.guard.and j.guard)).Holds fun _ => False

structure Certificate.Valid (c : Certificate K) : Prop where
  format : c.MeetsFormat
  start : (c.invariantAt c.start).Holds .zero
  choices : ∀ n ∈ c.choices, ∀ I, n.invariant = some I → c.Obligations n I

end Toast
