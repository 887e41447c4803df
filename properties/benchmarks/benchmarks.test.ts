// The benchmarks' own machinery. Nothing here depends on how long anything takes.
import { readFileSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { commandLine } from '../../benchmarks/arguments.js';
import { render } from '../../benchmarks/report.js';
import { inMilliseconds, withoutUnits } from '../../benchmarks/workloads.js';

test('a peer command is split at spaces, and nothing in it is expanded', () => {
  const options = (...args) =>
    commandLine(['zones'])
      .configureOutput({ writeErr: () => {} })
      .parse(args, { from: 'user' })
      .opts();
  assert.equal(options('--peer', `"my peer" --name='a b' $HOME *`, '--peer', 'other').peer, [
    ['my peer', '--name=a b', '$HOME', '*'],
    ['other'],
  ]);
  assert.throws(() => options('--peer', '"open'), /quote is left open/);
  assert.throws(() => options('--peer', ' '), /names no program/);
  assert.throws(() => options('--dimension', '9,10'), /"10" is none of/);
});

test('the page shows the chart that lies beside it', () => {
  assert.match(render('', [], 'benchmarks/zone times.svg'), /^!\[.+\]\(zone%20times\.svg\)$/m);
  assert.not.match(render('', []), '![');
});

test('the stored results are a page as the benchmarks print it', () => {
  const stored = readFileSync('benchmarks/results.md', 'utf8');
  const [heading] = stored.match(/^One run with seed .*/m);
  const targets = [{ name: 'any', value: 1, limit: 2 }];
  const [top, table] = render(heading, [{ tables: [], notes: [], targets }], 'results.svg').split(
    /^(?=## )/m,
  );
  assert.ok(stored.startsWith(`${top}## `));
  assert.match(stored, `\n${table.split('\n')[0]}\n`);
});

test('SMTP in milliseconds has every timeout scaled, and one of them 299999', () => {
  const text = inMilliseconds(readFileSync('spec/examples/smtp.toast', 'utf8'));
  const constants = new Set(text.match(/(?<=[<>]=? ?)\d+/g));
  assert.is([...constants].sort().join(' '), '120000 180000 299999 300000 600000');
  assert.is(text.match(/299999/g).length, 3);
});

test('SMTP in minutes counts them, and has no unit', () => {
  const text = withoutUnits(readFileSync('spec/examples/smtp.toast', 'utf8'));
  assert.equal(new Set(text.match(/(?<=[<>]=? ?)\d\w*/g)), new Set(['2', '3', '5', '10']));
});

test.run();
