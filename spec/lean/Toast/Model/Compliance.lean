import Toast.Model.Compatibility
/-! # Compliance and subtyping

These are ours, and not the paper's. spec/theory/subtyping.md describes them. -/
namespace Toast

variable {K : Type} [Time K]

/-- (ν + t, S) -/
def Configuration.after (c : Configuration K) (t : K) : Configuration K := ⟨c.ν.advance t, c.S⟩

/-- Some action in this direction is enabled now. -/
def Configuration.Can (c : Configuration K) (d : Direction) : Prop := ∃ m c', c.Step (.action d m) c'

def Configuration.Ended (c : Configuration K) : Prop := Unfolds c.S .end

/-- It is future-enabled, and its last chance to act is a send. -/
def Obliged (c : Configuration K) : Prop :=
  FutureEnabled c ∧ ∀ t, 0 ≤ t → (c.after t).Can .receive → ∃ t', t ≤ t' ∧ (c.after t').Can .send

/-- (duty), for a delay of t. -/
def Duty (c : Configuration K) (t : K) : Prop := Obliged c → FutureEnabled (c.after t)

/-- Two types, each on its own clocks, with no queues. -/
structure Pair (K : Type) where
  left : Configuration K
  right : Configuration K

/-- A send and its receive are one step, and time passes as the (duty) of both allows. -/
inductive Pair.Step : Pair K → Pair K → Prop
  | leftSends {A B m A' B'} :
    Configuration.Step A (.action .send m) A' → Configuration.Step B (.action .receive m) B' →
    Step ⟨A, B⟩ ⟨A', B'⟩
  | rightSends {A B m A' B'} :
    Configuration.Step B (.action .send m) B' → Configuration.Step A (.action .receive m) A' →
    Step ⟨A, B⟩ ⟨A', B'⟩
  | wait {A B : Configuration K} {t} :
    0 ≤ t → Duty A t → Duty B t →
    Step ⟨A, B⟩ ⟨A.after t, B.after t⟩

inductive Pair.Reaches : Pair K → Pair K → Prop
  | refl {p} : Reaches p p
  | step {p p' p''} : Reaches p p' → p'.Step p'' → Reaches p p''

/-- The sender can send a message that the reader cannot take at this instant. -/
def Refused (sender reader : Configuration K) : Prop :=
  ∃ m c, sender.Step (.action .send m) c ∧ ¬∃ c', reader.Step (.action .receive m) c'

def Expired (c : Configuration K) : Prop := ¬c.Ended ∧ ¬FutureEnabled c

def Pair.Clash (p : Pair K) : Prop := p.left.Can .send ∧ p.right.Can .send

/-- Neither side can send, now or later, and they have not both ended. -/
def Pair.Deadlock (p : Pair K) : Prop :=
  (∀ t, 0 ≤ t → ¬(p.left.after t).Can .send ∧ ¬(p.right.after t).Can .send) ∧
    ¬(p.left.Ended ∧ p.right.Ended)

def Pair.Faulty (p : Pair K) : Prop :=
  Refused p.left p.right ∨ Refused p.right p.left ∨ p.Clash ∨
    Expired p.left ∨ Expired p.right ∨ p.Deadlock

/-- No state that the two reach in step has a fault. -/
def Compliant (S₁ S₂ : Session K) : Prop :=
  ∀ p, Pair.Reaches ⟨⟨.zero, S₁⟩, ⟨.zero, S₂⟩⟩ p → ¬p.Faulty

/-- It is meant for a safe `old`. -/
def IsSubtype (new old : Session K) : Prop := Compliant new old.dual

end Toast
