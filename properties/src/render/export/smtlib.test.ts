// Solvers answer the exported obligations as the rules do, premise by premise.
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { buildSync } from 'esbuild';
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { blindTypes, wellFormedTypes } from '../../../../oracle/experiments/generators/index.js';
import { wellFormedness } from '../../../../src/checking/derive-formation.js';
import { reachable } from '../../../../src/support/graph.js';
import { printType } from '../../../../src/syntax/print/print-types.js';
import { parseProtocol } from '../../../../src/syntax/link/read-protocol.js';
import { head } from '../../../../src/terms/type.js';
import { saved, toast } from '../../../support/cli.js';
import { counter, holds } from '../../../support/property.js';
import { isInstalled, testWith } from '../../../support/tools.js';
import { solve } from '../../../support/z3.js';
import { EXAMPLE_FILES } from '../../../support/examples.js';

const RUNS = Number(process.env.TOAST_EXPORT_RUNS ?? 10);
const installed = ['z3', 'cvc5'].filter(isInstalled);

/** Query by query: the package's `eval_smtlib2_string` can garble the text that it is given. */
async function packageOutput(script) {
  const lines = [];
  for (const [, name, query] of script.matchAll(/^\(echo "(.*)"\)$([^]*?)^\(check-sat\)/gm)) {
    lines.push(name, await solve(query));
  }
  return lines.join('\n');
}

async function outputsOf(script) {
  if (installed.length === 0) return [await packageOutput(script)];
  const path = saved('script.smt2', script);
  return installed.map((name) => spawnSync(name, [path], { encoding: 'utf8' }).stdout);
}

/** For each solver, the names of the queries that are `sat`. */
async function refuted(text) {
  const { code, stdout: script } = await toast('export - --to smtlib', text);
  assert.is(code, 0);
  return (await outputsOf(script)).map((output) => {
    const lines = output.trim().split('\n');
    const answers = lines.filter((_, n) => n % 2 === 1);
    assert.is(answers.length, script.match(/\(check-sat\)/g).length, output);
    for (const answer of answers) assert.match(answer, /^(?:un)?sat$/);
    return lines.filter((_, n) => lines[n + 1] === 'sat');
  });
}

/** Each place and premise that the rules refuse, but for those that only pass on a refusal. */
function violated(text) {
  const cite = (at, premise) => `${at.line}:${at.column}: ${premise}`;
  const types = parseProtocol(text, 'stdin').filter((d) => d.judged && d.kind === 'type');
  return types.flatMap(({ type }) => {
    const { formation, initial } = wellFormedness(type);
    const nodes = [...reachable([formation], (node) => [...node.premises, ...node.delegated])];
    const faults = nodes.flatMap(({ conclusion, violations }) =>
      violations.flatMap(({ premise, option, witness, delegated }) => {
        if (premise === 'bound' || (!witness && delegated.rule !== 'var')) return [];
        return cite(premise === 'mixed-choice' ? conclusion.type.at : option.at, premise);
      }),
    );
    return initial ? faults : [...faults, cite(head(type).at, 'initial')];
  });
}

async function agree(text) {
  const expected = new Set(violated(text));
  for (const names of await refuted(text)) {
    const found = names.map((name) => /\d+:\d+: [\w-]+/.exec(name)[0]);
    assert.equal([...new Set(found)].sort(), [...expected].sort(), text);
  }
  return [...expected].map((fault) => fault.split(' ')[1]);
}

test('[long] the examples', async () => {
  for (const name of EXAMPLE_FILES.filter((file) => !file.startsWith('process-')))
    await agree(readFileSync(`spec/examples/${name}`, 'utf8'));
});

test('corner cases fail the premises that they should', async () => {
  for (const [text, ...premises] of [
    ['end'],
    ['!a(x >= 0) . !b(x > -1/3 and not x < 0)'],
    ['!a(x <= 1/3) . !b(x <= 0.3333333333333333333333)', 'feasibility'],
    ['!a(x < 0, {x}) . !b(false)', 'initial'],
    ['!a(x = 1, {y}) . !b(y - x = -1)'],
    ['rec t . !s<(true, t)>', 'delegation'],
    ['type A = !s<(true, B)> type B = !b . A', 'delegation'],
    ['!s<(x < 3, !a(x < 2))>', 'delegation'],
    ['!s<(false, { !a, ?b })>', 'mixed-choice'],
    ["{ !assert(t < 1 and x' < 1, {exists}), ?да(t >= 1 and 時 = 0) }"],
    ["{ !a(x' < 1 and α < 1), ?b(x > 1 and β > 1) }", 'mixed-choice'],
  ])
    assert.equal(await agree(text), premises, text);
});

test('a batch that leads to a long choice is refuted by its one faulty member', async () => {
  const x = 'x'.repeat(300);
  const options = Array.from({ length: 20 }, (_, n) => `!a${n}(${x} <= 1) . t`);
  const text = (last) => `rec t . { ${options.join()}, !b(${x} = 0) . ${last} . t }`;
  for (const names of await refuted(text(`!go(${x} <= 1)`))) assert.equal(names, []);
  for (const names of await refuted(text(`!go(${x} <= 2)`))) {
    assert.is(names.length, 1);
    assert.match(names[0], /of !a19; .* of !go"?$/);
  }
});

test('[long] random types', async () => {
  const { counts, tally } = counter();
  await holds(
    fc.asyncProperty(blindTypes(), wellFormedTypes(), async (blind, wellFormed) => {
      (await agree(printType(blind))).forEach(tally);
      assert.equal(await agree(printType(wellFormed)), []);
    }),
    RUNS,
  );
  for (const premise of ['feasibility', 'mixed-choice']) assert.ok(counts[premise] > 0, premise);
});

test('the translation imports no zone code', () => {
  const entryPoints = ['src/render/export/smtlib.ts'];
  const { metafile } = buildSync({ entryPoints, bundle: true, write: false, metafile: true });
  const inputs = Object.keys(metafile.inputs).join();
  assert.match(inputs, 'src/time/guard.ts');
  assert.not.match(inputs, 'src/zones');
});

// The tests above use each solver that is installed, and the z3-solver package if none is.
for (const solver of ['z3', 'cvc5']) {
  testWith(solver, `${solver} reads the script`, async () => {
    const names = (await refuted('{ !a, ?b }'))[installed.indexOf(solver)];
    assert.match(names.join(), 'mixed-choice');
  });
}

test.run();
