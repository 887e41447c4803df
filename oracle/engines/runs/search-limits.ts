// When a search must stop short, and what it then says.
import { getHeapStatistics } from 'node:v8';
import { LimitError } from '../../../src/support/errors.js';
import type { Limit } from './verdict.js';

export function queueLimit(queueBound: number): Limit {
  return { limit: 'queue-bound', message: `a queue can grow past the bound of ${queueBound}` };
}

/** Why a search that holds this many states may not keep one more, if it may not. */
export function stateLimit(states: number, maxStates: number): Limit | null {
  if (states >= maxStates) {
    return { limit: 'max-states', message: `there are more than ${maxStates} states` };
  }
  if (states % 256 === 255 && isMemoryShort()) {
    return { limit: 'memory', message: `memory is running out after ${states} states` };
  }
  return null;
}

/** States with many clocks can fill the heap before their count reaches the bound. */
function isMemoryShort(): boolean {
  const { used_heap_size: used, heap_size_limit: limit } = getHeapStatistics();
  return used > 0.7 * limit;
}

/** The limit that a caught error reports. Any other error is thrown on. */
export function limitOf(error: unknown): Limit {
  if (!(error instanceof LimitError)) throw error;
  return { limit: 'guard-size', message: error.message };
}
