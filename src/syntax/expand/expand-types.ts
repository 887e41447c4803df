// One written type, with its numbers worked out and each `if` replaced by the branch that it takes.
import type { Position } from '../../support/errors.js';
import { NONE, type OptionOf, type PayloadOf, type TypeSyntax } from '../../terms/syntax-tree.js';
import { satisfies } from '../../time/guard.js';
import type { Rational } from '../../time/rational.js';
import type { Timing, WrittenOption, WrittenType } from '../parse/tree.js';
import { checkNoClock, checkResettable, guardIn } from './expand-guards.js';
import { evaluate, type Scope } from './expression.js';

type Option = OptionOf<TypeSyntax>;
type Timed = Pick<Option, 'guard' | 'resets'>;

export interface Setting {
  readonly scope: Scope;
  /** The name of the instance whose text this is. */
  readonly instance?: string;
  /** Gives the name of an instance, and sees to it that it is declared. */
  readonly instantiate: (name: string, values: readonly Rational[]) => string;
}

/** Expands the types of one setting, which are within the nesting limit. */
export function typesExpander({
  scope,
  instance,
  instantiate,
}: Setting): (S: WrittenType) => TypeSyntax {
  const place = (at: Position): Position => (instance ? { ...at, instance } : at);
  // Protocols repeat a few guards many times. One object for each lets later work be done once.
  const timings = new Map<string, Timed>();

  const { later } = scope;
  const rest = later ? (S: WrittenType): TypeSyntax => later(() => type(S)) : type;

  function type(S: WrittenType): TypeSyntax {
    while (S.kind === 'if') {
      checkNoClock(scope, S.test);
      S = satisfies(new Map(), guardIn(scope, S.test, S.at)) ? S.yes : S.no;
    }
    scope.spend?.(1);
    const at = place(S.at);
    switch (S.kind) {
      case 'end':
        return { kind: 'end', at: S.at };
      case 'name':
        return { kind: 'name', name: S.name, at };
      case 'call': {
        const values = S.values.map((value) => evaluate(value, scope));
        return { kind: 'name', name: instantiate(S.name.name, values), at };
      }
      case 'dual':
        return { kind: 'dual', operand: type(S.operand), at };
      case 'rec':
        return { kind: 'rec', variable: S.variable.name, body: rest(S.body), at };
      case 'choice': {
        const options: Option[] = [];
        for (const one of S.options) options.push(option(one));
        // A copy has no spare room.
        return { kind: 'choice', options: options.slice(), at };
      }
    }
  }

  function option(written: WrittenOption): Option {
    const { direction, label, timing, continuation, at } = written;
    const { guard, resets }: Timed = timing
      ? timed(timing, at)
      : { guard: { kind: 'true' }, resets: [] };
    scope.spend?.(resets.length + (timing?.guard ? 0 : 1) + (continuation ? 0 : 1));
    return {
      direction,
      label: label.name,
      payload: payloadOf(written),
      guard,
      resets,
      at: place(at),
      continuation: continuation ? rest(continuation) : { kind: 'end' },
    };
  }

  function payloadOf({ payload, at }: WrittenOption): PayloadOf<TypeSyntax> {
    if (payload?.kind !== 'session') return { kind: 'sort', name: (payload ?? NONE).name };
    return { kind: 'session', guard: guardIn(scope, payload.guard, at), type: type(payload.type) };
  }

  function timed(timing: Timing, at: Position): Timed {
    const known = timings.get(timing.spelling);
    if (known) return known;
    const resets = timing.resets?.clocks.map(({ name }) => name) ?? [];
    checkResettable(scope, resets, at);
    const result: Timed = {
      guard: timing.guard ? guardIn(scope, timing.guard, at) : { kind: 'true' },
      resets,
    };
    timings.set(timing.spelling, result);
    return result;
  }

  return type;
}
