// What can be told of a written file without expanding it, and so also of the branches not taken.
import { InputError, type Position } from '../../support/errors.js';
import { components } from '../../support/graph.js';
import { suggestion } from '../../support/suggest.js';
import { typesIn } from '../../terms/syntax-tree.js';
import type { Guard } from '../../time/guard.js';
import { unbound } from '../link/link-types.js';
import { checkDepth, checkGuardDepth } from '../parse/nesting.js';
import type { Slip } from '../link/slips.js';
import {
  relationsOf,
  type WrittenDeclaration,
  type WrittenFile,
  type WrittenGuard,
  type WrittenType,
} from './written-tree.js';

export function writtenTypesIn(declared: WrittenDeclaration): WrittenType[] {
  if (declared.kind === 'const') return [];
  return 'type' in declared ? [declared.type] : typesIn(declared);
}

/** Each part of a type, with the variables that are bound there. It checks the nesting limit. */
export function* partsOfWritten(root: WrittenType): Generator<[WrittenType, readonly string[]]> {
  const pending = [{ S: root, actions: 0, bound: new Array<string>() }];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { S, actions, bound } = next;
    yield [S, bound];
    for (const δ of S.kind === 'if' ? [S.test] : guardsOfWritten(S))
      checkGuardDepth(δ as Guard, S.at);
    if (S.kind === 'dual') pending.push({ ...next, S: S.operand });
    if (S.kind === 'if') pending.push({ ...next, S: S.no }, { ...next, S: S.yes });
    if (S.kind === 'rec') {
      checkDepth(bound.length + 1, '"rec"s', S.at);
      pending.push({ S: S.body, actions, bound: [...bound, S.variable] });
    }
    if (S.kind !== 'choice') continue;
    checkDepth(actions + 1, 'actions in one declaration; give some states names', S.at);
    for (const { payload, continuation } of S.options.toReversed()) {
      pending.push({ S: continuation, actions: actions + 1, bound });
      if (payload.kind === 'session')
        pending.push({ S: payload.type, actions: actions + 1, bound });
    }
  }
}

export function partsIn(declared: WrittenDeclaration): WrittenType[] {
  return writtenTypesIn(declared).flatMap((root) => Array.from(partsOfWritten(root), ([S]) => S));
}

export function guardsOfWritten(S: WrittenType): WrittenGuard[] {
  if (S.kind !== 'choice') return [];
  return S.options.flatMap(({ guard, payload }) =>
    payload.kind === 'session' ? [payload.guard, guard] : [guard],
  );
}

function arityOf(declared: WrittenDeclaration): number {
  if (declared.kind === 'instance') return declared.values.length;
  return declared.kind === 'template' ? declared.parameters.length : 0;
}

export function checkArity(name: string, expected: number, given: number, at?: Position): void {
  if (expected === given) return;
  const message = `wrong number of arguments: "${name}" takes ${expected}, and is given ${given}`;
  throw new InputError('arity', message, at);
}

/** Constants have a name space of their own. Instances that are written out share their name. */
function indexByName({ declarations, bare }: WrittenFile): Map<string, WrittenDeclaration> {
  const [constants, others] = [0, 1].map(() => new Map<string, WrittenDeclaration>());
  for (const declared of bare ? [] : declarations) {
    const { kind, name, at } = declared;
    const index = kind === 'const' ? constants : others;
    const first = index.get(name) ?? declared;
    index.set(name, first);
    if (first !== declared && (kind !== 'instance' || first.kind !== 'instance')) {
      const isByCases = [kind, first.kind].includes('instance');
      const message = `duplicate declaration of "${name}": the first is on line ${first.at?.line}${isByCases ? '; tell the cases of one type apart with an "if"' : ''}`;
      throw new InputError('duplicate-declaration', message, at);
    }
    checkArity(name, arityOf(first), arityOf(declared), at);
    if (kind === 'const' && /^inf(inity)?$/.test(name))
      throw new InputError(
        'constant',
        `"${name}" means no timeout, and cannot name a constant`,
        at,
      );
    const twice =
      kind === 'template' && declared.parameters.find((p, i, all) => all.indexOf(p) < i);
    if (twice) throw new InputError('duplicate-declaration', `"${twice}" names two parameters`, at);
  }
  return others;
}

/** Checks each name of a type. `parts` are those that a type mentions which they do not lead back to. */
export function survey(file: WrittenFile): { parts: string[]; slips: Slip[] } {
  const index = indexByName(file);
  const mentions = new Map<string, string[]>();
  for (const declared of file.declarations) {
    const used = ('type' in declared && mentions.get(declared.name)) || [];
    if ('type' in declared) mentions.set(declared.name, used);
    for (const root of writtenTypesIn(declared)) {
      for (const [S, bound] of partsOfWritten(root)) {
        if (S.kind !== 'name' && S.kind !== 'call') continue;
        const { name, at } = S;
        const target = bound.includes(name)
          ? null
          : (index.get(name) ?? unbound({ kind: 'name', name, at }, [...bound, ...index.keys()]));
        checkArity(name, target ? arityOf(target) : 0, S.kind === 'call' ? S.values.length : 0, at);
        if (target) used.push(name);
      }
    }
  }
  const cycleOf = components(mentions.keys(), (name) => mentions.get(name) ?? []);
  const parts = [...mentions].flatMap(([user, used]) =>
    used.filter((name) => cycleOf.get(name) !== cycleOf.get(user)),
  );
  return { parts, slips: strayNames(file) };
}

/** With `TIMEOUT` misspelt, `x < TIMEOUT` is still a guard: it compares two clocks. */
function strayNames({ declarations }: WrittenFile): Slip[] {
  const constants = new Set(declarations.flatMap((d) => (d.kind === 'const' ? [d.name] : [])));
  const clocks = new Set(
    declarations
      .flatMap(partsIn)
      .flatMap((S) => (S.kind === 'choice' ? S.options.flatMap(({ resets }) => resets) : [])),
  );
  const slips: Slip[] = [];
  const told = new Set<string>();
  for (const declared of declarations) {
    const parameters = declared.kind === 'template' ? declared.parameters : [];
    const isNumber = (name: string): boolean => constants.has(name) || parameters.includes(name);
    for (const { left, right } of partsIn(declared).flatMap(guardsOfWritten).flatMap(relationsOf)) {
      if (
        left.kind !== 'name' ||
        right.kind !== 'name' ||
        isNumber(left.name) ||
        isNumber(right.name)
      )
        continue;
      const hint = (name: string): string => suggestion(name, [...parameters, ...constants]);
      const unreset = [right, left].filter(({ name }) => !clocks.has(name));
      // In `LIMIT > x` the bound is on the left, which only its spelling or a reset of x shows.
      const stray = unreset.find(({ name }) => hint(name)) ?? unreset.at(0);
      if (!stray || told.has(stray.name)) continue;
      told.add(stray.name);
      slips.push({
        warning: 'undeclared-constant',
        message: `"${stray.name}" is no constant or parameter, so it is read as a clock, which nothing resets${hint(stray.name)}`,
        at: stray.at,
      });
    }
  }
  return slips;
}
