import Toast.Model.Guards
/-! # Types (Eq. 2), and labels (Eq. 3) -/
namespace Toast

/-- □ -/
inductive Direction | send | receive
  deriving DecidableEq, Repr

abbrev Variable := String

mutual
/-- S -/
inductive Session (K : Type)
  | choice (options : List (Branch K))
  | mu (α : Variable) (body : Session K)
  | var (α : Variable)
  | end

/-- One option of a choice: □ l⟨T⟩(δ, λ).S -/
structure Branch (K : Type) where
  direction : Direction
  label : String
  payload : Payload K
  guard : Guard K
  resets : List Clock
  next : Session K

/-- T -/
inductive Payload (K : Type)
  | sort (name : String)
  | session (δ : Guard K) (S : Session K)
end

/-- m ::= l⟨T⟩ -/
structure Message (K : Type) where
  label : String
  payload : Payload K

/-- ℓ ::= □m | t | τ -/
inductive Label (K : Type)
  | action (direction : Direction) (m : Message K)
  | delay (t : K)
  | τ

variable {K : Type}

def Branch.message (i : Branch K) : Message K := ⟨i.label, i.payload⟩

mutual
/-- `S.subst α R` is S[R/α]. Only a closed R is ever put in, so nothing can be captured. -/
def Session.subst : Session K → Variable → Session K → Session K
  | .choice options, α, R => .choice (Branch.substAll options α R)
  | .mu β body, α, R => if β = α then .mu β body else .mu β (body.subst α R)
  | .var β, α, R => if β = α then R else .var β
  | .end, _, _ => .end
termination_by structural S => S

def Branch.substAll : List (Branch K) → Variable → Session K → List (Branch K)
  | [], _, _ => []
  | i :: rest, α, R => i.subst α R :: Branch.substAll rest α R
termination_by structural options => options

def Branch.subst : Branch K → Variable → Session K → Branch K
  | ⟨d, l, T, δ, resets, S⟩, α, R => ⟨d, l, T.subst α R, δ, resets, S.subst α R⟩
termination_by structural i => i

def Payload.subst : Payload K → Variable → Session K → Payload K
  | .sort name, _, _ => .sort name
  | .session δ S, α, R => .session δ (S.subst α R)
termination_by structural T => T
end

/-- S becomes S′ by unfolding its outermost μ some number of times. -/
inductive Unfolds : Session K → Session K → Prop
  | refl {S} : Unfolds S S
  | step {α S S'} : Unfolds (S.subst α (.mu α S)) S' → Unfolds (.mu α S) S'

/-- i is an option of the choice that S unfolds to. -/
def Offers (S : Session K) (i : Branch K) : Prop :=
  ∃ options, Unfolds S (.choice options) ∧ i ∈ options

/-- `Part S' S`: S′ is written somewhere in S, in a payload too. -/
inductive Part : Session K → Session K → Prop
  | refl {S} : Part S S
  | body {S' α S} : Part S' S → Part S' (.mu α S)
  | next {S' i options} : i ∈ options → Part S' i.next → Part S' (.choice options)
  | payload {S' i options δ S} :
    i ∈ options → i.payload = .session δ S → Part S' S → Part S' (.choice options)

/-- What Eq. 2 asks in words: each choice has an option, and its labels are distinct. -/
def Grammatical (S : Session K) : Prop :=
  ∀ options, Part (.choice options) S → options ≠ [] ∧ (options.map (·.label)).Nodup

/-- The type is α under some binders, with no action before it. -/
def Session.StartsWith (α : Variable) : Session K → Prop
  | .var β => β = α
  | .mu β body => β ≠ α ∧ body.StartsWith α
  | _ => False

/-- An action lies between each μα and its α. The paper does not ask this, but Theorem 1 needs it. -/
def Guarded (S : Session K) : Prop := ∀ α body, Part (.mu α body) S → ¬body.StartsWith α

/-- α occurs free in the type. -/
inductive Free (α : Variable) : Session K → Prop
  | var : Free α (.var α)
  | body {β S} : β ≠ α → Free α S → Free α (.mu β S)
  | next {i options} : i ∈ options → Free α i.next → Free α (.choice options)
  | payload {i options δ S} :
    i ∈ options → i.payload = .session δ S → Free α S → Free α (.choice options)

def Closed (S : Session K) : Prop := ∀ α, ¬Free α S

/-- No delegated type uses a variable from outside it. Fig. 5 implies this. -/
def DelegatesClosed (S : Session K) : Prop :=
  ∀ options, Part (.choice options) S →
    ∀ i ∈ options, ∀ δ S', i.payload = .session δ S' → Closed S'

end Toast
