import Std.Data.HashMap
import Toast.Decide.Guards
import Toast.Model.Certificates
/-! # The checker of certificates -/
namespace Toast
open Std (HashMap)

inductive Obligation | start | live | time | step | noClash | noDeadlock | accept
  deriving DecidableEq

/-- An obligation fails at a place: a choice, or a pair of choices. -/
inductive Verdict (Place : Type)
  | ok
  | malformed (cause : String)
  | fails (obligation : Obligation) (place : Place)
  /-- The certificate is valid, but a delegated type leads back to the choice that delegates it. -/
  | outsideModel
  /-- The fuel ran out before two payloads were found equal or unequal. -/
  | outOfFuel
  deriving DecidableEq

/-- The choices by name. -/
abbrev Table := HashMap Target (FlatChoice Rat)

def Certificate.table (c : Certificate Rat) : Table :=
  c.choices.foldr (fun n table => table.insert n.name n) ∅

def Table.successors (table : Table) (edges : FlatOption Rat → List Target) (a : Target) : List Target :=
  table[a]?.toList.flatMap (·.options.flatMap edges)

/-- What is left after a depth-first search from the stack. -/
def unvisited (successors : Target → List Target) (left : Table) : List Target → Table
  | [] => left
  | a :: stack =>
    if a ∈ left then unvisited successors (left.erase a) (successors a ++ stack)
    else unvisited successors left stack
termination_by stack => (left.size, stack.length)
decreasing_by
  · have := left.isEmpty_eq_false_iff_exists_mem.2 ⟨a, ‹_›⟩
    rw [HashMap.isEmpty_eq_size_eq_zero] at this
    exact .left _ _ (by grind)
  · exact .right _ (by simp)

/-- The choices that a does not lead to. -/
def Table.unreached (table : Table) (edges : FlatOption Rat → List Target) (a : Target) : Table :=
  unvisited (table.successors edges) table [a]

/-- The first rule of the format that the graph breaks. -/
def Certificate.graphMalformation (c : Certificate Rat) : Option String :=
  let table := c.table
  let stray := table.unreached (·.targets) c.start
  if table.size < c.choices.length then some "two choices have the same name"
  else c.choices.findSome? fun n =>
    if n.options.isEmpty then some s!"the choice {n.name} has no option"
    else if ¬(n.options.map (·.label)).Nodup then some s!"two options of {n.name} have the same label"
    else if ¬∀ i ∈ n.options, ∀ a ∈ i.targets, a.isSome → table[a]?.isSome then
      some s!"an option of {n.name} names a choice that does not exist"
    else if some n.name ∈ stray then some s!"the choice {n.name} is no part of the type"
    else none

/-- The first rule of the format that the graph or its invariants break. -/
def Certificate.malformation (c : Certificate Rat) : Option String :=
  let notOwn := c.table.unreached ([·.next]) c.start
  c.graphMalformation.or <| c.choices.findSome? fun n =>
    if n.invariant.isSome ↔ some n.name ∈ notOwn then
      some s!"the invariant of {n.name} is {if n.invariant.isSome then "surplus" else "missing"}"
    else none

def Table.invariantAt (table : Table) (a : Target) : Guard Rat :=
  (table[a]?.bind (·.invariant)).getD .true

/-- ⋁δᵢ -/
def someEnabled (options : List (FlatOption Rat)) : Guard Rat :=
  options.foldr (·.guard.or ·) .false

/-- The first obligation that fails at the choice n, whose invariant is I. -/
def Table.broken (table : Table) (n : FlatChoice Rat) (I : Guard Rat) : Option Obligation :=
  let live := (someEnabled n.options).past
  let enabled (d : Direction) := someEnabled (n.options.filter (·.direction = d))
  if !I.entails live then some .live
  else if !I.keptWhile live then some .time
  else if !n.options.all fun i =>
    ((I.and i.guard).afterReset i.resets).entails (table.invariantAt i.next) then some .step
  else if !(I.and ((enabled .send).and (enabled .receive))).entails .false then some .noClash
  else none

/-- The first obligation that fails, and its choice. -/
def Certificate.failure (c : Certificate Rat) : Option (Obligation × Target) :=
  let table := c.table
  if !(table.invariantAt c.start).eval .zero then some (.start, c.start)
  else c.choices.findSome? fun n => (n.invariant.bind (table.broken n)).map (·, n.name)

def Certificate.noDelegationLoop (c : Certificate Rat) : Bool :=
  let table := c.table
  c.choices.all fun n => n.options.all fun i => i.delegated.all fun a =>
    some n.name ∈ table.unreached (·.targets) a

def Certificate.check (c : Certificate Rat) : Verdict Target :=
  match c.malformation with
  | some cause => .malformed cause
  | none =>
    match c.failure with
    | some (obligation, choice) => .fails obligation choice
    | none => if c.noDelegationLoop then .ok else .outsideModel

end Toast
