// From a written process to Eq. 4: its delays, timeouts, guards and values are worked out.
import { LIMITS } from '../../support/input-limits.js';
import { say } from '../../support/diagnostic.js';
import { InputError, type Position } from '../../support/errors.js';
import {
  named,
  NOTHING,
  type Branch,
  type Linear,
  type Process,
  type Timeout,
  type Value,
} from '../../terms/process.js';
import { printLiteral } from '../../time/literal.js';
import { add, isNegative, negate, ONE, ZERO, type Rational } from '../../time/rational.js';
import { checkDepth } from '../parse/nesting.js';
import {
  relationsOf,
  type Expression,
  type Word,
  type WrittenGuard,
  type WrittenProcess,
  type WrittenValue,
} from '../parse/tree.js';
import { checkResettable, clocksIn, guardIn } from './expand-guards.js';
import { apply, evaluate, namesIn, unknownName, type Scope } from './expression.js';

const namesOf = (words: readonly Word[]): string[] => words.map(({ name }) => name);

export function processIn(constants: Scope, root: WrittenProcess, endpoint?: string): Process {
  const declared = new Set(constants.names());

  /** A name that the process binds hides a constant. */
  function hiding(scope: Scope, bound: readonly string[]): Scope {
    if (!bound.some((name) => declared.has(name))) return scope;
    return {
      valueOf: (name) => (bound.includes(name) ? undefined : scope.valueOf(name)),
      names: () => declared,
    };
  }

  function expand(P: WrittenProcess | null, scope: Scope, outer: number): Process {
    const depth = outer + 1;
    if (scope.later && depth > LIMITS.nesting) return scope.later(() => expand(P, scope, 0));
    checkDepth(depth, 'steps', P?.at ?? root.at);
    if (!P) return { kind: 'stop' };
    const { kind, at } = P;
    switch (kind) {
      case 'stop':
      case 'error':
        return { kind, at };
      case 'set':
        checkResettable(scope, [P.timer.name], at);
        return { kind, timer: P.timer.name, next: expand(P.next, scope, depth), at };
      case 'send': {
        const value = P.value ? valueIn(scope, P.value) : NOTHING;
        const next = expand(P.next, scope, depth);
        return { kind, endpoint: P.endpoint.name, label: P.label.name, value, next, at };
      }
      case 'receive': {
        const branches: Branch[] = [];
        for (const branch of P.branches) {
          const binder = branch.binder?.name ?? null;
          const next = expand(branch.next, hiding(scope, binder ? [binder] : []), depth);
          branches.push({ label: branch.label.name, binder, at: branch.at, next });
        }
        const timeout: Timeout | null = P.timeout && {
          after: P.timeout.after && collected(summandsIn(scope, P.timeout.after)),
          inclusive: P.timeout.inclusive,
          next: expand(P.timeout.next, scope, depth),
        };
        return { kind, endpoint: P.endpoint.name, branches, timeout, at };
      }
      case 'if': {
        const guard = guardIn(scope, P.guard, at);
        return {
          kind,
          guard,
          yes: expand(P.yes, scope, depth),
          no: expand(P.no, scope, depth),
          at,
        };
      }
      case 'vague-delay':
        checkDuration(scope, P.guard, at);
        return { kind, guard: guardIn(scope, P.guard, at), next: expand(P.next, scope, depth), at };
      case 'delay': {
        const duration = evaluate(P.duration, scope);
        return { kind, duration, next: expand(P.next, scope, depth), at };
      }
      case 'def': {
        const values = namesOf(P.parameters.values);
        const timers = namesOf(P.parameters.timers);
        const endpoints = namesOf(P.parameters.endpoints);
        const body = expand(P.body, hiding(scope, [...values, ...timers, ...endpoints]), depth);
        const definition = { name: P.name.name, parameters: { values, timers, endpoints }, body };
        return { kind, definition, next: expand(P.next, scope, depth), at };
      }
      case 'call': {
        const timers = namesOf(P.actual.timers);
        checkResettable(scope, timers, at);
        const values = P.actual.values.map((value) => valueIn(scope, value));
        const endpoints = namesOf(P.actual.endpoints);
        return { kind, name: P.name.name, actual: { values, timers, endpoints }, at };
      }
      case 'new': {
        const ends = [P.ends[0].name, P.ends[1].name] as const;
        return { kind, ends, next: expand(P.next, hiding(scope, ends), depth), at };
      }
      case 'par':
        return {
          kind,
          left: expand(P.left, scope, depth),
          right: expand(P.right, scope, depth),
          at,
        };
    }
  }

  return expand(root, hiding(constants, endpoint === undefined ? [] : [endpoint]), 0);
}

/** With a constant called t, `delay(t < 5)` would silently allow every duration. */
function checkDuration(scope: Scope, δ: WrittenGuard, at?: Position): void {
  const names = relationsOf(δ).flatMap(({ left, right }) => [...namesIn(left), ...namesIn(right)]);
  if (names.length === 0 || names.some(({ name }) => !scope.valueOf(name))) return;
  throw new InputError('delay', say('constant-as-duration', { name: names[0].name }), at);
}

function valueIn(scope: Scope, value: WrittenValue): Value {
  if (value.kind === 'datum') return { kind: 'datum', sort: value.sort, text: value.text };
  const { expression: e, sort } = value;
  if (!sort && e.kind === 'name' && !scope.valueOf(e.name)) return named(e.name);
  for (const variable of clocksIn(scope, e)) unknownName(variable, scope, 'value-in-arithmetic');
  const number = evaluate(e, scope);
  const text = printLiteral(number);
  if (sort) return { kind: 'datum', sort, text: `${sort}(${text})` };
  const whole = isNegative(number) ? 'Int' : 'Nat';
  return { kind: 'datum', sort: number.denominator === 1n ? whole : 'Real', text };
}

/** A multiple of a timer or, with none, a number. */
interface Summand {
  readonly factor: Rational;
  readonly timer: string | null;
}

const negated = ({ factor, timer }: Summand): Summand => ({ factor: negate(factor), timer });

function summandsIn(scope: Scope, e: Expression): Summand[] {
  if (e.kind === 'name' && !scope.valueOf(e.name)) return [{ factor: ONE, timer: e.name }];
  if (e.kind === 'name' || e.kind === 'number')
    return [{ factor: evaluate(e, scope), timer: null }];
  if (e.kind !== 'chain') {
    const inner = summandsIn(scope, e.operand);
    return e.kind === 'negative' ? inner.map(negated) : inner;
  }
  let sum = summandsIn(scope, e.first);
  for (const step of e.rest) {
    const next = summandsIn(scope, step.operand);
    if (step.operator === '+' || step.operator === '-') {
      for (const summand of next) sum.push(step.operator === '-' ? negated(summand) : summand);
      continue;
    }
    const scalesNext = step.operator === '*' && collected(sum).terms.length === 0;
    const by = collected(scalesNext ? sum : next);
    if (by.terms.length > 0)
      unknownName(clocksIn(scope, step.operand)[0], scope, 'timer-as-factor');
    sum = (scalesNext ? next : sum).map(({ factor, timer }) => ({
      factor: apply(factor, step, by.constant),
      timer,
    }));
  }
  return sum;
}

function collected(summands: readonly Summand[]): Linear {
  const sums = new Map<string | null, Rational>();
  for (const { factor, timer } of summands) sums.set(timer, add(sums.get(timer) ?? ZERO, factor));
  const terms = [...sums].flatMap(([timer, factor]) =>
    timer === null || factor.numerator === 0n ? [] : [{ factor, timer }],
  );
  return { constant: sums.get(null) ?? ZERO, terms };
}
