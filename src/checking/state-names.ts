// The states of some types, under the names that the pictures give them.
import { reachable } from '../support/graph.js';
import { showVariable, sketch } from '../syntax/print/short-forms.js';
import { END, head, optionsOf, type NamedType, type Type, type TypeState } from '../terms/type.js';

function typesAfter(S: Type): Type[] {
  return optionsOf(S).flatMap(({ continuation, payload }) =>
    payload.kind === 'session' ? [continuation, payload.type] : [continuation],
  );
}

function nameOf(S: Type): string | undefined {
  if (S.kind === 'rec') return showVariable(S);
  return S.kind === 'name' ? sketch(S) : undefined;
}

/** Nearest first, with those of delegated types. A state with no name has a number. */
export function namedStates(entries: readonly NamedType[]): Map<TypeState, string> {
  const roots = entries.map(({ type }) => type);
  const states = [...reachable(roots.map(head), (S) => typesAfter(S).map(head))];
  const written = new Map<TypeState, string | undefined>([[END, 'end']]);
  const offer = (S: Type, name: string | undefined): void => {
    written.set(head(S), written.get(head(S)) ?? name);
  };
  for (const { type, name } of entries) offer(type, name);
  for (const S of states.flatMap(typesAfter)) offer(S, nameOf(S));

  const uses = new Map<string, number>();
  let unnamed = 0;
  return new Map(
    states.map((state) => {
      const name = written.get(state) ?? `${++unnamed}`;
      const use = (uses.get(name) ?? 0) + 1;
      uses.set(name, use);
      return [state, use > 1 ? `${name}#${use}` : name];
    }),
  );
}
