// Section 3: well-formed processes.
import { reachable } from '../../support/graph.js';
import { normalForm } from '../../terms/normal-form.js';
import { partsOf, type Process } from '../../terms/process.js';
import { timerFault } from '../../terms/timer-use.js';

/**
 * Each session has its two buffers and no more, no other buffer stands anywhere, and parallel parts
 * share no timer. A `new` is well-formed by what it abbreviates.
 */
export function isWellFormedProcess(P: Process): boolean {
  const { sessions, definitions, threads, buffers } = normalForm(P);
  const expected = sessions.flatMap(([p, q]) => [`${p} ${q}`, `${q} ${p}`]).sort();
  const found = buffers.map(({ writer, reader }) => `${writer} ${reader}`).sort();
  const guarded = [...reachable([...threads, ...definitions.map(({ body }) => body)], partsOf)];
  return (
    expected.join() === found.join() &&
    guarded.every(({ kind }) => kind !== 'buffer' && kind !== 'scope') &&
    timerFault(P, 'shared') === null
  );
}
