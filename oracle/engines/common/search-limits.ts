// When a search must stop short, and what it then says.
import { say } from '../../../src/support/diagnostic.js';
import { LimitError } from '../../../src/support/errors.js';
import { isHeapShort } from './node-heap.js';
import type { Limit, Room } from './verdict.js';

export function queueLimit(queueBound: number): Limit {
  return { limit: 'queue-bound', ...say('queue-past-bound', { bound: queueBound }) };
}

/** States can be of any size, so memory is looked at after so many of them or so much time. */
const LOOK_EVERY = { states: 256, ms: 2 };

let lookedAt = 0;

/** Why a search that holds this many states may not keep one more, if it may not. */
export function stateLimit(states: number, room: Room): Limit | null {
  if (states >= room.maxStates) {
    return { limit: 'max-states', ...say('too-many-states', { most: room.maxStates }) };
  }
  if (states === 0) lookedAt = Date.now();
  return (states + 1) % LOOK_EVERY.states === 0 ? look(states, room) : memoryLimit(states, room);
}

/** The same, for work that takes memory but adds no state. */
export function memoryLimit(states: number, room: Room): Limit | null {
  return Math.abs(Date.now() - lookedAt) < LOOK_EVERY.ms ? null : look(states, room);
}

function look(states: number, { isMemoryShort = isHeapShort, onProgress }: Room): Limit | null {
  onProgress?.({ states });
  if (isMemoryShort()) {
    return { limit: 'memory', ...say('memory-short', { states }) };
  }
  lookedAt = Date.now();
  return null;
}

/** The limit that a caught error reports. Any other error is thrown on. */
export function limitOf(error: unknown): Limit {
  if (!(error instanceof LimitError)) throw error;
  return { limit: 'guard-size', ...error.statement };
}
