// `toast export` as a command, and its LaTeX.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { texName } from '../../../../src/render/export/tex-terms.js';
import { folder, saved, toast } from '../../../support/cli.js';
import { testWith } from '../../../support/tools.js';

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
    ['- -o f.png', '!a', /"f.png" is no format.*--to.*\.svg/],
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

test('the ending of the output gives the format, unless --to does', async () => {
  const endings =
    'svg:svg SVG:svg dot:dot gv:dot tex:latex smt2:smtlib tck:tchecker xml:uppaal json:json';
  for (const [ending, flags, to] of [
    ...endings.split(' ').map((pair) => [pair.split(':')[0], '', pair.split(':')[1]]),
    ['svg', ' --clocks x', 'windows'],
    ['tex', ' --standalone', 'latex'],
    ['svg', ' --to dot', 'dot'],
  ]) {
    const output = join(folder, `by-ending-${to}.${ending}`);
    assert.is((await toast(`export - -o ${output}${flags}`, '!a(x < 1)')).code, 0, ending);
    const { stdout } = await toast(`export - --to ${to}${flags}`, '!a(x < 1)');
    assert.is(readFileSync(output, 'utf8'), stdout);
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

test('[long] the size is linear for shared, cyclic and wide types', async () => {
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
  assert.match(
    result.stderr,
    /^\S+ warning: clock "α_1" is reset but never tested \[untested-clock\]\n$/,
  );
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

const between = (first, last) => times(last - first + 1, (n) => String.fromCodePoint(first + n));
/** ASCII, the Latin letters of Europe and Vietnam, Greek, and raised and lowered digits. */
const SETTABLE = [
  ...[
    [0x20, 0x7e],
    [0xc0, 0x17e],
    [0x1cd, 0x1dc],
    [0x200, 0x21b],
    [0x1e00, 0x1e99],
    [0x1ea0, 0x1ef9],
    [0x386, 0x3ce],
    [0x2074, 0x2089],
  ].flatMap(([first, last]) => between(first, last)),
].filter((character) => /[ -~\p{L}\p{N}]/u.test(character) && !'ĸŉ'.includes(character));

test('names are set as they are spelt', () => {
  for (const [name, font, tex] of [
    ['x₁', 'textit', '\\textit{x\\textsubscript{1}}'],
    ['my--protocol', 'textsf', '\\textsf{my{-}{-}protocol}'],
    ['Wait(1/2, -1)', 'textsf', '\\textsf{Wait(1/2, {-}1)}'],
    ['List<Int>', 'texttt', '\\texttt{List\\ensuremath{{<}}Int\\ensuremath{{>}}}'],
    ['byte[]', 'texttt', '\\texttt{byte[]}'],
    ['2.05', 'textit', '\\textit{2.05}'],
    ['īé', 'texttt', "\\texttt{\\={\\i}\\'{e}}"],
    ['ł', 'texttt', '\\textrm{{\\l}}'],
    ['ő', 'texttt', '\\textrm{\\H{o}}'],
    ['ż', 'texttt', '\\textrm{\\.{z}}'],
    ['時', 'textit', '\\textit{[U+6642]}'],
  ])
    assert.is(texName(name, font), tex);
  assert.equal(
    SETTABLE.filter((character) => /U\+|[^ -~]/.test(texName(character))),
    [],
  );
});

testWith('LaTeX with mathpartir', 'each character that is set has its glyphs, in each font', () => {
  const names = ['textit', 'texttt', 'textsf'].map(
    (font) => `$${texName(SETTABLE.join(''), font)}$\\par`,
  );
  const preamble = '\\documentclass{article}\\usepackage{amsmath}\\begin{document}';
  saved('letters.tex', [preamble, ...names, '\\end{document}'].join('\n'));
  const flags = ['-interaction=nonstopmode', '-draftmode', 'letters.tex'];
  const { status, stdout } = spawnSync('pdflatex', flags, { cwd: folder, encoding: 'utf8' });
  assert.is(status, 0, stdout);
  assert.not.match(readFileSync(join(folder, 'letters.log'), 'utf8'), 'Missing character');
});

test.run();
