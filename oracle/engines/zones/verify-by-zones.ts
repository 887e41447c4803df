import type { System } from '../../../src/rules/types/systems.js';
import {
  confirm,
  confirmSend,
  invariantOf,
  startsCompatible,
  type ClaimName,
} from '../common/invariants.js';
import { PAPER_TIMING } from '../common/timing.js';
import { boundsOf, type Confirmed, type Verification } from '../common/verdict.js';
import { decide, type ZoneOptions } from './decide-system.js';

/** Decides Def. 4, and whether Def. 5 is kept, on zones. It does not use Fig. 5 or Theorem 1. */
export function verifyByZones(start: System, options: ZoneOptions = {}): Verification {
  const { theory = PAPER_TIMING, warnings = true, never = [] } = options;
  const atStart = startsCompatible(start);
  const { never: sent, ...decision } = decide(start, {
    ...boundsOf(options),
    theory,
    warnings,
    never,
    isCounting: options.isCounting,
    mayLeap: options.mayLeap,
    triesCompliance: options.triesCompliance,
    startsCompatible: atStart === true,
  });

  function confirmed(claim: ClaimName): Confirmed {
    const answer = decision[claim];
    if (answer.verdict !== 'fails') return answer;
    return confirm(start, answer.run(), invariantOf(claim, theory), theory);
  }

  return {
    ...decision,
    progress: confirmed('progress'),
    compatibility: atStart === false ? { verdict: 'not-applicable' } : confirmed('compatibility'),
    ...(never.length > 0 && {
      never: sent.verdict === 'fails' ? confirmSend(start, sent.run(), never, theory) : sent,
    }),
    limits: typeof atStart === 'boolean' ? decision.limits : [atStart, ...decision.limits],
  };
}
