// Ours, not the paper's: two sides of Fig. 3, and a link to each on which messages take time.
import type { Message } from '../../terms/type.js';
import { add, compare, ZERO, type Rational } from '../../time/rational.js';
import { conclude, delay, refuse, refused, SILENT, type Outcome } from '../types/derivation.js';
import { que, rcv, snd } from '../types/queues.js';
import type { Side, System } from '../types/systems.js';
import { timeOnDuty } from './duty.js';

/** MIN..MAX. With a `max` of `null`, a message may take any time. */
export interface Latency {
  readonly min: Rational;
  readonly max: Rational | null;
}

/** The messages on their way, oldest first. */
export type Link = readonly { readonly message: Message; readonly age: Rational }[];

export interface Network extends System {
  readonly latency: Latency;
  /** The link that leads to each side. */
  readonly links: Readonly<Record<Side, Link>>;
}

export const OTHER = { left: 'right', right: 'left' } as const;

export function initialNetwork({ left, right }: System, latency: Latency): Network {
  return { left, right, latency, links: { left: [], right: [] } };
}

/**
 * Ours [post]                    A —!m→ A′
 *               ────────────────────────────────────────────
 *               A | K ⇄ L | B —τ→ A′ | K ⇄ L;(m, 0) | B
 *
 * A is the sender, on either side. K is the link to A, and L the link to B.
 */
export function post(from: Network, side: Side, m: Message): Outcome<Network> {
  const sender = snd(from[side], m);
  if (refused(sender)) return refuse('post', 'sender', sender);

  const L = [...from.links[OTHER[side]], { message: m, age: ZERO }];
  const to = { ...from, [side]: sender.to, links: { ...from.links, [OTHER[side]]: L } };
  return conclude('post', [from, SILENT, to], sender);
}

/**
 * Ours [arrive]          a ≥ MIN    A —?m→ A′
 *                 ────────────────────────────────────────────
 *                 A | (m, a);K ⇄ L | B —τ→ A′ | K ⇄ L | B
 */
export function arrive(from: Network, side: Side): Outcome<Network> {
  if (from.links[side].length === 0) return refuse('arrive', 'link');
  const [{ message: m, age: a }, ...K] = from.links[side];

  const oldEnough = compare(a, from.latency.min) >= 0;
  if (!oldEnough) return refuse('arrive', 'min-latency');

  const reader = que(from[side], m);

  const to = { ...from, [side]: reader.to, links: { ...from.links, [side]: K } };
  return conclude('arrive', [from, SILENT, to], reader);
}

/**
 * Ours [par]                 A —τ→ A′
 *              ─────────────────────────────────────
 *              A | K ⇄ L | B —τ→ A′ | K ⇄ L | B
 */
export function par(from: Network, side: Side): Outcome<Network> {
  const reader = rcv(from[side]);
  if (refused(reader)) return refuse('par', side, reader);

  return conclude('par', [from, SILENT, { ...from, [side]: reader.to }], reader);
}

/**
 * Ours [wait]   A —t→ A′    B —t→ B′    no age in K + t or L + t is above MAX
 *               ─────────────────────────────────────────────────────────────
 *                    A | K ⇄ L | B —t→ A′ | K + t ⇄ L + t | B′
 */
export function wait(from: Network, t: Rational): Outcome<Network> {
  const left = timeOnDuty(from.left, t);
  if (refused(left)) return refuse('wait', 'left', left);

  const right = timeOnDuty(from.right, t);
  if (refused(right)) return refuse('wait', 'right', right);

  const K = aged(from.links.left, t);
  const L = aged(from.links.right, t);
  const { max } = from.latency;
  const inTime = [...K, ...L].every(({ age }) => !max || compare(age, max) <= 0);
  if (!inTime) return refuse('wait', 'max-latency');

  const to = { ...from, left: left.to, right: right.to, links: { left: K, right: L } };
  return conclude('wait', [from, delay(t), to], left, right);
}

function aged(link: Link, t: Rational): Link {
  return link.map(({ message, age }) => ({ message, age: add(age, t) }));
}
