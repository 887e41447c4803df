import Toast.Proofs.Invariants
import Toast.Proofs.Unrolling
/-! # A valid certificate gives its type an invariant -/
namespace Toast.Certificate

variable {K : Type} [Time K] {c : Certificate K}

/-- A term has the invariant of a node that it stands for, and that the start reaches by `next`. -/
def invariant (c : Certificate K) (S : Session K) : Constraint K := fun ν =>
  ∃ a, c.Represents [] S a ∧ c.Leads ([·.next]) c.start a ∧ (c.invariantAt a).Holds ν

theorem Valid.obligations (valid : c.Valid) {a n} (found : c.find a = some n)
    (own : c.Leads ([·.next]) c.start a) : c.Obligations n (c.invariantAt a) := by
  obtain ⟨hn, rfl⟩ := find_some found
  obtain ⟨I, hI⟩ := Option.isSome_iff_exists.1 ((valid.format.invariants n hn).2 own)
  simpa [invariantAt, found, hI] using valid.choices n hn I hI

theorem Represents.live_iff {S α n ν} (h : c.Represents [] S (some α)) (found : c.find α = some n) :
    Live S ν ↔ n.Live ν := by
  obtain ⟨n', f, found', notEnd, offers, -⟩ := h.offers
  cases found.symm.trans found'
  simp only [Live, FlatChoice.Live, notEnd, false_or, offers]
  constructor
  · rintro ⟨t, ht, _, ⟨i, hi, rfl⟩, holds⟩; exact ⟨t, ht, i, hi, holds⟩
  · rintro ⟨t, ht, i, hi, holds⟩; exact ⟨t, ht, _, ⟨i, hi, rfl⟩, holds⟩

theorem Valid.invariant (valid : c.Valid) : Invariant c.type c.invariant where
  start := ⟨_, represents_type valid.format.graph, .refl, valid.start⟩
  live := by
    rintro S ν hν ⟨_ | α, h, own, holds⟩
    · cases h; exact .inl .refl
    · obtain ⟨n, _, found, -⟩ := h.offers
      exact (h.live_iff found).2 ((valid.obligations found own).live ν hν holds)
  time := by
    rintro S ν t hν ht ⟨a, h, own, holds⟩ live
    refine ⟨a, h, own, ?_⟩
    cases found : c.find a with
    | none => simp [invariantAt, found, Guard.Holds]
    | some n =>
      obtain ⟨-, rfl⟩ := find_some found
      exact (valid.obligations found own).time ν t hν ht holds ((h.live_iff found).1 live)
  step := by
    rintro S j hj ν hν ⟨ν', hν', ⟨⟨_ | α, h, own, holds⟩, enabled⟩, reset⟩
    · exact (h.not_offers hj).elim
    · obtain ⟨n, f, found, -, offers, next⟩ := h.offers
      obtain ⟨i, hi, rfl⟩ := (offers j).1 hj
      exact ⟨i.next, next i hi _ (.head _), own.snoc found hi (.head _),
        (valid.obligations found own).step i hi ν hν ⟨ν', hν', ⟨holds, enabled⟩, reset⟩⟩
  noClash := by
    rintro S i j hi hj differ ν hν ⟨⟨_ | α, h, own, holds⟩, δi, δj⟩
    · exact h.not_offers hi
    · obtain ⟨n, f, found, -, offers, -⟩ := h.offers
      obtain ⟨i, mi, rfl⟩ := (offers i).1 hi
      obtain ⟨j, mj, rfl⟩ := (offers j).1 hj
      have noClash := (valid.obligations found own).noClash
      match di : i.direction, dj : j.direction with
      | .send, .receive => exact noClash i mi j mj di dj ν hν ⟨holds, δi, δj⟩
      | .receive, .send => exact noClash j mj i mi dj di ν hν ⟨holds, δj, δi⟩
      | .send, .send | .receive, .receive => exact differ (di.trans dj.symm)

theorem Valid.safe (valid : c.Valid) (noLoop : c.NoDelegationLoop) : Safe c.type :=
  safe_of_invariant (grammatical_type valid.format.graph) (delegatesClosed_type valid.format.graph noLoop)
    valid.invariant

end Toast.Certificate
