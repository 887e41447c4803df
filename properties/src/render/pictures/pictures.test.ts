// The pictures: automata, sequence charts and windows.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { theoryOf } from '../../../../oracle/engines/common/theories/theory.js';
import { FORMATS } from '../../../../oracle/service/export/formats.js';
import { declarationsIn } from '../../../../oracle/service/load/declarations.js';
import { sourceOf } from '../../../../oracle/service/load/sources.js';
import { systemSimulation } from '../../../../oracle/service/simulate/pair-simulation.js';
import { chartOf } from '../../../../oracle/service/simulate/run-view.js';
import {
  delaysSatisfying,
  parseGuard,
  parseType,
  satisfies,
  valuation,
} from '../../../../src/index.js';
import { arrange, centreOf, cutsOf, keyOf } from '../../../../src/render/pictures/arrangement.js';
import { flightsOf } from '../../../../src/render/pictures/chart-rows.js';
import { outlineOf } from '../../../../src/render/pictures/outline.js';
import { areasOf, projected } from '../../../../src/render/pictures/window-areas.js';
import { optionsOf } from '../../../../src/terms/type.js';
import { resetClocks } from '../../../../src/time/valuation.js';
import { folder, saved, toast } from '../../../support/cli.js';

const read = (path) => readFileSync(path, 'utf8');
const times = (count, item) => Array.from({ length: count }, (_, n) => item(n));
const CHART = join(folder, 'run.svg');
const textsOf = (svg) =>
  [...svg.matchAll(/<text[^>]*>([^<]*)<\/text>/g)].map(([, text]) =>
    text
      .replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code))
      .replaceAll('\u00a0', ' ')
      .trim(),
  );
const drawn = async (flags, text) => textsOf((await toast(`export - --to ${flags}`, text)).stdout);

async function refuses(args, text, message) {
  const { code, stdout, stderr } = await toast(args, text);
  assert.equal([code, stdout], [2, '']);
  assert.match(stderr, message);
}

test('each picture in the manual is what its command draws', async () => {
  const commands = [
    ...read('spec/reference/pictures.md').matchAll(/^npx toast (.*) spec\/pictures\/(.*)/gm),
  ];
  assert.equal(commands.map(([, , name]) => name).sort(), readdirSync('spec/pictures').sort());
  for (const [command, args, name] of commands) {
    await toast([...args.split(' '), join(folder, name)]);
    assert.ok(read(join(folder, name)) === read(`spec/pictures/${name}`), `stale: ${command}`);
  }
});

