// The formation obligations as an SMT-LIB script. It is a check on the zones, so it uses none.
import {
  obligationsOf,
  type Entry,
  type Goal,
  type Obligation,
} from '../../checking/obligations.js';
import { memoise } from '../../support/collections.js';
import type { Position } from '../../support/errors.js';
import { optionsOf, type NamedType, type TypeState } from '../../terms/type.js';
import { anyOf, clocksRead } from '../../time/guard.js';
import type { Clock } from '../../time/valuation.js';
import { formula, junction, quoted, symbol } from './smt-terms.js';

const HEADER = [
  '; The premises of well-formedness in TOAST (Fig. 5, Def. 3). Each query looks for a valuation',
  '; that breaks a premise, so the types are well-formed exactly when every answer is unsat.',
];

/** A definition of more characters than this is written at most so many times. */
const LONG = { characters: 4000, copies: 16 };

/** A formula, and the clocks that are free in it. */
interface Term {
  readonly text: string;
  readonly clocks: readonly Clock[];
}

const now = (clock: Clock): string => symbol('clock', clock);
const nonNegative = (term: string): string => `(>= ${term} 0)`;

/** One script for all the types. `place` says how to cite a position in their source. */
export function toSmtlib(
  types: readonly NamedType[],
  place: (at: Position | undefined) => string,
): string[] {
  const nameOf = ({ premise, subject, at, goal }: Obligation): string => {
    const remark = goal.kind === 'closed' ? ', whose delegated type is not closed' : '';
    return `${place(at)}: ${premise} of ${subject}${remark}`;
  };
  const queries = batches(obligationsOf(types)).flatMap((batch) =>
    query(
      batch.map(nameOf).join('; '),
      batch.map(({ goal }) => goal),
    ),
  );
  return [...HEADER, ...queries];
}

/** Each obligation alone, unless so many lead to one wide choice that the size would be quadratic. */
function batches(obligations: readonly Obligation[]): Obligation[][] {
  const uses = new Map<TypeState, number>();
  for (const { goal } of obligations)
    if ('state' in goal) uses.set(goal.state, (uses.get(goal.state) ?? 0) + 1);

  const all: Obligation[][] = [];
  const open = new Map<TypeState, Obligation[]>();
  for (const obligation of obligations) {
    const { goal } = obligation;
    if (!('state' in goal) || constraintOf(goal.state).text.length <= LONG.characters) {
      all.push([obligation]);
      continue;
    }
    const batch = open.get(goal.state) ?? [];
    if (batch.push(obligation) === 1) all.push(batch);
    const isFull = batch.length * LONG.copies >= (uses.get(goal.state) as number);
    open.set(goal.state, isFull ? [] : batch);
  }
  return all;
}

/**
 * Asks if any of the goals fails; those of one batch share their γ. A query stands alone, since
 * cvc5 takes `push` only under an option that Z3 refuses.
 */
function query(name: string, goals: readonly Goal[]): string[] {
  const [first] = goals;
  const γ = 'state' in first ? constraintOf(first.state) : undefined;
  const cases = goals.map(hypothesis);
  const clocks = new Set([...cases.flatMap((term) => term.clocks), ...(γ?.clocks ?? [])]);
  const texts = cases.map(({ text }) => text);
  return [
    '',
    '(set-logic LRA)',
    `(echo ${quoted(name)})`,
    ...Array.from(clocks, now).map((x) => `(declare-const ${x} Real) (assert ${nonNegative(x)})`),
    `(assert ${junction('or', texts)})`,
    ...(γ ? [`(assert (not ${γ.text}))`] : []),
    '(check-sat)',
    '(reset)',
  ];
}

/** The left side of the goal's ⊨. Its right side is the γ of its state, or else false. */
function hypothesis(goal: Goal): Term {
  switch (goal.kind) {
    case 'closed':
      return { text: 'true', clocks: [] };
    case 'enters':
      return afterResets(goal.from);
    case 'starts': {
      const { clocks } = constraintOf(goal.state);
      return { text: junction('and', clocks.map(isZero)), clocks };
    }
    case 'disjoint': {
      const both = { kind: 'and', operands: [anyOf(goal.sends), anyOf(goal.receives)] } as const;
      return { text: formula(both, now), clocks: clocksRead(both) };
    }
  }
}

function isZero(clock: Clock): string {
  return `(= ${now(clock)} 0)`;
}

/** The γ of A; γ ⊢ S: true for `end`, and else ↓⋁δᵢ. ν ⊨ ↓δ if ν + t ⊨ δ for some t ≥ 0. */
const constraintOf = memoise((state: TypeState): Term => {
  if (state.kind === 'end') return { text: 'true', clocks: [] };
  const δ = anyOf(optionsOf(state).map(({ guard }) => guard));
  const later = formula(δ, (clock) => `(+ ${now(clock)} t)`);
  return { text: `(exists ((t Real)) (and ${nonNegative('t')} ${later}))`, clocks: clocksRead(δ) };
});

/** ν ⊨ δ[λ ↦ 0] if ν is 0 on λ, and satisfies δ with some other values on λ. */
function afterResets({ guard: δ, resets }: Entry): Term {
  const λ = [...new Set(resets)];
  const clocks = [...clocksRead(δ), ...λ];
  if (λ.length === 0) return { text: formula(δ, now), clocks };
  const old = (clock: Clock): string => (λ.includes(clock) ? symbol('old', clock) : now(clock));
  const bound = λ.map((clock) => `(${old(clock)} Real)`).join(' ');
  const facts = [...λ.map(old).map(nonNegative), formula(δ, old), ...λ.map(isZero)];
  return { text: `(exists (${bound}) ${junction('and', facts)})`, clocks };
}
