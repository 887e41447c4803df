// Changes guards in the text of a file, and leaves every other character as it was.
import type { Position } from '../../support/errors.js';
import type { FileSyntax } from '../../terms/syntax-tree.js';
import { equivalentGuards } from '../../time/guard-equivalence.js';
import { operandsOf, type Guard } from '../../time/guard.js';
import { printGuard } from '../../time/print-guard.js';
import { guardPatches } from './guard-patches.js';
import { firstGuard, guardSpans, type GuardSpans, type Patch } from './guard-spans.js';

export interface GuardEdit {
  /** Where the option starts. */
  readonly at: Position;
  /** The option's own guard, or δ′ of the session that it delegates. */
  readonly part: 'option' | 'payload';
  readonly to: Guard;
}

export interface Edited {
  readonly text: string;
  /** For each edit, the guard as it was and is written. */
  readonly changes: readonly { from: string; to: string }[];
  /** What the new text expands to, if it needs expanding. */
  readonly file?: FileSyntax;
}

/** Throws unless each guard reads back right. */
export function editGuards(text: string, edits: readonly GuardEdit[]): Edited {
  const source = guardSpans(text);
  const patched = new Map<Guard, readonly Patch[]>();
  const indices: number[] = [];
  const changes = edits.map(({ at, part, to }) => {
    const index = source.indexAt(at) ?? -1;
    const guard = guardAt(source, index, part);
    if (!guard) throw new Error(`no ${part} with a guard starts at ${at.line}:${at.column}`);
    indices.push(index);
    const place = source.places.get(guard);
    if (!place) {
      const { gap } = source.actions[index];
      const added = printGuard(to);
      if (to.kind !== 'true') patched.set(guard, [firstGuard(source, gap, added)]);
      return { from: 'true', to: added };
    }
    const patches = guardPatches(source, guard, to);
    patched.set(guard, patches);
    return { from: source.written(place), to: source.written(place, patches).trim() };
  });

  const inOrder = [...patched.values()].filter((patches) => patches.length > 0);
  inOrder.sort(([a], [b]) => a.start - b.start);
  const edited = source.written(source.whole, inOrder.flat());

  const result = readBack(edited);
  edits.forEach(({ at, part, to }, i) => {
    const read = guardAt(result, indices[i], part);
    if (!read || !meanTheSame(read, to)) {
      throw new Error(`the guard at ${at.line}:${at.column} did not become ${printGuard(to)}`);
    }
  });
  return { text: edited, changes };
}

export function meanTheSame(a: Guard, b: Guard): boolean {
  return outline(a) === outline(b) || equivalentGuards(a, b);
}

export function guardAt(
  { actions }: GuardSpans,
  index: number,
  part: GuardEdit['part'],
): Guard | null {
  if (!(index in actions)) return null;
  const { guard, payload } = actions[index].action;
  if (part === 'option') return guard;
  return payload.kind === 'session' ? payload.guard : null;
}

/** A fault here is ours, so it must not pass for a fault in the user's text. */
function readBack(edited: string): GuardSpans {
  try {
    return guardSpans(edited);
  } catch (cause) {
    throw new Error(`the edited text cannot be read: ${(cause as Error).message}`, { cause });
  }
}

/** The same for guards that differ only in the order and grouping of operands, however large. */
function outline(δ: Guard): string {
  if (operandsOf(δ).length === 0) return printGuard(δ);
  const spread = (part: Guard): string[] =>
    part.kind === δ.kind && 'operands' in part ? part.operands.flatMap(spread) : [outline(part)];
  return `${δ.kind}(${operandsOf(δ).flatMap(spread).sort().join()})`;
}
