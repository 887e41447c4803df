"""A second implementation of TOAST timed session types, written from the manual alone.

It answers the JSON lines of spec/reference/compare.md by the rules of spec/theory/semantics.md,
from the level `satisfaction` up to `systems`.
It works on trees, with exact fractions, and needs only Python 3.9.

    npx toast compare -- python3 node_modules/toast-types/oracle/python/toast_peer.py

In a checkout, leave out node_modules/toast-types/.
"""

import json
import operator
import sys
from fractions import Fraction

# Guards. A valuation is a dict from clock to Fraction.

RELATIONS = {"<": operator.lt, "<=": operator.le, "=": operator.eq,
             "!=": operator.ne, ">=": operator.ge, ">": operator.gt}


def satisfies(valuation, guard):
    kind = guard["kind"]
    if kind == "compare":
        value = valuation[guard["clock"]] - (valuation[guard["minus"]] if "minus" in guard else 0)
        return RELATIONS[guard["operator"]](value, Fraction(guard["constant"]))
    if kind == "not":
        return not satisfies(valuation, guard["operand"])
    if kind in ("and", "or"):
        return (all if kind == "and" else any)(satisfies(valuation, g) for g in guard["operands"])
    return {"true": True, "false": False}[kind]


def comparisons(guard):
    if guard["kind"] == "compare":
        return [guard]
    operands = [guard["operand"]] if guard["kind"] == "not" else guard.get("operands", [])
    return [c for operand in operands for c in comparisons(operand)]


def advance(valuation, delay):
    return {clock: value + delay for clock, value in valuation.items()}


def eventually(valuation, guard, before=None):
    """Whether the guard holds after some delay t >= 0, with t < before if that is given."""
    # Its truth changes only where a clock meets a constant, so a few samples are exact.
    meets = {Fraction(c["constant"]) - valuation[c["clock"]]
             for c in comparisons(guard) if "minus" not in c}
    edges = sorted({Fraction(0)} | {t for t in meets if t > 0})
    edges.append(edges[-1] + 1)
    if before is not None:
        edges = [t for t in edges if t < before] + [before]
    return any(satisfies(advance(valuation, t), guard)
               for start, stop in zip(edges, edges[1:]) for t in (start, (start + stop) / 2))


# A reset and an equivalence ask about all valuations, and diagonals tie clocks together, so
# sampling one clock at a time is not enough. We search through difference bounds instead.
# The bound (a, b, c, strict) says a - b < c, or a - b <= c. ZERO is a clock that is always 0.

ZERO = None


def consistent(bounds):
    """Whether some valuation meets the bounds: Bellman-Ford finds no negative cycle."""
    clocks = {clock for bound in bounds for clock in bound[:2]} | {ZERO}
    bounds = bounds + [(ZERO, clock, 0, False) for clock in clocks]  # No clock is negative.
    distance = dict.fromkeys(clocks, (0, 0))  # A number, and a multiple of an infinitesimal.
    for _ in clocks:
        previous = dict(distance)
        for a, b, constant, strict in bounds:
            distance[a] = min(distance[a], (distance[b][0] + constant, distance[b][1] - strict))
        if distance == previous:
            return True
    return False


def cases(guard, truth, bounds):
    """Yield consistent extensions of the bounds that cover just where the guard has that truth."""
    kind = guard["kind"]
    if kind == "compare":
        a, b, c = guard["clock"], guard.get("minus", ZERO), Fraction(guard["constant"])
        below, above = [(a, b, c, True)], [(b, a, -c, True)]
        at = [(a, b, c, False), (b, a, -c, False)]
        for sign, extra in ((-1, below), (0, at), (1, above)):
            if RELATIONS[guard["operator"]](sign, 0) == truth and consistent(bounds + extra):
                yield bounds + extra
    elif kind == "not":
        yield from cases(guard["operand"], not truth, bounds)
    elif kind in ("and", "or"):
        first, *others = guard["operands"]
        rest = {"kind": kind, "operands": others} if len(others) > 1 else others[0]
        decisive = kind == "or"  # The truth of the first operand that settles the whole.
        if truth == decisive:
            yield from cases(first, decisive, bounds)
        for case in cases(first, not decisive, bounds):
            yield from cases(rest, truth, case)
    elif (kind == "true") == truth:
        yield bounds


def possible(guard, truth, bounds):
    return next(cases(guard, truth, bounds), None) is not None


def satisfies_reset(valuation, guard, resets):
    """Whether the reset leads to this valuation from one that satisfies the guard."""
    if any(valuation.get(clock, 0) != 0 for clock in resets):
        return False
    kept = [bound for clock, value in valuation.items() if clock not in resets
            for bound in ((clock, ZERO, value, False), (ZERO, clock, -value, False))]
    return possible(guard, True, kept)


def equivalent(one, other):
    return one == other or not any(possible(other, not truth, case)
                                   for truth in (True, False) for case in cases(one, truth, []))


# Types. Delegated types are closed at these levels, so unfolding and duality pass them by.

def substitute(tree, variable, replacement):
    if tree["kind"] == "name" and tree["name"] == variable:
        return replacement
    if tree["kind"] == "rec" and tree["variable"] != variable:  # An inner binder shadows it.
        return {**tree, "body": substitute(tree["body"], variable, replacement)}
    if tree["kind"] == "choice":
        return {**tree, "options": [
            {**o, "continuation": substitute(o["continuation"], variable, replacement)}
            for o in tree["options"]]}
    return tree


