import Driver.Json
import Toast.Model.PairCertificates
import Std.Data.HashMap
/-! # Reading a file of certificates, and printing their trees

The rules of the format that concern the graph are left to the proved checker. -/
namespace Driver.Certificates
open Lean (Json)
open Toast

def escaped (c : Char) : String := "\\u{" ++ .ofList (Nat.toDigits 16 c.toNat) ++ "}"

def nameText (name : String) : String :=
  name.foldl (init := "") fun text c =>
    if c.isAlphanum || c == '_' || c == '\'' then text.push c else text ++ escaped c

def clockText (clock : String) : String :=
  if clock.front.isDigit || ["true", "false", "not", "and", "or"].contains clock then
    escaped clock.front ++ nameText (clock.drop 1).copy
  else nameText clock

/-- It prints the JSON, since a `Guard` does not keep `or`, `false` or the number of operands. -/
partial def guardText (isOperand : Bool) : Reader String := fun json => do
  match ← field json "kind" readString with
  | "compare" =>
    let minus := (← optionalField json "minus" readName).elim "" (" - " ++ clockText ·)
    let constant ← field json "constant" readString
    if constant.utf8ByteSize > 20000 then throw "constant: it is past the limit of 20000 characters"
    return s!"{clockText (← field json "clock" readName)}{minus} {← field json "operator" readString} {constant}"
  | "not" => return s!"not ({← field json "operand" (guardText false)})"
  | kind =>
    if kind != "and" && kind != "or" then return kind
    let text := s!" {kind} ".intercalate (← field json "operands" (readList (guardText true)))
    return if isOperand then s!"({text})" else text

/-- A value, and its print. -/
abbrev Printed (α : Type) := α × String

def readPrintedGuard : Reader (Printed (Guard Rat)) := fun json => do
  let text ← guardText false json
  return (← readGuard json, text)

def readChoiceName : Reader Variable := fun json => do
  let name ← readName json
  if name.front.isUpper && name.all fun c : Char => c.isAlphanum || c == '_' then return name
  throw s!"{nameText name} cannot name a choice"

def readTarget : Reader (Printed Target) := fun json => do
  if (← readString json) == "end" then return (none, "end")
  let name ← readChoiceName json
  return (some name, name)

def readPayload : Reader (Printed (FlatPayload Rat)) := fun json => do
  match ← field json "kind" readString with
  | "sort" =>
    let name ← field json "name" readName
    return (.sort name, if name == "None" then "" else s!"<{nameText name}>")
  | "session" =>
    let (δ, guard) ← field json "guard" readPrintedGuard
    let (a, type) ← field json "type" readTarget
    return (.session δ a, s!"<({guard}, {type})>")
  | _ => throw "kind: this is no kind of payload"

def readOption : Reader (Printed (FlatOption Rat)) := fun json => do
  let (direction, sign) ← field json "direction" (readWord [("!", .send, "!"), ("?", .receive, "?")])
  let label ← field json "label" readName
  let (payload, T) ← field json "payload" readPayload
  let (guard, δ) ← field json "guard" readPrintedGuard
  let resets ← field json "resets" (readList readName)
  let (next, S) ← field json "next" readTarget
  let clocks := if resets.isEmpty then "" else ", {" ++ ", ".intercalate (resets.map clockText) ++ "}"
  return ({ direction, label, payload, guard, resets, next },
    s!"{sign}{nameText label}{T}({δ}{clocks}) . {S}")

def readChoice : Reader (Printed (FlatChoice Rat)) := fun json => do
  let name ← field json "name" readChoiceName
  let (options, texts) := (← field json "options" (readList readOption)).unzip
  return (⟨name, options, none⟩, s!"type {name} = \{ {", ".intercalate texts} }")

def readTree : Reader (Printed (List (FlatChoice Rat))) := fun json => do
  let (choices, lines) := (← readList readChoice json).unzip
  return (choices, if lines.isEmpty then "end" else "\n".intercalate lines)

/-- `{ text, tree }`. The text is only compared with our own print of the tree. -/
def withText {α} (read : Reader (Printed α)) : Reader (Printed α) := fun json => do
  let printed ← field json "tree" read
  if (← field json "text" readString) != printed.2 then throw "the text is not that of its tree"
  return printed

inductive AnyCertificate
  | ofType (c : Certificate Rat)
  | ofPair (c : PairCertificate Rat)

structure Stored where
  name : String
  certificate : AnyCertificate
  typeLines : List String

def readOfType : Reader Stored := fun json => do
  let name ← field json "name" readName
  let (choices, typeText) ← field json "type" (withText readTree)
  let listed ← field json "invariants" <| readList fun json =>
    return (← field json "choice" readName, (← withText readPrintedGuard json).1)
  let invariants := Std.HashMap.ofList listed
  let choices := choices.map fun n => { n with invariant := invariants[n.name]? }
  if listed.length > invariants.size || invariants.size > choices.countP (·.invariant.isSome) then
    throw "an invariant is surplus"
  return { name, certificate := .ofType ⟨choices⟩, typeLines := typeText.splitOn "\n" }

def readOfPair : Reader Stored := fun json => do
  let name ← field json "name" readName
  let side (key : String) : Except String (Certificate Rat × List String) := do
    let (choices, typeText) ← field json key (withText readTree)
    return (⟨choices⟩, s!"{key}:" :: (typeText.splitOn "\n").map ("  " ++ ·))
  let (left, leftLines) ← side "left"
  let (right, rightLines) ← side "right"
  let invariants ← field json "invariants" <| readList fun json => do
    let place := ((← field json "left" readTarget).1, (← field json "right" readTarget).1)
    return (place, (← withText readPrintedGuard json).1)
  return { name, certificate := .ofPair { left, right, invariants }, typeLines := leftLines ++ rightLines }

def readCertificates : Reader (List Stored) := fun json => do
  let format := (← field json "format" Json.getNum?).toFloat
  if format != 1 && format != 2 then throw "this version reads formats 1 and 2 only"
  let stored ← field json "certificates" <| readList fun json => do
    if (← optionalField json "left" pure).isNone then readOfType json
    else if format == 2 then readOfPair json
    else throw "the certificate of a pair needs format 2"
  if stored.isEmpty then throw "certificates: expected at least one" else return stored

end Driver.Certificates
