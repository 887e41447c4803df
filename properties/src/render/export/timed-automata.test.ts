// The exports to TChecker and UPPAAL reach their targets just where the type alone does.
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { delayToNextRegion, gridFor, regionOf } from '../../../../oracle/engines/regions/region.js';
import { verifyByZones } from '../../../../oracle/engines/zones/verify-by-zones.js';
import { reportable } from '../../../../oracle/experiments/generators/generator-scope.js';
import { blindTypes, wellFormedTypes } from '../../../../oracle/experiments/generators/index.js';
import { tchecker, uppaal } from '../../../../oracle/service/export/formats.js';
import { select } from '../../../../oracle/service/load/declarations.js';
import { isFutureEnabled } from '../../../../src/rules/types/future-enabled.js';
import { initialSystem } from '../../../../src/rules/types/systems.js';
import { wording } from '../../../../src/support/diagnostic.js';
import { parseProtocol, parseType } from '../../../../src/syntax/link/read-protocol.js';
import { printType } from '../../../../src/syntax/print/print-types.js';
import { allOptions, clocksOf } from '../../../../src/terms/type.js';
import { comparisonsOf, satisfies } from '../../../../src/time/guard.js';
import { ratio } from '../../../../src/time/rational.js';
import { advance, onClocks, resetClocks } from '../../../../src/time/valuation.js';
import { statesAlone } from '../../../support/alone.js';
import { saved } from '../../../support/cli.js';
import { EXAMPLE_FILES } from '../../../support/examples.js';
import { counter, holds, note } from '../../../support/property.js';
import { testWith } from '../../../support/tools.js';

const RUNS = Number(process.env.TOAST_AUTOMATA_RUNS ?? 40);
const IS_LONG_RUN = 'TOAST_AUTOMATA_RUNS' in process.env;

const written = (format, type, name = 'T') => format([{ kind: 'type', name, type }], {});
const textOf = ({ lines }) => `${lines.join('\n')}\n`;
const all = (text, pattern) => Array.from(text.matchAll(pattern), (match) => match.slice(1));
const hasDiagonal = (S) =>
  allOptions(S).some(({ guard }) => comparisonsOf(guard).some(({ minus }) => minus));

