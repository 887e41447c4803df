import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { applyPatch } from 'diff';
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { lineDiff } from '../../../../../oracle/apps/cli/io/print-diff.js';
import { main } from '../../../../../oracle/apps/cli/main.js';
import { fakeTerminal, saved, toast } from '../../../../support/cli.js';
import { testWith } from '../../../../support/tools.js';

const TYPE = 'type A = { ?d(x <= 3), !t(x >= 3) }';

async function patched(before, after) {
  const lines = await lineDiff('f', before, after);
  return applyPatch(before, `${lines.join('\n')}\n`);
}

test('a diff turns the old lines into the new', async () => {
  const lines = fc.array(fc.constantFrom('a', 'a', 'a', 'a', 'b', 'c'), {
    minLength: 1,
    maxLength: 30,
    size: 'max',
  });
  const edits = fc.array(fc.tuple(fc.nat(29), fc.nat(2)), { maxLength: 3 });
  const cases = fc.tuple(lines, edits, fc.constantFrom('', '\n'));
  for (const [old, changes, end] of fc.sample(cases, { seed: 1, numRuns: 300 })) {
    const now =
      changes.reduce((all, [at, cut]) => all.toSpliced(at, cut, 'z'), old).join('\n') + end;
    assert.is(await patched(old.join('\n') + end, now), now);
  }
});

test('past the limit of the search, only the changed lines are marked', async () => {
  const text = (line) => Array.from({ length: 10_000 }, (_, n) => line(n)).join('\n');
  const before = text((n) => `old ${n}`);
  for (const every of [1, 7]) {
    const after = text((n) => `${n % every ? 'old' : 'new'} ${n}`);
    const added = (await lineDiff('f', before, after)).filter((line) => /^\+\w/.test(line));
    assert.is(added.length, Math.ceil(10_000 / every));
    for (const now of [after, `more\n${after}`, after.slice(500)])
      assert.is(await patched(before, now), now);
  }
});

testWith('patch', 'the diff of repair does what --write does', async () => {
  for (const bytes of [
    Buffer.from(`// a\r\n${TYPE}\r\n// b\r\n`),
    Buffer.from(`// a\r\n${TYPE}`),
    Buffer.from(`${TYPE}\n// b`),
    Buffer.from(`\uFEFF${TYPE} // é\n`),
    Buffer.from(`// café\r\n${TYPE} // \x93é\x94\r\n`, 'latin1'),
  ]) {
    const path = saved('a b.toast', bytes);
    const chunks = [];
    const stdout = { write: (chunk) => chunks.push(Buffer.from(chunk)) };
    await main(['repair', path], { ...fakeTerminal().terminal, stdout });
    assert.is(spawnSync('patch', ['--fuzz=0', path], { input: Buffer.concat(chunks) }).status, 0);
    const written = saved('written.toast', bytes);
    await toast(['repair', '--write', written]);
    assert.not.ok(readFileSync(written).equals(bytes));
    assert.equal(readFileSync(path, 'latin1'), readFileSync(written, 'latin1'));
  }
});

test('a diff does not drive a terminal', async () => {
  for (const isTTY of [true, false]) {
    const { stdout } = await toast('repair -', `${TYPE} // \x1b[2J\r\n`, { isTTY });
    assert.match(stdout, isTTY ? '// \uFFFD[2J\n' : '// \uFFFD[2J\r\n');
  }
});

test.run();
