// The lock-step automaton in UPPAAL's XML format, with its queries.
import {
  TARGETS,
  type ExportedAutomaton,
  type ExportedEdge,
} from '../../automata/lock-step-automaton.js';
import { escapeXml } from '../xml.js';
import { quoted, spellingOf } from './automaton-text.js';

const DOCTYPE =
  "<!DOCTYPE nta PUBLIC '-//Uppaal Team//DTD Flat System 1.1//EN' " +
  "'http://www.it.uu.se/research/group/darts/uppaal/flat-1_2.dtd'>";

/** Between locations, which stand on a square grid so that the editor does not pile them up. */
const SPACING = 300;

export function toUppaal(name: string, automaton: ExportedAutomaton): string[] {
  const { flags, locations, edges } = automaton;
  const { heading, clocks, guard, updates } = spellingOf(name, automaton);
  const ids = new Map(locations.map(({ name }, k) => [name, `id${k}`]));
  const columns = Math.ceil(Math.sqrt(locations.length));

  const declarations = [
    ...heading.map((line) => `// ${line}`),
    ...Array.from(clocks, ([clock, id]) => `clock ${id}; // ${quoted(clock)}`),
    ...flags.map((flag) => `int[0,1] ${flag} = 0;`),
  ];
  const places = locations.flatMap(({ name, note }, k) => {
    const x = SPACING * (k % columns);
    const y = SPACING * Math.floor(k / columns);
    const parts = [`<name>${name}</name>`, ...label('comments', note)];
    return element('location', parts, ` id="id${k}" x="${x}" y="${y}"`);
  });
  const transition = (edge: ExportedEdge): string[] =>
    element('transition', [
      `<source ref="${ids.get(edge.from)}"/>`,
      `<target ref="${ids.get(edge.to)}"/>`,
      ...label('guard', guard(edge)),
      ...label('assignment', updates(edge).join(', ')),
      ...label('comments', edge.action ?? ''),
    ]);
  const queries = TARGETS.flatMap(({ name, note }) =>
    element('query', [
      `<formula>${escapeXml(`E<> P.${name}`)}</formula>`,
      `<comment>${note}</comment>`,
    ]),
  );

  return [
    '<?xml version="1.0" encoding="utf-8"?>',
    DOCTYPE,
    ...element('nta', [
      '<declaration>',
      ...declarations.map(escapeXml),
      '</declaration>',
      ...element('template', [
        '<name>LockStep</name>',
        ...places,
        '<init ref="id0"/>',
        ...edges.flatMap(transition),
      ]),
      '<system>P = LockStep(); system P;</system>',
      ...element('queries', queries),
    ]),
  ];
}

function element(tag: string, children: readonly string[], attributes = ''): string[] {
  return [`<${tag}${attributes}>`, ...children.map((line) => `  ${line}`), `</${tag}>`];
}

function label(kind: string, text: string): string[] {
  return text === '' ? [] : [`<label kind="${kind}">${escapeXml(text)}</label>`];
}
