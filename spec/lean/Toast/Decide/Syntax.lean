import Toast.Model.Types
/-! # Tests of the syntax of a type -/
namespace Toast

variable {K : Type}

mutual
/-- Each `Part` of the type. -/
def Session.parts : Session K → List (Session K)
  | .choice options => .choice options :: Branch.partsAll options
  | .mu α body => .mu α body :: body.parts
  | .var α => [.var α]
  | .end => [.end]
termination_by structural S => S

def Branch.partsAll : List (Branch K) → List (Session K)
  | [] => []
  | i :: rest => i.parts ++ Branch.partsAll rest
termination_by structural options => options

def Branch.parts : Branch K → List (Session K)
  | ⟨_, _, T, _, _, S⟩ => T.parts ++ S.parts
termination_by structural i => i

def Payload.parts : Payload K → List (Session K)
  | .sort _ => []
  | .session _ S => S.parts
termination_by structural T => T
end

mutual
/-- The variables that are `Free` in the type. -/
def Session.free : Session K → List Variable
  | .choice options => Branch.freeAll options
  | .mu α body => body.free.filter (· ≠ α)
  | .var α => [α]
  | .end => []
termination_by structural S => S

def Branch.freeAll : List (Branch K) → List Variable
  | [] => []
  | i :: rest => i.free ++ Branch.freeAll rest
termination_by structural options => options

def Branch.free : Branch K → List Variable
  | ⟨_, _, T, _, _, S⟩ => T.free ++ S.free
termination_by structural i => i

def Payload.free : Payload K → List Variable
  | .sort _ => []
  | .session _ S => S.free
termination_by structural T => T
end

def Session.startsWith (α : Variable) : Session K → Bool
  | .var β => β = α
  | .mu β body => β ≠ α && body.startsWith α
  | _ => false

def Session.isGrammatical (S : Session K) : Bool :=
  S.parts.all fun
    | .choice options => !options.isEmpty && decide (options.map (·.label)).Nodup
    | _ => true

def Session.isGuarded (S : Session K) : Bool :=
  S.parts.all fun
    | .mu α body => !body.startsWith α
    | _ => true

def Session.isClosed (S : Session K) : Bool := S.free.isEmpty

def Session.delegatesClosed (S : Session K) : Bool :=
  S.parts.all fun
    | .choice options => options.all (·.payload.free.isEmpty)
    | _ => true

variable [DecidableEq K]

mutual
/-- The two types are written the same. -/
def Session.same : Session K → Session K → Bool
  | .choice options, .choice options' => Branch.sameAll options options'
  | .mu α S, .mu α' S' => α = α' && S.same S'
  | .var α, .var α' => α = α'
  | .end, .end => true
  | _, _ => false
termination_by structural S => S

def Branch.sameAll : List (Branch K) → List (Branch K) → Bool
  | [], [] => true
  | i :: rest, j :: rest' => i.same j && Branch.sameAll rest rest'
  | _, _ => false
termination_by structural options => options

def Branch.same : Branch K → Branch K → Bool
  | ⟨d, l, T, δ, resets, S⟩, ⟨d', l', T', δ', resets', S'⟩ =>
    d = d' && l = l' && δ = δ' && resets = resets' && T.same T' && S.same S'
termination_by structural i => i

def Payload.same : Payload K → Payload K → Bool
  | .sort a, .sort b => a = b
  | .session δ S, .session δ' S' => δ = δ' && S.same S'
  | _, _ => false
termination_by structural T => T
end

end Toast
