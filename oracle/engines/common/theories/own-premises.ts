// A user's premise is held to its contract, so that a slip in it is never taken for an answer.
import { say } from '../../../../src/support/diagnostic.js';
import { InputError, LimitError, type Position } from '../../../../src/support/errors.js';
import type { Delays, Endpoint, Interval } from '../../../../src/time/delays.js';
import type { PremiseName, TimePremise } from '../timing.js';

export function kindOf(value: unknown): string {
  if (value instanceof Promise) return 'a promise';
  if (Array.isArray(value)) return 'a list';
  if (typeof value === 'function') return 'a function';
  if (typeof value === 'object' && value !== null) return 'an object';
  return typeof value === 'string' ? JSON.stringify(value) : String(value);
}

export function thrownText(error: unknown): string {
  return error instanceof Error ? String(error) : kindOf(error);
}

function answerOf<Answer>(
  name: PremiseName,
  ask: () => unknown,
  [expected, fits]: readonly ['boolean' | 'interval', (answer: unknown) => answer is Answer],
  at?: Position,
): Answer {
  let answer: unknown;
  try {
    answer = ask();
  } catch (error) {
    if (error instanceof LimitError) throw error;
    const fault = say('premise-threw', { name, thrown: thrownText(error) });
    throw Object.assign(new InputError('theory', fault, at), { cause: error });
  }
  if (fits(answer)) return answer;
  // A rejection that nothing handles would end the process with the code of a refutation.
  if (answer instanceof Promise) answer.catch(() => undefined);
  const fault = say('premise-answer', { name, expected, given: kindOf(answer) });
  throw new InputError('theory', fault, at);
}

export function accepts(name: PremiseName, ask: () => unknown, at?: Position): boolean {
  return answerOf(name, ask, ['boolean', (answer) => typeof answer === 'boolean'], at);
}

function isEndpoint(end: unknown): end is Endpoint {
  const { value, closed } = (end ?? {}) as Partial<Endpoint>;
  if (typeof value?.numerator !== 'bigint' || typeof value.denominator !== 'bigint') return false;
  const isAllowed = value.numerator > 0n || (value.numerator === 0n && closed === true);
  return typeof closed === 'boolean' && value.denominator > 0n && isAllowed;
}

function isIntervalFromZero(answer: unknown): answer is Delays {
  if (!Array.isArray(answer) || answer.length !== 1) return false;
  const { lower, upper } = (answer[0] ?? {}) as Partial<Interval>;
  return isEndpoint(lower) && lower.value.numerator === 0n && (upper === null || isEndpoint(upper));
}

export function checkedTimePremise(name: PremiseName, premise: TimePremise): TimePremise {
  return (side) => answerOf(name, () => premise(side), ['interval', isIntervalFromZero]);
}
