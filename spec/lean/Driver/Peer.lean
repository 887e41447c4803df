import Driver.Values
import Toast.Decide.Formation
/-! # A peer for `toast compare` (spec/reference/compare.md)

Each answer is that of a function which Toast/Statements/ proves to agree with the model. -/
namespace Driver
open Lean (Json)
open Toast

def fuel := 100000

def holds (answer : Bool) : Json := .mkObj [("holds", answer)]

def reached {α} (write : α → Json) (state : Option α) : Json := .mkObj [("to", state.elim .null write)]

def levels : List (String × Reader (Fuelled Json)) :=
  let guard (input : Json) (key := "guard") := field input key (tree readGuard)
  let ν (input : Json) := (·.2) <$> field input "valuation" readValuation
  let sides (system : Json) := return (← field system "left" readSide, ← field system "right" readSide)
  [ ("satisfaction", fun input => return holds ((← guard input).eval (← ν input))),
    ("past", fun input => return holds ((← guard input).past.eval (← ν input))),
    ("reset", fun input => do
      let resets ← field input "resets" (readList readName)
      return holds (((← guard input).afterReset resets).eval (← ν input))),
    ("entailment", fun input => return holds ((← guard input "premise").entails (← guard input "conclusion"))),
    ("duality", fun input => return Json.mkObj [("type", typeJson (← field input "type" readType).dual)]),
    ("configurations", fun input => do
      let (X, A) ← field input "from" readSide
      let ℓ ← field input "label" readLabel
      return (Configuration.step? fuel ⟨A.ν, A.S⟩ ℓ).map (reached (configurationJson X))),
    ("queues", fun input => do
      let (X, A) ← field input "from" readSide
      return (A.step? fuel (← field input "label" readLabel)).map (reached (sideJson X))),
    ("systems", fun input => do
      let ((X, A), (Y, B)) ← field input "from" sides
      let write (s : System Rat) := Json.mkObj [("left", sideJson X s.left), ("right", sideJson Y s.right)]
      return (System.step? fuel ⟨A, B⟩ (← field input "step" readMove)).map (reached write)),
    ("formation", fun input => return holds ((← field input "type" readType).wellFormedAgainst (← ν input))),
    ("compatibility", fun input => do
      let ((X, A), (Y, B)) ← field input "system" sides
      return (System.compatible? fuel (X.filter (· ∈ Y)) ⟨A, B⟩).map holds) ]

def reply (line : String) : Json :=
  let request := Json.parse line
  if (request >>= (·.getObjVal? "protocol")).isOk then
    .mkObj [("protocol", (1 : Nat)), ("name", "toast-model"), ("levels", listJson (.str ·.1) levels)]
  else
    let answer := do field (← request) "input" (← field (← request) "level" (readWord levels))
    .mkObj [("id", (request >>= (·.getObjVal? "id")).toOption.getD .null), match answer with
      | .ok (some result) => ("result", result)
      | .ok none => ("skipped", "the fuel ran out")
      | .error cause => ("error", cause)]

def serve : IO UInt32 := do
  let (input, output) := (← IO.getStdin, ← IO.getStdout)
  repeat
    let line ← input.getLine
    if line.isEmpty then break
    output.putStrLn (reply line).compress
    output.flush
  return 0

end Driver
