// The instances of the types with parameters, each of which becomes a declaration.
import { hasCause, say } from '../../support/diagnostic.js';
import { InputError } from '../../support/errors.js';
import { LIMITS } from '../../support/input-limits.js';
import type { DeclarationOf, TypeSyntax } from '../../terms/syntax-tree.js';
import { printLiteral } from '../../time/literal.js';
import type { Rational } from '../../time/rational.js';
import type { Declared } from '../parse/tree.js';
import { typesExpander } from './expand-types.js';
import type { Scope } from './expression.js';
import { FollowOn, type Faults } from './faults.js';

type Template = Declared<'template'>;

export function instanceName(name: string, values: readonly Rational[]): string {
  return `${name}(${values.map(printLiteral).join(', ')})`;
}

/** `Wait` for `Wait(0, 2)`. Any other name stays as it is. */
export function withoutArguments(name: string): string {
  return name.split('(', 1)[0];
}

export class Instances {
  readonly #met = new Map<string, { template: Template; values: readonly Rational[] }>();
  #isPastLimit = false;
  /** The parts of types and steps of arithmetic that they took. */
  work = 0;

  constructor(
    private readonly templates: ReadonlyMap<string, Template>,
    private readonly constants: Scope,
    private readonly faults: Faults,
  ) {}

  readonly instantiate = (name: string, values: readonly Rational[]): string => {
    const full = instanceName(name, values);
    const template = this.templates.get(name);
    if (template && !this.#met.has(full)) this.#met.set(full, { template, values });
    if (this.#met.size > LIMITS.instances) this.#giveUp('instances', LIMITS.instances);
    return full;
  };

  /** What names mean in an instance, or outside all of them. */
  readonly scopeIn = (name = ''): Scope => {
    const instance = this.#met.get(name);
    if (!instance) return this.constants;
    const parameters = instance.template.parameters.map((parameter) => parameter.name);
    return {
      valueOf: (one) => instance.values[parameters.indexOf(one)] ?? this.constants.valueOf(one),
      names: () => [...parameters, ...this.constants.names()],
    };
  };

  unused(): Template[] {
    const used = new Set(Array.from(this.#met.values(), ({ template }) => template));
    return [...this.templates.values()].filter((template) => !used.has(template));
  }

  /** In the order in which they are first met. The loop also meets those that it adds. */
  *declarations(): Generator<DeclarationOf<TypeSyntax>> {
    for (const [name, { template }] of this.#met) {
      const type = this.faults.attempt(template, () => this.#expand(name, template));
      if (type) yield { kind: 'type', name, type, at: template.at };
    }
  }

  #expand(instance: string, template: Template): TypeSyntax {
    const spend = (more: number): void => {
      this.work += more;
      if (this.work > LIMITS.expansion) this.#giveUp('work', LIMITS.expansion);
    };
    spend(instance.length >> 4);
    const scope = { ...this.scopeIn(instance), spend };
    try {
      return typesExpander({ scope, instance, instantiate: this.instantiate })(template.type);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const fault = error.diagnostic;
      const mayNotEnd = hasCause(fault, 'digit-limit');
      throw new InputError(
        error.code,
        say('in-instance', { instance, fault, mayNotEnd }),
        error.at,
      );
    }
  }

  /** Blames the type that has the most instances, once. */
  #giveUp(of: 'instances' | 'work', limit: number): never {
    if (this.#isPastLimit) throw new FollowOn();
    this.#isPastLimit = true;
    const counts = new Map<Template, number>();
    let worst = { count: 0, last: '', template: [...this.templates.values()][0] };
    for (const [last, { template }] of this.#met) {
      const count = (counts.get(template) ?? 0) + 1;
      counts.set(template, count);
      if (count > worst.count) worst = { count, last, template };
    }
    const { template, last } = worst;
    const endless = say('endless-expansion', { name: template.name, last, limit, of });
    this.faults.add(template, new InputError('limit', endless, template.at));
    throw new FollowOn();
  }
}
