import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { findings } from '../../../../../oracle/apps/cli/findings-command.js';
import { formationByRegions } from '../../../../../oracle/engines/regions/formation-by-regions.js';
import { boundaryDelays } from '../../../../../oracle/engines/common/random-run.js';
import { PAPER_TIMING, PREMISES, timingWith } from '../../../../../oracle/engines/common/timing.js';
import { FINDINGS } from '../../../../../oracle/experiments/findings/index.js';
import { ensureEnginesAgree } from '../../../../../oracle/experiments/fuzz/engine-properties.js';
import { blindTypes } from '../../../../../oracle/experiments/generators/index.js';
import { without } from '../../../../../oracle/engines/common/theories/theory.js';
import { randomRun, variant, verifyByZones } from '../../../../../oracle/index.js';
import { delaysUntil, initialSystem, parseType, wait } from '../../../../../src/index.js';
import { fakeTerminal, saved, toast, toastJson } from '../../../../support/cli.js';
import { counter, holds } from '../../../../support/property.js';
import { system } from '../../../../support/states.js';

const small = blindTypes({ maxConstant: 2, maxDepth: 2, maxOptions: 2 });

test('put together from both its premises, [wait] is the rule of Fig. 4', () => {
  const rebuilt = timingWith(PAPER_TIMING.timePremises);
  const property = fc.property(small, small, fc.nat(), (S1, S2, seed) => {
    let steps = 0;
    for (const { derivation } of randomRun(initialSystem(S1, S2), seed)) {
      for (const t of boundaryDelays(derivation.to)) {
        assert.equal(rebuilt.wait(derivation.to, t), wait(derivation.to, t));
      }
      if (++steps === 3) break;
    }
  });
  holds(property, 60);
});

test('[long] zones and regions agree without any premises', () => {
  const { counts, tally } = counter();
  const property = fc.property(
    small,
    fc.subarray([...PREMISES], { minLength: 1 }),
    (S, dropped) => {
      const theory = without(dropped);
      assert.is(theory.wellFormedness(S).holds, formationByRegions(S, dropped).length === 0);
      ensureEnginesAgree(initialSystem(S), tally, theory);
    },
  );
  holds(property, 200);
  assert.ok(counts['compatibility holds'] > 20 && counts['compatibility fails'] > 20);
});

test('check drops a premise inside a delegated type too, and from the proof', async () => {
  const text = '!s<(true, { !a, ?b })>';
  assert.is((await toast('check -', text)).code, 1);
  for (const premise of ['mixed-choice', 'delegation']) {
    const { code, stdout } = await toast(`check - --proof --without ${premise}`, text);
    assert.equal([code, stdout.split('\n')[0]], [0, `stdin (without ${premise}): well-formed`]);
    assert.not.match(stdout, `(${premise})`);
  }
  const { results } = await toastJson('check - --without initial', '!a(false) . { !b, ?c }');
  assert.equal(
    results[0].failures.map(({ premise }) => premise),
    ['mixed-choice'],
  );
  assert.match((await toast('check - --without time', text)).stderr, '"time" is none of');
});

test('a trace found without a premise replays without it', async () => {
  const path = saved('late.toast', '!a(x < 1)');
  const report = await toast(`verify ${path} --without persistency --json`);
  assert.equal([report.code, JSON.parse(report.stdout).without], [1, ['persistency']]);
  const { code, stdout } = await toast(`run ${path} --replay -`, report.stdout);
  assert.is(code, 1);
  assert.match(stdout, /^late \(without persistency\)[^]*stuck: /);
});

test('fuzz refutes Theorem 1 without a premise that it needs', async () => {
  for (const premise of PREMISES) {
    const flags = `--property theorem-zones --seed 1 --without ${premise}`;
    const { code, stdout } = await toast(`fuzz ${flags}`);
    assert.is(code, premise === 'delegation' ? 0 : 1, premise);
    if (code === 1) assert.match(stdout, new RegExp(`replay: .* --without ${premise}`));
  }
});

test('a premise of one’s own takes the place of the paper’s', () => {
  const oneWay = (options) => options.every(({ direction }) => direction === options[0].direction);
  const theory = variant({ 'mixed-choice': oneWay, initial: (_, ν) => ν.size < 2 });
  const accepts = (text) => theory.wellFormedness(parseType(text)).holds;
  const texts = ['!a(false)', '!a . { !b(x < 1), ?c(x >= 1) }', '!a(x - y = 0)'];
  assert.equal(texts.map(accepts), [true, false, false]);
  assert.throws(() => variant({ urgent: null }), /no premise "urgent"/);
  const custom = variant({ urgency: () => delaysUntil(null) });
  assert.throws(() => verifyByZones(system('!a'), { theory: custom }), /search by regions/);
});

test('[long] each finding is derived again, and the manual has it with its witness', async () => {
  const { code, results } = await toastJson('findings');
  const page = readFileSync('spec/theory/findings.md', 'utf8');
  assert.equal([code, results.map(({ id }) => id)], [0, page.match(/(?<=^### ).*/gm)]);
  for (const { id, kind, found } of results) {
    const entry = page.split(`### ${id}\n`)[1].split('\n#')[0];
    assert.match(entry.toLowerCase(), `_${kind}._`);
    assert.match(entry, found.split(/: (?=progress|as printed|well-formed|unguarded)/)[0]);
  }
});

test('a finding that no longer comes out is a refutation', async () => {
  const { terminal, written } = fakeTerminal();
  assert.is(findings([], {}, terminal, [{ ...FINDINGS[0], expected: 'else' }]), 1);
  assert.match(written.stdout, /refuted[^]*expected: else/);
  assert.is((await toast('findings nothing')).code, 2);
});

test.run();
