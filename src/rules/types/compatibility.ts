// Def. 5.
import { dual } from '../../terms/duality.js';
import { equalTypes } from '../../terms/equality.js';
import { equals } from '../../time/rational.js';
import type { Valuation } from '../../time/valuation.js';
import { refused } from './derivation.js';
import { rcv } from './queues.js';
import type { System } from './systems.js';

/** A clause of Def. 5 that fails, and the state where it does, once earlier messages are taken. */
export interface Incompatibility {
  readonly clause: 'one-queue' | 'same-clocks' | 'dual-types' | 'left-receives' | 'right-receives';
  readonly state: System;
}

/** Def. 5: A ⊥ B. */
export function isCompatible(system: System): boolean {
  return incompatibility(system) === null;
}

/** Why A ⊥ B fails, or `null` if it holds. The loop is the recursion of clauses 3 and 4. */
export function incompatibility(system: System): Incompatibility | null {
  let { left, right } = system;
  const fails = (clause: Incompatibility['clause']): Incompatibility => ({
    clause,
    state: { left, right },
  });

  // (1) M₁ = ∅ or M₂ = ∅
  if (left.queue.length > 0 && right.queue.length > 0) return fails('one-queue');

  // (3) M₁ = m;M₁′ ⟹ (ν₁, S₁) —?m→ (ν₁′, S₁′) and (ν₁′, S₁′, M₁′) ⊥ B
  while (left.queue.length > 0) {
    const receive = rcv(left);
    if (refused(receive)) return fails('left-receives');
    left = receive.to;
  }

  // (4) M₂ = m;M₂′ ⟹ (ν₂, S₂) —?m→ (ν₂′, S₂′) and A ⊥ (ν₂′, S₂′, M₂′)
  while (right.queue.length > 0) {
    const receive = rcv(right);
    if (refused(receive)) return fails('right-receives');
    right = receive.to;
  }

  // (2) M₁ = M₂ = ∅ ⟹ ν₁ = ν₂ and S₁ = dual S₂
  if (!agree(left.valuation, right.valuation)) return fails('same-clocks');
  if (!equalTypes(left.type, dual(right.type))) return fails('dual-types');
  return null;
}

/** A side keeps only the clocks that its type names, so those that both keep are compared. */
function agree(ν1: Valuation, ν2: Valuation): boolean {
  return [...ν1].every(([clock, value]) => equals(value, ν2.get(clock) ?? value));
}
