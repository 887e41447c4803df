// Finds, in the written tree, the very name that a diagnostic doubts, and offers its neighbour.
import { groupBy } from '../../support/collections.js';
import { hasCause, say, type Diagnostic, type Fix } from '../../support/diagnostic.js';
import { byPlace, type Position } from '../../support/errors.js';
import type { Timing, Word, WrittenFile } from '../parse/tree.js';

export function respelling(name: string, near: string, places: readonly Position[]): Fix {
  return { title: say('respell', { name, near }), edits: places.map((at) => ({ at, text: near })) };
}

/** A function that adds `related` and `fix` to a diagnostic whose range holds the name in doubt. */
export function pinpointer(written: WrittenFile): <D extends Diagnostic>(diagnostic: D) => D {
  let words: ReadonlyMap<string, Word[]> | undefined;
  return (diagnostic) => {
    const { at, fix } = diagnostic;
    const { values } = hasCause(diagnostic, 'in-instance') ? diagnostic.values.fault : diagnostic;
    const { name, near } = values as { name?: string; near?: string };
    if (!at || fix || name === undefined || !('near' in values)) return diagnostic;
    words ??= groupBy(wordsIn(written), (word) => word.name);
    const places = (words.get(name) ?? []).map(written.locate).filter((one) => isWithin(one, at));
    if (places.length === 0) return diagnostic;
    const isExact = places[0].column === at.column && places[0].endColumn === at.endColumn;
    return {
      ...diagnostic,
      ...(!isExact && { related: places }),
      ...(near !== undefined && { fix: respelling(name, near, places) }),
    };
  };
}

function isWithin(at: Position, range: Position): boolean {
  const end = { line: range.endLine ?? range.line, column: range.endColumn ?? range.column };
  return byPlace({ at: range }, { at }) <= 0 && byPlace({ at }, { at: end }) < 0;
}

/** Each name in the declarations, apart from labels and sorts, in the order of the text. */
function wordsIn({ declarations }: WrittenFile): Word[] {
  const nodes = new Set<object>(declarations);
  const words: Word[] = [];
  for (const node of nodes) {
    const { name, kind = 'name' } = node as { name?: unknown; kind?: string };
    if (kind === 'name' && typeof name === 'string') words.push(node as Word);
    // A timing may read its parts only when they are asked for.
    const { guard, resets } = node as Partial<Timing>;
    for (const [field, part] of Object.entries({ ...node, guard, resets }) as [string, unknown][])
      if (part && typeof part === 'object' && field !== 'label' && field !== 'at') nodes.add(part);
  }
  return words.sort((a, b) => a.start - b.start);
}
