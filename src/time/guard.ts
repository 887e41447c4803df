import { compare, subtract, type Rational, type Sign } from './rational.js';
import { valueOf, type Clock, type Valuation } from './valuation.js';

export type Operator = '<' | '<=' | '=' | '!=' | '>=' | '>';

/** `clock op constant`, or the diagonal `clock − minus op constant`. */
export interface Comparison {
  readonly kind: 'compare';
  readonly clock: Clock;
  readonly minus?: Clock;
  readonly operator: Operator;
  readonly constant: Rational;
}

/** δ of Eq. 1, with the derived forms kept as they were written. */
export type Guard =
  | { readonly kind: 'true' }
  | { readonly kind: 'false' }
  | Comparison
  | { readonly kind: 'not'; readonly operand: Guard }
  | { readonly kind: 'and' | 'or'; readonly operands: readonly Guard[] };

export const TRUE: Guard = { kind: 'true' };
export const FALSE: Guard = { kind: 'false' };

/** `c op x` says what `x MIRRORED[op] c` does. */
export const MIRRORED: Record<Operator, Operator> = {
  '<': '>',
  '<=': '>=',
  '=': '=',
  '!=': '!=',
  '>=': '<=',
  '>': '<',
};

/** The conjunction, without a needless `true` or a needless level. */
export function allOf(guards: readonly Guard[]): Guard {
  const operands = guards.filter((δ) => δ.kind !== 'true');
  return operands.length > 1 ? { kind: 'and', operands } : (operands.at(0) ?? TRUE);
}

/** The disjunction, without a needless `false` or a needless level. */
export function anyOf(guards: readonly Guard[]): Guard {
  const operands = guards.filter((δ) => δ.kind !== 'false');
  return operands.length > 1 ? { kind: 'or', operands } : (operands.at(0) ?? FALSE);
}

/** Whether `a op b` holds, given the sign of a − b. */
export function accepts(operator: Operator, sign: Sign): boolean {
  switch (operator) {
    case '<':
      return sign < 0;
    case '<=':
      return sign <= 0;
    case '=':
      return sign === 0;
    case '!=':
      return sign !== 0;
    case '>=':
      return sign >= 0;
    case '>':
      return sign > 0;
  }
}

/** Where the clock, or the difference, stands against the constant. */
export function signAt(ν: Valuation, { clock, minus, constant }: Comparison): Sign {
  const value = valueOf(ν, clock);
  return compare(minus === undefined ? value : subtract(value, valueOf(ν, minus)), constant);
}

/** ν ⊨ δ */
export function satisfies(ν: Valuation, δ: Guard): boolean {
  switch (δ.kind) {
    case 'true':
      return true;
    case 'false':
      return false;
    case 'compare':
      return accepts(δ.operator, signAt(ν, δ));
    case 'not':
      return !satisfies(ν, δ.operand);
    case 'and':
      return δ.operands.every((operand) => satisfies(ν, operand));
    case 'or':
      return δ.operands.some((operand) => satisfies(ν, operand));
  }
}

export function operandsOf(δ: Guard): readonly Guard[] {
  return δ.kind === 'not' ? [δ.operand] : 'operands' in δ ? δ.operands : [];
}

export function comparisonsOf(δ: Guard): Comparison[] {
  const parts = [δ];
  for (const part of parts) for (const operand of operandsOf(part)) parts.push(operand);
  return parts.filter((part) => part.kind === 'compare');
}

/** The clocks that δ reads, sorted. */
export function clocksRead(δ: Guard): Clock[] {
  if (δ.kind === 'compare' && δ.minus === undefined) return [δ.clock];
  const clocks = new Set<Clock>();
  for (const { clock, minus } of comparisonsOf(δ)) clocks.add(clock).add(minus ?? clock);
  return [...clocks].sort();
}

/** δ with something else in the place of each comparison. */
export function mapComparisons(δ: Guard, change: (comparison: Comparison) => Guard): Guard {
  if (δ.kind === 'compare') return change(δ);
  if (δ.kind === 'not') return { ...δ, operand: mapComparisons(δ.operand, change) };
  if (!('operands' in δ)) return δ;
  return { ...δ, operands: δ.operands.map((part) => mapComparisons(part, change)) };
}

export function renameClocks(δ: Guard, rename: (clock: Clock) => Clock): Guard {
  return mapComparisons(δ, (c) => ({
    ...c,
    clock: rename(c.clock),
    ...(c.minus && { minus: rename(c.minus) }),
  }));
}
