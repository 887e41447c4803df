// From a written file to the paper's types and processes: constants, units and parameters go.
import { say } from '../../support/diagnostic.js';
import type { DeclarationOf, FileSyntax, TypeSyntax } from '../../terms/syntax-tree.js';
import type { Rational } from '../../time/rational.js';
import type {
  Call,
  Declared,
  Expression,
  WrittenDeclaration,
  WrittenFile,
  WrittenType,
} from '../parse/tree.js';
import { constantValues } from './constant-values.js';
import { clausesIn } from './expand-clauses.js';
import { processIn } from './expand-processes.js';
import { typesExpander, type Setting } from './expand-types.js';
import { evaluate, NO_NAMES, type Scope } from './expression.js';
import { Faults, throwFirst } from './faults.js';
import { instanceName, Instances } from './instances.js';
import { habitsIn, inventoryOf, type Habits, type Inventory } from './inventory.js';
import { asRequest } from './read-choices.js';
import { checkArity, survey } from './survey.js';

export interface Overrides {
  /** New definitions of constants. Those that the file does not declare are passed over. */
  readonly set?: ReadonlyMap<string, Expression>;
  /** An instance to declare even if nothing uses it, if the file has its type. */
  readonly call?: Call;
}

export interface Expansion extends Habits {
  readonly written: WrittenFile;
  readonly inventory: Inventory;
  /** The instances come last, in the order in which they are first met. */
  readonly file: FileSyntax;
  /** Types that count as used by another, though `file` may not show it. */
  readonly parts: readonly string[];
  readonly constants: ReadonlyMap<string, Rational>;
  /** The parameters of each type that has some. */
  readonly templates: ReadonlyMap<string, readonly string[]>;
  /** Those of them that have no instance. */
  readonly unused: readonly Declared<'template'>[];
  readonly overrides: Overrides;
  /** The name of the instance that was asked for. */
  readonly called?: string;
  /** The parts of types and steps of arithmetic that the instances took. */
  readonly work: number;
  /** What names mean in an instance, or outside all of them. */
  readonly scopeIn: (instance?: string) => Scope;
}

/**
 * Throws the first error, of parsing or expanding, with the rest as its `others`. A file that
 * declares only the paper's own terms is a mere tree, whose names need not be declared.
 */
export function expandFile(written: WrittenFile, overrides?: Overrides): Expansion {
  const faults = new Faults();
  const expansion = expandLeniently(written, overrides ?? {}, faults, {
    isClosed: !written.isPlain,
  });
  throwFirst([...written.errors, ...faults.errors]);
  return expansion;
}

/** The tree of a plain file, at any depth: its nesting is left to linking, as its names are. */
export function plainTree({ declarations: written, bare }: WrittenFile): FileSyntax {
  const faults = new Faults();
  const backlog: (() => void)[] = [];
  const scope: Scope = {
    ...NO_NAMES,
    later<Node extends object>(make: () => Node): Node {
      const node = {} as Node;
      backlog.push(() => Object.assign(node, make()));
      return node;
    },
  };
  const type = typesExpander({ scope, instantiate: instanceName });
  const declarations = written.flatMap(
    (declared) =>
      faults.attempt(declared, () => {
        const expanded = declarationIn(scope, type, declared);
        while (backlog.length > 0) backlog.pop()?.();
        return expanded;
      }) ?? [],
  );
  throwFirst(faults.errors);
  return { declarations: bare ? declarations.map(withBodyFirst) : declarations, bare };
}

/** A declaration that fails is left out, and is added to the faults. */
export function expandLeniently(
  written: WrittenFile,
  { set, call }: Overrides,
  faults: Faults,
  { isClosed }: { isClosed: boolean },
): Expansion {
  const parts = survey(written, faults, isClosed);
  const { values: constants, scope } = constantValues(written, faults, set);
  const templates = new Map<string, Declared<'template'>>();
  for (const one of written.declarations)
    if (one.kind === 'template' && !templates.has(one.name)) templates.set(one.name, one);
  const instances = new Instances(templates, scope, faults);

  const outside: Setting = { scope, instantiate: instances.instantiate };
  const type = typesExpander(outside);
  const declarations: DeclarationOf<TypeSyntax>[] = [];
  for (const declared of written.declarations) {
    const expanded = faults.attempt(declared, () => declarationIn(scope, type, declared));
    if (expanded) declarations.push(expanded);
  }
  const target =
    call && written.declarations.find((d) => d.name === call.name.name && d.kind !== 'const');
  const called = target && faults.attempt(target, () => calledIn(outside, call, target));
  for (const instance of instances.declarations()) declarations.push(instance);

  const inventory = inventoryOf(written, 'distinct');
  const given = [...(set ?? [])].flatMap(([name, e]) => (constants.has(name) ? [e] : []));
  return {
    written,
    inventory,
    ...habitsIn([...inventory.formulas.flatMap(({ sides }) => sides), ...given]),
    file: {
      declarations: written.bare ? declarations.map(withBodyFirst) : declarations,
      bare: written.bare,
    },
    parts,
    constants,
    templates: new Map(
      Array.from(templates, ([name, { parameters }]) => [name, parameters.map((p) => p.name)]),
    ),
    unused: instances.unused(),
    overrides: { set, call },
    called,
    work: instances.work,
    scopeIn: instances.scopeIn,
  };
}

function declarationIn(
  scope: Scope,
  type: (S: WrittenType) => TypeSyntax,
  declared: WrittenDeclaration,
): DeclarationOf<TypeSyntax> | undefined {
  const { kind, name, at } = declared;
  switch (kind) {
    case 'const':
    case 'template':
      return undefined;
    case 'type':
      return { kind, name, type: type(declared.type), at };
    case 'instance':
      return {
        kind: 'type',
        name: instanceName(name, declared.values),
        type: type(declared.type),
        at,
      };
    case 'system':
      return {
        kind,
        name,
        left: type(declared.left),
        right: type(declared.right),
        ...clausesIn(scope, declared.clauses),
        at,
      };
    case 'process': {
      const process = processIn(scope, declared.process, declared.claim?.endpoint.name);
      const claim = declared.claim && {
        type: type(declared.claim.type),
        endpoint: declared.claim.endpoint.name,
      };
      return { kind, name, process, claim, at };
    }
  }
}

/** The order in which `JSON.stringify` has always given the fields of a bare text. */
function withBodyFirst({
  name,
  at,
  ...body
}: DeclarationOf<TypeSyntax>): DeclarationOf<TypeSyntax> {
  return { ...body, name, at };
}

function calledIn(
  { scope, instantiate }: Setting,
  { values }: Call,
  target: WrittenDeclaration,
): string {
  return asRequest(
    () => {
      if (target.kind === 'template')
        checkArity(target.name, target.parameters.length, values.length);
      return instantiate(
        target.name,
        values.map((value) => evaluate(value, scope)),
      );
    },
    (fault) => say('in-asked-name', { fault }),
  );
}
