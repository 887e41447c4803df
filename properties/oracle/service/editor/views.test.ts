import { readdirSync, readFileSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { check } from '../../../../oracle/service/commands/check.js';
import { automatonOf, derivationsOf } from '../../../../oracle/service/editor/views.js';
import { windowsAt } from '../../../../oracle/service/editor/windows-at.js';
import { windows } from '../../../../oracle/service/export/windows.js';
import { readText, select } from '../../../../oracle/service/load/declarations.js';
import { voiceFor } from '../../../../src/support/diagnostic.js';

const example = (name) => readFileSync(`spec/examples/${name}.toast`, 'utf8');
const range = (length, each) => Array.from({ length }, (_, n) => each(n));

/** The view at the ‸ in the text. */
const viewAt = (marked, name, picks) =>
  windowsAt(marked.replace('‸', ''), name, marked.indexOf('‸'), picks).view;

const failuresIn = ({ steps }) =>
  steps.flatMap(({ conditions }) => conditions.filter(({ failures }) => failures));

test('the cursor picks the innermost choice around it, and else the failing or the first', () => {
  const text = `// 😀 𝐱
type A = { !a(x < 1) . ?b<(x<=1, !c(x < 2))>(x < 9) . { ?d, ?e } , !f(x < 3) } // last
type B = !g . { !h(y <= 1), ?i(y >= 1) }`;
  const placeAt = (before, name = 'A') =>
    windowsAt(text, name, text.indexOf(before)).view.subject.split(' at ')[1];
  const places = [
    '{ !a',
    'x < 1',
    ' ?b',
    '?b',
    'x < 2',
    'x < 9',
    '?e',
    ' , !f',
    ', !f',
    '!f',
    '!g',
    '!h',
  ];
  assert.equal(
    places.map((before) => placeAt(before)),
    [
      '2:10',
      '2:10',
      '2:10',
      '2:24',
      '2:34',
      '2:24',
      '2:55',
      '2:55',
      '2:10',
      '2:10',
      '3:10',
      '3:15',
    ],
  );
  assert.equal([placeAt('type B'), placeAt('last', 'B')], ['2:10', '3:15']);
});

test('the stretch holds the cursor, and the view is the same all through it', () => {
  const text = 'type A = { !a(x < 1) . ?b(x < 2), !c } ';
  const answers = range(text.length + 1, (cursor) => windowsAt(text, 'A', cursor));
  answers.forEach((answer, cursor) => {
    assert.ok(answer.from <= cursor && cursor <= answer.to);
    assert.equal([answers[answer.from], answers[answer.to]], [answer, answer]);
  });
  assert.is(new Set(answers.map(({ from }) => from)).size, 5);
});

test('the picture is that of the command line', () => {
  const text = example('junk');
  const { lines } = windows(select(readText(text), 'Junk'), {});
  assert.is(windowsAt(text, 'Junk', 0).view.svg, lines.join('\n'));
});

test('a part of another type is not blamed for where it starts', () => {
  const text = 'type A = !a(x = 2, {y}) . B\ntype B = ‸!b(x - y = 2)\ntype C = end';
  assert.not.match(viewAt(text, 'C').svg, 'initial');
  assert.match(viewAt(text, 'B').svg, 'initial: ');
});

test('the instances of a choice can be picked, and one that fails comes first', () => {
  const text =
    'type W(n) = { ‸!a(x < n), ?b(x > 2) }\ntype A = !a . W(1)\ntype B = { !a . W(2), !b . W(3) }';
  const view = viewAt(text, 'A');
  assert.equal([view.instances, view.instance], [['W(1)', 'W(2)', 'W(3)'], 'W(3)']);
  assert.match(viewAt(text, 'A', { instance: 'W(2)' }).svg, '!a(x &#60; 2)');
  assert.is(viewAt(text, 'A', { instance: 'W(9)' }).instance, 'W(3)');
  assert.match(viewAt('type W(n) = ‸!a(x < n)\ntype A = end', 'A').refusal, 'no instance');
});

test('the clocks can be picked, and a choice with none lists its options', () => {
  const text = 'type A = ‸!a(x < 1 and y < 2 and z < 3)';
  const shown = (clocks) => viewAt(text, 'A', { clocks }).clocks.join();
  assert.equal([undefined, ['z'], ['z', 'x'], ['w', 'x']].map(shown), ['x,y', 'z', 'z,x', 'x,y']);
  const { options, faults, svg } = viewAt('type A = ‸{ !a, ?b }', 'A');
  assert.equal(
    [options, faults, svg],
    [['!a', '?b'], ['mixed-choice: both !a and ?b are always enabled'], undefined],
  );
});

test('no refusal names a flag, and a plane that is refused still offers its clocks', async () => {
  const choice = (n) => `type A = { ${range(n, (i) => `!a${i}(x < ${i + 1} and y < 1)`).join()} }`;
  const plane = windowsAt(choice(40), 'A', 0).view;
  assert.equal(plane.read, ['x', 'y']);
  assert.ok(windowsAt(choice(40), 'A', 0, { clocks: ['x'] }).view.svg);
  const refusals = [
    plane.refusal,
    ...[choice(51), 'type A = end', 'process A = 0'].map(
      (text) => windowsAt(text, 'A', 0).view.refusal,
    ),
    await automatonOf(choice(201), 'A').catch(({ diagnostic }) =>
      voiceFor('editor').say(diagnostic),
    ),
    await automatonOf('process A = 0', 'A').catch(({ diagnostic }) =>
      voiceFor('editor').say(diagnostic),
    ),
  ];
  for (const refusal of refusals) {
    assert.type(refusal, 'string');
    assert.not.match(refusal, /--|toast /);
  }
});

test('the automaton marks the failing state, also in the type of a process', async () => {
  const { svg, notes } = await automatonOf(`${example('race')}process P : Race on p = 0`, 'P');
  assert.match(svg, 'fails: mixed');
  assert.equal(notes, ['State Race fails: mixed-choice.']);
});

test('each example has the verdict and the failing premises that check gives', () => {
  const verdicts = new Set();
  for (const file of readdirSync('spec/examples').filter((one) => one.endsWith('.toast'))) {
    const text = example(file.replace('.toast', ''));
    for (const type of readText(text).filter(({ kind, judged }) => kind === 'type' && judged)) {
      const [view] = derivationsOf(text, type.name);
      const [{ verdict, failures }] = check([type], { name: type.name }).report().results;
      const marked = [view.initial, ...failuresIn(view)].filter((one) => one.failures);
      const premises = (list) => [...new Set(list.map(({ premise }) => premise))].sort();
      assert.equal(
        [view.verdict, premises(marked)],
        [verdict, premises(failures.flatMap((one) => [one, ...one.causes]))],
      );
      verdicts.add(verdict);
    }
  }
  assert.is(verdicts.size, 2);
});

test('only the condition that fails is marked, on each side of a system', () => {
  const text =
    'type A = !s . { !a(x < 1) . B, !b . B }\ntype B = ?c(x < 2)\nsystem S = A | ?s(false)';
  const [left, right] = derivationsOf(text, 'S');
  assert.equal(
    failuresIn(left).map(({ claim }) => claim),
    ['!b: true ⊨ x < 2'],
  );
  assert.equal([left.name, left.paths, left.initial.failures], ['S.left', [[1, 2]], undefined]);
  assert.equal([right.verdict, right.paths, right.initial.failures.length], ['ill-formed', [], 1]);
});

test('a second way into a failing cycle claims no condition', () => {
  const text = 'type A = { !b . B, !c . C }\ntype B = !b . C\ntype C = { !x . B, ?y }';
  const [view] = derivationsOf(text, 'A');
  const withdrawn = view.steps.filter(({ fault }) => fault === 'withdrawn');
  assert.equal(
    withdrawn.map(({ conditions }) => conditions),
    [[]],
  );
  assert.is(failuresIn(view).length, 1);
});

test('a shared step stands once, and the paths to failures are bounded', () => {
  const doubling = range(300, (n) => `type T${n} = { !a . T${n + 1}, !b . T${n + 1} }`).join('\n');
  const [deep] = derivationsOf(`${doubling}\ntype T300 = { !a, ?b }`, 'T0');
  assert.equal([deep.steps.length, deep.paths], [303, [[301]]]);
  const [wide] = derivationsOf(
    `type A = { ${range(60, (n) => `!a${n} . { !b, ?c }`).join()} }`,
    'A',
  );
  assert.equal([wide.paths.length, wide.omitted], [50, 10]);
});

test.run();
