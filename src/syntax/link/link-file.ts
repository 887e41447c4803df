// Points each name of an expanded file at its meaning, and says which declarations are judged.
import { groupBy } from '../../support/collections.js';
import { say } from '../../support/diagnostic.js';
import { InputError, type Position } from '../../support/errors.js';
import { components, reachable } from '../../support/graph.js';
import { nearest } from '../../support/suggest.js';
import type { Process } from '../../terms/process.js';
import { typesIn, type DeclarationOf, type TypeSyntax } from '../../terms/syntax-tree.js';
import { END, type Name, type Type } from '../../terms/type.js';
import type { Expansion } from '../expand/expand-file.js';
import { FollowOn, type Faults } from '../expand/faults.js';
import { withoutArguments } from '../expand/instances.js';
import { ENDINGS, unboundType } from '../expand/survey.js';
import { canonicalName } from '../parse/lookalikes.js';
import type { BrokenDeclaration, Range, WrittenDeclaration, WrittenFile } from '../parse/tree.js';
import { guardednessCheck } from './guarded-recursion.js';
import { linkProcesses } from './link-processes.js';
import { linker, type LookUp } from './link-types.js';
import { checkRunnable } from './runnable.js';
import type { FirstUses } from './slips.js';
import { nothingSeen, validate } from './validate-types.js';

export type Declaration = DeclarationOf<Type> & {
  /** Whether it is judged on its own, and not only as a part of another. */
  readonly judged: boolean;
};

type Unlinked = DeclarationOf<TypeSyntax>;
type Graph = ReadonlyMap<string, readonly string[]>;

/** A declaration that fails is added to the faults. It is left out, and so are all that need it. */
export function linkFile(
  { written, file, parts }: Expansion,
  faults: Faults,
): { declarations: Declaration[]; uses: FirstUses } {
  const seen = nothingSeen();
  const declared = new Map<string, Unlinked>();
  for (const declaration of file.declarations) {
    faults.attempt(declaration, () => {
      checkIsNew(declaration, declared.get(declaration.name));
      validate(typesIn(declaration), seen);
      declared.set(declaration.name, declaration);
    });
  }
  const faulty = (): (BrokenDeclaration | WrittenDeclaration)[] => [
    ...written.broken,
    ...written.declarations.filter((d) => faults.has(d)),
  ];
  const lost = new Set(faulty().flatMap(({ kind, name }) => (kind === 'const' ? [] : name)));

  const types = new Map<string, Type>();
  const lookUp: LookUp = ({ name, at }, variables) => {
    const kind = declared.get(name)?.kind;
    // A faulty type reads as `end`, so that those which use it can show their own errors.
    if (kind ? kind === 'type' : lost.has(withoutArguments(name)))
      return () => types.get(name) ?? END;
    if (!kind) return unboundType(name, at, [...variables(), ...declared.keys()]);
    throw new InputError('unbound-name', say('declared-as-no-type', { name, kind }), at);
  };
  const unboundProcess = (name: string, known: readonly string[], at?: Position): never => {
    const kind = declared.get(name)?.kind;
    if (!kind && lost.has(name)) throw new FollowOn();
    const isEnding = ENDINGS.test(name);
    const near = isEnding ? undefined : nearest(name, known);
    throw new InputError(
      'unbound-name',
      say('unbound-process', { name, kind, near, isEnding }),
      at,
    );
  };

  const all = [...declared.values()];
  const processes = linkProcesses(
    all.filter((one) => one.kind === 'process'),
    unboundProcess,
    faults,
  );
  const linked: { declaration: DeclarationOf<Type>; names: Name[] }[] = [];
  const link = linker(lookUp);
  const typeUses = new Map<string, string[]>();
  for (const unlinked of all) {
    const names: Name[] = [];
    const declaration = faults.attempt(unlinked, () =>
      withTypes(unlinked, (tree) => link(tree, names), processes.bodies),
    );
    if (declaration) linked.push({ declaration, names });
    if (unlinked.kind === 'type') typeUses.set(unlinked.name, declaredAmong(names));
  }

  const cycleOf = cyclesOf(typeUses);
  for (const { declaration } of linked) {
    if (declaration.kind !== 'type') continue;
    const { name, type: body } = declaration;
    const isCyclic = cycleOf.get(name)?.length !== 1 || typeUses.get(name)?.includes(name);
    // A cycle of declarations means a `rec`, so each choice that can come back gets a binder.
    types.set(
      name,
      isCyclic && body.kind === 'choice' ? { kind: 'rec', variable: name, body } : body,
    );
  }
  const checkGuarded = guardednessCheck();
  for (const { declaration, names } of linked) {
    faults.attempt(declaration, () => {
      checkGuarded(names);
    });
  }

  /** The names of the faulty declarations, and of all that lead to one. */
  function unsound(): ReadonlySet<string> {
    if (faults.errors.length + written.errors.length === 0) return new Set();
    const edges = linked.flatMap(({ declaration: { name: user }, names }) =>
      [...declaredAmong(names), ...(processes.uses.get(user) ?? [])].map((used) => ({
        user,
        used,
      })),
    );
    const edgesTo = groupBy(edges, ({ used }) => used);
    const roots = [...declared.keys(), ...edgesTo.keys()].filter((name) => {
      const declaration = declared.get(name);
      return !declaration || faults.has(declaration);
    });
    return new Set(reachable(roots, (name) => edgesTo.get(name)?.map(({ user }) => user) ?? []));
  }

  /** What a faulty declaration of these kinds mentions may be a part of it. */
  function partsOfFaulty(graph: Graph, kinds: readonly string[]): string[] {
    const words = wordsOf(
      written,
      faulty().filter(({ kind }) => kinds.includes(kind)),
    );
    return words.size === 0
      ? []
      : [...graph.keys()].filter((name) => words.has(withoutArguments(name)));
  }

  const typeParts = [...parts, ...partsOfFaulty(typeUses, ['type', 'template', 'instance'])];
  const entries = new Set([
    ...entriesOf(typeUses, cycleOf, typeParts),
    ...entriesOf(
      processes.uses,
      cyclesOf(processes.uses),
      partsOfFaulty(processes.uses, ['process']),
    ),
  ]);
  const unrunnable = unsound();
  const declarations = linked.map(({ declaration }): Declaration => {
    const { kind, name, at } = declaration;
    if (kind === 'type')
      return { kind, name, type: types.get(name) as Type, at, judged: entries.has(name) };
    if (kind === 'system') return { ...declaration, judged: true };
    const judged = declaration.claim !== null || entries.has(name);
    if (judged && !processes.uses.get(name)?.some((used) => unrunnable.has(used))) {
      faults.attempt(declaration, () => {
        checkRunnable(declaration.process, declaration.claim?.endpoint);
      });
    }
    return { ...declaration, judged };
  });
  const leftOut = unsound();
  return { declarations: declarations.filter(({ name }) => !leftOut.has(name)), uses: seen.uses };
}

