import Toast.Proofs.CertificateChecker
import Toast.Proofs.CertificateInvariant
/-! # Certificates are sound, and so is their checker -/
namespace Toast

/-- The graph of a certificate stands for a closed type of Eq. 2. -/
theorem certificate_type_is_closed_and_grammatical {K : Type} {c : Certificate K}
    (format : c.MeetsFormat) : Closed c.type ∧ Grammatical c.type :=
  ⟨c.closed_type format.graph, c.grammatical_type format.graph⟩

/-- Over any time, the type of a valid certificate is safe against its dual, provided that no
delegated type leads back to the choice that delegates it. The type need not be well-formed. -/
theorem safe_of_valid_certificate {K : Type} [Time K] {c : Certificate K}
    (valid : c.Valid) (noLoop : c.NoDelegationLoop) : Safe c.type :=
  valid.safe noLoop

/-- The checker says `ok` to exactly the valid certificates that have no such loop. -/
theorem check_ok_iff (c : Certificate Rat) : c.check = .ok ↔ c.Valid ∧ c.NoDelegationLoop :=
  c.check_ok

/-- It says `outsideModel` to exactly the other valid certificates. -/
theorem check_outsideModel_iff (c : Certificate Rat) :
    c.check = .outsideModel ↔ c.Valid ∧ ¬c.NoDelegationLoop :=
  c.check_outsideModel

/-- It says `malformed` to exactly the graphs that break a rule of the format. -/
theorem check_malformed_iff (c : Certificate Rat) :
    (∃ cause, c.check = .malformed cause) ↔ ¬c.MeetsFormat :=
  c.check_malformed

/-- If the checker says `ok`, the type is safe against its dual in rational time. -/
theorem safe_of_check_ok (c : Certificate Rat) (ok : c.check = .ok) : Safe c.type :=
  (c.check_ok.1 ok).elim Certificate.Valid.safe

end Toast
