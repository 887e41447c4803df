// When a search must stop short, and what it then says.
import { LimitError } from '../../../src/support/errors.js';
import type { Limit, Room } from './verdict.js';

export function queueLimit(queueBound: number): Limit {
  return { limit: 'queue-bound', message: `a queue can grow past the bound of ${queueBound}` };
}

/** Why a search that holds this many states may not keep one more, if it may not. */
export function stateLimit(
  states: number,
  { maxStates, isMemoryShort = isHeapShort }: Room,
): Limit | null {
  if (states >= maxStates) {
    return { limit: 'max-states', message: `there are more than ${maxStates} states` };
  }
  if (states % 256 === 255 && isMemoryShort()) {
    return { limit: 'memory', message: `memory is running out after ${states} states` };
  }
  return null;
}

/** Asks Node about its heap, with no import for a bundler to trip on. Elsewhere it gives false. */
function isHeapShort(): boolean {
  const host: { process?: Partial<Pick<NodeJS.Process, 'getBuiltinModule'>> } = globalThis;
  const heap = host.process?.getBuiltinModule?.('node:v8').getHeapStatistics();
  return heap !== undefined && heap.used_heap_size > 0.7 * heap.heap_size_limit;
}

/** The limit that a caught error reports. Any other error is thrown on. */
export function limitOf(error: unknown): Limit {
  if (!(error instanceof LimitError)) throw error;
  return { limit: 'guard-size', message: error.message };
}
