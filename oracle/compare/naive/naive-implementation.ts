// Puts the naive rules behind the levels that they cover.
import type { Configuration } from '../../../src/rules/types/configurations.js';
import type { QueuedConfiguration } from '../../../src/rules/types/queues.js';
import type { System } from '../../../src/rules/types/systems.js';
import { linkType } from '../../../src/syntax/link/link-types.js';
import { readBack } from '../../../src/syntax/print/read-back.js';
import type { PayloadOf } from '../../../src/terms/syntax-tree.js';
import type { Message } from '../../../src/terms/type.js';
import type { Implementation } from '../levels/levels.js';
import type { Naive, NaiveSide, NaiveSystem } from './naive-rules.js';

interface Letter<S> {
  readonly label: string;
  readonly payload: PayloadOf<S>;
}

function converting<A, B>(convert: (type: A) => B): (message: Letter<A>) => Letter<B> {
  return ({ label, payload }) => ({
    label,
    payload: payload.kind === 'sort' ? payload : { ...payload, type: convert(payload.type) },
  });
}

const asTree = converting(readBack);

function partyOf({
  valuation,
  type,
  queue = [],
}: Configuration & { queue?: readonly Message[] }): NaiveSide {
  return { valuation, type: readBack(type), queue: queue.map(asTree) };
}

function sideOf({ valuation, type, queue }: NaiveSide): QueuedConfiguration {
  return { valuation, type: linkType(type), queue: queue.map(converting(linkType)) };
}

const pairOf = ({ left, right }: System): NaiveSystem => ({
  left: partyOf(left),
  right: partyOf(right),
});

export function implementationOf(naive: Naive): Partial<Implementation> {
  const reached = (A: NaiveSide | null): { to: QueuedConfiguration | null } => ({
    to: A && sideOf(A),
  });
  return {
    satisfaction: ({ guard, valuation }) => ({ holds: naive.holds(valuation, guard) }),
    past: ({ guard, valuation }) => ({ holds: naive.eventually(valuation, guard) }),
    duality: ({ type }) => ({ type: linkType(naive.dual(readBack(type))) }),
    configurations({ from, label }) {
      if (label.kind === 'silent') return { to: null };
      if (label.kind === 'delay') return reached(naive.tick(partyOf(from), label.delay));
      return reached(
        naive.act(partyOf(from), label.kind === 'send' ? '!' : '?', asTree(label.message)),
      );
    },
    queues({ from, label }) {
      const A = partyOf(from);
      if (label.kind === 'silent') return reached(naive.dequeue(A));
      if (label.kind === 'delay') return reached(naive.time(A, label.delay));
      const m = asTree(label.message);
      return reached(label.kind === 'send' ? naive.act(A, '!', m) : naive.enqueue(A, m));
    },
    systems({ from, step }) {
      const to = naive.step(pairOf(from), step);
      return { to: to && { left: sideOf(to.left), right: sideOf(to.right) } };
    },
    compatibility: ({ system }) => ({ holds: naive.isCompatible(pairOf(system)) }),
  };
}
