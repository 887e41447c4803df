import Toast.Model.Guards
import Toast.Decide.Cases
/-! # Satisfaction, entailment, ↓δ and δ[λ ↦ 0], computed on guards with rational constants -/
namespace Toast

namespace Difference

/-- `x - y op c` -/
def comparison (x y : Variable) (c : Rat) (op : Operator) : Formula :=
  let lt := Formula.bound ⟨x, y, c, true⟩
  let le := Formula.bound ⟨x, y, c, false⟩
  match op with
  | .lt => lt
  | .le => le
  | .eq => le.and lt.not
  | .ne => le.not.or lt
  | .ge => lt.not
  | .gt => le.not

/-- The guard, or its negation if `positive` is false. -/
def formula (positive : Bool) : Guard Rat → Formula
  | .true => if positive then .top else .bottom
  | .compare x y op c => if positive then comparison x y c op else (comparison x y c op).not
  | .not δ => formula (!positive) δ
  | .and δ δ' => (if positive then Formula.both else .either) (formula positive δ) (formula positive δ')

/-- Adds the clocks of a guard to `known`. -/
def clocks (known : List Clock) : Guard Rat → List Clock
  | .true => known
  | .compare x none _ _ => known.insert x
  | .compare x (some y) _ _ => (known.insert x).insert y
  | .not δ => clocks known δ
  | .and δ δ' => clocks (clocks known δ) δ'

/-- Where the search starts: no clock of δ is negative. -/
def orthant (δ : Guard Rat) : Zone := (clocks [] δ).map .nonnegative

def satisfiable (δ : Guard Rat) : Bool :=
  let f := formula true δ
  let variables := (clocks [] δ).map some
  f.anyCase (·.solvable variables) (f.size + 1) (orthant δ)

def Bound.guard (b : Bound) : Guard Rat :=
  match b.x, b.y with
  | some x, y => .compare x y (if b.strict then .lt else .le) b.c
  | none, some y => .compare y none (if b.strict then .gt else .ge) (-b.c)
  | none, none => if b.trivial then .true else .false

def Zone.guard : Zone → Guard Rat
  | [] => .true
  | [b] => b.guard
  | b :: z => b.guard.and (guard z)

def disjunction : List Zone → Guard Rat
  | [] => .false
  | [z] => z.guard
  | z :: union => z.guard.or (disjunction union)

/-- A small guard for the union of the images of the zones of δ. -/
def image (operation : Zone → Zone) (δ : Guard Rat) : Guard Rat :=
  let f := formula true δ
  disjunction ((f.joinCases operation (f.size + 1) (orthant δ) []).map Zone.minimal)

def conjoin : Guard Rat → Guard Rat → Guard Rat
  | .true, δ | δ, .true => δ
  | δ, δ' => δ.and δ'

/-- The conjuncts that mention none of the clocks `xs`, and the others. -/
def separate (xs : List Clock) : Guard Rat → Guard Rat × Guard Rat
  | .and δ δ' =>
    let (a, b) := separate xs δ
    let (a', b') := separate xs δ'
    (conjoin a a', conjoin b b')
  | δ => if (clocks [] δ).all (· ∉ xs) then (δ, .true) else (.true, δ)

end Difference

open Difference

def Operator.eval : Operator → Rat → Rat → Bool
  | lt, a, b => a < b
  | le, a, b => a ≤ b
  | eq, a, b => a = b
  | ne, a, b => a ≠ b
  | ge, a, b => b ≤ a
  | gt, a, b => b < a

/-- ν ⊨ δ -/
def Guard.eval (δ : Guard Rat) (ν : Valuation Rat) : Bool :=
  match δ with
  | .true => Bool.true
  | .compare x none op c => op.eval (ν x) c
  | .compare x (some y) op c => op.eval (ν x - ν y) c
  | .not δ => !δ.eval ν
  | .and δ δ' => δ.eval ν && δ'.eval ν

/-- δ ⊨ γ -/
def Guard.entails (δ γ : Guard Rat) : Bool := !satisfiable (δ.and γ.not)

/-- ↓δ -/
def Guard.past (δ : Guard Rat) : Guard Rat := image Zone.past δ

/-- δ[λ ↦ 0]. A conjunct that mentions no clock of λ stays as it is. -/
def Guard.afterReset (δ : Guard Rat) (resets : List Clock) : Guard Rat :=
  let (untouched, touched) := separate resets δ
  conjoin untouched (image (resets.foldl Zone.reset) touched)

/-- Whether no delay leads from δ to a valuation in γ that is outside δ. This is `↓(γ ∧ ¬δ) ⊨ ¬δ`, but
it looks forward from δ, since ¬δ may have very many zones. The conjunct `γ ∨ true` is there to start
the clocks of γ at nonnegative values. -/
def Guard.keptWhile (δ γ : Guard Rat) : Bool :=
  ((image Zone.future (δ.and (γ.or .true))).and γ).entails δ

end Toast
