// The value of each constant of a file.
import { InputError } from '../../support/errors.js';
import { components } from '../../support/graph.js';
import type { Rational } from '../../time/rational.js';
import { evaluate, namesIn, type Expression, type Scope } from './expression.js';
import type { Declared } from './written-tree.js';

export function scopeOf(values: ReadonlyMap<string, Rational>): Scope {
  return { valueOf: (name) => values.get(name), names: () => values.keys() };
}

/** `set` replaces the definitions of those that it names. */
export function constantValues(
  declared: ReadonlyMap<string, Declared<'const'>>,
  set?: ReadonlyMap<string, Expression>,
): Map<string, Rational> {
  const definition = (name: string): Expression =>
    set?.get(name) ?? (declared.get(name) as Declared<'const'>).value;
  const needs = (name: string): string[] =>
    namesIn(definition(name)).flatMap((use) => (declared.has(use.name) ? [use.name] : []));
  const values = new Map<string, Rational>();
  const scope = { ...scopeOf(values), names: () => declared.keys() };
  // A component comes after all that it needs.
  for (const [name, cycle] of components(declared.keys(), needs)) {
    const { at } = declared.get(name) as Declared<'const'>;
    if (cycle.length > 1 || needs(name).includes(name)) {
      const through = cycle.length > 1 ? `, through "${cycle.find((one) => one !== name)}"` : '';
      const message = `a cycle of constants: "${name}" depends on itself${through}`;
      const given = cycle.find((one) => set?.has(one));
      throw given
        ? new InputError('usage', `--set ${given}: ${message}`)
        : new InputError('constant', message, at);
    }
    try {
      values.set(name, evaluate(definition(name), scope));
    } catch (error) {
      if (!(error instanceof InputError) || !set?.has(name)) throw error;
      throw new InputError('usage', `--set ${name}: ${error.message}`);
    }
  }
  return values;
}
