// Decides P ≡ Q, by the laws that normal-form.ts lists. It tries each way to pair the bound names.
import { orders } from '../support/collections.js';
import { say } from '../support/diagnostic.js';
import { LimitError } from '../support/errors.js';
import { LIMITS } from '../support/input-limits.js';
import { normalForm, type NormalForm } from './normal-form.js';
import { piecesOf, spelledAlike } from './process-spelling.js';
import { named, type Branch, type Process, type Session } from './process.js';
import { instantiate, renaming, substitute } from './substitution.js';

const PARTS = ['sessions', 'definitions', 'threads', 'buffers'] as const;
const MAX_DEPTH = 200;

export function congruent(P: Process, Q: Process): boolean {
  let tried = 0;

  function same(a: Process | string, b: Process | string, depth: number): boolean {
    if (spelledAlike(a, b)) return true;
    if (typeof a === 'string' || typeof b === 'string') return false;
    const A = normalForm(a);
    const B = normalForm(b);
    if (PARTS.some((part) => A[part].length !== B[part].length)) return false;
    const ours = opened(A, depth);
    for (const sessions of orders<Session>(B.sessions, ([p, q]) => [
      [p, q],
      [q, p],
    ])) {
      for (const definitions of orders(B.definitions)) {
        if (++tried > LIMITS.cases || depth > MAX_DEPTH) {
          throw new LimitError(say('process-comparison-limit'));
        }
        const theirs = opened({ ...B, sessions, definitions }, depth);
        const takesMatch = (pieces: Pieces): boolean => {
          const match = theirs.findIndex(
            (other) =>
              other.length === pieces.length &&
              pieces.every((piece, i) => same(piece, other[i], depth + 1)),
          );
          return match >= 0 && theirs.splice(match, 1).length > 0;
        };
        if (ours.every(takesMatch)) return true;
      }
    }
    return false;
  }

  return same(P, Q, 0);
}

type Pieces = readonly (string | Process)[];

/** Each definition, thread and buffer, with its bound names numbered in a way that no text can be. */
function opened({ sessions, definitions, threads, buffers }: NormalForm, depth: number): Pieces[] {
  const numbered = (tag: string, names: readonly string[]): string[] =>
    names.map((_, i) => `#${tag}${depth}.${i}`);
  const variables = definitions.map(({ name }) => name);
  const σ = {
    names: renaming(sessions.flat(), numbered('s', sessions.flat())),
    variables: renaming(variables, numbered('d', variables)),
  };
  const bodies = definitions.map((definition, i) => {
    const { values, timers, endpoints } = definition.parameters;
    const body = instantiate(definition, {
      values: numbered('v', values).map(named),
      timers: numbered('t', timers),
      endpoints: numbered('e', endpoints),
    });
    return [`def ${i} ${values.length} ${timers.length} ${endpoints.length}`, substitute(body, σ)];
  });
  const parts = [...threads, ...buffers].map((part) => {
    const P = substitute(part, σ);
    // The brackets around a continuation are no part of its meaning.
    const tidy = P.kind === 'receive' ? { ...P, branches: inOrder(P.branches, `#b${depth}`) } : P;
    return piecesOf(tidy).filter((piece) => piece !== '(' && piece !== ')');
  });
  return [...bodies, ...parts];
}

function inOrder(branches: readonly Branch[], binder: string): Branch[] {
  return branches
    .toSorted((a, b) => (a.label < b.label ? -1 : 1))
    .map((branch) => {
      const names = renaming(branch.binder === null ? [] : [branch.binder], [binder]);
      return { ...branch, binder, next: substitute(branch.next, { names }) };
    });
}
