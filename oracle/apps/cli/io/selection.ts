// Picks the declarations that a command judges.
import { initialSystem, type System } from '../../../../src/rules/types/systems.js';
import { firstFew } from '../../../../src/support/first-few.js';
import { suggestion } from '../../../../src/support/suggest.js';
import { canonicalName } from '../../../../src/syntax/lookalikes.js';
import type { Declaration } from '../../../../src/syntax/read-protocol.js';
import { checkRunnable } from '../../../../src/syntax/runnable.js';
import type { Subject } from '../../../engines/processes/monitored-process.js';
import { usage } from './exit-codes.js';
import { droppedNote } from './report-text.js';
import { reading, type Loaded } from './sources.js';

export type LoadedProcess = Loaded & { readonly kind: 'process' };
export type LoadedSystem = Exclude<Loaded, LoadedProcess>;

/** The declarations with this name or, given none, those that are judged on their own. */
export function select(declarations: readonly Loaded[], name: string | undefined): Loaded[] {
  if (name === undefined) return declarations.filter(({ judged }) => judged);
  const named = declarations.filter(
    (declaration) => canonicalName(declaration.name) === canonicalName(name),
  );
  if (named.length > 0) return named;
  const near = suggestion(
    name,
    declarations.map((declaration) => declaration.name),
  );
  throw usage(`nothing is declared as "${name}"; the names are ${namesOf(declarations)}${near}`);
}

/** The types of a selection. With none, an empty document would read as a proof that all is well. */
export function typesAmong(
  selected: readonly Loaded[],
  name: string | undefined,
  why: string,
): Extract<Loaded, { kind: 'type' }>[] {
  const types = selected.filter((declaration) => declaration.kind === 'type');
  if (types.length > 0) return types;
  throw usage(`${name === undefined ? 'no type is declared' : `"${name}" is not a type`}: ${why}`);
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

/** What to call it in a report. With several files, names alone could collide. */
export function titleOf(
  { name, source }: Loaded,
  paths: readonly string[],
  without: readonly string[] = [],
): string {
  return `${paths.length > 1 ? `${source.path}: ` : ''}${name}${droppedNote(without)}`;
}
