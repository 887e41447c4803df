import Toast.Model.Compliance
import Toast.Model.PairCertificates
import Toast.Proofs.Equality
import Toast.Proofs.Steps
import Toast.Proofs.Unrolling
/-! # A configuration does what its place in the certificate of a pair says -/
namespace Toast

variable {K : Type}

theorem Party.clock_inj {p : Party} {x y} : p.clock x = p.clock y ↔ x = y := by simp [clock]

theorem Party.other_clock_ne {p : Party} {x y} : p.other.clock x ≠ p.clock y := by
  intro h
  have := congrArg String.toList h
  cases p <;> simp [clock, other, of] at this

variable [Time K]

theorem Valuation.seenBy_resets (ν : Valuation K) (p : Party) (i j : FlatOption K) :
    (ν.reset (p.resets i j)).seenBy p = (ν.seenBy p).reset i.resets ∧
      (ν.reset (p.resets i j)).seenBy p.other = (ν.seenBy p.other).reset j.resets := by
  constructor <;> funext x <;>
    simp [seenBy, reset, Party.resets, Party.clock_inj, Party.other_clock_ne, Party.other_clock_ne.symm]

namespace Certificate

variable {c : Certificate K}

theorem branch_matches {R} {i : FlatOption K} {f g} (h : ∀ b ∈ i.targets, R (f b) (g b)) :
    (i.branch f).Matches R (i.branch g) := by
  refine ⟨rfl, rfl, ?_, .refl _, fun _ => .rfl, h _ (.head _)⟩
  cases hp : i.payload <;>
    simp_all [FlatOption.branch, Payload.Matches, FlatOption.targets, FlatOption.delegated,
      Guard.Equivalent.refl]

