// The two claims about a system, as the rules judge them in one state. They have the last word on
// what either engine finds.
import { isCompatible } from '../../../src/rules/types/compatibility.js';
import type { System } from '../../../src/rules/types/systems.js';
import { forbiddenSend } from './never.js';
import { lastState, replay } from './replay.js';
import { limitOf } from './search-limits.js';
import type { Move, Step } from './system-steps.js';
import { PAPER_TIMING, type Timing } from './timing.js';
import type { Confirmed, Limit } from './verdict.js';

export type Invariant = (state: System) => boolean;

export const CLAIM_NAMES = ['progress', 'compatibility'] as const;
export type ClaimName = (typeof CLAIM_NAMES)[number];

export function invariantOf(claim: ClaimName, timing: Timing): Invariant {
  return claim === 'progress' ? timing.canProgress : isCompatible;
}

export function startsCompatible(start: System): boolean | Limit {
  try {
    return isCompatible(start);
  } catch (error) {
    return limitOf(error);
  }
}

/** No trace is reported until the rules have run it and met the fault at its end. */
export function confirm(
  start: System,
  trace: readonly Step[],
  invariant: Invariant,
  timing: Timing = PAPER_TIMING,
): Extract<Confirmed, { verdict: 'fails' }> {
  let moves: Move[];
  try {
    moves = replay(start, trace, timing);
  } catch (cause) {
    throw new Error('the rules refuse a trace that the search found', { cause });
  }
  if (!invariant(lastState(start, moves))) return { verdict: 'fails', trace, moves };
  throw new Error('a trace that the search found ends in no fault');
}

/** The trace leads to a state where a label can be sent. The run that is reported goes on to send it. */
export function confirmSend(
  start: System,
  trace: readonly Step[],
  labels: readonly string[],
  timing: Timing = PAPER_TIMING,
): Confirmed {
  const before = confirm(start, trace, (state) => !forbiddenSend(state, labels), timing);
  const last = lastState(start, before.moves);
  const send = forbiddenSend(last, labels) as Step;
  const moves = [...before.moves, ...replay(last, [send], timing)];
  return { verdict: 'fails', trace: [...trace, send], moves };
}
