// The two claims about a system, as the rules judge them in one state. They have the last word on
// what either engine finds.
import { isCompatible } from '../src/rules/compatibility.js';
import { canProgress } from '../src/rules/progress.js';
import type { System } from '../src/rules/systems.js';
import { limitOf } from './limits.js';
import { lastState, replay } from './runs/replay.js';
import type { Step } from './runs/steps.js';
import type { Limit } from './verdict.js';

export type Invariant = (state: System) => boolean;

export const CLAIM_NAMES = ['progress', 'compatibility'] as const;
export type ClaimName = (typeof CLAIM_NAMES)[number];

export const INVARIANTS: Readonly<Record<ClaimName, Invariant>> = {
  progress: canProgress,
  compatibility: isCompatible,
};

export function startsCompatible(start: System): boolean | Limit {
  try {
    return isCompatible(start);
  } catch (error) {
    return limitOf(error);
  }
}

/** No trace is reported until the rules have run it and met the fault at its end. */
export function confirm(start: System, trace: readonly Step[], invariant: Invariant): void {
  let end: System;
  try {
    end = lastState(start, replay(start, trace));
  } catch (cause) {
    throw new Error('the rules refuse a trace that the search found', { cause });
  }
  if (invariant(end)) throw new Error('a trace that the search found ends in no fault');
}
