import Toast.Decide.PairCertificates
/-! # The sizes past which a certificate is not checked -/
namespace Driver
open Toast

/-- For each type. -/
def maxClocks := 256

/-- For a delegated type of a pair, written as a tree. That can be exponential in its graph. -/
def maxUnrolled := 10000

/-- For comparing two payloads. The time that it takes grows with the square of the steps. -/
def payloadFuel := 2000

def clocksRead (found : Std.HashMap Clock Unit) : Guard Rat → Std.HashMap Clock Unit
  | .true => found
  | .compare x minus _ _ => found.insertManyIfNewUnit (x :: minus.toList)
  | .not δ => clocksRead found δ
  | .and δ δ' => clocksRead (clocksRead found δ) δ'

/-- The options that the type itself can come to. Only a delegated session gets to the others. -/
def ownOptions (c : Certificate Rat) : List (FlatOption Rat) :=
  let notOwn := c.table.unreached ([·.next]) c.start
  c.choices.flatMap fun n => if some n.name ∈ notOwn then [] else n.options

def clockLimit (limit : Nat) (guards : List (Guard Rat)) (resets : List Clock) : Option String :=
  if ((guards.foldl clocksRead ∅).insertManyIfNewUnit resets).size ≤ limit then none
  else some s!"the certificate is past the limit of {limit} clocks"

/-- What is left of `room` after one is taken for each choice that `unroll` makes, or `none`. -/
partial def roomAfter (unbound : Table) (room : Nat) (a : Target) : Option Nat := do
  let some n := unbound[a]? | return room
  guard (room > 0)
  (n.options.flatMap (·.targets)).foldlM (roomAfter (unbound.erase a)) (room - 1)

def typeLimit (c : Certificate Rat) : Option String :=
  let options := ownOptions c
  clockLimit maxClocks (c.choices.filterMap (·.invariant) ++ options.map (·.guard)) (options.flatMap (·.resets))

def pairLimit (c : PairCertificate Rat) : Option String :=
  let options := Party.both.flatMap fun p => (ownOptions (c.graph p)).map (p, ·)
  let guards := c.invariants.map (·.2) ++ options.map fun (p, i) => p.guard i.guard
  let tables := c.index.tables
  (clockLimit (2 * maxClocks) guards (options.flatMap fun (p, i) => i.resets.map p.clock)).or <|
    if options.all fun (p, i) => i.delegated.all fun a => (roomAfter (p.of tables) maxUnrolled a).isSome then none
    else some s!"a delegated type, written as a tree, is past the limit of {maxUnrolled} choices"

end Driver
