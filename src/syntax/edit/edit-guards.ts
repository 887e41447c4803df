// Changes guards in the text of a file, and leaves every other character as it was.
import { groupBy } from '../../support/collections.js';
import { say, type TextEdit } from '../../support/diagnostic.js';
import { InputError, LimitError, type Position } from '../../support/errors.js';
import { reachable } from '../../support/graph.js';
import { LIMITS } from '../../support/input-limits.js';
import { typesIn, type FileSyntax, type TypeSyntax } from '../../terms/syntax-tree.js';
import { comparisonsOf, type Guard } from '../../time/guard.js';
import { isTooLong } from '../../time/literal.js';
import { printGuard } from '../../time/print-guard.js';
import { expandFile, type Expansion, type Overrides } from '../expand/expand-file.js';
import type { Scope } from '../expand/expression.js';
import { partsIn } from '../expand/written-parts.js';
import { parse } from '../parse/parse.js';
import type { WrittenGuard, WrittenOption } from '../parse/tree.js';
import { boundTextsIn } from './bound-texts.js';
import { meanTheSame, rewriteGuard, type Rewrite } from './rewrite-guard.js';
import { patched } from './text-edits.js';

export interface GuardEdit {
  /** Where the option starts, and in which instance. */
  readonly at: Position;
  /** The option's own guard, or δ′ of the session that it delegates. */
  readonly part: 'option' | 'payload';
  readonly to: Guard;
}

/** A guard as it was and is written, and the edits of the old text that make it so. */
export interface TextChange {
  readonly from: string;
  readonly to: string;
  readonly edits: readonly TextEdit[];
}

export interface Edited {
  readonly text: string;
  /** One for each edit. The instances of one written guard share theirs, so apply it only once. */
  readonly changes: readonly TextChange[];
  /** What the new text expands to. */
  readonly file: FileSyntax;
}

const startOf = ({ line, column }: Position): string => `${line}:${column}`;
/** One written guard. */
export const placeOf = ({ at, part }: GuardEdit): string => `${startOf(at)}:${part}`;
/** One written guard, in one instance. */
export const keyOf = (edit: GuardEdit): string => placeOf(edit) + (edit.at.instance ?? '');

/** Makes all the edits, or else gives the place of one for which no text serves every instance. */
export function editGuards(
  expansion: Expansion,
  edits: readonly GuardEdit[],
): Edited | { stuckAt: Position } {
  const { written } = expansion;
  const changed = byKey(edits);
  const wanted = guardsOf(expansion.file).map((kept) => changed.get(keyOf(kept)) ?? kept);
  const instances = groupBy(wanted, placeOf);
  const parts = written.declarations.flatMap(partsIn);
  const options = new Map(
    parts.flatMap((S) => (S.kind === 'choice' ? S.options : [])).map((o) => [startOf(o.at), o]),
  );
  const boundText = boundTextsIn(parts, expansion.constants.size + expansion.templates.size > 0);
  // One object for each instance, by which work on it is remembered.
  const scopes = new Map<string | undefined, Scope>();
  for (const { at } of wanted)
    if (!scopes.has(at.instance)) scopes.set(at.instance, expansion.scopeIn(at.instance));

  const rewrites = new Map<string, Rewrite>();
  for (const [place, [{ at, part }]] of groupBy(edits, placeOf)) {
    const option = options.get(startOf(at));
    const targets = instances.get(place)?.map((one) => ({
      scope: scopes.get(one.at.instance) as Scope,
      to: one.to,
      isChanged: changed.has(keyOf(one)),
    }));
    if (!option || !targets) throw new Error(`no ${part} with a guard starts at ${startOf(at)}`);
    const rewrite = rewriteGuard(written, option, guardAt(option, part), targets, boundText);
    if (!rewrite) return { stuckAt: at };
    rewrites.set(place, rewrite);
  }

  const text = patched(
    written.text,
    [...rewrites.values()].flatMap(({ patches }) => patches),
  );
  const bareName = written.declarations.at(0)?.name;
  const file = readBack(text, expansion.overrides, bareName);
  const wrong = firstUnmet(wanted, guardsOf(file));
  if (wrong) return { stuckAt: wrong.at };
  const changes = new Map<string, TextChange>();
  for (const [place, { from, to, patches }] of rewrites) {
    const textEdits = patches.map((patch) => ({ at: written.locate(patch), text: patch.text }));
    changes.set(place, { from, to, edits: textEdits });
  }
  return { text, changes: edits.map((edit) => changes.get(placeOf(edit)) as TextChange), file };
}

/** Whether two edits of one text mean the same. */
export function agree(one: string, other: string, overrides?: Overrides): boolean {
  const [a, b] = [one, other].map((text) => expandFile(parse(text), overrides).file);
  return !firstUnmet(guardsOf(a), guardsOf(b));
}

/** Refuses the edits that no text could make. */
function byKey(edits: readonly GuardEdit[]): Map<string, GuardEdit> {
  const all = new Map<string, GuardEdit>();
  for (const edit of edits) {
    if (comparisonsOf(edit.to).some(({ constant }) => isTooLong(constant)))
      throw new LimitError(say('bound-too-long', { digits: LIMITS.digits }));
    const undone = all.get(keyOf(edit));
    if (undone && !meanTheSame(undone.to, edit.to))
      throw new Error(`the guard at ${startOf(edit.at)} did not become ${printGuard(undone.to)}`);
    all.set(keyOf(edit), edit);
  }
  return all;
}

function guardAt({ payload, timing }: WrittenOption, part: GuardEdit['part']): WrittenGuard | null {
  if (part === 'payload' && payload?.kind === 'session') return payload.guard;
  return timing?.guard ?? null;
}

/** A fault here is not in the user's text, and must not pass for one. */
function readBack(text: string, overrides: Overrides, bareName?: string): FileSyntax {
  try {
    return expandFile(parse(text, bareName), overrides).file;
  } catch (cause) {
    if (!(cause instanceof InputError)) throw cause;
    if (cause.code === 'limit') throw new LimitError(cause.diagnostic, { cause });
    throw new Error(`the edited text cannot be read: ${cause.message}`, { cause });
  }
}

function firstUnmet(wanted: GuardEdit[], read: GuardEdit[]): GuardEdit | undefined {
  return wanted.find(({ to }, i) => read.length !== wanted.length || !meanTheSame(read[i].to, to));
}

/** Each guard of each type, as the edit that would leave it as it is. */
function guardsOf({ declarations }: FileSyntax): GuardEdit[] {
  const below = (S: TypeSyntax): TypeSyntax[] => {
    if (S.kind !== 'choice')
      return S.kind === 'rec' ? [S.body] : S.kind === 'dual' ? [S.operand] : [];
    return S.options.flatMap(({ payload: T, continuation }) =>
      T.kind === 'session' ? [T.type, continuation] : [continuation],
    );
  };
  return [...reachable(declarations.flatMap(typesIn), below)]
    .flatMap((S) => (S.kind === 'choice' ? S.options : []))
    .flatMap(({ guard, payload, at }): GuardEdit[] => [
      { at: at as Position, part: 'option', to: guard },
      ...(payload.kind === 'session'
        ? [{ at: at as Position, part: 'payload', to: payload.guard } as const]
        : []),
    ]);
}
