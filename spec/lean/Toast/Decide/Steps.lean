import Toast.Decide.Equality
import Toast.Model.Compatibility
/-! # Figs. 2 to 4 and Def. 5, as functions

A step answers `some (some next)`, or `some none` if no rule applies. -/
namespace Toast

/-- The option of S for the action □m, whatever its guard. -/
def Session.option? (fuel : Nat) (S : Session Rat) (d : Direction) (m : Message Rat) :
    Fuelled (Option (Branch Rat)) := do
  match (← S.options? fuel).find? (·.label = m.label) with
  | none => some none
  | some j => some (if (← m.equal? fuel j.message) ∧ j.direction = d then some j else none)

/-- Fig. 2. A delay is by [tick], so it does not unfold. -/
def Configuration.step? (fuel : Nat) (c : Configuration Rat) :
    Label Rat → Fuelled (Option (Configuration Rat))
  | .action d m => (c.S.option? fuel d m).map fun j =>
    (j.filter (·.guard.eval c.ν)).map fun j => ⟨c.ν.reset j.resets, j.next⟩
  | .delay t => some (if 0 ≤ t then some ⟨c.ν.advance t, c.S⟩ else none)
  | .τ => some none

/-- The delays t with ν + t ⊨ δ, as a guard on the one clock "t". -/
def Guard.delays (ν : Valuation Rat) : Guard Rat → Guard Rat
  | .true => .true
  | .compare x none op c => .compare "t" none op (c - ν x)
  | .compare x (some y) op c => if (Guard.compare x (some y) op c).eval ν then .true else .false
  | .not δ => .not (δ.delays ν)
  | .and δ δ' => .and (δ.delays ν) (δ'.delays ν)

/-- Def. 1, for a type with these options. -/
def futureEnabled (ν : Valuation Rat) (options : List (Branch Rat)) : Bool :=
  options.any fun i => !(i.guard.delays ν).entails .false

def Side.urgency? (fuel : Nat) (A : Side Rat) (t : Rat) : Fuelled Bool :=
  match A.M with
  | [] => some true
  | m :: _ => (A.S.option? fuel .receive m).map fun j =>
    j.all fun j => (j.guard.delays A.ν).entails (.compare "t" none .ge t)

def Side.persistency? (fuel : Nat) (A : Side Rat) (ν' : Valuation Rat) : Fuelled Bool :=
  (A.S.options? fuel).map fun options => !futureEnabled A.ν options || futureEnabled ν' options

/-- Fig. 3 -/
def Side.step? (fuel : Nat) (A : Side Rat) : Label Rat → Fuelled (Option (Side Rat))
  | .action .send m =>
    (Configuration.step? fuel ⟨A.ν, A.S⟩ (.action .send m)).map (·.map fun c => ⟨c.ν, c.S, A.M⟩)
  | .τ =>
    match A.M with
    | [] => some none
    | m :: M => (Configuration.step? fuel ⟨A.ν, A.S⟩ (.action .receive m)).map (·.map fun c => ⟨c.ν, c.S, M⟩)
  | .action .receive m => some (some ⟨A.ν, A.S, A.M ++ [m]⟩)
  | .delay t => do
    let persistency ← A.persistency? fuel (A.ν.advance t)
    let urgency ← A.urgency? fuel t
    some (if 0 ≤ t ∧ persistency ∧ urgency then some ⟨A.ν.advance t, A.S, A.M⟩ else none)

/-- Which step a system is to take, and on which side. -/
inductive Move
  | send (left : Bool) (label : String)
  | receive (left : Bool) (label : String)
  | delay (t : Rat)

def Move.label : Move → Label Rat
  | .delay t => .delay t
  | _ => .τ

/-- The steps of Fig. 4 that a move stands for. -/
def Move.Takes (s s' : System Rat) : Move → Prop
  | .send true l => ∃ m, m.label = l ∧
    s.left.Step (.action .send m) s'.left ∧ s.right.Step (.action .receive m) s'.right
  | .send false l => ∃ m, m.label = l ∧
    s.right.Step (.action .send m) s'.right ∧ s.left.Step (.action .receive m) s'.left
  | .receive true l => s.left.M.head?.map (·.label) = some l ∧ s.left.Step .τ s'.left ∧ s'.right = s.right
  | .receive false l => s.right.M.head?.map (·.label) = some l ∧ s.right.Step .τ s'.right ∧ s'.left = s.left
  | .delay t => s.left.Step (.delay t) s'.left ∧ s.right.Step (.delay t) s'.right

/-- The sides are the same, except that the last messages of their queues need only be equal. -/
def Side.Alike (A B : Side Rat) : Prop :=
  A = B ∨ ∃ ν S M m m', m.Equal m' ∧ A = ⟨ν, S, M ++ [m]⟩ ∧ B = ⟨ν, S, M ++ [m']⟩

/-- A sends B the message of its option with this label. -/
def Side.send? (fuel : Nat) (A B : Side Rat) (label : String) : Fuelled (Option (Side Rat × Side Rat)) := do
  match (← A.S.options? fuel).find? (·.label = label) with
  | none => some none
  | some j => (A.step? fuel (.action .send j.message)).map (·.map (·, ⟨B.ν, B.S, B.M ++ [j.message]⟩))

/-- A receives the head of its queue, which must have this label. -/
def Side.receive? (fuel : Nat) (A : Side Rat) (label : String) : Fuelled (Option (Side Rat)) :=
  if A.M.head?.map (·.label) = some label then A.step? fuel .τ else some none

/-- Fig. 4 -/
def System.step? (fuel : Nat) (s : System Rat) : Move → Fuelled (Option (System Rat))
  | .send true label => (s.left.send? fuel s.right label).map (·.map fun p => ⟨p.1, p.2⟩)
  | .send false label => (s.right.send? fuel s.left label).map (·.map fun p => ⟨p.2, p.1⟩)
  | .receive true label => (s.left.receive? fuel label).map (·.map (⟨·, s.right⟩))
  | .receive false label => (s.right.receive? fuel label).map (·.map (⟨s.left, ·⟩))
  | .delay t => do
    let A ← s.left.step? fuel (.delay t)
    let B ← s.right.step? fuel (.delay t)
    some (A.bind fun A => B.map (⟨A, ·⟩))

/-- Def. 5, comparing the clocks in X. -/
def System.compatible? : Nat → List Clock → System Rat → Fuelled Bool
  | 0, _, _ => none
  | fuel + 1, X, ⟨⟨ν₁, S₁, []⟩, ⟨ν₂, S₂, []⟩⟩ =>
    if ∀ x ∈ X, ν₁ x = ν₂ x then S₁.equal? fuel S₂.dual else some false
  | fuel + 1, X, ⟨⟨ν₁, S₁, m :: M⟩, ⟨ν₂, S₂, []⟩⟩ => do
    match ← Configuration.step? fuel ⟨ν₁, S₁⟩ (.action .receive m) with
    | none => some false
    | some c => compatible? fuel X ⟨⟨c.ν, c.S, M⟩, ⟨ν₂, S₂, []⟩⟩
  | fuel + 1, X, ⟨⟨ν₁, S₁, []⟩, ⟨ν₂, S₂, m :: M⟩⟩ => do
    match ← Configuration.step? fuel ⟨ν₂, S₂⟩ (.action .receive m) with
    | none => some false
    | some c => compatible? fuel X ⟨⟨ν₁, S₁, []⟩, ⟨c.ν, c.S, M⟩⟩
  | _ + 1, _, ⟨⟨_, _, _ :: _⟩, ⟨_, _, _ :: _⟩⟩ => some false

end Toast
