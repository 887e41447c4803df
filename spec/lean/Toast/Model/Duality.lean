import Toast.Model.Types
/-! # Def. 2: the dual -/
namespace Toast

variable {K : Type}

def Direction.dual : Direction → Direction
  | send => receive
  | receive => send

mutual
/-- Def. 2. Guards, resets and payloads stay as they are. -/
def Session.dual : Session K → Session K
  | .choice options => .choice (Branch.dualAll options)
  | .mu α body => .mu α body.dual
  | .var α => .var α
  | .end => .end

def Branch.dualAll : List (Branch K) → List (Branch K)
  | [] => []
  | i :: rest => i.dual :: Branch.dualAll rest

def Branch.dual : Branch K → Branch K
  | ⟨d, l, T, δ, resets, S⟩ => ⟨d.dual, l, T, δ, resets, S.dual⟩
end

end Toast
