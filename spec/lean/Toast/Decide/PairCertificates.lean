import Toast.Decide.Certificates
import Toast.Decide.Equality
import Toast.Model.PairCertificates
/-! # The checker of the certificates of pairs -/
namespace Toast
open Std (HashMap)

def Party.both : List Party := [.left, .right]

/-- The party's guard, on the clocks of an invariant. -/
def Party.guard (p : Party) : Guard Rat → Guard Rat
  | .true => .true
  | .compare x minus op c => .compare (p.clock x) (minus.map p.clock) op c
  | .not δ => .not (p.guard δ)
  | .and δ δ' => .and (p.guard δ) (p.guard δ')

namespace PairCertificate

/-- The certificate, for quick look-up. -/
structure Index where
  tables : Table × Table
  invariants : HashMap Place (Guard Rat)

def index (c : PairCertificate Rat) : Index :=
  ⟨(c.left.table, c.right.table), c.invariants.foldr (fun (a, I) table => table.insert a I) ∅⟩

/-- The first rule of the format that the certificate breaks. -/
def malformation (c : PairCertificate Rat) : Option String :=
  let index := c.index
  (Party.both.findSome? fun p => (c.graph p).graphMalformation).or <|
    if index.invariants.size < c.invariants.length then some "a pair has two invariants"
    else c.invariants.findSome? fun entry =>
      if entry.1 = (none, none) then some "the invariant of (end, end) is surplus"
      else if ¬∀ p ∈ Party.both, (p.of entry.1).isSome → (p.of index.tables)[p.of entry.1]?.isSome then
        some "an invariant names a choice that does not exist"
      else none

def sameMessage? (c : PairCertificate Rat) (fuel : Nat) (p : Party) (i j : FlatOption Rat) : Fuelled Bool :=
  if i.label = j.label then ((c.graph p).message i).equal? fuel ((c.graph p.other).message j)
  else some false

namespace Index

variable (index : Index) (a : Place) (p : Party)

def invariantAt : Guard Rat := if a = (none, none) then .true else index.invariants[a]?.getD .false

def options (d : Direction) : List (FlatOption Rat) :=
  ((p.of index.tables)[p.of a]?.elim [] (·.options)).filter (·.direction = d)

def can (d : Direction) : Guard Rat := p.guard (someEnabled (index.options a p d))

def live : Guard Rat := ((index.can a p .send).or (index.can a p .receive)).past

def obliged : Guard Rat :=
  let willSend := (index.can a p .send).past
  willSend.and ((index.can a p .receive).and willSend.not).past.not

/-- The two cases of (duty): what holds before a delay, and what must then hold after it. -/
def duties : List (Guard Rat × Guard Rat) :=
  let obliged := index.obliged a p
  [(obliged, index.live a p), (obliged.not, .true)]

/-- In no case of the two duties does a delay lead from I to ¬I. -/
def keptByTime (I : Guard Rat) : Bool :=
  let rights := index.duties a .right
  (index.duties a .left).all fun left => rights.all fun right =>
    (I.and (left.1.and right.1)).keptWhile ((left.2.and right.2).and I.not)

/-- The first obligation that fails at the place a, whose invariant is I. -/
def broken (same : Party → FlatOption Rat → FlatOption Rat → Bool) (I : Guard Rat) : Option Obligation :=
  let sending (p : Party) := index.can a p .send
  let everySend (test : Party → FlatOption Rat → List (FlatOption Rat) → Bool) :=
    Party.both.all fun p => (index.options a p .send).all fun i =>
      test p i ((index.options a p.other .receive).filter (same p i))
  if !Party.both.all fun p => (p.of a).isSome → I.entails (index.live a p) then some .live
  else if !I.entails ((sending .left).past.or (sending .right).past) then some .noDeadlock
  else if !I.entails ((sending .left).and (sending .right)).not then some .noClash
  else if !index.keptByTime a I then some .time
  else if !everySend fun p i receives =>
    (I.and (p.guard i.guard)).entails (p.other.guard (someEnabled receives)) then some .accept
  else if !everySend fun p i receives => receives.all fun j =>
    ((I.and (p.guard i.guard)).afterReset (p.resets i j)).entails
      (index.invariantAt (p.pair i.next j.next)) then some .step
  else none

end Index

variable (c : PairCertificate Rat) (fuel : Nat)

/-- The fuel is enough to compare each send of a listed place with each receive there. -/
def enoughFuel : Bool :=
  let index := c.index
  c.invariants.all fun entry => Party.both.all fun p => (index.options entry.1 p .send).all fun i =>
    (index.options entry.1 p.other .receive).all fun j => (c.sameMessage? fuel p i j).isSome

/-- The first obligation that fails, and its place. -/
def failure : Option (Obligation × Place) :=
  let index := c.index
  if !(index.invariantAt c.start).eval .zero then some (.start, c.start)
  else c.invariants.findSome? fun entry =>
    (index.broken entry.1 (c.sameMessage? fuel · · · = some true) entry.2).map (·, entry.1)

def check : Verdict Place :=
  match c.malformation with
  | some cause => .malformed cause
  | none =>
    if !c.enoughFuel fuel then .outOfFuel
    else match c.failure fuel with
      | some (obligation, place) => .fails obligation place
      | none => if Party.both.all fun p => (c.graph p).noDelegationLoop then .ok else .outsideModel

end PairCertificate

end Toast
