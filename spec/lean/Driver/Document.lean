import Driver.Json
/-! # From a path to its JSON, as `toast` reads a stored document -/
namespace Driver
open Lean (Json)
open Lean.Json.Parser Std.Internal.Parsec Std.Internal.Parsec.String

def maxBytes := 64 * 1024 * 1024
def maxLevels := 750

/-- A file, or standard input for `-`. -/
def readBytes (path : String) : IO ByteArray := do
  let stream ← if path = "-" then IO.getStdin else .ofHandle <$> IO.FS.Handle.mk path .read
  let mut bytes := ByteArray.empty
  repeat
    let chunk ← stream.read 65536
    if chunk.isEmpty then break
    bytes := bytes ++ chunk
    if bytes.size > maxBytes then throw (.userError s!"it is past the limit of {maxBytes} bytes")
  return bytes

def decodeUtf16 (bytes : ByteArray) (isBig : Bool) : String := Id.run do
  let unit (n : Nat) := if 2 * n < bytes.size then
    256 * bytes[2 * n + (!isBig).toNat]!.toNat + bytes[2 * n + isBig.toNat]!.toNat else 0
  let isPair (n : Nat) := unit n / 0x400 == 0x36 && unit (n + 1) / 0x400 == 0x37
  let mut (text, n) := ("", 0)
  while 2 * n < bytes.size do
    let code := if isPair n then 0x10000 + unit n % 0x400 * 0x400 + unit (n + 1) % 0x400 else unit n
    text := text.push (if code.isValidChar then .ofNat code else '\ufffd')
    n := n + 1 + (isPair n).toNat
  return text

/-- A stray byte becomes a lone surrogate, after a letter that no `\` can escape. -/
def decodeStray (bytes : ByteArray) : String := Id.run do
  let mut (text, n) := ("", 0)
  while n < bytes.size do
    match bytes.utf8DecodeChar? n with
    | some c => (text, n) := (text.push c, n + c.utf8Size)
    | none => (text, n) := (text ++ "x\\udc80", n + 1)
  return text

/-- UTF-8, or UTF-16 if a byte-order mark or a zero near the start shows it. -/
def decode (bytes : ByteArray) : String :=
  let unmarked (text : String) := (text.dropPrefix '\ufeff').copy
  let utf8 (_ : Unit) := match String.fromUTF8? bytes with
    | some text => unmarked text
    | none => decodeStray bytes
  let first := (bytes.extract 0 16).toList
  match bytes.size % 2, first, first.idxOf? 0 with
  | 0, 0xfe :: 0xff :: _, _ => unmarked (decodeUtf16 bytes true)
  | 0, 0xff :: 0xfe :: _, _ => unmarked (decodeUtf16 bytes false)
  | 0, _, some n => decodeUtf16 bytes (n % 2 == 0)
  | _, _, _ => utf8 ()

/-- What follows an opening quote. Lean has no lone surrogates, so a string with one is read as
empty: neither is a name or a text, and both may stand in an unknown field. -/
partial def parseString (text := "") (isUnicode := true) : Parser String := do
  match ← Std.Internal.Parsec.any with
  | '"' => return if isUnicode then text else ""
  | '\\' =>
    let start ← fun here => .success here here
    let c ← escapedChar
    let isLone := c == '\ufffd' && ((start.1.sliceFrom start.2).take 5).copy.toLower != "ufffd"
    parseString (text.push c) (isUnicode && !isLone)
  | c => if c < ' ' then fail "unexpected character in string" else parseString (text.push c) isUnicode

/-- The exponent is capped, so that `1e999999999` in an unknown field costs nothing. -/
def parseNumber : Parser Lean.JsonNumber := do
  let value ← numWithDecimals
  if (← optional (pchar 'e' <|> pchar 'E')).isNone then return value
  let sign ← optional (pchar '-' <|> pchar '+')
  let exponent := min (← natMaybeZero) 1000
  return if sign == some '-' then value.shiftr exponent else value.shiftl exponent

def listUntil {α} (close : Char) (item : Parser α) : Parser (Array α) := do
  skip; ws
  if (← peek!) == close then skip; return #[]
  manyCore (skipChar ',' *> ws *> item) #[← item] <* skipChar close

partial def parseValue (levels : Nat) : Parser Json := do
  let c ← peek!
  if levels = 0 then fail s!"it is past the limit of {maxLevels} levels"
  let json ← match c with
    | '[' => Json.arr <$> listUntil ']' (parseValue (levels - 1))
    | '{' => (Json.mkObj ·.toList) <$> listUntil '}' do
      let key ← skipChar '"' *> parseString <* ws <* skipChar ':' <* ws
      return (key, ← parseValue (levels - 1))
    | '"' => skip *> Json.str <$> parseString
    | _ => if c == '-' || c.isDigit then Json.num <$> parseNumber else anyCore
  ws; return json

def readDocument (path : String) : IO (Except String Json) := do
  match ← (readBytes path).toBaseIO with
  | .error cause => return .error s!"cannot read: {cause}"
  | .ok bytes => return within "not JSON" (Parser.run (ws *> parseValue maxLevels <* eof) (decode bytes))

end Driver