test('states have their names, keywords of DOT included, and only mixed ones are marked', async () => {
  const text =
    'type graph = !node . rec edge . { !a(x < 1) . edge, ?b(x > 1) . !c . rec edge . !d }';
  const { stdout } = await toast('export - --to dot', text);
  assert.equal(stdout.match(/(?<=s\d \[label=")[^" ]+/g), ['graph', 'edge', '1', 'edge#2']);
  assert.equal(stdout.match(/s\d(?=.*shape=hexagon)/g), ['s1']);
  const texts = await drawn('svg', text);
  for (const name of ['graph', '!node', 'edge#2']) assert.ok(texts.includes(name), name);
});

test("a file's name stays text", async () => {
  const name = 'a"\\N&lt;<b>';
  const { stdout } = await toast(['export', saved(`${name}.toast`, '!a'), '--to', 'svg']);
  assert.match(stdout, '>a&quot;\\N&amp;lt;&lt;b&gt;</text>');
});

test('names with punctuation stay text in each picture and export', async () => {
  const name = 'Wait(1/2, -1)';
  const label = 'mail--from2.05';
  const sort = 'List<byte[]>';
  const [parsed] = declarationsIn(sourceOf('a.toast', '!a(x < 1)'), name).declarations;
  const option = { ...optionsOf(parsed.type)[0], label, payload: { kind: 'sort', name: sort } };
  const declaration = { ...parsed, name, type: { kind: 'choice', options: [option] } };
  const written = async (to, options = {}) =>
    (await FORMATS[to]([declaration], options)).lines.join('\n');
  const simulation = systemSimulation(declaration, theoryOf({}));
  const chart = chartOf(simulation.view, name, [...simulation.random(1)], []).join('\n');

  const automaton = await written('svg');
  assert.match(automaton, 'List&lt;byte[]&gt;');
  for (const xml of [automaton, await written('windows', { choice: 'Wait(1/2,-1)' }), chart]) {
    assert.not.match(xml, '<byte');
    for (const part of [name, label]) assert.match(textsOf(xml).join(), part);
  }
  for (const to of ['smtlib', 'tchecker', 'uppaal']) {
    const text = await written(to);
    for (const part of [name, label]) assert.match(text, part);
    assert.not.match(text.replace(/"comments">[^<]*|"[^"\n]*"|&#34;.*&#34;/g, ''), /Wait\(|mail-/);
  }
});

test('systems and delegated types are drawn, and a huge type only as DOT', async () => {
  const texts = await drawn('svg', 'system S = !a<(y = 0, ?inner)> | end');
  for (const text of ['S.left', 'S.right', '?inner']) assert.ok(texts.includes(text), text);
  const huge = times(200, (n) => `!a${n}`).join(' . ');
  await refuses('export - --to svg', huge, 'at most 200');
  assert.is((await toast('export - --to dot', huge)).code, 0);
  await refuses('export - --to svg', 'process P = 0', 'no type or system');
});

test('each state at which a premise fails says so in words', async () => {
  for (const [text, marks] of [
    ['type A = !a(x < 1) . ?b', null],
    ['type A = !a . B type B = { !b, ?c }', ['B mixed-choice']],
    ['type A = { !a(x - y > 1), ?b(x - y > 1) }', ['A initial mixed-choice']],
    [
      'type A = { !a . B, !b . dual(B) } type B = !c . !d(x < 1)',
      ['B feasibility', 'dual(B) feasibility'],
    ],
    ['type A = !a<(true, B)> type B = { !b, ?c }', ['A delegation', 'B mixed-choice']],
    ['system S = !a | { ?a, !b }', ['S.right mixed-choice']],
  ]) {
    const { stdout } = await toast('export - --to dot', text);
    const labels = stdout.match(/(?<=label=")[^"]*fails[^"]*(?=.*penwidth)/g);
    assert.equal(labels && labels.map((label) => label.replaceAll('\\nfails:', '')), marks);
  }
  assert.ok((await drawn('svg', '{ !a, ?b }')).includes('fails: mixed-choice'));
});

test('a long chain of timeouts is a narrow column, wherever its answers lead', async () => {
  for (const [length, answered] of [
    [99, 'end'],
    [30, 'Done'],
    [30, 'T0'],
    [30, '!ok . !bye'],
  ]) {
    const steps = times(length, (n) => {
      const options = [`?ack(x < 1) . ${answered}`, `!retry(x >= 1, {x}) . T${n + 1}`];
      return `type T${n} = { ${n % 3 ? options : options.reverse()} }`;
    });
    const text = `${steps.join('\n')} type T${length} = end type Done = !bye`;
    const { stdout } = await toast('export - --to svg --name T0', text);
    assert.ok(Number(stdout.match(/width="(\d+)pt"/)[1]) < 700, stdout.slice(0, 40));
  }
});

test('the feasibility area is where the next choice can never act', () => {
  const grid = times(49, (n) => valuation({ x: `${n % 7}/2`, y: `${Math.floor(n / 7)}/2` }));
  const guards = ['x < 2', 'x - y > 1', 'y - x >= 1 and y <= 2', 'x = 1 or y = 2', 'x - y != 0'];
  for (const δ of guards) {
    for (const next of guards) {
      for (const λ of [[], ['x'], ['y'], ['x', 'y']]) {
        const [, area] = areasOf(parseType(`!a(${δ}, {${λ}}) . !b(${next})`), false);
        const [first, second] = [δ, next].map(parseGuard);
        for (const ν of grid) {
          const isLost = delaysSatisfying(resetClocks(ν, λ), second).length === 0;
          assert.is(
            !!area && satisfies(ν, area.guard),
            satisfies(ν, first) && isLost,
            `${δ}; ${λ}; ${next}`,
          );
        }
      }
    }
  }
});

test('a hidden clock may have any value', () => {
  const { guard } = projected({ guard: parseGuard('z - x > 1 and z <= 3') }, ['x']);
  assert.equal(
    ['0', '1.9', '2'].map((x) => satisfies(valuation({ x }), guard)),
    [true, true, false],
  );
});

test('an outline tells open from closed, down to single points', () => {
  const outline = (text) => {
    const δ = parseGuard(text);
    const { faces, edges, corners } = outlineOf(arrange(cutsOf([δ], 'x')), ([x, y]) =>
      satisfies(valuation({ x, y }), δ),
    );
    const mark = (point, isIn) => `${isIn ? '+' : '-'}${keyOf(point)}`;
    return [
      faces.length,
      edges
        .map(({ ends, isIn }) => mark(centreOf(ends), isIn))
        .sort()
        .join(' '),
      corners
        .map(({ corner, isIn }) => mark(corner, isIn))
        .sort()
        .join(' '),
    ];
  };
  assert.equal(outline('x - y > 1 and x <= 3'), [1, '+2,0 +3,1 -2,1', '-1,0 -3,2']);
  assert.equal(outline('y - x > 1 and y <= 3'), [1, '+0,2 +1,3 -1,2', '-0,1 -2,3']);
  assert.equal(outline('x = 1 and y = 2'), [0, '', '+1,2']);
  assert.equal(outline('x = 1 and y < 2'), [0, '+1,1', '-1,2']);
  assert.is(outline('x != 1 or y != 2')[2], '-1,2');
});

test('windows show the first failing choice, or the one that is asked for', async () => {
  const text = '!go(x < 9, {x}) . { !a(x <= 2), ?b(x >= 1) }';
  const failing = await drawn('windows', text);
  assert.is(failing[0], 'Windows of choice 1 at 1:19');
  assert.ok(failing.includes('mixed-choice fails: 1 <= x <= 2'));
  for (const choice of ['stdin', '1:1']) {
    assert.is((await drawn(`windows --choice ${choice}`, text))[1], '!go(x < 9, {x})');
  }
  assert.ok((await drawn('windows', '!a(x - y > 1)')).some((t) => t.startsWith('initial fails')));
  const far = await drawn('windows', `!a(1/3 < x < 1${'0'.repeat(400)} and y < 1)`);
  assert.match(far.at(-1), 'Not to scale');
});

test('windows that cannot be drawn are refused with the cause', async () => {
  const three = '!a(x < 1 and y < 1 and z < 1)';
  await refuses('export - --to windows', '!a', 'reads no clock');
  await refuses('export - --to windows', 'end', 'no choice');
  await refuses('export - --to windows', three, '--clocks x,y');
  await refuses('export - --to windows --clocks x,w', three, '"w" is not a clock');
  await refuses('export - --to windows --clocks x,x', three, 'two different');
  await refuses('export - --to windows --choice B', three, 'stdin at 1:1');
  await refuses('export - --to svg --choice B', three, 'only with --to windows');
  await refuses(
    'export - --to windows',
    `!a(${times(31, (n) => `x - y = ${n}`).join(' or ')})`,
    'at most 30',
  );
  assert.match((await drawn('windows --clocks z,x', three)).at(-1), 'some value of y');
});

test('each arrow joins a send to its own receive', () => {
  const row = (actor, ...messages) => ({
    step: 1,
    actor,
    receives: actor === 'q',
    queues: [{ writer: 'p', reader: 'q', messages }],
  });
  const flights = flightsOf([row('p', 'a'), row('p', 'a', 'b'), row('q', 'b')]);
  assert.equal(
    flights.map(({ message, sent, until, isReceived }) => [message, sent, until, isReceived]),
    [
      ['a', 0, 2, true],
      ['b', 1, 3, false],
    ],
  );
});

test('verify draws the first counterexample, and nothing if there is none', async () => {
  const none = await toast(['verify', '-', '--chart', CHART], '!a');
  assert.equal([none.code, existsSync(CHART)], [0, false]);
  assert.match(none.stderr, 'no counterexample');
  const two = await toast(
    ['verify', '-', '--chart', CHART],
    'system A = !a | ?b system B = ?c | ?d',
  );
  assert.match(two.stderr, 'first of 2');
  assert.is(textsOf(read(CHART))[0], 'A: progress fails');
});

test("a process's strings stay text, and its fault is shown", async () => {
  const text = 'process P : !a<String>(x > 1) on p = p!a<"</text>&"> . 0';
  for (const command of ['verify', 'run']) {
    assert.is((await toast([command, '-', '--chart', CHART], text)).code, 1);
    const texts = textsOf(read(CHART));
    assert.ok(texts.includes('a<"</text>&">'));
    assert.ok(texts.some((line) => /^× .*the type needs x > 1/.test(line)));
  }
});

test('a long run shows its two ends', async () => {
  await toast(
    ['run', '-', '--seed', '1', '--steps', '300', '--chart', CHART],
    'rec t . !a . ?b . t',
  );
  const texts = textsOf(read(CHART));
  assert.equal(
    ['40.', '41.', '140 steps left out', '180.', '181.', '300.'].map((t) => texts.includes(t)),
    [true, false, true, false, true, true],
  );
});

test('a chart never replaces an input', async () => {
  const file = saved('input.toast', '!a | ?b');
  const trace = saved('trace.json', '{}');
  for (const command of ['verify', 'run'])
    await refuses([command, file, '--chart', file], '', 'overwrite');
  await refuses(['run', file, '--replay', trace, '--chart', trace], '', 'overwrite');
  await refuses(['run', file, '--save', CHART, '--chart', CHART], '', 'same file');
  assert.is(read(file), '!a | ?b');
});

test.run();