/-- The closed terms that stand for one node are equal. -/
theorem Represents.equal {S S' a} (h : c.Represents [] S a) (h' : c.Represents [] S' a) : S.Equal S' := by
  refine ⟨fun S S' => ∃ a, c.Represents [] S a ∧ c.Represents [] S' a, ?_, a, h, h'⟩
  rintro S S' ⟨_ | α, h, h'⟩
  · exact ⟨fun _ hi => (h.not_offers hi).elim, fun _ hj => (h'.not_offers hj).elim⟩
  obtain ⟨n, f, found, -, offers, below⟩ := h.offers
  obtain ⟨_, g, found', -, offers', below'⟩ := h'.offers
  cases found.symm.trans found'
  simp only [offers, offers']
  constructor <;> rintro _ ⟨i, hi, rfl⟩ <;>
    exact ⟨_, ⟨i, hi, rfl⟩, branch_matches fun b hb => ⟨b, below i hi b hb, below' i hi b hb⟩⟩

theorem equal_congr {m m' m'' : Message K} (h : m'.Equal m'') : m.Equal m' ↔ m.Equal m'' := by
  obtain ⟨_, _ | _⟩ := m <;> obtain ⟨_, _ | _⟩ := m' <;> obtain ⟨_, _ | _⟩ := m'' <;>
    simp only [Message.Equal, Payload.Matches, and_false] at h ⊢
  · rw [h.1, h.2]
  · exact ⟨fun e => ⟨e.1.trans h.1, e.2.1.trans h.2.1, e.2.2.trans h.2.2⟩,
      fun e => ⟨e.1.trans h.1.symm, e.2.1.trans (And.symm h.2.1), e.2.2.trans h.2.2.symm⟩⟩

/-- The steps of a closed term are those of the options of its node. -/
theorem Represents.steps {S a} (graph : c.IsGraph) (h : c.Represents [] S a) :
    ∃ f : Target → Session K, (∀ i ∈ (c.find a).elim [] (·.options), c.Represents [] (f i.next) i.next) ∧
      ∀ ν d m A', Configuration.Step ⟨ν, S⟩ (.action d m) A' ↔
        ∃ i ∈ (c.find a).elim [] (·.options), i.direction = d ∧ m.Equal (c.message i) ∧
          i.guard.Holds ν ∧ A' = ⟨ν.reset i.resets, f i.next⟩ := by
  simp only [Configuration.step_action_iff]
  obtain _ | α := a
  · have : c.find none = none := by simp [find]
    exact ⟨fun _ => .end, by simp [this, h.not_offers]⟩
  obtain ⟨n, f, found, -, offers, below⟩ := h.offers
  have equal i (hi : i ∈ n.options) : (i.branch f).message.Equal (c.message i) :=
    ⟨rfl, (branch_matches fun b hb => (below i hi b hb).equal <|
      represents_unroll graph c.choices [] b (by simp [find])
        (graph.targets n (find_some found).1 i hi b hb)).payload⟩
  simp only [found, Option.elim, offers]
  refine ⟨f, fun i hi => below i hi _ (.head _), fun ν d m A' => ⟨?_, ?_⟩⟩
  · rintro ⟨_, ⟨i, hi, rfl⟩, direction, e, rest⟩
    exact ⟨i, hi, direction, (equal_congr (equal i hi)).1 e, rest⟩
  · rintro ⟨i, hi, direction, e, rest⟩
    exact ⟨_, ⟨i, hi, rfl⟩, direction, (equal_congr (equal i hi)).2 e, rest⟩

end Certificate

namespace PairCertificate

/-- A is the configuration of the party, at the place a and the valuation ν of all clocks. -/
structure At (c : PairCertificate K) (a : Place) (p : Party) (ν : Valuation K) (A : Configuration K) :
    Prop where
  graph : (c.graph p).IsGraph
  clocks : A.ν = ν.seenBy p
  type : (c.graph p).Represents [] A.S (p.of a)

variable {c : PairCertificate K} {a : Place} {p : Party} {ν : Valuation K} {A A' : Configuration K}

theorem At.after (h : c.At a p ν A) (t : K) : c.At a p (ν.advance t) (A.after t) :=
  ⟨h.graph, congrArg (Valuation.advance · t) h.clocks, h.type⟩

theorem At.of_step {d m} (h : c.At a p ν A) (step : A.Step (.action d m) A') :
    ∃ i ∈ c.options a p d, m.Equal ((c.graph p).message i) ∧ i.guard.Holds (ν.seenBy p) ∧
      A'.ν = (ν.seenBy p).reset i.resets ∧ (c.graph p).Represents [] A'.S i.next := by
  obtain ⟨f, next, steps⟩ := h.type.steps h.graph
  obtain ⟨i, hi, direction, equal, holds, rfl⟩ := (steps ..).1 step
  exact h.clocks ▸ ⟨i, List.mem_filter.2 ⟨hi, decide_eq_true direction⟩, equal, holds, rfl, next i hi⟩

theorem At.step {d m i} (h : c.At a p ν A) (hi : i ∈ c.options a p d)
    (equal : Message.Equal m ((c.graph p).message i)) (holds : i.guard.Holds (ν.seenBy p)) :
    ∃ A', A.Step (.action d m) A' := by
  obtain ⟨f, -, steps⟩ := h.type.steps h.graph
  have ⟨hi, direction⟩ := List.mem_filter.1 hi
  exact ⟨_, (steps A.ν ..).2 ⟨i, hi, of_decide_eq_true direction, equal, h.clocks ▸ holds, rfl⟩⟩

theorem At.can {d} (h : c.At a p ν A) : A.Can d ↔ c.Can a p d ν :=
  ⟨fun ⟨_, _, step⟩ => (h.of_step step).imp fun _ h => ⟨h.1, h.2.2.1⟩,
    fun ⟨_, hi, holds⟩ => ⟨_, h.step hi (.refl _) holds⟩⟩

theorem At.futureEnabled (h : c.At a p ν A) (live : c.Live a p ν) : FutureEnabled A := by
  obtain ⟨t, ht, can | can⟩ := live <;> obtain ⟨m, A', step⟩ := (h.after t).can.2 can <;>
    exact ⟨t, _, m, _, A', .tick ht, step⟩

theorem At.live (h : c.At a p ν A) (enabled : FutureEnabled A) : c.Live a p ν := by
  obtain ⟨t, ht, i, hi, holds⟩ := futureEnabled_iff.1 enabled
  have can := (h.after t).can.1 ⟨_, _, hi.step (.refl _) holds⟩
  exact ⟨t, ht, by cases direction : i.direction <;> simp [direction ▸ can]⟩

theorem At.duty {t} (h : c.At a p ν A) (duty : Duty A t) (obliged : c.Obliged a p ν) :
    c.Live a p (ν.advance t) := by
  refine (h.after t).live (duty ⟨h.futureEnabled (obliged.1.imp fun _ => .imp_right .inl), ?_⟩)
  intro u hu receive
  have ⟨v, hv, send⟩ : Past (c.Can a p .send) (ν.advance u) :=
    Classical.byContradiction fun never => obliged.2 ⟨u, hu, (h.after u).can.1 receive, never⟩
  exact ⟨u + v, by grind, (h.after _).can.2 (ν.advance_advance ▸ send)⟩

omit [Time K] in
theorem At.ended (h : c.At a p ν A) (atEnd : p.of a = none) : A.Ended := by
  obtain ⟨_, S⟩ := A
  cases atEnd ▸ h.type
  exact .refl

end PairCertificate

end Toast
