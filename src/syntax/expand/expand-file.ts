// From constants, units and parameters to the paper's types. Each instance becomes a declaration.
import { InputError, type Position } from '../../support/errors.js';
import { LIMITS } from '../../support/input-limits.js';
import {
  typesIn,
  type DeclarationOf,
  type FileSyntax,
  type TypeSyntax,
} from '../../terms/syntax-tree.js';
import type { Guard } from '../../time/guard.js';
import { printLiteral } from '../../time/literal.js';
import type { Rational } from '../../time/rational.js';
import type { Slip } from '../link/slips.js';
import { constantValues, scopeOf } from './constant-values.js';
import { guardIn } from './expand-guards.js';
import { processIn } from './expand-processes.js';
import { typeIn, type Setting } from './expand-types.js';
import { evaluate, NO_NAMES, type Expression, type Scope } from './expression.js';
import { checkArity, survey } from './survey.js';
import type {
  Call,
  Declared,
  WrittenDeclaration,
  WrittenFile,
  WrittenGuard,
  WrittenType,
} from './written-tree.js';

export interface Overrides {
  /** New definitions of constants. Those that the file does not declare are passed over. */
  readonly set?: ReadonlyMap<string, Expression>;
  /** An instance to declare even if nothing uses it, if the file has its type. */
  readonly call?: Call;
}

export interface Expansion {
  /** The instances come last, in the order in which they are first met. */
  readonly file: FileSyntax;
  /** Types that another mentions, if only in a branch that is not taken. */
  readonly parts: readonly string[];
  readonly slips: readonly Slip[];
  readonly constants: ReadonlyMap<string, Rational>;
  /** The parameters of each type that has some. */
  readonly templates: ReadonlyMap<string, readonly string[]>;
  readonly overrides: Overrides;
  /** The name of the instance that was asked for. */
  readonly called?: string;
  /** The parts of types and steps of arithmetic that the instances took. */
  readonly work: number;
  /** What names mean in an instance, or outside all of them. */
  scopeIn(instance?: string): Scope;
}

interface Instance {
  readonly template: Declared<'template'>;
  readonly values: readonly Rational[];
}

export function instanceName(name: string, values: readonly Rational[]): string {
  return `${name}(${values.map(printLiteral).join(', ')})`;
}

export function expandFile(written: WrittenFile, { set, call }: Overrides = {}): Expansion {
  const { parts, slips } = survey(written);
  const all = <Kind extends WrittenDeclaration['kind']>(kind: Kind): Declared<Kind>[] =>
    written.declarations.filter((d): d is Declared<Kind> => d.kind === kind);
  const constants = constantValues(new Map(all('const').map((d) => [d.name, d])), set);
  const templates = new Map(all('template').map((d) => [d.name, d]));
  const instances = new Map<string, Instance>();

  function instantiate(name: string, values: readonly Rational[]): string {
    const full = instanceName(name, values);
    const template = templates.get(name);
    if (template && !instances.has(full)) instances.set(full, { template, values });
    if (instances.size > LIMITS.instances)
      throw endless(instances, `${LIMITS.instances} instances`);
    return full;
  }

  function scopeIn(name?: string): Scope {
    const instance = instances.get(name ?? '');
    if (!instance) return scopeOf(constants);
    const { parameters } = instance.template;
    return {
      valueOf: (one) => instance.values[parameters.indexOf(one)] ?? constants.get(one),
      names: () => [...parameters, ...constants.keys()],
    };
  }

  const outside: Setting = { scope: scopeIn(), instantiate };
  const declarations = written.declarations.flatMap((declared) => declarationIn(outside, declared));
  const called = call && calledIn(outside, call, written);

  let work = 0;
  const spend = (more: number): void => {
    if ((work += more) > LIMITS.expansion)
      throw endless(instances, `${LIMITS.expansion} parts and steps of arithmetic`);
  };
  // The loop also meets the instances that it adds.
  for (const [name, { template }] of instances) {
    spend(name.length >> 4);
    const setting = { scope: { ...scopeIn(name), spend }, instance: name, instantiate };
    const type = naming(name, () => typeIn(setting, template.type));
    declarations.push({ kind: 'type', name, type, at: template.at });
  }

  const used = new Set(Array.from(instances.values(), ({ template }) => template));
  const unused = [...templates.values()].filter((template) => !used.has(template));
  return {
    file: { declarations, bare: written.bare },
    parts,
    slips: [
      ...slips,
      ...unused.map(({ name, parameters, at }): Slip => ({
        warning: 'unused-template',
        message: notJudged(name, parameters),
        at,
      })),
    ],
    constants,
    templates: new Map(Array.from(templates, ([name, { parameters }]) => [name, parameters])),
    overrides: { set, call },
    called,
    work,
    scopeIn,
  };
}

