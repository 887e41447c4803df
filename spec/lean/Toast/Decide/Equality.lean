import Toast.Decide.Guards
import Toast.Decide.Syntax
/-! # Unfolding, and the search for a bisimulation -/
namespace Toast

/-- An answer, or `none` for unknown: the fuel ran out, or a choice repeats a label. -/
abbrev Fuelled := Option

/-- All that the type `Offers`. -/
def Session.options? : Nat → Session Rat → Fuelled (List (Branch Rat))
  | 0, _ => none
  | _ + 1, .choice options => if (options.map (·.label)).Nodup then some options else none
  | fuel + 1, .mu α S => (S.subst α (.mu α S)).options? fuel
  | _ + 1, _ => some []

def Guard.equivalent (δ δ' : Guard Rat) : Bool := δ = δ' || (δ.entails δ' && δ'.entails δ)

/-- Pairs of types that must be equal. -/
abbrev Pairs := List (Session Rat × Session Rat)

/-- The payloads match, if their `pairs` do. -/
def Payload.alike : Payload Rat → Payload Rat → Bool
  | .sort a, .sort b => a = b
  | .session δ _, .session δ' _ => δ.equivalent δ'
  | _, _ => false

def Payload.pairs : Payload Rat → Payload Rat → Pairs
  | .session _ S, .session _ S' => [(S, S')]
  | _, _ => []

/-- The options match, if their `pairs` do. -/
def Branch.alike (i j : Branch Rat) : Bool :=
  i.label = j.label && i.direction = j.direction && i.resets.all (· ∈ j.resets) &&
    j.resets.all (· ∈ i.resets) && i.guard.equivalent j.guard && i.payload.alike j.payload

def Branch.pairs (i j : Branch Rat) : Pairs := (i.next, j.next) :: i.payload.pairs j.payload

def Branch.alikeAll (is js : List (Branch Rat)) : Bool :=
  is.all (fun i => js.any i.alike) && js.all (fun j => is.any (·.alike j))

def Branch.pairsAll (is js : List (Branch Rat)) : Pairs :=
  is.flatMap fun i => (js.filter (i.label = ·.label)).flatMap i.pairs

/-- Whether each pair of the second list is equal, assuming that those of the first are. -/
def allEqual? : Nat → Pairs → Pairs → Fuelled Bool
  | 0, _, _ => none
  | _ + 1, _, [] => some true
  | fuel + 1, assumed, (S, S') :: rest =>
    if assumed.any fun p => p.1.same S && p.2.same S' then allEqual? fuel assumed rest
    else do
      let is ← S.options? fuel
      let js ← S'.options? fuel
      if Branch.alikeAll is js then allEqual? fuel ((S, S') :: assumed) (Branch.pairsAll is js ++ rest)
      else some false

def Session.equal? (fuel : Nat) (S S' : Session Rat) : Fuelled Bool := allEqual? fuel [] [(S, S')]

def Message.equal? (fuel : Nat) (m m' : Message Rat) : Fuelled Bool :=
  if m.label = m'.label && m.payload.alike m'.payload then allEqual? fuel [] (m.payload.pairs m'.payload)
  else some false

end Toast
