// Fig. 7.
import type { Process } from '../../terms/process.js';
import { expand } from '../../terms/substitution.js';

/** Fig. 7, Wait(P): the endpoints at a receive. */
export function waitSet(P: Process): Set<string> {
  return gathered(P, (Q) => (Q.kind === 'receive' ? [Q.endpoint] : []));
}

/** Fig. 7, NEQueue(P): the endpoints whose inbound buffer holds a message. */
export function neQueue(P: Process): Set<string> {
  return gathered(P, (Q) => (Q.kind === 'buffer' && Q.letters.length > 0 ? [Q.reader] : []));
}

/** The cases that the two definitions share. */
function gathered(process: Process, ofLeaf: (Q: Process) => string[]): Set<string> {
  const P = expand(process);
  switch (P.kind) {
    case 'scope':
      return new Set([...gathered(P.next, ofLeaf)].filter((name) => !P.ends.includes(name)));
    case 'def':
      return gathered(P.next, ofLeaf);
    case 'par':
      return new Set([...gathered(P.left, ofLeaf), ...gathered(P.right, ofLeaf)]);
    default:
      return new Set(ofLeaf(P));
  }
}
