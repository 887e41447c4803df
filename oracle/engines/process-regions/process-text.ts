// What the text of a process and its type say about all their runs.
import { reachable } from '../../../src/support/graph.js';
import { partsOf, type Definition, type Process } from '../../../src/terms/process.js';
import { allOptions, head, type Option, type Type } from '../../../src/terms/type.js';

/** Every part of P, and of each declared process that it uses. */
export function allParts(P: Process): Process[] {
  const declared = new Map<string, Definition>();
  return [
    ...reachable([P], (Q) => {
      if (Q.kind !== 'name') return partsOf(Q);
      const definition = declared.get(Q.name) ?? Q.meaning();
      declared.set(Q.name, definition);
      return [definition.body];
    }),
  ];
}

/** Every option of S, and of each type that it delegates, at any depth. */
export function nestedOptions(S: Type): Option[] {
  const delegated = (T: Type): Type[] =>
    allOptions(T).flatMap(({ payload }) =>
      payload.kind === 'session' ? [head(payload.type)] : [],
    );
  return [...reachable<Type>([head(S)], delegated)].flatMap(allOptions);
}
