import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';

const modules = readdirSync('spec/lean/Toast', { recursive: true })
  .filter((path) => path.endsWith('.lean'))
  .map((path) => `Toast.${path.slice(0, -'.lean'.length).replace(/[\\/]/g, '.')}`);

function lean(source, imported = modules) {
  const imports = imported.map((name) => `import ${name}\n`).join('');
  const input = imports + readFileSync('spec/lean/Audit.lean', 'utf8') + source;
  return spawnSync('lake', ['env', 'lean', '--stdin'], {
    cwd: 'spec/lean',
    input,
    encoding: 'utf8',
  });
}

test('nothing rests on an axiom beyond the three of Lean', () => {
  const { status, stdout, stderr } = lean('#audit');
  assert.is(status, 0, stdout + stderr);
  assert.ok(Number(/audited (\d+) theorems/.exec(stdout)[1]) > 100, stdout);
});

test('the audit finds each way round a proof', () => {
  const { status, stdout } = lean(
    `
    axiom Toast.assumed : 1 = 2
    theorem Toast.borrowed : 2 = 1 := Toast.assumed.symm
    theorem Toast.unfinished : 1 = 2 := sorry
    theorem Toast.compiled : 2 ^ 10 = 1024 := by native_decide
    def Toast.other := 1
    @[implemented_by Toast.other] def Toast.replaced := 2
    #audit`,
    [],
  );
  assert.is(status, 1);
  for (const name of ['borrowed', 'unfinished', 'compiled'])
    assert.match(stdout, `Toast.${name} rests on the axiom`);
  assert.match(stdout, 'Toast.replaced is compiled from other code');
});

test('each Lean name in the manual is declared', () => {
  const names = ['trust', 'paper-to-code'].flatMap((page) =>
    readFileSync(`spec/theory/${page}.md`, 'utf8').match(
      /(?<=\[`)[\w.?]+(?=`\]\([./]+lean\/[\w/]+\.lean)/g,
    ),
  );
  assert.ok(names.length > 20);
  const { status, stdout } = lean(names.map((name) => `#check @Toast.${name}\n`).join(''));
  assert.is(status, 0, stdout.match(/.*error.*/g)?.join('\n'));
});

test.run();
