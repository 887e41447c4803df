// `toast export` as a command, and its LaTeX.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { folder, saved, toast } from '../../support/cli.js';
import { testWith } from '../../support/tools.js';

const times = (count, line) => Array.from({ length: count }, (_, n) => line(n));
const doublings = (count) =>
  `${times(count, (n) => `type T${n} = { !a . T${n + 1}, !b . T${n + 1} }\n`).join('')}type T${count} = end`;
const ring = (count) =>
  times(count, (n) => `type T${n} = !a(x < 2, {x}) . T${(n + 1) % count}\n`).join('');
const wide = (count) => `rec t . { ${times(count, (n) => `!a${n}(x = ${n}, {x}) . t`).join()} }`;

test('it exports every entry point, or the one that is named', async () => {
  const text = 'type A = !a . C type B = ?b . C type C = !c system S = A | B';
  const names = async (flags) =>
    (await toast(`export - --to smtlib${flags}`, text)).stdout.match(/\w+ of \S+(?=")/g).join();
  assert.is(
    await names(''),
    'initial of A,initial of B,feasibility of !a,feasibility of ?b,feasibility of !c',
  );
  assert.is(await names(' --name C'), 'initial of C,feasibility of !c');
});

test('bad usage exits with 2, and says why', async () => {
  const path = saved('input.toast', '!a');
  for (const [args, input, message] of [
    ['-', '!a', '--to'],
    ['- --to pdf', '!a', 'smtlib, latex'],
    ['- --to smtlib', '!a | ?a', 'no type is declared'],
    ['- --to latex --name S', 'type A = !a system S = A | A', '"S" is not a type'],
    ['- --to smtlib --standalone', '!a', 'only with --to latex'],
    ['- --to latex', '!a .', '[syntax]'],
    [`${path} --to latex -o ${path}`, '', 'would overwrite'],
  ]) {
    const { code, stdout, stderr } = await toast(`export ${args}`, input);
    assert.equal([code, stdout], [2, ''], args);
    assert.match(stderr, message);
  }
});

test('an ill-formed type has no derivation, and leaves no file', async () => {
  const output = join(folder, 'none.tex');
  for (const [text, premise] of [
    ['{ !a, ?b }', 'mixed-choice'],
    ['!a(x - y > 1)', 'initial'],
  ]) {
    const { code, stderr } = await toast(`export - --to latex -o ${output}`, text);
    assert.is(code, 1);
    assert.match(stderr, `: ${premise}: `);
    assert.not.ok(existsSync(output));
  }
});

test('a derivation has the rules and the side conditions', async () => {
  const text = 'rec t . { !a<(y < 1, ?c(y <= 2))>(x < 3, {x}) . t, ?b(x >= 3) }';
  const { stdout } = await toast('export - --to latex', text);
  const plain = stdout.replace(/\\(?:math|text)..|[{}]/g, '');
  for (const part of [
    ...['[rec]', '[choice]', '[var]', '[end]'],
    '(x < 3)[\\x\\ \\mapsto 0] \\models true',
    '(x < 3) \\land (x \\geq 3) \\models false',
    'y < 1 \\models y \\leq 2',
    't:(true);\\, true \\vdash t',
    '\\emptyset;\\, y \\leq 2 \\vdash ?c(y \\leq 2, \\emptyset).end',
  ])
    assert.ok(plain.includes(part), part);
});

test('the size is linear for shared, cyclic and wide types', async () => {
  for (const [family, size] of [
    [doublings, 30],
    [ring, 500],
    [wide, 200],
  ]) {
    for (const format of ['smtlib', 'latex']) {
      const small = await toast(`export - --to ${format}`, family(size));
      const large = await toast(`export - --to ${format}`, family(2 * size));
      assert.equal([small.code, large.code], [0, 0]);
      assert.ok(large.stdout.length < 2.3 * small.stdout.length, `${family.name} as ${format}`);
    }
  }
});

async function withOddNames() {
  const text = `${readFileSync('spec/examples/smtp.toast', 'utf8')}
    type Größe_1' = rec α . { !é_'<Ø_>(x'' < 1/3 and _ - 時 > -2, {α_1}) . dual(α), ?да(x'' > 1) }
    type Wide = ${wide(40)}
    ${doublings(3)}`;
  const output = join(folder, 'all.tex');
  const result = await toast(`export - --to latex --standalone -o ${output}`, text);
  assert.equal([result.code, result.stdout], [0, '']);
  assert.match(result.stderr, /^\S+ warning: clock "α_1" is reset but never tested\n$/);
  assert.match(readFileSync(output, 'utf8'), /^[\n -~]+$/);
}

test('any names are written in ASCII', withOddNames);

testWith('LaTeX with mathpartir', 'they compile, and nothing sticks out of the page', async () => {
  await withOddNames();
  const flags = ['-interaction=nonstopmode', '-draftmode', 'all.tex'];
  const { status, stdout } = spawnSync('pdflatex', flags, { cwd: folder, encoding: 'utf8' });
  assert.is(status, 0, stdout);
  assert.not.match(stdout, 'Overfull');
});

test.run();