def options(tree):
    """The options of a type, by label. Recursion is guarded, so unfolding ends."""
    while tree["kind"] == "rec":
        tree = substitute(tree["body"], tree["variable"], tree)
    return {option["label"]: option for option in tree.get("options", [])}


def dual(tree):
    if tree["kind"] == "rec":
        return {**tree, "body": dual(tree["body"])}
    if tree["kind"] == "choice":
        return {**tree, "options": [
            {**o, "direction": "?" if o["direction"] == "!" else "!",
             "continuation": dual(o["continuation"])} for o in tree["options"]]}
    return tree


def equal_types(one, other, seen):
    # A type has finitely many unfoldings, and a pair met again can show no new difference.
    pair = json.dumps([one, other], sort_keys=True)
    if one == other or pair in seen:
        return True
    seen.add(pair)
    ours, theirs = options(one), options(other)
    return ours.keys() == theirs.keys() and all(
        a["direction"] == b["direction"] and set(a["resets"]) == set(b["resets"])
        and equivalent(a["guard"], b["guard"]) and equal_payloads(a["payload"], b["payload"])
        and equal_types(a["continuation"], b["continuation"], seen)
        for a, b in ((ours[label], theirs[label]) for label in ours))


def equal_payloads(one, other):
    if one["kind"] != other["kind"]:
        return False
    if one["kind"] == "sort":
        return one["name"] == other["name"]
    return equivalent(one["guard"], other["guard"]) and equal_types(one["type"], other["type"], set())


# Transitions. States keep their JSON form, and each step gives None if no rule applies.

def valuation_of(state):
    return {clock: Fraction(value) for clock, value in state["valuation"].items()}


def with_valuation(state, valuation):
    return {**state, "valuation": {clock: str(value) for clock, value in valuation.items()}}


def option_for(state, direction, message):
    option = options(state["type"]["tree"]).get(message["label"])
    fits = (option and option["direction"] == direction
            and equal_payloads(option["payload"], message["payload"]))
    return option if fits else None


def future_enabled(state):
    return any(eventually(valuation_of(state), option["guard"])
               for option in options(state["type"]["tree"]).values())


def step_configuration(state, label):
    valuation = valuation_of(state)
    if label["kind"] == "silent":
        return None
    if label["kind"] == "delay":  # [tick]
        delay = Fraction(label["delay"])
        return with_valuation(state, advance(valuation, delay)) if delay >= 0 else None
    option = option_for(state, "!" if label["kind"] == "send" else "?", label["message"])  # [act]
    if not option or not satisfies(valuation, option["guard"]):
        return None
    after = {clock: 0 if clock in option["resets"] else value for clock, value in valuation.items()}
    return with_valuation({**state, "type": {"tree": option["continuation"]}}, after)


def step_side(side, label):
    queue = side["queue"]
    if label["kind"] == "send":  # [snd]
        return step_configuration(side, label)
    if label["kind"] == "receive":  # [que]
        return {**side, "queue": queue + [label["message"]]}
    if label["kind"] == "silent":  # [rcv]
        if not queue:
            return None
        return step_configuration({**side, "queue": queue[1:]}, {"kind": "receive", "message": queue[0]})
    later = step_configuration(side, label)  # [time]
    if not later or (future_enabled(side) and not future_enabled(later)):  # Persistency
        return None
    option = option_for(side, "?", queue[0]) if queue else None
    urgent = option and eventually(valuation_of(side), option["guard"], before=Fraction(label["delay"]))
    return None if urgent else later


def step_system(system, step):
    if step["kind"] == "delay":  # [wait]
        after = {name: step_side(system[name], step) for name in ("left", "right")}
        return after if all(after.values()) else None
    actor, partner = ("left", "right") if step["side"] == "left" else ("right", "left")
    side = system[actor]
    if step["kind"] == "send":  # [com-l], [com-r]
        option = options(side["type"]["tree"]).get(step["label"])
        if not option:
            return None
        message = {"label": option["label"], "payload": option["payload"]}
        after = {actor: step_side(side, {"kind": "send", "message": message}),
                 partner: step_side(system[partner], {"kind": "receive", "message": message})}
    else:  # [par-l], [par-r]
        if not side["queue"] or side["queue"][0]["label"] != step["label"]:
            return None
        after = {actor: step_side(side, {"kind": "silent"}), partner: system[partner]}
    return after if all(after.values()) else None


# The protocol. Each level maps the input of a request to its result.

LEVELS = {
    "satisfaction": lambda q: {"holds": satisfies(valuation_of(q), q["guard"]["tree"])},
    "past": lambda q: {"holds": eventually(valuation_of(q), q["guard"]["tree"])},
    "reset": lambda q: {"holds": satisfies_reset(valuation_of(q), q["guard"]["tree"], q["resets"])},
    "duality": lambda q: {"type": {"tree": dual(q["type"]["tree"])}},
    "configurations": lambda q: {"to": step_configuration(q["from"], q["label"])},
    "queues": lambda q: {"to": step_side(q["from"], q["label"])},
    "systems": lambda q: {"to": step_system(q["from"], q["step"])},
}


def reply(request):
    if "level" not in request:
        return {"protocol": 1, "name": "toast_peer.py", "levels": list(LEVELS)}
    try:
        return {"id": request["id"], "result": LEVELS[request["level"]](request["input"])}
    except Exception as error:  # One bad case should not cost a restart.
        return {"id": request["id"], "error": repr(error)}


if __name__ == "__main__":
    sys.setrecursionlimit(10_000)  # A type may nest 1,200 deep.
    for line in sys.stdin.buffer:  # As bytes, so that they are read as UTF-8 in any locale.
        print(json.dumps(reply(json.loads(line))), flush=True)
