// The library's `guards`. Whatever is exported here is kept in every later release.
import { FEDERATION } from './zones/zone-kinds.js';
import { checked, listOf, STRING } from './support/checked.js';
import { GUARD, VALUATION } from './time/time-kinds.js';
import * as algebra from './zones/guard-algebra.js';

export const and = checked('guards.and', algebra.and, { a: FEDERATION, b: FEDERATION });
export const contains = checked('guards.contains', algebra.contains, {
  δ: FEDERATION,
  valuation: VALUATION,
});
export const counterexample = checked('guards.counterexample', algebra.counterexample, {
  a: FEDERATION,
  b: FEDERATION,
});
export const entails = checked('guards.entails', algebra.entails, { a: FEDERATION, b: FEDERATION });
export const fromGuard = checked('guards.fromGuard', algebra.fromGuard, { guard: GUARD });
export const isEmpty = checked('guards.isEmpty', algebra.isEmpty, { δ: FEDERATION });
export const not = checked('guards.not', algebra.not, { δ: FEDERATION });
export const or = checked('guards.or', algebra.or, { operands: listOf(FEDERATION) });
export const past = checked('guards.past', algebra.past, { δ: FEDERATION });
export const reset = checked('guards.reset', algebra.reset, {
  δ: FEDERATION,
  clocks: listOf(STRING),
});
export const toGuard = checked('guards.toGuard', algebra.toGuard, { δ: FEDERATION });
export const witness = checked('guards.witness', algebra.witness, { δ: FEDERATION });
