// Times `toast census` on an even sample of a large scope, which one of its shards is.
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import manifest from '../package.json' with { type: 'json' };
import { Failure } from './failure.js';
import type { Report, Settings } from './report.js';

const SCOPE = ['--options=3', '--clocks=2', '--max-constant=1', '--guards=true,false,lt,eq,ge'];

const RUNS = [
  { engine: 'zones', shards: 23, goal: 10_000_000 },
  { engine: 'regions', shards: 997, goal: 100_000 },
];

export function censusSuite({ quick, folder, progress }: Settings): Report {
  const results = RUNS.map(({ engine, shards, goal }) => {
    progress(engine);
    const share = `--shard=1/${quick ? 4 * shards + 1 : shards}`;
    const flags = [`--engine=${engine}`, share, `--checkpoint=${join(folder, `${engine}.json`)}`];
    const args = [manifest.bin.toast, 'census', ...SCOPE, ...flags, '--jobs=2', '--json'];
    const started = performance.now();
    const { status, stdout, stderr } = spawnSync(process.execPath, args, { encoding: 'utf8' });
    const milliseconds = performance.now() - started;
    // Regions leave a loop of sends unknown, which is exit 3.
    if (status !== 0 && status !== 3)
      throw new Failure(`the census by ${engine} failed: ${stderr}`);
    const { types } = JSON.parse(stdout) as { types: number };
    return { name: engine, types, milliseconds, goal };
  });
  const whole = (value: number): string => Math.round(value).toLocaleString('en');
  return {
    results,
    tables: [
      {
        title: '`toast census`, on 2 threads',
        header: ['Engine', 'Types', 'Time, ms', 'Types a second'],
        rows: results.map(({ name, types, milliseconds }) => [
          name,
          ...[types, milliseconds, (1000 * types) / milliseconds].map(whole),
        ]),
      },
    ],
    targets: results.map(({ name, types, milliseconds, goal }) => ({
      name: `census of ${whole(goal)} types by ${name} at that rate, minutes`,
      value: ((goal / types) * milliseconds) / 60_000,
      limit: 10,
    })),
    notes: [],
  };
}
