// Writes a smaller meaning as a small change to the guard that the user wrote.
import { LimitError } from '../../support/errors.js';
import {
  allOf,
  anyOf,
  comparisonsOf,
  FALSE,
  satisfies,
  type Comparison,
  type Guard,
  type Operator,
} from '../../time/guard.js';
import { equals, negate, type Rational } from '../../time/rational.js';
import type { Clock } from '../../time/valuation.js';
import {
  and,
  counterexample,
  entails,
  isEmpty,
  not,
  witness,
  type Federation,
} from '../../zones/federation.js';
import { fromGuard, NEGATED } from '../../zones/from-guard.js';
import { means, READABLE, shortenings, simplify, variants } from '../../zones/simplify-guard.js';
import { toGuard } from '../../zones/to-guard.js';
import { boundOf } from '../../zones/zone.js';

/** The search tries each bound of the target at each comparison, so it is for small guards. */
const SEARCHED = { comparisons: 16, zones: 8, clocks: 8 };

const OPERATORS: readonly Operator[] = ['=', '<', '>', '<=', '>=', '!='];

type Term = Pick<Comparison, 'clock' | 'minus'>;

/** A guard that means `target`, which entails δ. It shares with δ the parts that did not change. */
export function narrowGuard(δ: Guard, target: Federation): Guard {
  try {
    const lost = counterexample(fromGuard(δ), target);
    if (!lost) return δ;
    if (isEmpty(target)) return FALSE;
    const isSmall =
      comparisonsOf(δ).length <= SEARCHED.comparisons &&
      target.zones.length <= SEARCHED.zones &&
      target.clocks.length <= SEARCHED.clocks;
    if (isSmall) {
      // A clock that the target does not speak of is free, so any value will do.
      const kept = new Map([...lost, ...(witness(target) ?? [])]);
      for (const changed of singleChanges(δ, target)) {
        // Two points rule out most candidates before any zone is built.
        if (satisfies(lost, changed) || !satisfies(kept, changed)) continue;
        if (means(changed, target)) return simplify(changed, target);
      }
      return withSeveralChanges(δ, target);
    }
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
  }
  return toGuard(target);
}

/** δ ∧ ¬rival, with no set worked out. */
export function excluding(δ: Guard, rival: Guard): Guard {
  const outside: Guard = { kind: 'not', operand: rival };
  return δ.kind === 'true' ? outside : conjoin(δ, [outside]);
}

/** The likeliest first: the target's own bounds are tried before other operators are. */
function* singleChanges(δ: Guard, target: Federation): Generator<Guard> {
  yield* shortenings(δ);
  yield* inPlace(δ, (c) => boundsOn(c, target));
  yield* inPlace(δ, (c) => aroundBounds([c, ...boundsOn(c, target)]));
  for (const term of termsOf(target)) {
    const bounds = boundsOn(term, target);
    for (const bound of bounds) yield conjoin(δ, [bound]);
    for (const bound of bounds) {
      if (bound.operator === '<') yield conjoin(δ, [{ ...bound, operator: '!=' }]);
    }
  }
}

function inPlace(δ: Guard, instead: (c: Comparison) => Iterable<Guard>): Iterable<Guard> {
  return variants(δ, (part) => (part.kind === 'compare' ? instead(part) : []));
}

function withSeveralChanges(δ: Guard, target: Federation): Guard {
  const tight = tightened(δ, target);
  const bounded = termsOf(target).reduce((guard, term) => {
    const hull = hullOn(term, target);
    return entails(fromGuard(guard), fromGuard(hull)) ? guard : conjoin(guard, [hull]);
  }, tight);
  const rest = toGuard(and(fromGuard(bounded), not(target)));
  const whole = toGuard(target);
  const candidates = [
    ...(δ.kind === 'or' ? [anyOf(δ.operands.map((part) => narrowDisjunct(part, target)))] : []),
    conjoin(bounded, conjunctsOf(opposite(rest))),
    conjoin(tight, conjunctsOf(whole)),
  ].map((candidate) => simplify(candidate, target));
  const size = (guard: Guard): number => comparisonsOf(guard).length;
  const best = candidates.reduce((a, b) => (size(b) < size(a) ? b : a));
  return size(best) > READABLE ? whole : best;
}

