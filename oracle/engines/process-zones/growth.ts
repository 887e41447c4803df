// How large a process can grow by its text. One that outgrows that is multiplying in a loop, and the
// search gives up there: the interleavings below a generous fixed limit would never end.
import { groupBy } from '../../../src/support/collections.js';
import { say } from '../../../src/support/diagnostic.js';
import { components } from '../../../src/support/graph.js';
import { partsOf, type Process } from '../../../src/terms/process.js';
import type { Limit } from '../common/verdict.js';

export interface Growth {
  readonly isRecursive: boolean;
  readonly threads: number;
  readonly sessions: number;
}

export const MULTIPLYING: Limit = {
  limit: 'fragment',
  ...say('multiplying'),
};

/** `terms` holds every term that the root leads to. `slack` allows for rounds of a loop that overlap. */
export function growthOf(root: Process, terms: readonly Process[], slack: number): Growth {
  const definitions = groupBy(
    terms.flatMap((P) => (P.kind === 'def' ? [P.definition] : [])),
    ({ name }) => name,
  );
  const successors = (P: Process): Process[] => {
    if (P.kind === 'call') return (definitions.get(P.name) ?? []).map(({ body }) => body);
    if (P.kind === 'name') return [P.meaning().body];
    return P.kind === 'def' ? [P.next] : partsOf(P);
  };
  const cycles = [...new Set(components([root], successors).values())];

  const sizes = new Map<Process, { threads: number; sessions: number }>();
  for (const P of cycles.flatMap((cycle) => cycle.toReversed())) {
    const below = successors(P).map((Q) => sizes.get(Q) ?? { threads: 1, sessions: 0 });
    const total = (field: 'threads' | 'sessions'): number =>
      below.reduce(
        (sum, size) => (P.kind === 'par' ? sum + size[field] : Math.max(sum, size[field])),
        0,
      );
    const mayOpen =
      P.kind === 'new' || (P.kind === 'receive' && P.branches.some(({ binder }) => binder));
    sizes.set(P, {
      threads: Math.max(1, total('threads')),
      sessions: total('sessions') + Number(mayOpen),
    });
  }
  const { threads = 1, sessions = 0 } = sizes.get(root) ?? {};
  return {
    isRecursive: cycles.some(({ length }) => length > 1),
    threads: threads + slack,
    sessions: sessions + slack,
  };
}
