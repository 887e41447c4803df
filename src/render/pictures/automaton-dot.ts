// Types as one automaton, in Graphviz's DOT.
import { groupBy } from '../../support/collections.js';
import { showAction, showOption } from '../../syntax/short-forms.js';
import { head, optionsOf, type NamedType, type Type, type TypeState } from '../../terms/type.js';
import { printGuard } from '../../time/print-guard.js';
import { printable } from '../excerpt.js';
import { wrap } from './text-metrics.js';

const FONT = 'fontname="Courier", fontsize=12';
const POINT = 'shape=point, width=0.1, height=0.1';
const MIXED = 'shape=hexagon, style="filled,bold", fillcolor="#ffe9a8", margin=0.03';

/** Graphviz gives a meaning to `\N` and to `&lt;`, even between quotes. */
function escapeDot(text: string): string {
  return printable(text).replace(/["\\]/g, '\\$&').replaceAll('&', '&amp;');
}

function nameLabel(name: string): string {
  return `label="${wrap(name, 20).map(escapeDot).join('\\n')}"`;
}

function listLabel(items: readonly string[]): string {
  const lines = items.flatMap((item) =>
    wrap(item, 44).map((part, n) => (n > 0 ? `  ${part}` : part)),
  );
  // One quoted string may not pass 16 KiB, but several can be joined.
  return `label=${lines.map((part) => `" ${escapeDot(part)} \\l"`).join(' + ')}`;
}

function isMixed(state: TypeState): boolean {
  return new Set(optionsOf(state).map(({ direction }) => direction)).size > 1;
}

/** Users' names appear only in labels, so none can be read as a keyword. */
export function toDot(
  entries: readonly NamedType[],
  names: ReadonlyMap<TypeState, string>,
): string[] {
  const choices = [...names].filter(([state]) => state.kind === 'choice');
  const ids = new Map(choices.map(([state], n) => [state, `s${n}`]));
  const nodes = choices.map(
    ([state, name]) =>
      `${ids.get(state)} [${nameLabel(name)}${isMixed(state) ? `, ${MIXED}` : ''}]`,
  );
  // Each arrow to `end` gets its own, or arrows from everywhere would cross the other labels.
  const nodeFor = (S: Type): string => {
    const id = ids.get(head(S));
    if (id !== undefined) return id;
    const end = `e${nodes.length - choices.length}`;
    nodes.push(`${end} [label="end", peripheries=2, height=0.25]`);
    return end;
  };

  const starts = entries.flatMap(({ name, type }, n) => [
    `start${n} [${names.get(head(type)) === name ? POINT : `shape=plain, ${nameLabel(name)}`}]`,
    `start${n} -> ${nodeFor(type)}`,
  ]);
  const edges = [...ids].flatMap(([state, id]) => [
    ...[...groupBy(optionsOf(state), ({ continuation }) => head(continuation))].map(
      ([next, options]) => `${id} -> ${nodeFor(next)} [${listLabel(options.map(showOption))}]`,
    ),
    ...optionsOf(state).flatMap((option) => {
      const { payload } = option;
      if (payload.kind === 'sort') return [];
      const text = listLabel([`${showAction(option)} delegates at ${printGuard(payload.guard)}`]);
      return [`${id} -> ${nodeFor(payload.type)} [${text}, style=dotted, arrowhead=empty]`];
    }),
  ]);
  const legend = [...names.keys()].some(isMixed) ? ', label="\\nhexagon: a mixed state"' : '';
  const statements = [
    `graph [${FONT}, bgcolor=white, pad=0.2, nodesep=0.4, ranksep=0.35${legend}]`,
    `node [${FONT}, shape=box, style=rounded, width=0.4, height=0.35]`,
    `edge [${FONT}, arrowsize=0.8, color="#555555"]`,
    ...nodes,
    ...starts,
    ...edges,
  ];
  return ['digraph toast {', ...statements.map((statement) => `  ${statement};`), '}'];
}
