// Def. 5 takes every queued message again in each state. Along a run, each need be taken only once.
import { refused } from '../../../src/rules/types/derivation.js';
import { rcv, type QueuedConfiguration } from '../../../src/rules/types/queues.js';
import type { System } from '../../../src/rules/types/systems.js';
import type { Move } from './system-steps.js';

/** Gives, for a move, a state that Def. 5 judges as it does the move's target, but with less to read. */
export function readingAhead(): (move: Move) => System {
  const ahead = new WeakMap<System, System>();
  return (move) => {
    const known = ahead.get(move.derivation.from);
    const next = (known && following(known, move)) ?? move.derivation.to;
    const { left, right } = next;
    // With two queues in use, clause 1 fails before any message is taken.
    if (left.queue.length === 0 || right.queue.length === 0)
      ahead.set(move.derivation.to, { left: drained(left), right: drained(right) });
    return next;
  };
}

function following(known: System, { step, derivation: { from, to } }: Move): System | undefined {
  if (step.kind === 'receive') return known;
  if (step.kind === 'delay') return step.delay.numerator === 0n ? known : undefined;
  if (from[step.side].queue.length > 0) return undefined;
  const reader = step.side === 'left' ? 'right' : 'left';
  const queue = [...known[reader].queue, ...to[reader].queue.slice(-1)];
  return { ...to, [reader]: { ...known[reader], queue } };
}

function drained(side: QueuedConfiguration): QueuedConfiguration {
  for (let next = rcv(side); !refused(next); next = rcv(side)) side = next.to;
  return side;
}