function checkIsNew({ name, at }: Unlinked, first: Unlinked | undefined): void {
  if (!first) return;
  const twice = say('declared-twice', { name, line: first.at?.line });
  throw new InputError('duplicate-declaration', twice, at);
}

function withTypes(
  declaration: Unlinked,
  linkPart: (tree: TypeSyntax) => Type,
  bodies: ReadonlyMap<string, Process>,
): DeclarationOf<Type> {
  const { kind, name, at } = declaration;
  if (kind === 'type') return { kind, name, type: linkPart(declaration.type), at };
  if (kind === 'system')
    return { ...declaration, left: linkPart(declaration.left), right: linkPart(declaration.right) };
  const claim = declaration.claim && {
    ...declaration.claim,
    type: linkPart(declaration.claim.type),
  };
  return { ...declaration, process: bodies.get(name) as Process, claim };
}

function declaredAmong(names: readonly Name[]): string[] {
  return names.filter(({ declared }) => declared).map(({ name }) => name);
}

/** All that may be a name in these ranges. They are read as mere text, since they may have no tree. */
export function wordsOf({ text }: WrittenFile, ranges: readonly Range[]): Set<string> {
  return new Set(
    ranges.flatMap(({ start, end }) =>
      text
        .slice(start, end)
        .split(/[^\p{L}\p{M}\p{N}\p{Cf}_'′″]+/u)
        .map(canonicalName),
    ),
  );
}

function cyclesOf(uses: Graph): Graph {
  return components(uses.keys(), (name) => uses.get(name) ?? []);
}

/** The first of each component that no other one uses, and that holds none of the `parts`. */
function entriesOf(uses: Graph, cycleOf: Graph, parts: readonly string[]): string[] {
  const covered = new Set(parts.map((name) => cycleOf.get(name)));
  uses.forEach((used, user) => {
    const own = cycleOf.get(user);
    for (const name of used) if (cycleOf.get(name) !== own) covered.add(cycleOf.get(name));
  });
  const entries: string[] = [];
  for (const name of uses.keys()) {
    const cycle = cycleOf.get(name);
    if (covered.has(cycle)) continue;
    entries.push(name);
    covered.add(cycle);
  }
  return entries;
}
