import Toast.Proofs.CompliantProgress
import Toast.Proofs.Invariants
/-! # A type that is compliant with its dual has an invariant: the states that the two reach in step -/
namespace Toast

variable {K : Type} [Time K] {S₀ S : Session K} {ν : Valuation K} {i j : Branch K}

/-- In step, S₀ and its dual reach (ν, S) and its dual. -/
structure MeetsDual (S₀ S : Session K) (ν : Valuation K) : Prop where
  closed : DelegatesClosed S
  meet : Meet S₀ S₀.dual ⟨ν, S⟩ ⟨ν, S.dual⟩

theorem MeetsDual.mirror (h : MeetsDual S₀ S ν) (hi : Offers S i) (holds : i.guard.Holds ν) :
    Configuration.Step ⟨ν, S.dual⟩ (.action i.direction.dual i.message) ⟨ν.reset i.resets, i.next.dual⟩ := by
  simpa using (hi.dual h.closed).step (ν := ν) (.refl _) (by simpa using holds)

theorem MeetsDual.next (h : MeetsDual S₀ S ν) (hi : Offers S i) (holds : i.guard.Holds ν) :
    MeetsDual S₀ i.next (ν.reset i.resets) := by
  have step := hi.step (.refl _) holds
  have mirror := h.mirror hi holds
  refine ⟨h.closed.next hi, ?_⟩
  cases direction : i.direction <;> rw [direction] at step mirror
  · exact (h.meet.symm.exchange mirror step).symm
  · exact h.meet.exchange step mirror

theorem Live.duty {t : K} (h : Live S (ν.advance t)) : Duty ⟨ν, S⟩ t := fun obliged =>
  have ⟨_, _, _, hi, _⟩ := futureEnabled_iff.1 obliged.1
  futureEnabled_iff.2 (h.resolve_left hi.not_end)

theorem Compliant.invariant (h : Compliant S₀ S₀.dual) (closed : DelegatesClosed S₀) :
    Invariant S₀ (MeetsDual S₀) where
  start := ⟨closed, .inl .refl⟩
  live := fun _ _ _ inside => Classical.byContradiction fun dead =>
    (inside.meet.faultless h).2.2.1 ⟨(dead <| .inl ·), (dead <| .inr <| futureEnabled_iff.1 ·)⟩
  time := fun _ _ _ _ ht inside live =>
    ⟨inside.closed, inside.meet.wait ht live.duty (live.dual inside.closed).duty⟩
  step := by rintro S i hi _ _ ⟨ν, _, ⟨inside, holds⟩, rfl⟩; exact inside.next hi holds
  noClash := by
    rintro S i j hi hj differ ν _ ⟨inside, holds, holds'⟩
    have clash {i j} (hi : Offers S i) (hj : Offers S j) (holds : i.guard.Holds ν) (holds' : j.guard.Holds ν)
        (sends : i.direction = .send) (receives : j.direction.dual = .send) : False :=
      (inside.meet.faultless h).2.1
        ⟨⟨_, _, sends ▸ hi.step (.refl _) holds⟩, _, _, receives ▸ inside.mirror hj holds'⟩
    have := clash hi hj holds holds'
    have := clash hj hi holds' holds
    cases e : i.direction <;> cases e' : j.direction <;> simp_all [Direction.dual]

end Toast
