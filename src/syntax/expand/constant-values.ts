// The value of each constant of a file.
import { say, type Statement } from '../../support/diagnostic.js';
import { InputError } from '../../support/errors.js';
import { components } from '../../support/graph.js';
import type { Rational } from '../../time/rational.js';
import type { Declared, Expression, WrittenFile } from '../parse/tree.js';
import { evaluate, namesIn, type Scope } from './expression.js';
import { FollowOn, type Faults } from './faults.js';

export function scopeOf(values: ReadonlyMap<string, Rational>): Scope {
  return { valueOf: (name) => values.get(name), names: () => values.keys() };
}

/** `set` replaces the definitions of those that it names. The scope knows the faulty ones too. */
export function constantValues(
  { declarations, broken }: WrittenFile,
  faults: Faults,
  set?: ReadonlyMap<string, Expression>,
): { values: Map<string, Rational>; scope: Scope } {
  const declared = new Map<string, Declared<'const'>>();
  for (const one of declarations)
    if (one.kind === 'const' && !declared.has(one.name)) declared.set(one.name, one);
  const names = new Set(declared.keys());
  for (const { kind, name } of broken) if (kind === 'const') names.add(name);

  const values = new Map<string, Rational>();
  const scope: Scope = {
    valueOf(name) {
      if (!names.has(name)) return undefined;
      const value = values.get(name);
      if (!value) throw new FollowOn();
      return value;
    },
    names: () => names,
  };

  const declarationOf = (name: string): Declared<'const'> =>
    declared.get(name) as Declared<'const'>;
  const definition = (name: string): Expression => set?.get(name) ?? declarationOf(name).value;
  const needs = (name: string): string[] =>
    namesIn(definition(name)).flatMap((use) => (declared.has(use.name) ? [use.name] : []));

  function valueOf(name: string, cycle: readonly string[]): Rational {
    if (cycle.length > 1 || needs(name).includes(name)) {
      if (name !== cycle[0]) throw new FollowOn();
      const fault = say('constant-cycle', { name, through: cycle.at(1) });
      const given = cycle.find((one) => set?.has(one));
      throw given
        ? badSetting(given, fault)
        : new InputError('constant', fault, declarationOf(name).at);
    }
    try {
      return evaluate(definition(name), scope);
    } catch (error) {
      throw error instanceof InputError && set?.has(name)
        ? badSetting(name, error.diagnostic)
        : error;
    }
  }

  // A component comes after all that it needs.
  for (const [name, cycle] of components(declared.keys(), needs))
    faults.attempt(declarationOf(name), () => values.set(name, valueOf(name, cycle)));
  return { values, scope };
}

function badSetting(name: string, fault: Statement): InputError {
  return new InputError('usage', say('in-set-value', { name, fault }));
}
