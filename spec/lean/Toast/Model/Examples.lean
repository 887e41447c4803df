import Toast.Model.Types
/-! # The types that Statements/Examples.lean is about -/
namespace Toast.Examples

variable {K : Type}

/-- The payload of an option that names none. -/
def noPayload : Payload K := .sort "None"

/-- `!label.next`, with no guard and no reset. -/
def sends (label : String) (next : Session K) : Branch K := ⟨.send, label, noPayload, .true, [], next⟩

/-- `μt.!a.t` -/
def producer : Session K := .mu "t" (.choice [sends "a" (.var "t")])

/-- `μα.α` -/
def unguarded : Session K := .mu "α" (.var "α")

/-- `{ !a.!b, !a.!c }` -/
def repeatedLabel : Session K :=
  .choice [sends "a" (.choice [sends "b" .end]), sends "a" (.choice [sends "c" .end])]

/-- `μt.!s<(true, t)>.t` -/
def delegatesItself : Session K :=
  .mu "t" (.choice [⟨.send, "s", .session .true (.var "t"), .true, [], .var "t"⟩])

/-- `!s<(true, T)>` or `?s<(true, T)>`, and then the end. -/
def delegates (d : Direction) (T : Session K) : Branch K := ⟨d, "s", .session .true T, .true, [], .end⟩

/-- `μt.!s<(true, t)>` -/
def sendsItself : Session K := .mu "t" (.choice [delegates .send (.var "t")])

/-- `μt.{ !s<(true, t)>, !s<(true, μt.!s<(true, t)>)> }` -/
def sendsItselfTwice : Session K := .mu "t" (.choice [delegates .send (.var "t"), delegates .send sendsItself])

variable [Time K]

/-- Fig. 1: `{ ?data<String>(x < 3), ?done(x < 3), !timeout(x >= 3) }` -/
def timeout : Session K := .choice [
  ⟨.receive, "data", .sort "String", .compare "x" none .lt 3, [], .end⟩,
  ⟨.receive, "done", noPayload, .compare "x" none .lt 3, [], .end⟩,
  ⟨.send, "timeout", noPayload, .compare "x" none .ge 3, [], .end⟩]

/-- Example 3: `{ ?a(x < 5), !b(x = 0) }` -/
def unsafeMixedChoice : Session K := .choice [
  ⟨.receive, "a", noPayload, .compare "x" none .lt 5, [], .end⟩,
  ⟨.send, "b", noPayload, .compare "x" none .eq 0, [], .end⟩]

/-- `{ !a(x < 1), ?b(x >= 1) }` -/
def sendOrListen : Session K := .choice [
  ⟨.send, "a", noPayload, .compare "x" none .lt 1, [], .end⟩,
  ⟨.receive, "b", noPayload, .compare "x" none .ge 1, [], .end⟩]

/-- `!a(x < 1)` -/
def deadline : Session K := .choice [⟨.send, "a", noPayload, .compare "x" none .lt 1, [], .end⟩]

/-- `?go(z < 2)` -/
def job : Session K := .choice [⟨.receive, "go", noPayload, .compare "z" none .lt 2, [], .end⟩]

/-- `μt.{ !job<(z < 1, ?go(z < 2))>(x < 1 ∧ y - x < 5, {x}).t, ?stop(x < 2 ∧ y - x >= 5) }`:
hand out jobs until one goes out at time 5 or later. -/
def dispatcher : Session K := .mu "t" (.choice [
  ⟨.send, "job", .session (.compare "z" none .lt 1) job,
    .and (.compare "x" none .lt 1) (.compare "y" (some "x") .lt 5), ["x"], .var "t"⟩,
  ⟨.receive, "stop", noPayload,
    .and (.compare "x" none .lt 2) (.compare "y" (some "x") .ge 5), [], .end⟩])

end Toast.Examples
