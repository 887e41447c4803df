import Driver.CertificateJson
import Driver.CertificateLimits
import Driver.Document
/-! # `toast-model certify FILE` -/
namespace Driver
open Toast Certificates

def obligationText : Obligation → String
  | .start => "start" | .live => "live" | .time => "time" | .step => "step" | .noClash => "no-clash"
  | .noDeadlock => "no-deadlock" | .accept => "accept"

def targetText (a : Target) : String := a.getD "end"

/-- The exit code, the verdict, and the lines that explain it. -/
abbrev Judgement := UInt32 × String × List String

def cutShort (cause : String) : Judgement := (3, "unknown", [s!"cut short: {cause}"])

/-- Only `ok` gives the code 0. -/
def judgement {Place} (placeText : Place → String) : Verdict Place → Judgement
  | .ok => (0, "valid", [])
  | .fails obligation place => (1, "invalid", [s!"({obligationText obligation}) fails at {placeText place}"])
  | .malformed cause => (2, "malformed", [cause])
  | .outsideModel => (3, "unknown", ["every obligation is met, but the type is outside the model: " ++
    "a delegated type leads back to the choice that delegates it"])
  | .outOfFuel => cutShort s!"comparing two payloads is past the limit of {payloadFuel} steps"

def judge : AnyCertificate → Judgement
  | .ofType c =>
    if let some cause := typeLimit c then cutShort cause else judgement targetText c.check
  | .ofPair c =>
    if let some cause := pairLimit c then cutShort cause
    else judgement (fun (left, right) => s!"({targetText left}, {targetText right})") (c.check payloadFuel)

def malformation : AnyCertificate → Option String
  | .ofType c | .ofPair c => c.malformation

/-- A bad certificate stops the command before any is judged. -/
def readWellShaped : Reader (List Stored) := fun json => within "not a certificate" do
  let all ← readCertificates json
  for (stored, n) in all.zipIdx do
    if let some cause := malformation stored.certificate then throw s!"certificates: [{n}]: {cause}"
  return all

/-- The exit codes are those of `toast certify`. -/
def certify (path : String) : IO UInt32 := do
  match (← readDocument path) >>= readWellShaped with
  | .error cause => IO.eprintln s!"{path}: error: {cause}"; return 2
  | .ok all =>
    let codes ← all.mapM fun { name, certificate, typeLines } => do
      let (code, verdict, lines) := judge certificate
      IO.println s!"{"-".intercalate ((name.splitOn "-").map nameText)}: certificate {verdict}"
      for line in typeLines ++ lines do IO.println s!"  {line}"
      return code
    return ([2, 1, 3].find? codes.contains).getD 0

end Driver