function readTchecker(document) {
  const text = document.replace(/ ?#.*/g, '');
  const edge = /^edge:P:(\w+):(\w+):\w+\{(?:provided: ([^:]*?))?(?: : )?(?:do: (.*))?\}$/gm;
  return {
    clocks: all(text, /^clock:1:(\w+)$/gm).flat(),
    start: /^location:P:(\w+)\{initial:\}$/m.exec(text)[1],
    edges: all(text, edge).map(([from, to, guard, updates]) => [
      from,
      to,
      guard,
      updates?.split('; '),
    ]),
  };
}

function readUppaal(text) {
  const names = new Map(all(text, /<location id="(\w+)".*\s*<name>(\w+)</g));
  const at = (xml, tag) => names.get(new RegExp(`<${tag} ref="(\\w+)"`).exec(xml)[1]);
  const label = (xml, kind) =>
    new RegExp(`"${kind}">([^<]*)<`)
      .exec(xml)?.[1]
      .replace(/&#(\d+);/g, (_, n) => String.fromCharCode(n));
  return {
    clocks: all(text, /^ *clock (\w+);/gm).flat(),
    start: at(text, 'init'),
    edges: all(text, /<transition>(.*?)<\/transition>/gs).map(([xml]) => [
      at(xml, 'source'),
      at(xml, 'target'),
      label(xml, 'guard'),
      label(xml, 'assignment')?.split(', '),
    ]),
  };
}

/** Explores the automaton that was read, region by region, with no invariants. */
function targetsReached({ clocks, start, edges }) {
  const parsed = edges.map(([from, to, guard, updates = []]) => {
    const atoms = (guard?.split(' && ') ?? []).map((atom) => {
      const [, clock, minus, operator, n] = /^(\w+)(?: - (\w+))? ([<>]=?|==) (-?\d+)$/.exec(atom);
      const constant = ratio(BigInt(n));
      return { kind: 'compare', clock, minus, operator: operator.replace('==', '='), constant };
    });
    const setTo = (n) => updates.filter((u) => u.endsWith(` = ${n}`)).map((u) => u.slice(0, -4));
    const tests = atoms.filter(({ clock }) => clocks.includes(clock));
    const needs = atoms.filter((atom) => !tests.includes(atom)).map(({ clock }) => clock);
    return { from, to, tests, needs, resets: setTo(0), raises: setTo(1) };
  });
  const grid = gridFor(
    clocks,
    parsed.flatMap(({ tests }) => tests),
  );
  const states = new Map();
  const visit = (at, flags, ν) => {
    const key = `${at} ${flags} ${regionOf(grid, ν)}`;
    if (!states.has(key)) states.set(key, { at, flags, ν });
  };
  visit(start, [], onClocks(clocks));
  for (const { at, flags, ν } of states.values()) {
    const leaving = parsed.filter(({ from }) => from === at);
    for (const { to, tests, needs, resets, raises } of leaving) {
      if (needs.every((flag) => flags.includes(flag)) && tests.every((δ) => satisfies(ν, δ))) {
        visit(to, [...new Set([...flags, ...raises])].sort(), resetClocks(ν, resets));
      }
    }
    const t = leaving.length > 0 && delayToNextRegion(grid, ν);
    if (t) visit(at, flags, advance(ν, t));
  }
  const reached = new Set(Array.from(states.values(), ({ at }) => at));
  return { stuck: reached.has('stuck'), clash: reached.has('clash') };
}

function targetsByRules(S) {
  const states = statesAlone(S);
  return {
    stuck: states.some((state) => state.type.kind !== 'end' && !isFutureEnabled(state)),
    clash: states.some(({ enabled }) => new Set(enabled.map((i) => i.direction)).size > 1),
  };
}

/** Runs the command lines in the document's heading. It gives `null` if a diagonal is refused. */
function targetsByTchecker(text) {
  const file = saved('model.tck', text);
  const targets = {};
  for (const [flags, target] of all(text, /^# +tck-reach (.* (\w+)) FILE$/gm)) {
    const { stdout, stderr } = spawnSync('tck-reach', [...flags.split(' '), file], {
      encoding: 'utf8',
    });
    if (stderr.includes('unsupported diagonal constraints')) return null;
    assert.is(stderr, '');
    targets[target] = JSON.parse(/^REACHABLE (true|false)$/m.exec(stdout)[1]);
  }
  return targets;
}

/** Each type that `compare` has exported, for TChecker to judge afterwards. */
const exports = new Map();

/** Holds both documents against each other, and against `expected` if it is given. */
function compare(S, expected, name = 'T') {
  const exported = written(tchecker, S, name);
  const text = textOf(exported);
  const automaton = readTchecker(text);
  assert.equal(readUppaal(textOf(written(uppaal, S, name))), automaton);
  const isDiagonal = automaton.edges.some(([, , guard]) => guard?.includes(' - '));
  assert.is(exported.warnings.length, Number(isDiagonal));
  assert.ok(hasDiagonal(S) || !isDiagonal, 'the export brought in a diagonal');
  if (expected) assert.equal(targetsReached(automaton), expected);
  exports.set(text, { S, expected, isDiagonal });
}

function compareWithTchecker(text, { S, expected, isDiagonal }, tally) {
  const targets = targetsByTchecker(text);
  assert.is(targets === null, isDiagonal);
  if (!targets) return tally('refused');
  if (expected) assert.equal(targets, expected);
  const { progress, compatibility } = verifyByZones(initialSystem(S), { warnings: false });
  assert.is(compatibility.verdict, targets.clash ? 'fails' : 'holds');
  if (targets.stuck || !targets.clash)
    assert.is(progress.verdict, targets.stuck ? 'fails' : 'holds');
  tally(['stuck', 'clash'].filter((target) => targets[target]).join(' and ') || 'neither');
  if (text.includes('_watch')) tally('with an observer');
}

test('random types reach the targets that the rules reach', () => {
  const seen = new Set();
  const scope = { maxConstant: 2 };
  // Left as they are, most blind types have a diagonal, and TChecker would judge few.
  const flat = blindTypes(scope).map((S) =>
    reportable(parseType(printType(S).replace(/ - [xy]/g, ''))),
  );
  const types = fc.oneof({ arbitrary: flat, weight: 3 }, blindTypes(scope), wellFormedTypes(scope));
  const property = fc.property(types, (S) => {
    const expected = targetsByRules(S);
    compare(S, expected);
    seen.add(`stuck ${expected.stuck}`).add(`clash ${expected.clash}`);
  });
  holds(property, RUNS);
  for (const event of ['stuck true', 'stuck false', 'clash true', 'clash false']) {
    assert.ok(seen.has(event), event);
  }
});

test('a window between two clocks is missed or met, at its very edge too', () => {
  const dead = new Set();
  for (const gap of [0, 1, 2, 3]) {
    for (const lower of ['>', '>=', '=']) {
      for (const upper of ['<', '<=', '=']) {
        const S = parseType(`!a(x = ${gap}, {y}) . !b(y ${lower} 1 and x ${upper} 2)`);
        const expected = targetsByRules(S);
        compare(S, expected);
        dead.add(expected.stuck);
      }
    }
  }
  assert.is(dead.size, 2);
});

test('a choice is dead only if every window is missed, in whichever order', () => {
  const early = '!b(y >= 1 and x <= 2)';
  const late = '!c(y >= 3 and x <= 5)';
  for (const options of [`${early}, ${late}`, `${late}, ${early}`]) {
    for (const gap of ['x <= 2', 'x = 2.5']) {
      const S = parseType(`!a(${gap}, {y}) . { ${options} }`);
      compare(S, { stuck: gap === 'x = 2.5', clash: false });
    }
  }
});

test('the examples export', () => {
  for (const file of EXAMPLE_FILES) {
    const declarations = parseProtocol(readFileSync(`spec/examples/${file}`, 'utf8'));
    for (const { kind, type } of select(declarations)) {
      if (kind !== 'type') continue;
      // The widest sliding window can take TChecker a minute.
      if (IS_LONG_RUN || clocksOf(type).length <= 8) compare(type, null);
    }
  }
});

test('constants are scaled to whole numbers, or refused past the range', () => {
  const scaled = (type) => textOf(written(tchecker, parseType(type)));
  assert.match(scaled('!a(1/3 < x < 0.5)'), /is 1\/6 in the type.*c1_x > 2 && c1_x < 3/s);
  assert.match(scaled('!a(10 < x < 20)'), 'c1_x > 10 && c1_x < 20');
  assert.match(scaled('!a(3000000000 < x < 5000000000)'), 'c1_x > 3 && c1_x < 5');
  compare(parseType('rec t . !a(x = 178956970, {x}) . !b(y > 1 and x <= 178956970, {y}) . t'));
  for (const format of [tchecker, uppaal]) {
    const S = parseType('!a(1 < x < 268435456)');
    assert.throws(() => written(format, S), /constant 268435456 .* limit .* is 268435455/);
  }
});

const ODDLY_NAMED = parseType(
  "{ !edge(clock < 1 and x' < 2 and x″ < 2, {int}) . ?時(時 > 1), ?system(間 > 0, {while}) }",
);
const ODD_NAME = '</declaration>\nclock evil; & ]]> */\r\nclock:1:evil\0\\';

test('names stay text', () => {
  const S = ODDLY_NAMED;
  const name = ODD_NAME;
  compare(S, { stuck: false, clash: true }, name);
  const [text, xml] = [tchecker, uppaal].map((format) => textOf(written(format, S, name)));
  const { clocks } = readTchecker(text);
  assert.is(new Set(clocks).size, 8);
  for (const clock of clocks) assert.match(clock, /^c\d+_\w*$/);
  for (const document of [text, xml]) assert.match(document, '時');
  assert.is(xml.split('</declaration>').length, 2);
  assert.equal(all(xml, /<formula>E&#60;&#62; P\.(\w+)</g).flat(), ['stuck', 'clash']);
});

testWith('xmllint', 'the XML is well-formed, whatever the names', () => {
  const input = textOf(written(uppaal, ODDLY_NAMED, ODD_NAME));
  assert.is(spawnSync('xmllint', ['--noout', '--nonet', '-'], { input }).status, 0);
});

testWith('tck-reach', 'TChecker agrees with the rules and with verify on all of these', () => {
  const { counts, tally } = counter();
  for (const [text, exported] of exports) compareWithTchecker(text, exported, tally);
  assert.ok(counts.neither > 0 && counts.stuck > 0 && counts.clash > 0);
  note(`types in TChecker: ${JSON.stringify(counts)}`);
});

test('a document holds one type', () => {
  const declared = parseProtocol('type A = !a\ntype B = ?a\nsystem Both = A | B');
  const [A, B, Both] = declared;
  for (const format of [tchecker, uppaal]) {
    assert.throws(() => format([A, B], {}), /pick one of A, B with --name/);
    assert.throws(() => format([Both], { name: 'Both' }), /"Both" is not a type/);
    assert.throws(() => format([Both], {}), /no type is declared/);
    assert.match(
      wording(format([A, Both], {}).warnings[0]),
      'only the type A is exported, and not Both',
    );
  }
});

test.run();
