// Types as one automaton, in Graphviz's DOT.
import { groupBy } from '../../support/collections.js';
import { showAction, showOption } from '../../syntax/print/short-forms.js';
import {
  head,
  optionsOf,
  type NamedType,
  type Option,
  type Type,
  type TypeState,
} from '../../terms/type.js';
import { printGuard } from '../../time/print-guard.js';
import { printable } from '../excerpt.js';
import { wrap } from './text-metrics.js';

const FONT = 'fontname="Courier", fontsize=12';
const POINT = 'shape=point, width=0.1, height=0.1';
const MIXED = 'shape=hexagon, style="filled,bold", fillcolor="#ffe9a8", margin=0.03';
const FAILING = 'color="#b00020", penwidth=3';
const REPEATED = 'style="rounded,dashed", height=0.25';
/** Past this many arrows into one state, their lanes would make the picture wide. */
const MOST_ARROWS = 8;

/** Graphviz gives a meaning to `\N` and to `&lt;`, even between quotes. */
function escapeDot(text: string): string {
  return printable(text).replace(/["\\]/g, '\\$&').replaceAll('&', '&amp;');
}

/** An empty line can crash Graphviz. */
function centredLabel(lines: readonly string[]): string {
  return `label="${lines.map((line) => escapeDot(line) || ' ').join('\\n')}"`;
}

function nameLabel(name: string, notes: readonly string[] = []): string {
  return centredLabel([...wrap(name.replaceAll('\n', ' '), 20), ...notes]);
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

function arrowsFrom(state: TypeState): Map<TypeState, Option[]> {
  return groupBy(optionsOf(state), ({ continuation }) => head(continuation));
}

/**
 * Of states that come nearest first: those that lead to each, and the one after each that begins the
 * longest way on. Graphviz is told to keep that arrow straight, or a chain drifts sideways.
 */
function skeletonOf(states: readonly TypeState[]): {
  sources: Map<TypeState, TypeState[]>;
  ahead: Map<TypeState, TypeState>;
} {
  const sources = new Map(states.map((state) => [state, [] as TypeState[]]));
  for (const state of states)
    for (const next of arrowsFrom(state).keys()) if (next !== state) sources.get(next)?.push(state);

  const ahead = new Map<TypeState, TypeState>();
  const lengths = new Map<TypeState, number>();
  const passed = new Set<TypeState>();
  for (const state of states.toReversed()) {
    passed.add(state);
    const parent = sources.get(state)?.at(0);
    const length = (lengths.get(state) ?? 0) + 1;
    if (!parent || passed.has(parent) || length < (lengths.get(parent) ?? 0)) continue;
    lengths.set(parent, length);
    if (length > 1) ahead.set(parent, state);
  }
  return { sources, ahead };
}

/** Users' names appear only in labels, so none can be read as a keyword. */
export function toDot(
  entries: readonly NamedType[],
  names: ReadonlyMap<TypeState, string>,
  failing: ReadonlyMap<TypeState, Iterable<string>>,
): string[] {
  const choices = [...names].filter(([state]) => state.kind === 'choice');
  const ids = new Map(choices.map(([state], n) => [state, `s${n}`]));
  const { sources, ahead } = skeletonOf([...ids.keys()]);
  const nodes = choices.map(([state, name]) => {
    const faults = Array.from(failing.get(state) ?? [], (premise) => `fails: ${premise}`);
    const looks = [...(isMixed(state) ? [MIXED] : []), ...(faults.length > 0 ? [FAILING] : [])];
    return `${ids.get(state)} [${[nameLabel(name, faults), ...looks].join(', ')}]`;
  });
  const legend = new Set([...ids.keys()].some(isMixed) ? ['hexagon: a mixed state'] : []);
  const leaf = (attributes: string): string => {
    const id = `e${nodes.length - choices.length}`;
    nodes.push(`${id} [${attributes}]`);
    return id;
  };
  // Each arrow to `end` gets its own, or arrows from everywhere would cross the other labels.
  const nodeFor = (S: Type): string =>
    ids.get(head(S)) ?? leaf('label="end", peripheries=2, height=0.25');
  const targetOf = (state: TypeState, next: TypeState): string => {
    const all = sources.get(next) ?? [];
    if (all.length <= MOST_ARROWS || state === next || state === all[0]) return nodeFor(next);
    legend.add('dashed: go to the state of that name');
    return leaf(`${nameLabel(names.get(next) ?? '')}, ${REPEATED}`);
  };

  const starts = entries.flatMap(({ name, type }, n) => [
    `start${n} [${names.get(head(type)) === name ? POINT : `shape=plain, ${nameLabel(name)}`}]`,
    `start${n} -> ${nodeFor(type)}`,
  ]);
  const edges = [...ids].flatMap(([state, id]) => [
    ...Array.from(arrowsFrom(state), ([next, options]) => {
      const weight = ahead.get(state) === next ? ', weight=100' : '';
      return `${id} -> ${targetOf(state, next)} [${listLabel(options.map(showOption))}${weight}]`;
    }),
    ...optionsOf(state).flatMap((option) => {
      const { payload } = option;
      if (payload.kind === 'sort') return [];
      const text = listLabel([`${showAction(option)} delegates at ${printGuard(payload.guard)}`]);
      return [`${id} -> ${nodeFor(payload.type)} [${text}, style=dotted, arrowhead=empty]`];
    }),
  ]);
  const caption = legend.size > 0 ? `, ${centredLabel(['', ...legend])}` : '';
  const statements = [
    `graph [${FONT}, bgcolor=white, pad=0.2, nodesep=0.4, ranksep=0.35${caption}]`,
    `node [${FONT}, shape=box, style=rounded, width=0.4, height=0.35]`,
    `edge [${FONT}, arrowsize=0.8, color="#555555"]`,
    ...nodes,
    ...starts,
    ...edges,
  ];
  return ['digraph toast {', ...statements.map((statement) => `  ${statement};`), '}'];
}
