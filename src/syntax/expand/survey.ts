// What can be told of a written file without expanding it, and so also of the branches not taken.
import { groupBy } from '../../support/collections.js';
import { say } from '../../support/diagnostic.js';
import { InputError, type Position } from '../../support/errors.js';
import { components } from '../../support/graph.js';
import { nearest } from '../../support/suggest.js';
import { checkDepth } from '../parse/nesting.js';
import type {
  BrokenDeclaration,
  WrittenDeclaration,
  WrittenFile,
  WrittenType,
} from '../parse/tree.js';
import type { Faults } from './faults.js';
import { writtenTypesIn } from './written-parts.js';

type Index = ReadonlyMap<string, WrittenDeclaration | BrokenDeclaration>;

/** What other calculi call the end. */
export const ENDINGS = /^(?:end|stop|skip|nil|done|close|exit|return)$/i;

export function unboundType(
  name: string,
  at: Position | undefined,
  known: Iterable<string>,
): never {
  const near = nearest(name, [...known, 'end']);
  const isEnding = ENDINGS.test(name);
  throw new InputError('unbound-name', say('unbound-type', { name, near, isEnding }), at);
}

export function checkArity(name: string, expected: number, given: number, at?: Position): void {
  if (expected === given) return;
  throw new InputError('arity', say('argument-count', { name, expected, given }), at);
}

function arityOf(declared: WrittenDeclaration): number {
  if (declared.kind === 'instance') return declared.values.length;
  return declared.kind === 'template' ? declared.parameters.length : 0;
}

/**
 * Checks the names and the nesting of each type. It gives the types that another mentions, which
 * they do not lead back to, wherever the expanded text may not show that.
 * A file that is not `isClosed` may declare a name twice, or not at all: linking will refuse that.
 */
export function survey(file: WrittenFile, faults: Faults, isClosed: boolean): string[] {
  const index: Index = isClosed && !file.bare ? indexByName(file, faults) : new Map();
  const mentions: { user: string; used: string[] }[] = [];
  const bound: string[] = [];
  let used: string[] = [];
  let hidesMentions = false as boolean;

  function mention(name: string, given: number, at: Position): void {
    if (bound.includes(name)) checkArity(name, 0, given, at);
    else if (isClosed || given > 0) {
      const target = index.get(name) ?? unboundType(name, at, [...bound, ...index.keys()]);
      if (!('error' in target)) checkArity(name, arityOf(target), given, at);
      used.push(name);
    }
  }

  function visit(S: WrittenType, actions: number): void {
    switch (S.kind) {
      case 'end':
        return;
      case 'name':
        mention(S.name, 0, S.at);
        return;
      case 'call':
        hidesMentions = true;
        mention(S.name.name, S.values.length, S.at);
        return;
      case 'dual':
        visit(S.operand, actions);
        return;
      case 'if':
        hidesMentions = true;
        visit(S.yes, actions);
        visit(S.no, actions);
        return;
      case 'rec':
        checkDepth(bound.push(S.variable.name), 'recs', S.at);
        visit(S.body, actions);
        bound.pop();
        return;
      case 'choice':
        checkDepth(actions + 1, 'actions', S.at);
        for (const { payload, continuation } of S.options) {
          if (payload?.kind === 'session') visit(payload.type, actions + 1);
          if (continuation) visit(continuation, actions + 1);
        }
    }
  }

  for (const declared of file.declarations) {
    bound.length = 0;
    used = [];
    if ('type' in declared) mentions.push({ user: declared.name, used });
    if (declared.kind === 'template' || declared.kind === 'instance') hidesMentions = true;
    faults.attempt(declared, () => {
      for (const root of writtenTypesIn(declared)) visit(root, 0);
    });
  }
  if (!hidesMentions) return [];
  const byUser = groupBy(mentions, ({ user }) => user);
  const cycleOf = components(byUser.keys(), (name) =>
    (byUser.get(name) ?? []).flatMap((one) => one.used),
  );
  return mentions.flatMap((one) =>
    one.used.filter((name) => cycleOf.get(name) !== cycleOf.get(one.user)),
  );
}

/** Constants have a name space of their own. Instances that are written out share their name. */
function indexByName({ declarations, broken }: WrittenFile, faults: Faults): Index {
  const constants = new Map<string, WrittenDeclaration>();
  const others = new Map<string, WrittenDeclaration>();
  for (const declared of declarations) {
    const index = declared.kind === 'const' ? constants : others;
    const first = index.get(declared.name) ?? declared;
    index.set(declared.name, first);
    faults.attempt(declared, () => {
      checkHead(declared, first);
    });
  }
  const index: Map<string, WrittenDeclaration | BrokenDeclaration> = others;
  for (const one of broken)
    if (one.kind !== 'const' && !index.has(one.name)) index.set(one.name, one);
  return index;
}

/** `first` is the first declaration with its name. */
function checkHead(declared: WrittenDeclaration, first: WrittenDeclaration): void {
  const { kind, name, at } = declared;
  if (first !== declared && (kind !== 'instance' || first.kind !== 'instance')) {
    const isByCases = [kind, first.kind].includes('instance');
    const twice = say('declared-twice', { name, line: first.at.line, isByCases });
    throw new InputError('duplicate-declaration', twice, at);
  }
  checkArity(name, arityOf(first), arityOf(declared), at);
  if (kind === 'const' && /^inf(inity)?$/.test(name))
    throw new InputError('constant', say('constant-called-inf', { name }), at);
  if (kind !== 'template') return;
  const names = declared.parameters.map((parameter) => parameter.name);
  const repeated = names.find((one, i) => names.indexOf(one) < i);
  if (repeated === undefined) return;
  const twice = say('bound-twice', { name: repeated, as: 'parameters' });
  throw new InputError('duplicate-declaration', twice, at);
}
