import { allowedDelays } from '../src/rules/allowed-delays.js';
import { refused } from '../src/rules/derivation.js';
import { wait, type System } from '../src/rules/systems.js';
import type { Delays } from '../src/time/delays.js';
import type { Rational } from '../src/time/rational.js';

/** How time passes in a system: the part of Figs. 3 and 4 that a variant may replace. */
export interface TimeSemantics {
  /** The state after t, or `null` if t may not pass. */
  wait(from: System, t: Rational): System | null;
  /** Every t that `wait` accepts. */
  allowedDelays(from: System): Delays;
}

export const PAPER: TimeSemantics = {
  wait(from, t) {
    const outcome = wait(from, t);
    return refused(outcome) ? null : outcome.to;
  },
  allowedDelays,
};
