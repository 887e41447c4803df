// Reads the declarations of a text, and picks those that are judged.
import { initialSystem, SIDES, type System } from '../../../src/rules/types/systems.js';
import { say } from '../../../src/support/diagnostic.js';
import { InputError } from '../../../src/support/errors.js';
import { firstFew } from '../../../src/support/first-few.js';
import { suggestion } from '../../../src/support/suggest.js';
import type { Choices, Settings } from '../../../src/syntax/expand/read-choices.js';
import { printLiteral } from '../../../src/time/literal.js';
import { canonicalName } from '../../../src/syntax/parse/lookalikes.js';
import { readProtocol, type Declaration } from '../../../src/syntax/link/read-protocol.js';
import { checkRunnable } from '../../../src/syntax/link/runnable.js';
import type { Slip } from '../../../src/syntax/link/slips.js';
import type { NamedType } from '../../../src/terms/type.js';
import type { Subject } from '../../engines/processes/monitored-process.js';
import {
  placeIn,
  reading,
  SourceError,
  sourceOf,
  TERMINAL,
  usage,
  type Source,
} from './sources.js';

export type Loaded = Declaration & {
  readonly source: Source;
  /** Those of its whole file. */
  readonly slips: readonly Slip[];
};
export type LoadedType = Loaded & { readonly kind: 'type' };
export type LoadedProcess = Loaded & { readonly kind: 'process' };
export type LoadedSystem = Exclude<Loaded, LoadedProcess>;

/** The warnings are about what is valid, but looks like a slip. */
export function declarationsIn(
  unread: Source,
  bareName: string,
  { set: given, name }: Choices = {},
): { source: Source; declarations: Loaded[]; warnings: string[] } {
  const { declarations, slips, expansion } = reading(unread, () =>
    readProtocol(unread.text, bareName, { set: given, name }),
  );
  if (declarations.length === 0 && expansion.templates.size === 0) {
    const message = `the file ${expansion.constants.size > 0 ? 'has only constants' : 'is empty'}: it has no type`;
    throw new SourceError(unread, new InputError('syntax', message, { line: 1, column: 1 }));
  }
  const set = [...expansion.constants]
    .filter(([constant]) => Object.hasOwn(given ?? {}, constant))
    .map(([constant, value]) => [constant, printLiteral(value)] as const);
  const source: Source = {
    ...unread,
    expansion: { ...expansion, asked: name },
    ...(set.length > 0 && { set: Object.fromEntries(set) }),
  };
  return {
    source,
    declarations: declarations.map((declaration) => Object.assign(declaration, { source, slips })),
    warnings: slips.map((slip) => `${placeIn(source, slip.at)}: warning: ${TERMINAL.say(slip)}`),
  };
}

/** The declarations of a lone text. A bare type is named after the file. */
export function readText(text: string, request: Choices & { file?: string } = {}): Loaded[] {
  const { file = 'main.toast' } = request;
  const bareName = file.replace(/^.*[\\/]/s, '').replace(/(?!^)\.[^.]*$/, '');
  const loaded = declarationsIn(sourceOf(file, text), bareName, request);
  checkChoices([loaded], request);
  return loaded.declarations;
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
    const unused = meant && say('unused-template', { name: meant[0], parameters: meant[1] });
    if (unused) throw usage(`there is nothing to judge: ${TERMINAL.say(unused)}`);
  }
  checkSettings(files, set);
}

export function checkSettings(files: readonly { source: Source }[], set: Settings = {}): void {
  const constants = new Set(
    files.flatMap(({ source }) => [...(source.expansion?.constants.keys() ?? [])]),
  );
  const stray = Object.keys(set).find((name) => !constants.has(name));
  if (stray === undefined) return;
  const known = firstFew([...constants], 10) || 'none';
  throw usage(
    `--set gives a value to "${stray}", but the constants are: ${known}${suggestion(stray, constants)}`,
  );
}

/** An instance may be asked for in other words than its name: `Wait(0, 2s)` for `Wait(0, 2)`. */
function answersTo({ name, source: { expansion } }: Loaded, asked: string): boolean {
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
  const near = suggestion(
    name,
    declarations.map((declaration) => declaration.name),
  );
  throw usage(`nothing is declared as "${name}"; the names are ${namesOf(declarations)}${near}`);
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
  why: string,
): LoadedType[] {
  const types = selected.filter((declaration) => declaration.kind === 'type');
  if (types.length > 0) return types;
  throw usage(`${name === undefined ? 'no type is declared' : `"${name}" is not a type`}: ${why}`);
}

/** The types, and both sides of each system. */
export function entriesAmong(selected: readonly Loaded[]): NamedType[] {
  const entries = selected.flatMap((declaration): NamedType[] => {
    if (declaration.kind !== 'system') return declaration.kind === 'type' ? [declaration] : [];
    return SIDES.map((side) => ({ name: `${declaration.name}.${side}`, type: declaration[side] }));
  });
  if (entries.length > 0) return entries;
  throw usage('there is no type or system to draw; "toast run --chart" draws a run of a process');
}

/** The first few names, for a message. */
export function namesOf(declarations: readonly Loaded[]): string {
  return firstFew(
    declarations.map(({ name }) => name),
    10,
  );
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
