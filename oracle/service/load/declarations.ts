// Reads the declarations of a text, and picks those that are judged.
import { initialSystem, SIDES, type System } from '../../../src/rules/types/systems.js';
import type { UseOfTypes } from '../../../src/support/catalogue/requests.js';
import { say, type Statement } from '../../../src/support/diagnostic.js';
import { InputError } from '../../../src/support/errors.js';
import { nearest } from '../../../src/support/suggest.js';
import type { Choices, Settings } from '../../../src/syntax/expand/read-choices.js';
import {
  readProtocol,
  type Declaration,
  type Protocol,
} from '../../../src/syntax/link/read-protocol.js';
import { checkRunnable } from '../../../src/syntax/link/runnable.js';
import type { Slip } from '../../../src/syntax/link/slips.js';
import { canonicalName } from '../../../src/syntax/parse/lookalikes.js';
import type { NamedType } from '../../../src/terms/type.js';
import { printLiteral } from '../../../src/time/literal.js';
import type { Subject } from '../../engines/processes/monitored-process.js';
import { reading, SourceError, sourceOf, usage, type Placed, type Source } from './sources.js';

export type Loaded = Declaration & {
  readonly source: Source;
  /** Those of its whole file. */
  readonly slips: readonly Slip[];
  /** Under a range, it is the same for this declaration at each value. */
  readonly series?: string;
};
export type LoadedType = Loaded & { readonly kind: 'type' };
export type LoadedProcess = Loaded & { readonly kind: 'process' };
export type LoadedSystem = Exclude<Loaded, LoadedProcess>;

const declared = new WeakMap<Source, readonly Loaded[]>();

/** Every declaration of a text that has been read. */
export function declaredIn(source: Source): readonly Loaded[] {
  return declared.get(source) ?? [];
}

/** The warnings are about what is valid, but looks like a slip. */
export function declarationsIn(
  unread: Source,
  bareName: string,
  choices: Choices = {},
): LoadedText {
  const protocol = reading(unread, () => readProtocol(unread.text, bareName, choices));
  const { declarations, expansion } = protocol;
  if (declarations.length === 0 && expansion.templates.size === 0) {
    const message = say('no-declarations', { hasConstants: expansion.constants.size > 0 });
    throw new SourceError(unread, new InputError('syntax', message, { line: 1, column: 1 }));
  }
  return loadedFrom(unread, protocol, choices);
}

export interface LoadedText {
  readonly source: Source;
  readonly declarations: Loaded[];
  readonly warnings: Placed[];
}

export function loadedFrom(
  unread: Source,
  { declarations, slips, expansion }: Protocol,
  { set: given, name }: Choices = {},
): LoadedText {
  const set = [...expansion.constants]
    .filter(([constant]) => Object.hasOwn(given ?? {}, constant))
    .map(([constant, value]) => [constant, printLiteral(value)] as const);
  const source: Source = {
    ...unread,
    expansion: { ...expansion, asked: name },
    ...(set.length > 0 && { set: Object.fromEntries(set) }),
  };
  const loaded = declarations.map((declaration) => Object.assign(declaration, { source, slips }));
  declared.set(source, loaded);
  return {
    source,
    declarations: loaded,
    warnings: slips.map((slip) => ({ ...slip, source })),
  };
}

/** The declarations of a lone text. A bare type is named after the file. */
export function readText(
  text: string,
  request: Choices & { file?: string } = {},
  read = declarationsIn,
): Loaded[] {
  const { file = 'main.toast' } = request;
  const loaded = read(sourceOf(file, text), bareNameOf(file), request);
  checkChoices([loaded], request);
  return loaded.declarations;
}

export function bareNameOf(file: string): string {
  return file.replace(/^.*[\\/]/s, '').replace(/(?!^)\.[^.]*$/, '');
}

export function declarationNamed(text: string, name: string): Loaded {
  return select(readText(text, { name }), name)[0];
}

