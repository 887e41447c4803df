// Ours, not the paper's: NEW is a subtype of a safe OLD if it is compliant with dual(OLD).
import { initialSystem } from '../../../src/rules/types/systems.js';
import { say, wording } from '../../../src/support/diagnostic.js';
import { InputError } from '../../../src/support/errors.js';
import { dual } from '../../../src/terms/duality.js';
import type { Type } from '../../../src/terms/type.js';
import type { Rational } from '../../../src/time/rational.js';
import type { Engine, Limit, Room } from '../../engines/common/verdict.js';
import { verifyCompliance } from '../../engines/pairs/verify-compliance.js';
import type { Both } from '../load/versions.js';
import { limitJson, type ReportedLimit } from '../text/report-json.js';
import {
  safetyFault,
  subtypeFault,
  type SharedStep,
  type SubtypeFault,
  type Telling,
} from './subtype-fault.js';

export interface SubtypeOptions extends Partial<Room> {
  readonly engine?: Engine;
}

export interface SubtypeDecision {
  readonly verdict: 'holds' | 'fails' | 'unknown';
  readonly states: number;
  readonly limits: readonly Limit[];
  readonly failure?: SubtypeFault;
}

/** Throws an `InputError` if OLD is not safe, which is to say not compliant with its own dual. */
export function decideSubtype(
  types: Both<Type>,
  telling: Telling,
  options: SubtypeOptions,
): SubtypeDecision {
  const { Old } = telling;
  const alone = initialSystem(types.old);
  const safety = verifyCompliance(alone, options);
  if (safety.verdict === 'fails') {
    const { reason, stances } = safetyFault(alone, safety, telling);
    const statement = say('old-unsafe', { Old, why: reason });
    throw new InputError('unsafe', statement, stances.old.options.at(0)?.at);
  }
  if (safety.verdict === 'unknown') {
    const limits = safety.limits.map((why) => ({
      limit: why.limit,
      ...say('old-safety-unknown', { Old, why }),
    }));
    return { ...safety, limits };
  }

  const start = initialSystem(types.new, dual(types.old));
  const found = verifyCompliance(start, options);
  const { verdict, states, limits } = found;
  const failure = found.verdict === 'fails' ? subtypeFault(start, found, telling) : undefined;
  return { verdict, states, limits, failure };
}

export type SubtypeVerification = {
  readonly states: number;
  readonly limits: readonly ReportedLimit[];
} & (
  | { readonly verdict: 'holds' | 'unknown' }
  | {
      readonly verdict: 'fails';
      readonly fault: SubtypeFault['fault'];
      readonly run: readonly SharedStep[];
      readonly time: Rational;
      readonly reason: string;
    }
);

/** The answer as a caller of the library gets it. */
export function verifySubtype(
  newType: Type,
  oldType: Type,
  options: SubtypeOptions = {},
): SubtypeVerification {
  const telling = { New: 'the new type', Old: 'the old type', inSeconds: false };
  const found = decideSubtype({ new: newType, old: oldType }, telling, options);
  const search = { states: found.states, limits: found.limits.map(limitJson) };
  if (!found.failure)
    return { verdict: found.verdict === 'holds' ? 'holds' : 'unknown', ...search };
  const { fault, run, time, reason } = found.failure;
  return { verdict: 'fails', fault, run, time, reason: wording(reason), ...search };
}
