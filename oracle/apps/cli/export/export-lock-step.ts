// The formats of `toast export` that hold the lock-step automaton of one type.
import { hasDiagonal } from '../../../../src/automata/convex.js';
import {
  automatonOf,
  type ExportedAutomaton,
} from '../../../../src/automata/lock-step-automaton.js';
import { toTchecker } from '../../../../src/render/export/tchecker.js';
import { toUppaal } from '../../../../src/render/export/uppaal.js';
import { allOf } from '../../../../src/time/guard.js';
import { printGuard } from '../../../../src/time/print-guard.js';
import { usage } from '../io/exit-codes.js';
import { namesOf, typesAmong } from '../io/selection.js';
import { asUsage, type Loaded } from '../io/sources.js';

interface Written {
  readonly lines: string[];
  readonly warnings: string[];
}

export function tchecker(selected: Loaded[], options: { name?: string }): Written {
  const { automaton, lines, warnings } = write(toTchecker, selected, options.name);
  // A choice's options come before its edges to the targets, so this is one that the user wrote.
  const edge = automaton.edges.find(({ guard }) => hasDiagonal(guard));
  if (edge) {
    const where = `${edge.action ?? edge.from} has one: ${printGuard(allOf(edge.guard))}`;
    warnings.push(`warning: tck-reach refuses diagonal guards, and ${where}`);
  }
  return { lines, warnings };
}

export function uppaal(selected: Loaded[], options: { name?: string }): Written {
  const { lines, warnings } = write(toUppaal, selected, options.name);
  return { lines, warnings };
}

function write(
  printer: (name: string, automaton: ExportedAutomaton) => string[],
  selected: Loaded[],
  name: string | undefined,
): Written & { readonly automaton: ExportedAutomaton } {
  const types = typesAmong(
    selected,
    name,
    'this format holds one type, which stands for itself and its dual',
  );
  if (types.length > 1) {
    throw usage(`this format holds one type: pick one of ${namesOf(types)} with --name`);
  }
  const [only] = types;
  const others = selected.filter((declaration) => declaration !== only);
  const leftOut = `warning: only the type ${only.name} is exported, and not ${namesOf(others)}`;
  const automaton = automatonOf(only.type);
  const lines = asUsage(() => printer(only.name, automaton));
  return { automaton, lines, warnings: others.length > 0 ? [leftOut] : [] };
}
