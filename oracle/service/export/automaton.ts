// Types as one automaton with its failing states marked: in DOT, or as Graphviz draws that.
import { namedStates } from '../../../src/checking/state-names.js';
import { toDot } from '../../../src/render/pictures/automaton-dot.js';
import { say, type Statement } from '../../../src/support/diagnostic.js';
import { LimitError } from '../../../src/support/errors.js';
import { optionsOf, type NamedType } from '../../../src/terms/type.js';
import { usage } from '../load/sources.js';
import { failingStates } from './failing-states.js';

interface Drawn {
  lines: string[];
  warnings?: Statement[];
  /** The names of the states that are marked, each with the premises that fail at it. */
  marked: { state: string; premises: string[] }[];
}

/** The time that Graphviz takes grows much faster than the graph. */
const MOST_OPTIONS = 200;

export function automatonDot(entries: readonly NamedType[]): Drawn {
  const names = namedStates(entries);
  try {
    const failing = failingStates(entries);
    const marked = [...names]
      .filter(([S]) => failing.has(S))
      .map(([S, state]) => ({ state, premises: [...(failing.get(S) ?? [])] }));
    return { lines: toDot(entries, names, failing), marked };
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
    const warning = say('states-unmarked', { why: error.statement });
    return { lines: toDot(entries, names, new Map()), warnings: [warning], marked: [] };
  }
}

export async function automatonSvg(entries: readonly NamedType[]): Promise<Drawn> {
  const size = entries.length + [...namedStates(entries).keys()].flatMap(optionsOf).length;
  if (size > MOST_OPTIONS) throw usage(say('automaton-too-large', { size, most: MOST_OPTIONS }));
  const graphviz = await (await import('@viz-js/viz')).instance().catch((cause: unknown) => {
    if (!/out of memory|WebAssembly is not defined|no native wasm/i.test(String(cause)))
      throw cause;
    throw new LimitError(say('no-graphviz'), { cause });
  });
  const dot = automatonDot(entries);
  const drawn = graphviz.renderString(dot.lines.join('\n'), { format: 'svg' });
  // What comes before the root names a remote DTD, and the version of Graphviz.
  return { ...dot, lines: drawn.slice(drawn.indexOf('<svg')).trimEnd().split('\n') };
}
