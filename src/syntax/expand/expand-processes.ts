// Works out the delays, timeouts, guards and values of a process.
import { InputError, type Position } from '../../support/errors.js';
import { mapParts, named, type Linear, type Process, type Value } from '../../terms/process.js';
import { ONE, ZERO } from '../../time/rational.js';
import { checkDepth, PROCESS_STEPS } from '../parse/nesting.js';
import { datum, linear, numeral, type Summand } from '../parse/process-helpers.js';
import { printLiteral } from '../../time/literal.js';
import { checkResettable, clocksIn, guardIn } from './expand-guards.js';
import {
  apply,
  evaluate,
  namesIn,
  unknownName,
  type Computed,
  type Expression,
  type Scope,
} from './expression.js';
import { inProcess, relationsOf, type WrittenGuard } from './written-tree.js';

/** A name that the process binds hides a constant. */
export function processIn(constants: Scope, root: Process, endpoint?: string): Process {
  function expand(P: Process, hidden: readonly string[], depth: number): Process {
    checkDepth(depth, PROCESS_STEPS, P.at);
    const scope: Scope = {
      valueOf: (name) => (hidden.includes(name) ? undefined : constants.valueOf(name)),
      names: () => constants.names(),
    };
    const head = headIn(scope, P);
    const bound = boundInParts(P);
    return mapParts(head, (part) => {
      const more = (bound.shift() ?? []).filter((name) => constants.valueOf(name));
      return expand(part, [...hidden, ...more], depth + 1);
    });
  }
  return expand(root, endpoint === undefined ? [] : [endpoint], 1);
}

function boundInParts(P: Process): (readonly string[])[] {
  if (P.kind === 'receive') return P.branches.map(({ binder }) => (binder ? [binder] : []));
  if (P.kind === 'def') return [Object.values(P.definition.parameters).flat() as string[]];
  return P.kind === 'new' ? [P.ends] : [];
}

function headIn(scope: Scope, P: Process): Process {
  switch (P.kind) {
    case 'set':
      checkResettable(scope, [P.timer], P.at);
      return P;
    case 'if':
    case 'vague-delay': {
      const δ = inProcess.guard(P.guard);
      if (P.kind === 'vague-delay') checkDuration(scope, δ, P.at);
      return { ...P, guard: guardIn(scope, δ, P.at) };
    }
    case 'delay':
      return { ...P, duration: evaluate(inProcess.time(P.duration), scope) };
    case 'send':
      return { ...P, value: valueIn(scope, P.value) };
    case 'call':
      checkResettable(scope, P.actual.timers, P.at);
      return {
        ...P,
        actual: { ...P.actual, values: P.actual.values.map((v) => valueIn(scope, v)) },
      };
    case 'receive':
      if (!P.timeout?.after) return P;
      return {
        ...P,
        timeout: { ...P.timeout, after: linearIn(scope, inProcess.time(P.timeout.after)) },
      };
    default:
      return P;
  }
}

/** With a constant called t, `delay(t < 5)` would silently allow every duration. */
function checkDuration(scope: Scope, δ: WrittenGuard, at?: Position): void {
  const names = relationsOf(δ).flatMap(({ left, right }) => [...namesIn(left), ...namesIn(right)]);
  if (names.length === 0 || names.some(({ name }) => !scope.valueOf(name))) return;
  const message = `"${names[0].name}" is a constant, so nothing in this guard stands for the duration: give that another name`;
  throw new InputError('delay', message, at);
}

const NO_ARITHMETIC =
  ', and a process cannot compute with a value: it can only pass one on, and its "if" tests only timers; to count, write one "def" for each round';

function valueIn(scope: Scope, value: Value | Computed): Value {
  if (!('expression' in value)) return value;
  const { expression: e, given } = value;
  if (!given && e.kind === 'name' && !scope.valueOf(e.name)) return named(e.name);
  for (const variable of clocksIn(scope, e)) unknownName(variable, scope, NO_ARITHMETIC);
  const number = evaluate(e, scope);
  return given ? datum(given, `${given}(${printLiteral(number)})`) : numeral(number);
}

function linearIn(scope: Scope, e: Expression): Linear {
  if (e.kind === 'name' && !scope.valueOf(e.name))
    return { constant: ZERO, terms: [{ factor: ONE, timer: e.name }] };
  if (e.kind === 'name' || e.kind === 'number') return { constant: evaluate(e, scope), terms: [] };
  if (e.kind !== 'chain')
    return linear(summandsOf(linearIn(scope, e.operand), e.kind === 'negative'));
  let sum = linearIn(scope, e.first);
  for (const step of e.rest) {
    const next = linearIn(scope, step.operand);
    if (step.operator === '+' || step.operator === '-') {
      sum = linear([...summandsOf(sum), ...summandsOf(next, step.operator === '-')]);
      continue;
    }
    const [scaled, by] =
      step.operator === '*' && sum.terms.length === 0 ? [next, sum] : [sum, next];
    if (by.terms.length > 0) {
      const [{ name, at }] = clocksIn(scope, step.operand);
      const message = `"${name}" is no constant, and a timer can only be multiplied or divided by a number`;
      throw new InputError('unbound-name', message, at);
    }
    sum = linear(
      summandsOf(scaled).map((one) => ({
        ...one,
        factor: apply(one.factor ?? ONE, step, by.constant),
      })),
    );
  }
  return sum;
}

function summandsOf({ constant, terms }: Linear, negated = false): Summand[] {
  return [{ factor: constant, timer: null }, ...terms].map((term) => ({ ...term, negated }));
}
