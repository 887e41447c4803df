// Times `toast check`, as a whole process, against its targets. Exits with 1 if it misses one.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import manifest from '../package.json' with { type: 'json' };
import { measure, type Job } from './measure.js';
import { doubling, namedThrottling, nestedThrottling } from './workloads.js';

const ROUNDS = 9;

const folder = mkdtempSync(join(tmpdir(), 'toast-bench-'));
process.on('exit', () => {
  rmSync(folder, { recursive: true });
});

function checking(path: string): Job {
  return { args: [manifest.bin.toast, 'check', path], expected: /^[^\n]+: well-formed\n$/ };
}

function generated(name: string, text: string): [string, Job] {
  const path = join(folder, `${name}.toast`);
  writeFileSync(path, text);
  return [name, checking(path)];
}

const jobs = new Map<string, Job>([
  ['node -e 0', { args: ['-e', '0'], expected: /^$/ }],
  ['SMTP', checking('spec/examples/smtp.toast')],
  generated('60 doublings', doubling(60)),
  generated('300 nested rec', nestedThrottling(300)),
  generated('10,000 states', namedThrottling(10_000)),
  generated(
    '10,000 states, no two guards alike',
    namedThrottling(10_000, (i) => i),
  ),
  generated('40,000 states', namedThrottling(40_000)),
]);
const results = measure([...jobs.values()], ROUNDS);
const [node, smtp, doublings, nested, named, varied, larger] = results;

console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0].model}, median of ${ROUNDS}`);
console.table(
  Object.fromEntries(
    [...jobs.keys()].map((name, i) => [
      name,
      {
        ms: Math.round(results[i].milliseconds),
        '× node -e 0': Number((results[i].milliseconds / node.milliseconds).toFixed(1)),
        'peak MB': Math.round(results[i].megabytes),
      },
    ]),
  ),
);

const targets: [string, number, number][] = [
  ['SMTP, × node -e 0', smtp.milliseconds / node.milliseconds, 3],
  ['60 doublings, × node -e 0', doublings.milliseconds / node.milliseconds, 3],
  ['300 nested rec, s', nested.milliseconds / 1000, 1],
  ['10,000 states, s', named.milliseconds / 1000, 2],
  ['10,000 states, no two guards alike, s', varied.milliseconds / 1000, 2],
  ['10,000 states, MB', Math.max(named.megabytes, varied.megabytes), 500],
  // Linear growth gives 4 at most, and quadratic 16. The rest is room for noise.
  ['4 times the states, × the time', larger.milliseconds / named.milliseconds, 4.5],
];
for (const [name, value, limit] of targets) {
  console.log(
    `${value <= limit ? 'met   ' : 'MISSED'} ${name}: ${value.toFixed(2)} (at most ${limit})`,
  );
  if (value > limit) process.exitCode = 1;
}
