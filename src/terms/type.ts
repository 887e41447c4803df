// The types of Eq. 2, as a graph. Every name points at what it stands for, so the body of μα.S
// already is S[μα.S/α]: unfolding copies nothing and can capture nothing.
import { concatMap, memoise } from '../support/collections.js';
import type { Position } from '../support/errors.js';
import { reachable } from '../support/graph.js';
import { anyOf, clocksRead, type Guard } from '../time/guard.js';
import type { Clock } from '../time/valuation.js';
import type { Direction, OptionOf, PayloadOf } from './syntax-tree.js';

export type Option = OptionOf<Type>;
export type Payload = PayloadOf<Type>;

export interface End {
  readonly kind: 'end';
}

export interface Choice {
  readonly kind: 'choice';
  readonly options: readonly Option[];
  readonly at?: Position;
}

export interface Recursion {
  readonly kind: 'rec';
  readonly variable: string;
  readonly body: Type;
  /** It is the dual of the binder that was written. */
  readonly dualised?: boolean;
}

/** A variable α, which means its μα.S, or the name of a declaration. */
export class Name {
  readonly kind = 'name';
  readonly name: string;
  readonly declared: boolean;
  /** It means the dual of what was bound or declared under this name. */
  readonly dualised: boolean;
  readonly at?: Position;
  // Private, so that a type compares and displays as the finite tree that was written. A function,
  // since the meaning may be built later, or contain this very name.
  readonly #lookUp: () => Type;
  #meaning?: Type;

  constructor(fields: Omit<Name, 'kind' | 'meaning'>, lookUp: () => Type) {
    this.name = fields.name;
    this.declared = fields.declared;
    this.dualised = fields.dualised;
    this.at = fields.at;
    this.#lookUp = lookUp;
  }

  get meaning(): Type {
    return (this.#meaning ??= this.#lookUp());
  }
}

export type Type = End | Choice | Recursion | Name;

export const END: End = { kind: 'end' };

/** The type that S stands for, which is not a name. */
export function resolve(S: Type): End | Choice | Recursion {
  while (S.kind === 'name') S = S.meaning;
  return S;
}

/** S unfolded until it shows its actions. Recursion is guarded, so this ends. */
export function head(S: Type): End | Choice {
  let resolved = resolve(S);
  while (resolved.kind === 'rec') resolved = resolve(resolved.body);
  return resolved;
}

export function optionsOf(S: Type): readonly Option[] {
  const unfolded = head(S);
  return unfolded.kind === 'choice' ? unfolded.options : [];
}

/** S and each state that follows from it, nearest first. Delegated types are other sessions. */
export function statesOf(S: Type): (End | Choice)[] {
  return [...reachable([head(S)], (state) => optionsOf(state).map((i) => head(i.continuation)))];
}

export function allOptions(S: Type): Option[] {
  return concatMap(statesOf(S), optionsOf);
}

/** Whether S is a choice with an option that delegates a session. */
export function delegates(S: Type): boolean {
  return S.kind === 'choice' && S.options.some(({ payload }) => payload.kind === 'session');
}

/** Where some option of this direction is enabled. */
export function enabling(options: readonly Option[], direction: Direction): Guard {
  return anyOf(options.filter((i) => i.direction === direction).map(({ guard }) => guard));
}

/** The clocks that S reads or resets, sorted. */
export function clocksOf(S: Type): Clock[] {
  const clocks = concatMap(allOptions(S), ({ guard, resets }) => [...clocksRead(guard), ...resets]);
  return [...new Set(clocks)].sort();
}

/** A copy of S and of the types that it delegates, with each option changed. What was shared stays so. */
export function mapOptions(S: Type, change: (option: Option) => Option): Type {
  const copy = memoise((T: Type): Type => {
    if (T.kind === 'end') return T;
    if (T.kind === 'name') return new Name(T, () => copy(T.meaning));
    if (T.kind === 'rec') return { ...T, body: copy(T.body) };
    const options: Option[] = [];
    for (const { payload, continuation, ...option } of T.options.map(change)) {
      const copied = payload.kind === 'sort' ? payload : { ...payload, type: copy(payload.type) };
      options.push({ ...option, payload: copied, continuation: copy(continuation) });
    }
    return { ...T, options };
  });
  return copy(S);
}

/** m ::= l⟨T⟩ */
export interface Message {
  readonly label: string;
  readonly payload: Payload;
}

export interface NamedType {
  readonly name: string;
  readonly type: Type;
}

export type TypeState = Choice | End;
