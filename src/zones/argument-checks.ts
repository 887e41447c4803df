// The kernels trust their arguments, so the library checks each one first.
import { InputError, LimitError } from '../support/errors.js';
import { LIMITS } from '../support/input-limits.js';
import type { Constraint } from './constraint.js';

export function refuse(message: string): never {
  throw new InputError('zone', message);
}

export function checkCount(clocks: number): void {
  if (!Number.isInteger(clocks) || clocks < 0) refuse(`${clocks} is not a number of clocks`);
  if (clocks > LIMITS.zoneClocks) {
    throw new LimitError(`a zone is past the limit of ${LIMITS.zoneClocks} clocks`);
  }
}

export function checkClock(clocks: number, clock: number): void {
  if (!Number.isInteger(clock) || clock < 1 || clock > clocks) {
    refuse(`there is no clock ${clock} in a zone of ${clocks} clocks`);
  }
}

export function checkConstraint(clocks: number, c: Constraint): void {
  if (c.i > clocks || c.j > clocks) checkClock(clocks, Math.max(c.i, c.j));
}

export function checkAlike(a: number, b: number): void {
  if (a !== b) refuse(`one operand has ${a} clocks and the other ${b}`);
}
