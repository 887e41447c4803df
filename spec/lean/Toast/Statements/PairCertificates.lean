import Toast.Proofs.PairCertificateChecker
import Toast.Proofs.PairCertificateCompliance
import Toast.Statements.Compliance
/-! # The certificates of pairs are sound, and so is their checker -/
namespace Toast

/-- Over any time, the two types of a valid certificate are compliant. -/
theorem compliant_of_valid_pair_certificate {K : Type} [Time K] {c : PairCertificate K}
    (valid : c.Valid) : Compliant c.left.type c.right.type :=
  valid.compliant

variable (c : PairCertificate Rat) (fuel : Nat)

/-- The checker says `ok` to exactly the valid certificates in which no delegated type leads back to the
choice that delegates it, if the fuel is enough to compare their payloads. -/
theorem pair_check_ok_iff : c.check fuel = .ok ↔ c.Valid ∧ c.NoDelegationLoop ∧ c.enoughFuel fuel :=
  c.check_ok

/-- If it says that an obligation fails, the certificate is not valid. -/
theorem not_valid_of_pair_check_fails {obligation place} (fails : c.check fuel = .fails obligation place) :
    ¬c.Valid :=
  c.not_valid_of_fails fails

/-- If it says `ok`, the two types are compliant in rational time. -/
theorem compliant_of_pair_check_ok (ok : c.check fuel = .ok) : Compliant c.left.type c.right.type :=
  (c.check_ok.1 ok).1.compliant

/-- They then satisfy progress (Def. 4). -/
theorem progress_of_pair_check_ok (ok : c.check fuel = .ok) : Progress (.initial c.left.type c.right.type) :=
  compliant_gives_progress (compliant_of_pair_check_ok c fuel ok)

end Toast
