import Toast.Model.Time
/-! # Zones: conjunctions of bounds on differences -/
namespace Toast.Difference

/-- A clock, or `none` for the zero from which clocks are measured. -/
abbrev Variable := Option Clock

/-- `x - y < c` if it is strict, and `x - y ≤ c` if not. -/
structure Bound where
  (x y : Variable)
  c : Rat
  strict : Bool

abbrev Zone := List Bound

namespace Bound

def eval (b : Bound) (v : Variable → Rat) : Bool :=
  if b.strict then v b.x - v b.y < b.c else v b.x - v b.y ≤ b.c

def not (b : Bound) : Bound := ⟨b.y, b.x, -b.c, !b.strict⟩

/-- The sum of two bounds, where `a.y` is `b.x`. -/
def chain (a b : Bound) : Bound := ⟨a.x, b.y, a.c + b.c, a.strict || b.strict⟩

def nonnegative (x : Clock) : Bound := ⟨none, some x, 0, false⟩

def trivial (b : Bound) : Bool := b.x = b.y && b.eval fun _ => 0

@[inline] def implies (a b : Bound) : Bool :=
  a.x = b.x && a.y = b.y && if a.c = b.c then a.strict || !b.strict else a.c < b.c

end Bound

namespace Zone

/-- Whether one bound of the zone is enough to show `b`. -/
def implies (z : Zone) (b : Bound) : Bool := b.trivial || z.any (·.implies b)

/-- Conjoins bounds, and keeps only the tightest for each pair of variables. -/
def meet (z : Zone) (bounds : List Bound) : Zone :=
  bounds.foldl (fun z b => if z.implies b then z else b :: z.filter (!b.implies ·)) z

/-- Conjoins `b` with all that follows from it, so that `implies` misses nothing; `none` if the zone
refutes `b`. The proofs need only that what is added does follow. -/
def add (z : Zone) (b : Bound) : Option Zone :=
  if z.implies b then some z
  else if z.implies b.not then none
  else
    let before := b :: ((z.filter (·.y = b.x)).map (·.chain b)).filter (!z.implies ·)
    let after := z.filter fun a => a.x = b.y && !z.implies (b.chain a)
    some (z.meet (before ++ before.flatMap fun a => after.map a.chain))

def addAll (z : Zone) : List Bound → Option Zone
  | [] => some z
  | b :: bounds => (z.add b).bind (addAll · bounds)

/-- Fourier–Motzkin elimination: each lower bound of `x` is chained with each upper bound. -/
def eliminate (z : Zone) (x : Variable) : Zone :=
  let lower := z.filter fun b => b.x ≠ x && b.y = x
  let upper := z.filter fun b => b.x = x && b.y ≠ x
  meet (z.filter fun b => b.x = x ↔ b.y = x) (lower.flatMap fun a => upper.map a.chain)

/-- Whether the zone has a solution in which all but the given variables are 0. -/
def solvable (z : Zone) : List Variable → Bool
  | [] => z.all (·.eval fun _ => 0)
  | x :: xs => solvable (z.eliminate x) xs

/-- To go back in time is to move the zero, and only upper bounds on clocks survive that. -/
def past (z : Zone) : Zone := (z.eliminate none).meet (z.filter (·.y = none))

/-- Only lower bounds on clocks survive a delay. -/
def future (z : Zone) : Zone := (z.eliminate none).meet (z.filter (·.x = none))

def reset (z : Zone) (x : Clock) : Zone :=
  ⟨some x, none, 0, false⟩ :: .nonnegative x :: eliminate (.nonnegative x :: z) (some x)

/-- Drops, in turn, each bound that is the sum of two others. -/
def prune (kept : Zone) : Zone → Zone
  | [] => kept
  | b :: rest =>
    let others := kept ++ rest
    let after : Zone := others.filter (·.y = b.y)
    if others.any fun a => a.x = b.x && after.any fun a' => a.y = a'.x && (a.chain a').implies b
    then prune kept rest else prune (b :: kept) rest

/-- Fewer bounds with the same nonnegative solutions. Bounds on one clock are the last to go. -/
def minimal (z : Zone) : Zone :=
  let single (b : Bound) : Bool := b.x = none || b.y = none
  let z := z.meet (z.filterMap (·.y.map .nonnegative))
  (prune [] (z.filter (!single ·) ++ z.filter single)).filter fun b =>
    !b.y.any fun y => (Bound.nonnegative y).implies b

/-- Adds a zone to a union, and drops any that is seen to lie within another. -/
def join (z : Zone) (union : List Zone) : List Zone :=
  if union.any (·.all z.implies) then union else z :: union.filter fun z' => !z.all z'.implies

end Zone

end Toast.Difference
