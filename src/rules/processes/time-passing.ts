// Def. 6, as it is printed.
import { say } from '../../support/diagnostic.js';
import { LimitError } from '../../support/errors.js';
import { LIMITS } from '../../support/input-limits.js';
import { spelledAlike } from '../../terms/process-spelling.js';
import type { Linear, Process } from '../../terms/process.js';
import { expand } from '../../terms/substitution.js';
import {
  add,
  compare,
  isNegative,
  multiply,
  subtract,
  ZERO,
  type Rational,
} from '../../time/rational.js';
import { advance, valueOf, type Valuation } from '../../time/valuation.js';
import { neQueue, waitSet } from './waiting.js';

/** Why Φ is undefined: on this part of the process, or because a message waits to be received. */
export interface Undefined {
  readonly kind: 'undefined';
  readonly cause: 'defined' | 'urgency';
  readonly part: Process;
}

/** The value of e. Only its own thread can reset its timers, so it is the same until time passes. */
export function evaluate({ constant, terms }: Linear, θ: Valuation): Rational {
  const sum = terms.reduce(
    (e, { factor, timer }) => add(e, multiply(factor, valueOf(θ, timer))),
    constant,
  );
  return isNegative(sum) ? ZERO : sum;
}

export function tooManyPhases(): LimitError {
  return new LimitError(say('phases-limit', { limit: LIMITS.phases }));
}

/** Def. 6: Φₜ(P). A timeout is evaluated against θ, plus the time that passes before it is reached. */
export function phi(θ: Valuation, duration: Rational, process: Process): Process | Undefined {
  let entries = 0;

  /** `entered` holds the continuations entered with this same t left: Φ diverges if one comes again. */
  function Φ(t: Rational, part: Process, entered: readonly Process[]): Process | Undefined {
    const P = expand(part);
    const onInto = (Q: Process, spent: Rational): Process | Undefined => {
      if (++entries > LIMITS.phases) throw tooManyPhases();
      if (spent.numerator !== 0n) return Φ(subtract(t, spent), Q, []);
      const again = entered.some((earlier) => spelledAlike(earlier, Q));
      return again ? { kind: 'undefined', cause: 'defined', part: P } : Φ(t, Q, [...entered, Q]);
    };

    switch (P.kind) {
      case 'receive': {
        if (!P.timeout?.after) return P;
        const e = evaluate(P.timeout.after, advance(θ, subtract(duration, t)));
        if (compare(e, t) < 0) return onInto(P.timeout.next, e);
        return { ...P, timeout: { ...P.timeout, after: { constant: subtract(e, t), terms: [] } } };
      }
      case 'delay':
        if (compare(P.duration, t) < 0) return onInto(P.next, P.duration);
        return { ...P, duration: subtract(P.duration, t) };
      case 'par': {
        const isUrgent = meets(P.left, P.right) || meets(P.right, P.left);
        if (isUrgent) return { kind: 'undefined', cause: 'urgency', part: P };
        const left = Φ(t, P.left, entered);
        const right = Φ(t, P.right, entered);
        if (left.kind === 'undefined') return left;
        return right.kind === 'undefined' ? right : { ...P, left, right };
      }
      case 'stop':
      case 'error':
      case 'buffer':
        return P;
      case 'scope':
      case 'def': {
        const next = Φ(t, P.next, entered);
        return next.kind === 'undefined' ? next : { ...P, next };
      }
      default:
        return { kind: 'undefined', cause: 'defined', part: P };
    }
  }

  return Φ(duration, process, []);
}

/** Wait(Pᵢ) ∩ NEQueue(Pⱼ) ≠ ∅ */
function meets(Pi: Process, Pj: Process): boolean {
  const full = neQueue(Pj);
  return [...waitSet(Pi)].some((endpoint) => full.has(endpoint));
}