function narrowDisjunct(δ: Guard, target: Federation): Guard {
  return narrowGuard(δ, and(fromGuard(δ), target));
}

/** δ with its bounds moved in, for as long as it still holds the target. */
function tightened(δ: Guard, target: Federation): Guard {
  const meaning = fromGuard(δ);
  for (const candidate of inPlace(δ, (c) => boundsOn(c, target).filter((b) => pointsLike(c, b)))) {
    const own = fromGuard(candidate);
    if (entails(target, own) && entails(own, meaning) && !entails(meaning, own)) {
      return tightened(candidate, target);
    }
  }
  return δ;
}

function pointsLike(written: Comparison, { operator }: Comparison): boolean {
  return operator === '=' || operator.startsWith(written.operator[0]);
}

/** The clocks first, and then their differences. */
function termsOf({ clocks }: Federation): Term[] {
  return [
    ...clocks.map((clock) => ({ clock })),
    ...clocks.flatMap((clock, i) => clocks.slice(i + 1).map((minus) => ({ clock, minus }))),
  ];
}

/** The bounds on the term that hold in all of the target, the lower before the upper. */
function hullOn(term: Term, target: Federation): Guard {
  const bounds = boundsOn(term, target).filter((c) => entails(target, fromGuard(c)));
  const [exact, lower, upper] = ['=', '>', '<'].map((sign) =>
    bounds.filter(({ operator }) => operator.startsWith(sign)).slice(0, 1),
  );
  return allOf(exact.length > 0 ? exact : [...lower, ...upper]);
}

/** What each zone of the target says of the term. */
function boundsOn({ clock, minus }: Term, { clocks, zones }: Federation): Comparison[] {
  const index = (name: Clock): number => clocks.indexOf(name) + 1 || -1;
  const i = index(clock);
  const j = minus === undefined ? 0 : index(minus);
  if (i < 0 || j < 0) return [];
  const bounds: Comparison[] = [];
  const add = (operator: Operator, constant: Rational): void => {
    if (bounds.some((b) => b.operator === operator && equals(b.constant, constant))) return;
    bounds.push({ kind: 'compare', clock, ...(minus && { minus }), operator, constant });
  };
  for (const zone of zones) {
    const lower = boundOf(zone, j, i);
    const upper = boundOf(zone, i, j);
    if (lower && upper && equals(negate(lower.value), upper.value)) add('=', upper.value);
    if (lower) add(lower.strict ? '>' : '>=', negate(lower.value));
    if (upper) add(upper.strict ? '<' : '<=', upper.value);
  }
  return bounds;
}

/** Every comparison with the term and the constant of one of these. */
function aroundBounds(bounds: readonly Comparison[]): Comparison[] {
  return bounds
    .filter((b, i) => bounds.findIndex(({ constant }) => equals(constant, b.constant)) === i)
    .flatMap((b) => OPERATORS.map((operator) => ({ ...b, operator })));
}

/** ¬δ, for a δ without `not`. */
function opposite(δ: Guard): Guard {
  if ('operands' in δ) return (δ.kind === 'or' ? allOf : anyOf)(δ.operands.map(opposite));
  if (δ.kind === 'compare') return { ...δ, operator: NEGATED[δ.operator] };
  return { kind: δ.kind === 'true' ? 'false' : 'true' };
}

function conjoin(δ: Guard, more: readonly Guard[]): Guard {
  return allOf([...conjunctsOf(δ), ...more]);
}

/** A range such as `2 < x < 5` counts as one. */
function conjunctsOf(δ: Guard): readonly Guard[] {
  if (δ.kind !== 'and') return [δ];
  const [a, b] = δ.operands;
  const isRange =
    δ.operands.length === 2 &&
    a.kind === 'compare' &&
    b.kind === 'compare' &&
    a.clock === b.clock &&
    a.minus === b.minus;
  return isRange ? [δ] : δ.operands;
}
