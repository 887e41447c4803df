import Driver.CertificateJson
import Driver.Document
import Toast.Decide.Certificates
/-! # `toast-model certify FILE` -/
namespace Driver
open Toast Certificates

def maxClocks := 256

def clocksRead (found : Std.HashMap Clock Unit) : Guard Rat → Std.HashMap Clock Unit
  | .true => found
  | .compare x minus _ _ => found.insertManyIfNewUnit (x :: minus.toList)
  | .not δ => clocksRead found δ
  | .and δ δ' => clocksRead (clocksRead found δ) δ'

/-- The clocks that the obligations speak of. -/
def clockCount (c : Certificate Rat) : Nat := Id.run do
  let mut found := ∅
  for n in c.choices do
    let some I := n.invariant | continue
    found := n.options.foldl (init := clocksRead found I) fun found i =>
      (clocksRead found i.guard).insertManyIfNewUnit i.resets
  return found.size

def obligationText : Obligation → String
  | .start => "start" | .live => "live" | .time => "time" | .step => "step" | .noClash => "no-clash"

/-- The exit code, the verdict, and the lines that explain it. Only `ok` gives the code 0. -/
def judge (c : Certificate Rat) : UInt32 × String × List String :=
  if clockCount c > maxClocks then
    (3, "unknown", [s!"cut short: the certificate is past the limit of {maxClocks} clocks"])
  else match c.check with
    | .ok => (0, "valid", [])
    | .fails obligation choice =>
      (1, "invalid", [s!"({obligationText obligation}) fails at {choice.getD "end"}"])
    | .malformed cause => (2, "malformed", [cause])
    | .outsideModel => (3, "unknown", ["every obligation is met, but the type is outside the model: " ++
      "a delegated type leads back to the choice that delegates it"])

/-- A bad certificate stops the command before any is judged. -/
def readWellShaped : Reader (List Stored) := fun json => within "not a certificate" do
  let all ← readCertificates json
  for (stored, n) in all.zipIdx do
    if let some cause := stored.certificate.malformation then throw s!"certificates: [{n}]: {cause}"
  return all

/-- The exit codes are those of `toast certify`. -/
def certify (path : String) : IO UInt32 := do
  match (← readDocument path) >>= readWellShaped with
  | .error cause => IO.eprintln s!"{path}: error: {cause}"; return 2
  | .ok all =>
    let codes ← all.mapM fun { name, certificate, typeText } => do
      let (code, verdict, lines) := judge certificate
      IO.println s!"{"-".intercalate ((name.splitOn "-").map nameText)}: certificate {verdict}"
      for line in typeText.splitOn "\n" ++ lines do IO.println s!"  {line}"
      return code
    return ([2, 1, 3].find? codes.contains).getD 0

end Driver
