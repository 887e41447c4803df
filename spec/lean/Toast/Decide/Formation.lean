import Toast.Decide.Guards
import Toast.Model.Types
/-! # Fig. 5 and Def. 3, as functions -/
namespace Toast

/-- A of Fig. 5, with a guard for each constraint. -/
abbrev Bindings := List (Variable × Guard Rat)

/-- ⋁δᵢ -/
def Branch.someGuard : List (Branch Rat) → Guard Rat
  | [] => .false
  | i :: rest => i.guard.or (Branch.someGuard rest)

/-- The weakest δ that A; δ ⊢ S can have. The head of S fixes it, except that μα.α can have any. -/
def Session.entry (A : Bindings) : Session Rat → Guard Rat
  | .choice options => (Branch.someGuard options).past
  | .mu α body => body.entry ((α, .true) :: A)
  | .var α => (A.lookup α).getD .false
  | .end => .true

/-- (mixed-choice) -/
def Branch.noClash (options : List (Branch Rat)) : Bool :=
  options.all fun i => options.all fun j =>
    i.direction = j.direction || (i.guard.and j.guard).entails .false

mutual
/-- Whether A; δ ⊢ S, where δ is the `entry` of S. -/
def Session.formed (A : Bindings) : Session Rat → Bool
  | .choice options => Branch.noClash options && Branch.formedAll A options
  | .mu α body => body.formed ((α, body.entry ((α, .true) :: A)) :: A)
  | .var α => (A.lookup α).isSome
  | .end => true
termination_by structural S => S

def Branch.formedAll (A : Bindings) : List (Branch Rat) → Bool
  | [] => true
  | i :: rest => i.formed A && Branch.formedAll A rest
termination_by structural options => options

/-- (feasibility), and the premises for the continuation and the payload. -/
def Branch.formed (A : Bindings) : Branch Rat → Bool
  | ⟨_, _, T, δ, resets, S⟩ => (δ.afterReset resets).entails (S.entry A) && S.formed A && T.formed
termination_by structural i => i

/-- (delegation) -/
def Payload.formed : Payload Rat → Bool
  | .sort _ => true
  | .session δ S => δ.entails (S.entry []) && S.formed []
termination_by structural T => T
end

/-- Def. 3 -/
def Session.wellFormedAgainst (S : Session Rat) (ν : Valuation Rat) : Bool :=
  S.formed [] && (S.entry []).eval ν

end Toast
