// What a process needs before it can run by itself.
import { say } from '../../support/diagnostic.js';
import { InputError, type Position } from '../../support/errors.js';
import { reachable } from '../../support/graph.js';
import { nearest } from '../../support/suggest.js';
import { bindersOf, freeIn, mentionsOf } from '../../terms/free-names.js';
import { partsOf, type Process } from '../../terms/process.js';
import { timerFault } from '../../terms/timer-use.js';

/** Throws if P has a free name other than the endpoint of its type, or misuses a timer. */
export function checkRunnable(P: Process, endpoint?: string): void {
  const name = [...freeIn(P).names].find((free) => free !== endpoint);
  if (name !== undefined) {
    const { isEndpoint, at } = firstUse(P, name);
    const bound = [...reachable([P], partsOf)]
      .flatMap(bindersOf)
      .flatMap(({ names = [] }) => names);
    const near = nearest(name, [endpoint ?? name, ...bound]);
    const cause = isEndpoint ? 'unbound-endpoint' : 'unbound-value';
    throw new InputError('unbound-name', say(cause, { name, near }), at);
  }
  const fault = timerFault(P, 'shared') ?? timerFault(P, 'unset');
  if (fault) throw fault;
}

function firstUse(root: Process, name: string): { isEndpoint: boolean; at?: Position } {
  const unshadowed = (P: Process): Process[] =>
    P.kind === 'name'
      ? [P.meaning().body]
      : partsOf(P).filter((_, i) => !bindersOf(P).at(i)?.names?.includes(name));
  for (const P of reachable([root], unshadowed)) {
    if (P.kind === 'name' || !mentionsOf(P).names?.includes(name)) continue;
    const endpoints = 'endpoint' in P ? [P.endpoint] : P.kind === 'call' ? P.actual.endpoints : [];
    return { isEndpoint: endpoints.includes(name), at: P.at };
  }
  throw new Error(`the free name ${name} occurs nowhere`);
}
