import Toast.Model.Certificates
import Toast.Model.Equality
/-! # Certificates of pairs

These are ours, and not the paper's. spec/reference/certificates.md describes them. -/
namespace Toast

inductive Party | left | right

def Party.other : Party → Party
  | left => right
  | right => left

/-- The party's own of the two. -/
def Party.of {α : Type} : Party → α × α → α
  | left, both => both.1
  | right, both => both.2

/-- Its own and the other's, with the left one first. -/
def Party.pair {α : Type} : Party → α → α → α × α
  | left, own, others => (own, others)
  | right, own, others => (others, own)

/-- What an invariant calls the party's clock x. -/
def Party.clock (p : Party) (x : Clock) : Clock := p.of ("left_", "right_") ++ x

/-- Where the two parties are. -/
abbrev Place := Target × Target

/-- The invariants within the two graphs play no part. -/
structure PairCertificate (K : Type) where
  left : Certificate K
  right : Certificate K
  invariants : List (Place × Guard K)

variable {K : Type}

/-- The party's clocks, under its own names. -/
def Valuation.seenBy (ν : Valuation K) (p : Party) : Valuation K := fun x => ν (p.clock x)

/-- The message of an option, with the type that its payload stands for. -/
def Certificate.message (c : Certificate K) (i : FlatOption K) : Message K :=
  ⟨i.label, match i.payload with
    | .sort name => .sort name
    | .session δ a => .session δ (unroll c.choices a)⟩

/-- λᵢ ∪ λⱼ, where i is the party's option and j the other's. -/
def Party.resets (p : Party) (i j : FlatOption K) : List Clock :=
  i.resets.map p.clock ++ j.resets.map p.other.clock

namespace PairCertificate

def graph (c : PairCertificate K) (p : Party) : Certificate K := p.of (c.left, c.right)

def start (c : PairCertificate K) : Place := (c.left.start, c.right.start)

structure MeetsFormat (c : PairCertificate K) : Prop where
  graphs : ∀ p, (c.graph p).IsGraph
  distinct : (c.invariants.map (·.1)).Nodup
  places : ∀ entry ∈ c.invariants, entry.1 ≠ (none, none) ∧
    ∀ p : Party, (p.of entry.1).isSome → ((c.graph p).find (p.of entry.1)).isSome

def NoDelegationLoop (c : PairCertificate K) : Prop := ∀ p, (c.graph p).NoDelegationLoop

/-- That of (end, end) is `true`, and that of any other place that is not listed is `false`. -/
def invariantAt (c : PairCertificate K) (a : Place) : Guard K :=
  if a = (none, none) then .true else (c.invariants.lookup a).getD .false

/-- The party's options in one direction. At `end` it has none. -/
def options (c : PairCertificate K) (a : Place) (p : Party) (d : Direction) : List (FlatOption K) :=
  (((c.graph p).find (p.of a)).elim [] (·.options)).filter (·.direction = d)

variable [Time K] (c : PairCertificate K) (a : Place) (p : Party)

/-- S for the sends, and R for the receives. -/
def Can (d : Direction) : Constraint K := fun ν => ∃ i ∈ c.options a p d, i.guard.Holds (ν.seenBy p)

/-- FE = ↓(S ∨ R) -/
def Live : Constraint K := Past fun ν => c.Can a p .send ν ∨ c.Can a p .receive ν

/-- ↓S ∧ ¬↓(R ∧ ¬↓S) -/
def Obliged : Constraint K := fun ν =>
  Past (c.Can a p .send) ν ∧ ¬Past (fun ν' => c.Can a p .receive ν' ∧ ¬Past (c.Can a p .send) ν') ν

/-- The party's option i and the other's option j have one label, and equal payloads. -/
def SameMessage (i j : FlatOption K) : Prop := ((c.graph p).message i).Equal ((c.graph p.other).message j)

/-- The six obligations of a place a whose invariant is I. -/
structure Obligations (I : Guard K) : Prop where
  live : ∀ p : Party, (p.of a).isSome → Entails I.Holds (c.Live a p)
  noDeadlock : Entails I.Holds fun ν => Past (c.Can a .left .send) ν ∨ Past (c.Can a .right .send) ν
  noClash : Entails I.Holds fun ν => ¬(c.Can a .left .send ν ∧ c.Can a .right .send ν)
  time : ∀ (ν : Valuation K) t, ν.Nonnegative → 0 ≤ t → I.Holds ν →
    (∀ p, c.Obliged a p ν → c.Live a p (ν.advance t)) → I.Holds (ν.advance t)
  accept : ∀ p, ∀ i ∈ c.options a p .send, Entails (fun ν => I.Holds ν ∧ i.guard.Holds (ν.seenBy p))
    fun ν => ∃ j ∈ c.options a p.other .receive, c.SameMessage p i j ∧ j.guard.Holds (ν.seenBy p.other)
  step : ∀ p, ∀ i ∈ c.options a p .send, ∀ j ∈ c.options a p.other .receive, c.SameMessage p i j →
    Entails (AfterReset (fun ν => I.Holds ν ∧ i.guard.Holds (ν.seenBy p)) (p.resets i j))
      (c.invariantAt (p.pair i.next j.next)).Holds

structure Valid : Prop where
  format : c.MeetsFormat
  start : (c.invariantAt c.start).Holds .zero
  places : ∀ entry ∈ c.invariants, c.Obligations entry.1 entry.2

end PairCertificate

end Toast
