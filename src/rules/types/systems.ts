// Fig. 4: systems A | B.
import { dual } from '../../terms/duality.js';
import { clocksOf, type Message, type Type } from '../../terms/type.js';
import type { Rational } from '../../time/rational.js';
import { onClocks } from '../../time/valuation.js';
import { conclude, delay, refuse, refused, SILENT, type Outcome } from './derivation.js';
import { que, rcv, snd, time, type QueuedConfiguration } from './queues.js';

/** Each side has its own valuation, even where the two name their clocks alike. */
export interface System {
  readonly left: QueuedConfiguration;
  readonly right: QueuedConfiguration;
}

export const SIDES = ['left', 'right'] as const;
export type Side = (typeof SIDES)[number];

/** (ν₀, S₁, ∅) | (ν₀, S₂, ∅). Given one type, this is the system of Theorem 1. */
export function initialSystem(S1: Type, S2: Type = dual(S1)): System {
  const start = (type: Type): QueuedConfiguration => ({
    valuation: onClocks(clocksOf(type)),
    type,
    queue: [],
  });
  return { left: start(S1), right: start(S2) };
}

/**
 * Fig. 4 [com-l]   A —!m→ A′    B —?m→ B′
 *                  ──────────────────────
 *                    A | B —τ→ A′ | B′
 */
export function comL(from: System, m: Message): Outcome<System> {
  const sender = snd(from.left, m);
  if (refused(sender)) return refuse('com-l', 'sender', sender);

  const receiver = que(from.right, m);

  const to = { left: sender.to, right: receiver.to };
  return conclude('com-l', [from, SILENT, to], sender, receiver);
}

/**
 * Fig. 4 [com-r]   B —!m→ B′    A —?m→ A′
 *                  ──────────────────────
 *                    A | B —τ→ A′ | B′
 */
export function comR(from: System, m: Message): Outcome<System> {
  const sender = snd(from.right, m);
  if (refused(sender)) return refuse('com-r', 'sender', sender);

  const receiver = que(from.left, m);

  const to = { left: receiver.to, right: sender.to };
  return conclude('com-r', [from, SILENT, to], sender, receiver);
}

/**
 * Fig. 4 [par-l]       A —τ→ A′
 *                  ─────────────────
 *                  A | B —τ→ A′ | B
 */
export function parL(from: System): Outcome<System> {
  const left = rcv(from.left);
  if (refused(left)) return refuse('par-l', 'left', left);

  return conclude('par-l', [from, SILENT, { left: left.to, right: from.right }], left);
}

/**
 * Fig. 4 [par-r]       B —τ→ B′
 *                  ─────────────────
 *                  A | B —τ→ A | B′
 */
export function parR(from: System): Outcome<System> {
  const right = rcv(from.right);
  if (refused(right)) return refuse('par-r', 'right', right);

  return conclude('par-r', [from, SILENT, { left: from.left, right: right.to }], right);
}

/**
 * Fig. 4 [wait]   A —t→ A′    B —t→ B′
 *                 ────────────────────
 *                  A | B —t→ A′ | B′
 */
export function wait(from: System, t: Rational): Outcome<System> {
  const left = time(from.left, t);
  if (refused(left)) return refuse('wait', 'left', left);

  const right = time(from.right, t);
  if (refused(right)) return refuse('wait', 'right', right);

  return conclude('wait', [from, delay(t), { left: left.to, right: right.to }], left, right);
}
