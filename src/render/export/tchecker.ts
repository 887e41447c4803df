// The lock-step automaton in TChecker's file format.
import {
  TARGETS,
  type ExportedAutomaton,
  type ExportedEdge,
  type Location,
} from '../../automata/lock-step-automaton.js';
import { identifiers, quoted, spellingOf } from './automaton-text.js';

export function toTchecker(name: string, automaton: ExportedAutomaton): string[] {
  const { flags, locations, edges } = automaton;
  const { heading, clocks, guard, updates } = spellingOf(name, automaton);
  const actions = edges.flatMap(({ action }) => action ?? []);
  const events = identifiers('a', actions);

  function locationLine(location: Location, index: number): string {
    const role = TARGETS.includes(location) ? `labels: ${location.name}` : '';
    return `location:P:${location.name}{${index === 0 ? 'initial:' : role}} # ${location.note}`;
  }

  function edgeLine(edge: ExportedEdge): string {
    const event = edge.action === undefined ? 'observe' : events.get(edge.action);
    const attributes = Object.entries({ provided: guard(edge), do: updates(edge).join('; ') })
      .filter(([, value]) => value !== '')
      .map(([key, value]) => `${key}: ${value}`);
    return `edge:P:${edge.from}:${edge.to}:${event}{${attributes.join(' : ')}}`;
  }

  const queries = TARGETS.map(({ name }) => `  tck-reach -a covreach -l ${name} FILE`);
  return [
    ...[...heading, ...queries].map((line) => `# ${line}`),
    'system:toast',
    ...Array.from(clocks, ([clock, id]) => `clock:1:${id} # ${quoted(clock)}`),
    ...flags.map((flag) => `int:1:0:1:0:${flag}`),
    ...Array.from(events, ([action, id]) => `event:${id} # ${quoted(action)}`),
    'event:observe',
    'process:P',
    ...locations.map(locationLine),
    ...edges.map(edgeLine),
  ];
}
