// A guard in the terms of the search: conditions on numbered clocks.
import { memoise } from '../../../src/support/collections.js';
import { comparisonsOf, type Guard } from '../../../src/time/guard.js';
import type { Clock } from '../../../src/time/valuation.js';
import { fromGuard } from '../../../src/zones/from-guard.js';
import { constraint, down, type Constraint, type Zone } from '../../../src/zones/index.js';
import { essentialConstraints } from '../../../src/zones/to-guard.js';
import { renamed, type Condition } from './conditions.js';

/** The number of each clock, from 1. */
export type Numbering = ReadonlyMap<Clock, number>;

export interface CompiledGuard {
  /** δ */
  readonly now: Condition;
  /** ↓δ, with a conjunction for each one of `now`. */
  readonly eventually: Condition;
  /** Constraints whose truth fixes that of δ. */
  readonly tests: readonly Constraint[];
}

const compilers = new Map<string, (δ: Guard) => CompiledGuard>();
const MAX_COMPILERS = 64;

/** A census meets the same guards over the same clocks in each of its types, so the work is kept. */
export function guardCompiler(numbering: Numbering): (δ: Guard) => CompiledGuard {
  const key = [...numbering].join();
  let compiler = compilers.get(key);
  if (!compiler) {
    if (compilers.size === MAX_COMPILERS) compilers.clear();
    compilers.set(key, (compiler = memoise((δ: Guard) => compile(δ, numbering))));
  }
  return compiler;
}

function compile(δ: Guard, numbering: Numbering): CompiledGuard {
  const numberOf = (clock: Clock): number => numbering.get(clock) as number;
  const { clocks, zones } = fromGuard(δ);
  const conditionOf = (union: readonly Zone[]): Condition =>
    renamed(union.map(essentialConstraints), (k) => numberOf(clocks[k - 1]));

  const tests = comparisonsOf(δ).flatMap(({ clock, minus, operator, constant }) => {
    const [i, j] = [numberOf(clock), minus === undefined ? 0 : numberOf(minus)];
    const [below, upTo] = [constraint(i, j, '<', constant), constraint(i, j, '<=', constant)];
    if (operator === '=' || operator === '!=') return [below, upTo];
    return [operator === '<' || operator === '>=' ? below : upTo];
  });
  return {
    now: conditionOf(zones),
    eventually: conditionOf(zones.map((zone) => down(zone))),
    tests,
  };
}
