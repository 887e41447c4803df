import Toast.Proofs.DecideSteps
/-! # The function for Fig. 4 agrees with the relation -/
namespace Toast

variable {fuel : Nat} {s s' : System Rat} {move : Move} {A B A' B' : Side Rat} {l : String}

theorem System.step_iff_move {ℓ} : s.Step ℓ s' ↔ ∃ move : Move, move.label = ℓ ∧ move.Takes s s' := by
  constructor
  · intro h
    cases h with
    | comL h h' => exact ⟨.send true _, rfl, _, rfl, h, h'⟩
    | comR h h' => exact ⟨.send false _, rfl, _, rfl, h', h⟩
    | parL h => cases h with | rcv h => exact ⟨.receive true _, rfl, rfl, .rcv h, rfl⟩
    | parR h => cases h with | rcv h => exact ⟨.receive false _, rfl, rfl, .rcv h, rfl⟩
    | wait h h' => exact ⟨.delay _, rfl, h, h'⟩
  · obtain ⟨A, B⟩ := s
    obtain ⟨A', B'⟩ := s'
    rintro ⟨move, rfl, h⟩
    match move, h with
    | .send true _, ⟨_, _, h, h'⟩ => exact .comL h h'
    | .send false _, ⟨_, _, h, h'⟩ => exact .comR h' h
    | .receive true _, ⟨_, h, e⟩ => cases e; exact .parL h
    | .receive false _, ⟨_, h, e⟩ => cases e; exact .parR h
    | .delay _, ⟨h, h'⟩ => exact .wait h h'

theorem Side.send?_sound (h : A.send? fuel B l = some (some (A', B'))) :
    ∃ m, m.label = l ∧ A.Step (.action .send m) A' ∧ B.Step (.action .receive m) B' := by
  obtain ⟨options, ho, h⟩ := Option.bind_eq_some_iff.1 h
  split at h
  · cases h
  next j found =>
    simp only [Option.map_eq_some_iff] at h
    obtain ⟨_, answer, _, rfl, ⟨⟩⟩ := h
    exact ⟨j.message, ((Session.find?_spec ho l j).1 found).2, (Side.step?_spec answer _).1 rfl, .que⟩

theorem Side.send?_complete {m : Message Rat} {r} (h : A.send? fuel B m.label = some r)
    (send : A.Step (.action .send m) A') (queue : B.Step (.action .receive m) B') :
    ∃ B'', r = some (A', B'') ∧ B'.Alike B'' := by
  obtain ⟨options, ho, h⟩ := Option.bind_eq_some_iff.1 h
  cases queue
  cases send with | snd send
  obtain ⟨j, hj, direction, equal, holds, ⟨⟩⟩ := Configuration.step_action_iff.1 send
  simp only [(Session.find?_spec ho m.label j).2 ⟨hj, equal.1.symm⟩] at h
  obtain ⟨_, answer, rfl⟩ := Option.map_eq_some_iff.1 h
  cases (Side.step?_spec answer _).2 (.snd (direction ▸ hj.step (.refl _) holds))
  exact ⟨_, rfl, .inr ⟨_, _, _, _, _, equal, rfl, rfl⟩⟩

theorem Side.receive?_spec {r} (h : A.receive? fuel l = some r) (A' : Side Rat) :
    r = some A' ↔ A.M.head?.map (·.label) = some l ∧ A.Step .τ A' := by
  unfold Side.receive? at h
  split at h
  · rw [Side.step?_spec h]; exact (and_iff_right ‹_›).symm
  · cases h; exact ⟨nofun, fun h => absurd h.1 ‹_›⟩

/-- Only a send has a choice, of the spelling of its message. -/
theorem System.step?_exact {r} (h : s.step? fuel move = some r) (other : ∀ left l, move ≠ .send left l) :
    r = some s' ↔ move.Takes s s' := by
  obtain ⟨A', B'⟩ := s'
  match move with
  | .send .. => exact absurd rfl (other _ _)
  | .receive true _ | .receive false _ =>
    obtain ⟨r, answer, rfl⟩ := Option.map_eq_some_iff.1 h
    simp only [Move.Takes, ← and_assoc, ← Side.receive?_spec answer]
    cases r <;> grind
  | .delay t =>
    simp only [System.step?, Option.bind_eq_bind, Option.bind_eq_some_iff] at h
    obtain ⟨A, hA, B, hB, ⟨⟩⟩ := h
    simp only [Move.Takes, ← Side.step?_spec hA, ← Side.step?_spec hB]
    cases A <;> cases B <;> simp

theorem System.step?_takes (h : s.step? fuel move = some (some s')) : move.Takes s s' := by
  match move with
  | .send true _ | .send false _ =>
    simp only [System.step?, Option.map_eq_some_iff] at h
    obtain ⟨_, answer, _, rfl, rfl⟩ := h
    exact Side.send?_sound answer
  | .receive .. | .delay _ => exact (System.step?_exact h nofun).1 rfl

theorem System.step?_complete {r} (h : s.step? fuel move = some r) (takes : move.Takes s s') :
    ∃ s'', r = some s'' ∧ s'.left.Alike s''.left ∧ s'.right.Alike s''.right := by
  match move with
  | .send true _ | .send false _ =>
    obtain ⟨r, answer, rfl⟩ := Option.map_eq_some_iff.1 h
    obtain ⟨m, rfl, send, queue⟩ := takes
    obtain ⟨_, rfl, alike⟩ := Side.send?_complete answer send queue
    first | exact ⟨_, rfl, .inl rfl, alike⟩ | exact ⟨_, rfl, alike, .inl rfl⟩
  | .receive .. | .delay _ => exact ⟨s', (System.step?_exact h nofun).2 takes, .inl rfl, .inl rfl⟩

end Toast
