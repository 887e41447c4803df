import Toast.Proofs.CompliantInvariant
/-! # What compliance gives

Each result holds for time in any linearly ordered field. The systems run by the paper's own Fig. 4, with
queues of any length. -/
namespace Toast

variable {K : Type} [Time K] {S S₁ S₂ : Session K}

/-- A compliant pair satisfies progress (Def. 4). Nothing else is asked of the two types. -/
theorem compliant_gives_progress (h : Compliant S₁ S₂) : Progress (.initial S₁ S₂) :=
  h.progress

/-- In every state that a compliant pair reaches, a side with a message in its queue can receive it at
once. -/
theorem compliant_reads_at_once {s : System K} (h : Compliant S₁ S₂)
    (run : Reaches System.Step (.initial S₁ S₂) s) :
    (s.left.M ≠ [] → CanReceive s.left) ∧ (s.right.M ≠ [] → CanReceive s.right) :=
  (h.aligned run).canReceive

/-- A type that is compliant with its dual, and delegates only closed types, is safe. -/
theorem compliant_with_dual_is_safe (grammatical : Grammatical S) (closed : DelegatesClosed S)
    (h : Compliant S S.dual) : Safe S :=
  safe_of_invariant grammatical closed (h.invariant closed)

end Toast
