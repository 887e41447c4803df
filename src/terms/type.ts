// The types of Eq. 2, as a graph. Every name points at what it stands for, so the body of μα.S
// already is S[μα.S/α]: unfolding copies nothing and can capture nothing.
import { concatMap, memoise } from '../support/collections.js';
import type { Position } from '../support/errors.js';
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
  const states = new Set([head(S)]);
  for (const state of states) for (const i of optionsOf(state)) states.add(head(i.continuation));
  return [...states];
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

/** Each type whose dual has been built, and that dual. Only `dual` adds to it. */
export const builtDuals = new WeakMap<Type, Type>();

const knownClocks = new WeakMap<Type, readonly Clock[]>();

/** The clocks that S reads or resets, sorted. A dual has the same, and is not built to find them. */
export function clocksOf(S: Type): Clock[] {
  const known = knownClocks.get(builtDuals.get(S) ?? S);
  if (known) return [...known];
  const guards = new Set<Guard>();
  const clocks = new Set<Clock>();
  for (const { guard, resets } of allOptions(S)) {
    guards.add(guard);
    for (const clock of resets) clocks.add(clock);
  }
  for (const δ of guards) for (const clock of clocksRead(δ)) clocks.add(clock);
  const sorted = [...clocks].sort();
  knownClocks.set(S, sorted);
  return [...sorted];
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