export function notJudged(name: string, parameters: readonly string[]): string {
  return `"${name}" is judged only through its instances: use one in a type, or give --name '${name}(${parameters.join(', ')})' with a number for each parameter`;
}

function declarationIn(
  setting: Setting,
  declared: WrittenDeclaration,
): DeclarationOf<TypeSyntax>[] {
  const type = (S: WrittenType): TypeSyntax => typeIn(setting, S);
  switch (declared.kind) {
    case 'const':
    case 'template':
      return [];
    case 'type':
      return [{ ...declared, type: type(declared.type) }];
    case 'instance': {
      const name = instanceName(declared.name, declared.values);
      return [{ kind: 'type', name, type: type(declared.type), at: declared.at }];
    }
    case 'system':
      return [{ ...declared, left: type(declared.left), right: type(declared.right) }];
    case 'process': {
      const { claim } = declared;
      const process = processIn(setting.scope, declared.process, claim?.endpoint);
      return [{ ...declared, process, claim: claim && { ...claim, type: type(claim.type) } }];
    }
  }
}

function calledIn(
  { scope, instantiate }: Setting,
  { name, values }: Call,
  { declarations }: WrittenFile,
): string | undefined {
  const target = declarations.find((d) => d.name === name && d.kind !== 'const');
  if (!target) return undefined;
  try {
    if (target.kind === 'template') checkArity(name, target.parameters.length, values.length);
    return instantiate(
      name,
      values.map((value) => evaluate(value, scope)),
    );
  } catch (error) {
    throw error instanceof InputError ? new InputError('usage', `--name: ${error.message}`) : error;
  }
}

/** Numbers that keep growing make long names. */
function abridged(instance: string): string {
  return instance.replace(/(\d{12})\d{12,}/g, '$1…');
}

class Endless extends InputError {}

/** Says in which instance a fault in the text shows. */
function naming<T>(instance: string, expand: () => T): T {
  try {
    return expand();
  } catch (error) {
    if (!(error instanceof InputError) || error instanceof Endless) throw error;
    const doubt = error.message.includes('grows past') ? ', whose expansion may never end' : '';
    throw new InputError(
      error.code,
      `in ${abridged(instance)}${doubt}, ${error.message}`,
      error.at,
    );
  }
}

/** Blames the type that has the most instances. */
function endless(instances: ReadonlyMap<string, Instance>, limit: string): InputError {
  const counts = new Map<Instance['template'], number>();
  let worst: { count: number; name: string; last: string; at?: Position } = {
    count: 0,
    name: '',
    last: '',
  };
  for (const [last, { template }] of instances) {
    const count = (counts.get(template) ?? 0) + 1;
    counts.set(template, count);
    if (count > worst.count) worst = { count, name: template.name, last, at: template.at };
  }
  const message = `the expansion of "${worst.name}" does not end within the limit of ${limit}: it got to ${abridged(worst.last)}; bound its arguments with an "if"`;
  return new Endless('limit', message, worst.at);
}

export function expandType(type: WrittenType): TypeSyntax {
  const { file } = expandFile({ declarations: [{ kind: 'type', name: '', type }], bare: true });
  return typesIn(file.declarations[0])[0];
}

export function expandGuard(δ: WrittenGuard): Guard {
  return guardIn(NO_NAMES, δ, { line: 1, column: 1 });
}