/** Refuses choices that fit none of the files, since the answer would be to another question. */
export function checkChoices(
  files: readonly { source: Source; declarations: readonly Loaded[] }[],
  { set, name }: Choices,
): void {
  const expansions = files.flatMap(({ source }) => source.expansion ?? []);
  const declarations = files.flatMap((file) => file.declarations);
  const templates = expansions.flatMap((expansion) => [...expansion.templates]);
  if (!declarations.some((one) => (name === undefined ? one.judged : answersTo(one, name)))) {
    const meant = templates.find(
      ([one]) => declarations.length === 0 || one === canonicalName(name ?? one),
    );
    const why = meant && say('unused-template', { name: meant[0], parameters: meant[1] });
    if (why) throw usage(say('nothing-to-judge', { why }));
  }
  checkSettings(files, set);
}

export function checkSettings(files: readonly { source: Source }[], set: Settings = {}): void {
  const constants = new Set(
    files.flatMap(({ source }) => [...(source.expansion?.constants.keys() ?? [])]),
  );
  const stray = Object.keys(set).find((name) => !constants.has(name));
  if (stray !== undefined) throw usage(say('stray-constant', strayAmong(constants, stray)));
}

export function strayAmong(
  names: Iterable<string>,
  name: string,
): { name: string; known: string[]; near?: string } {
  const known = [...names];
  return { name, known, near: nearest(name, known) };
}

/** An instance may be asked for in other words than its name: `Wait(0, 2s)` for `Wait(0, 2)`. */
export function answersTo({ name, source: { expansion } }: Loaded, asked: string): boolean {
  return (
    canonicalName(name) === canonicalName(asked) ||
    (name === expansion?.called && asked === expansion.asked)
  );
}

/** The declarations with this name or, given none, those that are judged on their own. */
export function select(declarations: readonly Loaded[], name: string | undefined): Loaded[] {
  if (name === undefined) return declarations.filter(({ judged }) => judged);
  const named = declarations.filter((declaration) => answersTo(declaration, name));
  if (named.length > 0) return named;
  throw usage(say('stray-name', strayAmong(namesOf(declarations), name)));
}

/** The first system of a selection, or else its first process, or else its first type. */
export function selectToRun(declarations: readonly Loaded[], name: string | undefined): Loaded {
  const rank = ({ kind }: Loaded): number => ['system', 'process', 'type'].indexOf(kind);
  return select(declarations, name).sort((a, b) => rank(a) - rank(b))[0];
}

/** The types of a selection. With none, an empty document would read as a proof that all is well. */
export function typesAmong(
  selected: readonly Loaded[],
  name: string | undefined,
  use: UseOfTypes,
): LoadedType[] {
  const types = selected.filter((declaration) => declaration.kind === 'type');
  if (types.length > 0) return types;
  throw usage(say('no-type', { name, use }));
}

/** The types, and both sides of each system. */
export function entriesAmong(selected: readonly Loaded[]): NamedType[] {
  const entries = selected.flatMap((declaration): NamedType[] => {
    if (declaration.kind !== 'system') return declaration.kind === 'type' ? [declaration] : [];
    return SIDES.map((side) => ({ name: `${declaration.name}.${side}`, type: declaration[side] }));
  });
  if (entries.length > 0) return entries;
  throw usage(say('nothing-to-draw'));
}

export function namesOf(declarations: readonly Loaded[]): string[] {
  return declarations.map(({ name }) => name);
}

export function noteOn<Code extends string>(
  { source, at }: Loaded,
  code: Code,
  statement: Statement,
): Placed<Code> {
  return { ...statement, code, severity: 'note', source, at };
}

/** A system as it is written, or a type against its dual. */
export function systemOf(declaration: Exclude<Declaration, { kind: 'process' }>): System {
  return declaration.kind === 'type'
    ? initialSystem(declaration.type)
    : initialSystem(declaration.left, declaration.right);
}

/** A process that is only a part of others was let off the checks on its free names and timers. */
export function subjectOf({ process, claim, source }: LoadedProcess): Subject {
  reading(source, () => {
    checkRunnable(process, claim?.endpoint);
  });
  return { process, claim };
}
