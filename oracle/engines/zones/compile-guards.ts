// A guard in the terms of the search: conditions on numbered clocks.
import { memoise } from '../../../src/support/collections.js';
import type { Guard } from '../../../src/time/guard.js';
import type { Clock } from '../../../src/time/valuation.js';
import { negation } from '../../../src/zones/constraint.js';
import { fromGuard } from '../../../src/zones/from-guard.js';
import { down, type Constraint, type Zone } from '../../../src/zones/zone-algebra.js';
import { essentialConstraints } from '../../../src/zones/to-guard.js';
import { renamed, type Condition } from './conditions.js';

/** The number of each clock, from 1. */
export type Numbering = ReadonlyMap<Clock, number>;

export interface CompiledGuard {
  /** δ */
  readonly now: Condition;
  /** ↓δ, with a conjunction for each one of `now`. */
  readonly eventually: Condition;
  /** The tests that a simulation must keep, so as to keep δ true; and to keep it false. */
  readonly passing: readonly Constraint[];
  readonly failing: readonly Constraint[];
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

  const now = conditionOf(zones);
  const passing = now.flat();
  return {
    now,
    eventually: conditionOf(zones.map((zone) => down(zone))),
    passing,
    failing: passing.map(negation),
  };
}
