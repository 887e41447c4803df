import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { blindTypes } from '../../../oracle/experiments/generators/index.js';
import { blindThreads } from '../../../oracle/experiments/generators/random-processes.js';
import { parseFile, printFile, printType } from '../../../src/index.js';
import { formatText } from '../../../src/syntax/format/format-text.js';
import { folder, saved, toast, toastJson } from '../../support/cli.js';
import { EXAMPLE_FILES } from '../../support/examples.js';
import { holds } from '../../support/property.js';

const examples = EXAMPLE_FILES.map((name) => `spec/examples/${name}`);

test('the layout is one, however the text was spaced and spelt', () => {
  const expected = `// Header

type A = rec t . { // the loop
  // early
  ?a<Nat>(x <= 3, {x}) . t, // again
  !b(x > 3) // late
  // !c
}

process P : A on p = p?{ a: P } after <= 3: delay(1) . p!b<"//"> . 0 // done
// Footer
`;
  const text = `// Header  \n\n\n type A=μt.{// the loop\n//·early\n?a⟨Nat⟩(x≤3,{x}).t ,// again\n!b(x>3,∅).end,∕∕ late\n// !c\n}\n\n\nprocess P:A on p=p?{a:P}\nafter<=3:delay(1).p!b<"//">// done\n// Footer`;
  assert.is(formatText(text.replace('·', ' ')), expected);
});

test('[long] it keeps the meaning and each comment, in order, and a second pass changes nothing', () => {
  const texts = fc.oneof(
    fc
      .tuple(blindTypes(), blindTypes({ maxDepth: 1 }))
      .map(([S, T]) => `type A = ${printType(S)} system B = dual(A) | ${printType(T)}`),
    fc
      .tuple(blindThreads('p', true), blindThreads('q'))
      .map(([P, Q]) => `process P = new p q . (${P} | ${Q}) | 0`),
  );
  const breaks = fc.array(
    fc.tuple(
      fc.noBias(fc.nat(500)),
      fc.constantFrom(' // #\n', '\n// #\n', '\n\n// #\n\n', '\n\n'),
    ),
    { maxLength: 8 },
  );
  const property = fc.property(texts, breaks, (plain, inserts) => {
    const words = plain.split(' ');
    for (const [place, insert] of inserts) words[place % words.length] += insert;
    let count = 0;
    const text = words.join(' ').replace(/#/g, () => `c${count++}`);
    const once = formatText(text);
    assert.is(printFile(parseFile(once)), printFile(parseFile(plain)));
    assert.equal(once.match(/\/\/.*/g), text.match(/\/\/.*/g));
    assert.is(formatText(once), once);
  });
  holds(property, 400);
});

test('a timer named inf stays a timer', () => {
  for (const time of ['1 * inf', '0 + inf'])
    assert.match(formatText(`process P = p?{ a: 0 } after ${time}: 0`), `after ${time}:`);
});

test('numbers and the sides of a comparison stay as they are written, with or without constants', () => {
  for (const before of ['', 'const K = 1s\n']) {
    for (const [text, tidy = text] of [
      ['type A = !a(3 <= x and y < 0.50 or x - y > -1/2)'],
      ['type A = !a(x in [1,2) and y<1e3)', 'type A = !a(1 <= x < 2 and y < 1e3)'],
      ['process P = p?{ a: 0 } after 1/3 + 1/3 * x: p!b<-1/3> . 0'],
    ])
      assert.is(formatText(before + text), `${before}${tidy}\n`);
  }
});

test('a file is exported as JSON only if it can be read back', async () => {
  const exported = (actions) => toast('export - --to json', `${'!a . '.repeat(actions)}end`);
  assert.is((await toast('check -', (await exported(240)).stdout)).code, 0);
  for (const actions of [260, 1200])
    assert.match((await exported(actions)).stderr, 'limit of 750 levels');
  assert.match((await toast('check -', '{"kind":"name","name":"end"}')).stderr, 'cannot be a name');
});

test('the examples are in the canonical layout', async () => {
  assert.equal(await toast(['fmt', '--check', ...examples]), { code: 0, stdout: '', stderr: '' });
});

test('a file is replaced whole, through its link, with its mode and its stray bytes', async () => {
  const path = saved('real.toast', Buffer.from('// caf\xE9\n!a.end', 'latin1'));
  const link = join(folder, 'link.toast');
  chmodSync(path, 0o640);
  symlinkSync(path, link);
  const before = statSync(path).ino;
  assert.is((await toast(['fmt', '--check', link])).code, 1);
  assert.is((await toast(['fmt', link, saved('bad.toast', '!a(')])).code, 2);
  assert.is(statSync(path).ino, before);

  assert.is((await toast(['fmt', link])).code, 0);
  assert.is(readFileSync(path, 'latin1'), '// caf\xE9\n!a\n');
  assert.equal([lstatSync(link).isSymbolicLink(), statSync(path).mode & 0o777], [true, 0o640]);
  assert.is.not(statSync(path).ino, before);
  assert.equal(readdirSync(folder).sort(), ['bad.toast', 'link.toast', 'real.toast']);
});

test('[long] the JSON form of a file gives the same verdicts, and exports as itself', async () => {
  const verdicts = async (path) =>
    (await toastJson(['verify', path, '--max-states', '300'])).results.map((result) =>
      Object.values(result).filter((value) => typeof value === 'string' && value !== path),
    );
  for (const path of [...examples, saved('a bare one.toast', '!a(x < 1/3) | ?a')]) {
    const { stdout } = await toast(['export', path, '--to', 'json']);
    const json = saved('copy.json', stdout);
    assert.equal(await verdicts(json), await verdicts(path));
    assert.is((await toast(['export', json, '--to', 'json'])).stdout, stdout);
  }
  const [{ input }] = JSON.parse(readFileSync('spec/vectors/formation.json', 'utf8')).vectors;
  for (const form of [input.type, input.type.tree]) {
    assert.is((await toast('check -', JSON.stringify(form))).stdout, 'stdin: well-formed\n');
  }
  const hostile = JSON.stringify(input.type).replace('"label":"data"', '"label":"a . !b"');
  assert.match(
    (await toast('check -', hostile)).stderr,
    /at tree.options\[0\].label, this is not a name/,
  );
});

test.run();
