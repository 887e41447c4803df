import Driver.Json
import Toast.Decide.Syntax
import Toast.Decide.Steps
/-! # The values of `toast compare`, from and to JSON (spec/reference/vectors.md) -/
namespace Driver
open Lean (Json)
open Toast

def directions : List (String × Direction) := [("!", .send), ("?", .receive)]

mutual
partial def readSession : Reader (Session Rat) := fun json => do
  match ← field json "kind" readString with
  | "end" => pure .end
  | "name" => .var <$> field json "name" readName
  | "rec" => return .mu (← field json "variable" readName) (← field json "body" readSession)
  | "choice" => .choice <$> field json "options" (readList readBranch)
  | _ => throw "kind: this is no kind of type"

partial def readBranch : Reader (Branch Rat) := fun json =>
  return ⟨← field json "direction" (readWord directions), ← field json "label" readName,
    ← field json "payload" readPayload, ← field json "guard" readGuard,
    ← field json "resets" (readList readName), ← field json "continuation" readSession⟩

partial def readPayload : Reader (Payload Rat) := fun json => do
  if (← field json "kind" readString) = "sort" then .sort <$> field json "name" readName
  else return .session (← field json "guard" readGuard) (← field json "type" readSession)
end

def tree {α} (read : Reader α) : Reader α := (field · "tree" read)

/-- The functions are proved right for these types only. -/
def readType : Reader (Session Rat) := fun json => do
  let S ← tree readSession json
  if S.isGrammatical && S.isGuarded && S.isClosed then pure S
  else throw "a type must be closed and guarded, with distinct labels in each choice"

/-- A valuation, and the clocks that were given. Any other is 0. -/
def readValuation : Reader (List Clock × Valuation Rat) := fun json => do
  let values ← (← json.getObj?).toList.mapM fun (x, value) => (x, ·) <$> within x (readRat value)
  if values.any (·.2 < 0) then throw "a clock cannot be negative"
  return (values.map (·.1), fun x => (values.lookup x).getD 0)

def readMessage : Reader (Message Rat) := fun json =>
  return ⟨← field json "label" readName, ← field json "payload" readPayload⟩

/-- With no `queue`, it is a configuration. -/
def readSide : Reader (List Clock × Side Rat) := fun json => do
  let (clocks, ν) ← field json "valuation" readValuation
  let M ← optionalField json "queue" (readList readMessage)
  return (clocks, ⟨ν, ← field json "type" readType, M.getD []⟩)

def readLabel : Reader (Label Rat) := fun json => do
  match ← field json "kind" readString with
  | "send" => .action .send <$> field json "message" readMessage
  | "receive" => .action .receive <$> field json "message" readMessage
  | "delay" => .delay <$> field json "delay" readRat
  | "silent" => pure .τ
  | _ => throw "kind: this is no kind of label"

def readMove : Reader Move := fun json => do
  if (← field json "kind" readString) = "delay" then return .delay (← field json "delay" readRat)
  let move ← field json "kind" (readWord [("send", Move.send), ("receive", Move.receive)])
  return move (← field json "side" (readWord [("left", true), ("right", false)])) (← field json "label" readName)

def node (kind : String) (fields : List (String × Json) := []) : Json := .mkObj (("kind", kind) :: fields)

def listJson {α} (write : α → Json) (items : List α) : Json := .arr (items.map write).toArray

def wordFor {α} [DecidableEq α] (words : List (String × α)) (value : α) : String :=
  ((words.find? (·.2 = value)).map (·.1)).getD ""

def guardJson : Guard Rat → Json
  | .true => node "true"
  | .compare x y op c =>
    node "compare" ([("clock", (x : Json)), ("operator", wordFor operators op), ("constant", printRat c)] ++
      y.toList.map fun y => ("minus", .str y))
  | .not δ => node "not" [("operand", guardJson δ)]
  | .and δ δ' => node "and" [("operands", .arr #[guardJson δ, guardJson δ'])]

mutual
partial def sessionJson : Session Rat → Json
  | .end => node "end"
  | .var α => node "name" [("name", .str α)]
  | .mu α S => node "rec" [("variable", .str α), ("body", sessionJson S)]
  | .choice options => node "choice" [("options", listJson branchJson options)]

partial def branchJson (i : Branch Rat) : Json :=
  .mkObj [("direction", wordFor directions i.direction), ("label", i.label), ("payload", payloadJson i.payload),
    ("guard", guardJson i.guard), ("resets", listJson .str i.resets), ("continuation", sessionJson i.next)]

partial def payloadJson : Payload Rat → Json
  | .sort name => node "sort" [("name", name)]
  | .session δ S => node "session" [("guard", guardJson δ), ("type", sessionJson S)]
end

def typeJson (S : Session Rat) : Json := .mkObj [("tree", sessionJson S)]

def configurationJson (clocks : List Clock) (c : Configuration Rat) : Json :=
  .mkObj [("valuation", .mkObj (clocks.map fun x => (x, printRat (c.ν x)))), ("type", typeJson c.S)]

def sideJson (clocks : List Clock) (A : Side Rat) : Json :=
  (configurationJson clocks ⟨A.ν, A.S⟩).setObjVal! "queue"
    (listJson (fun m => .mkObj [("label", m.label), ("payload", payloadJson m.payload)]) A.M)

end Driver
