// The kernels trust their arguments, so the library checks each one first.
import { say, type Statement } from '../support/diagnostic.js';
import { InputError, LimitError } from '../support/errors.js';
import { LIMITS } from '../support/input-limits.js';
import type { Constraint } from './constraint.js';

export function refuse(fault: Statement): never {
  throw new InputError('zone', fault);
}

export function checkCount(clocks: number): void {
  if (!Number.isInteger(clocks) || clocks < 0) refuse(say('bad-clock-count', { clocks }));
  if (clocks > LIMITS.zoneClocks) {
    throw new LimitError(say('zone-clocks-limit', { limit: LIMITS.zoneClocks }));
  }
}

export function checkClock(clocks: number, clock: number): void {
  if (!Number.isInteger(clock) || clock < 1 || clock > clocks) {
    refuse(say('clock-outside-zone', { clock, clocks }));
  }
}

export function checkConstraint(clocks: number, c: Constraint): void {
  if (c.i > clocks || c.j > clocks) checkClock(clocks, Math.max(c.i, c.j));
}

export function checkAlike(a: number, b: number): void {
  if (a !== b) refuse(say('unlike-zones', { a, b }));
}
