import Toast.Decide.Zones
/-! # The cases of a formula over bounds, searched depth first -/
namespace Toast.Difference

inductive Formula
  | top
  | bottom
  | bound (b : Bound)
  | and (f g : Formula)
  | or (f g : Formula)

namespace Formula

def both : Formula → Formula → Formula
  | top, f | f, top => f
  | bottom, _ | _, bottom => bottom
  | f, g => and f g

def either : Formula → Formula → Formula
  | bottom, f | f, bottom => f
  | top, _ | _, top => top
  | f, g => or f g

def not : Formula → Formula
  | top => bottom
  | bottom => top
  | bound b => bound b.not
  | and f g => or f.not g.not
  | or f g => and f.not g.not

def size : Formula → Nat
  | and f g | or f g => f.size + g.size + 1
  | _ => 1

/-- Removes the bounds that the zone settles. -/
def simplify (z : Zone) : Formula → Formula
  | bound b => if z.implies b then top else if z.implies b.not then bottom else bound b
  | and f g => match f.simplify z with
    | bottom => bottom
    | f => both f (g.simplify z)
  | or f g => match f.simplify z with
    | top => top
    | f => either f (g.simplify z)
  | f => f

/-- The conjuncts that are bounds, put before `rest`. -/
def forced (rest : List Bound) : Formula → List Bound
  | bound b => b :: rest
  | and f g => f.forced (g.forced rest)
  | _ => rest

def isClause : Formula → Bool
  | or f g => f.isClause && g.isClause
  | and .. => false
  | _ => true

/-- A rank, and two cases of the disjunction of least rank. Unions of zones go first. Clauses follow,
shortest first, and their cases are made disjoint. -/
def split : Formula → Nat × Formula × Formula
  | and f g =>
    let (m, f₁, f₂) := f.split
    let (n, g₁, g₂) := g.split
    if m ≤ n then (m, and f₁ g, and f₂ g) else (n, and f g₁, and f g₂)
  | or f g => (if (or f g).isClause then (or f g).size else 0, f, if f.isClause then and f.not g else g)
  | f => (0, f, bottom)

/-- Replaces `z ∧ f` with at most two cases that have smaller formulas. -/
def step (z : Zone) : Formula → List (Zone × Formula)
  | bottom => []
  | f => match f.forced [] with
    | [] => let (_, f₁, f₂) := f.split; [(z, f₁), (z, f₂)]
    | bounds => (z.addAll bounds).toList.map fun z => (z, f.simplify z)

/-- The disjunctive normal form. It keeps the search exact at any depth, which spares a proof that
a depth of `size` is enough. -/
def expand : Formula → List Zone
  | top => [[]]
  | bottom => []
  | bound b => [[b]]
  | and f g => f.expand.flatMap fun z => g.expand.map (z ++ ·)
  | or f g => f.expand ++ g.expand

/-- Zones whose union is `z ∧ f`. -/
def cases : (depth : Nat) → Zone → Formula → List Zone
  | 0, z, f => f.expand.map (z ++ ·)
  | _ + 1, z, top => [z]
  | depth + 1, z, f => (f.step z).flatMap fun (z, f) => cases depth z f

/-- `(cases depth z f).any test`, but it stops at the first case that passes. -/
def anyCase (test : Zone → Bool) : (depth : Nat) → Zone → Formula → Bool
  | 0, z, f => (cases 0 z f).any test
  | _ + 1, z, top => test z
  | depth + 1, z, f => (f.step z).any fun (z, f) => anyCase test depth z f

/-- Joins the images of the cases to `union`, and skips a branch whose whole image is there already. -/
def joinCases (image : Zone → Zone) : (depth : Nat) → Zone → Formula → (union : List Zone) → List Zone
  | 0, z, f, union => (cases 0 z f).map image ++ union
  | _ + 1, z, top, union => (image z).join union
  | depth + 1, z, f, union =>
    let whole := image z
    if union.any (·.all whole.implies) then union
    else (f.step z).foldl (fun union (z, f) => joinCases image depth z f union) union

end Formula

end Toast.Difference
