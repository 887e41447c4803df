// `toast export --to dot` and `--to svg`.
import { namedStates } from '../../../../src/checking/state-names.js';
import { toDot } from '../../../../src/render/pictures/automaton-dot.js';
import { SIDES } from '../../../../src/rules/types/systems.js';
import { optionsOf, type NamedType } from '../../../../src/terms/type.js';
import { usage } from '../io/exit-codes.js';
import type { Loaded } from '../io/sources.js';

/** The time that Graphviz takes grows much faster than the graph. */
const MOST_OPTIONS = 200;

/** The types, and both sides of each system. */
export function entriesAmong(selected: readonly Loaded[]): NamedType[] {
  const entries = selected.flatMap((declaration): NamedType[] => {
    if (declaration.kind !== 'system') return declaration.kind === 'type' ? [declaration] : [];
    return SIDES.map((side) => ({ name: `${declaration.name}.${side}`, type: declaration[side] }));
  });
  if (entries.length > 0) return entries;
  throw usage('there is no type or system to draw; "toast run --chart" draws a run of a process');
}

export function dot(selected: readonly Loaded[]): { lines: string[] } {
  const entries = entriesAmong(selected);
  return { lines: toDot(entries, namedStates(entries)) };
}

export async function svg(selected: readonly Loaded[]): Promise<{ lines: string[] }> {
  const entries = entriesAmong(selected);
  const names = namedStates(entries);
  const size = entries.length + [...names.keys()].flatMap(optionsOf).length;
  if (size > MOST_OPTIONS) {
    throw usage(
      `there are ${size} options and entry points, and --to svg draws at most ${MOST_OPTIONS}: pick a part with --name, or use --to dot`,
    );
  }
  const graphviz = await (await import('@viz-js/viz')).instance();
  const drawn = graphviz.renderString(toDot(entries, names).join('\n'), { format: 'svg' });
  // What comes before the root names a remote DTD, and the version of Graphviz.
  return { lines: drawn.slice(drawn.indexOf('<svg')).trimEnd().split('\n') };
}
