import Lean.Data.Json
import Toast.Model.Guards
/-! # Reading JSON

Nothing in Driver/ is proved. A reader is a function `Json → Except String α`, and its error names
the place. -/
namespace Driver
open Lean (Json)
open Toast

abbrev Reader (α : Type) := Json → Except String α

def within {α} (place : String) (result : Except String α) : Except String α :=
  result.mapError fun cause => s!"{place}: {cause}"

/-- `none` if the key is absent. A `null` is a value like any other. -/
def optionalField {α} (json : Json) (key : String) (read : Reader α) : Except String (Option α) := do
  within key (((← json.getObj?).get? key).mapM read)

def field {α} (json : Json) (key : String) (read : Reader α) : Except String α := do
  (← optionalField json key read).elim (throw s!"{key} is missing") pure

def readString : Reader String := Json.getStr?

def readName : Reader String := fun json => do
  let name ← readString json
  if name.isEmpty then throw "a name cannot be empty" else pure name

def readList {α} (read : Reader α) : Reader (List α) := fun json => do
  return (← (← json.getArr?).mapIdxM fun n item => within s!"[{n}]" (read item)).toList

/-- A string that is one of these words. -/
def readWord {α} (words : List (String × α)) : Reader α := fun json => do
  (words.lookup (← readString json)).elim (throw s!"expected one of {words.map (·.1)}") pure

def printRat (q : Rat) : String := if q.den = 1 then s!"{q.num}" else s!"{q.num}/{q.den}"

/-- A string such as `-3/2`, in the one spelling that `printRat` gives it. -/
def readRat : Reader Rat := fun json => do
  let text ← readString json
  let value := match text.splitOn "/" with
    | [whole] => whole.toInt?.map (mkRat · 1)
    | [above, below] => do mkRat (← above.toInt?) (← below.toNat?)
    | _ => none
  let some q := value | throw "this is not a whole number or a fraction"
  if printRat q = text then pure q else throw s!"this number must be written {printRat q}"

def operators : List (String × Operator) :=
  [("<", .lt), ("<=", .le), ("=", .eq), ("!=", .ne), (">=", .ge), (">", .gt)]

/-- A guard tree. Its `false` and `or` are derived as in Eq. 1. -/
partial def readGuard : Reader (Guard Rat) := fun json => do
  let joined (join : Guard Rat → Guard Rat → Guard Rat) := do
    match ← field json "operands" (readList readGuard) with
    | first :: rest@(_ :: _) => pure (rest.foldl join first)
    | _ => throw "operands: expected at least two"
  match ← field json "kind" readString with
  | "true" => pure .true
  | "false" => pure .false
  | "compare" =>
    return .compare (← field json "clock" readName) (← optionalField json "minus" readName)
      (← field json "operator" (readWord operators)) (← field json "constant" readRat)
  | "not" => .not <$> field json "operand" readGuard
  | "and" => joined .and
  | "or" => joined .or
  | _ => throw "kind: this is no kind of guard"

end Driver
