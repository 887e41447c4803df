// Measures the test oracle: how fast the vectors run, and what it takes to catch each planted fault.
import { readFileSync } from 'node:fs';
import { localPeer } from '../oracle/compare/harness/local-peer.js';
import type { Peer } from '../oracle/compare/harness/peer.js';
import { fuzzLevel, tryVector } from '../oracle/compare/harness/trial.js';
import { readVectors } from '../oracle/compare/harness/vector-format.js';
import { FAULTS } from '../oracle/compare/naive/planted-faults.js';
import manifest from '../package.json' with { type: 'json' };
import { BARE_NODE, measure, processTable } from './measure.js';
import type { Report, Settings } from './report.js';

const ROUND = 25;
const MAX_CASES = 20_000;

type Faulty = Pick<Peer, 'ask' | 'levels'>;

async function vectorsCatching(peer: Faulty): Promise<number> {
  let count = 0;
  for (const level of peer.levels) {
    for (const vector of readVectors(
      readFileSync(`spec/vectors/${level}.json`, 'utf8'),
      'outline',
    )) {
      if ((await tryVector(peer, vector)).status === 'failed') count++;
    }
  }
  return count;
}

/** How many cases are asked up to the first that fails, or `null` if none does. */
async function casesToCatch(peer: Faulty, limit: number): Promise<number | null> {
  for (let seed = 1, cases = 0; cases < limit; seed++) {
    for (const level of peer.levels) {
      const trials = await fuzzLevel(peer, level, { seed, runs: ROUND });
      cases += trials.length;
      if (trials.at(-1)?.status === 'failed') return cases;
    }
  }
  return null;
}

export async function oracleSuite(settings: Settings): Promise<Report> {
  const { toast } = manifest.bin;
  const job = {
    name: 'Every vector against `toast serve`',
    args: [toast, 'compare', '--', process.execPath, toast, 'serve'],
    expected: /: \d{4} passed, 0 failed\n$/,
  };
  const times = measure([BARE_NODE, job], settings.quick ? 1 : 3, settings);

  const limit = settings.quick ? MAX_CASES / 10 : MAX_CASES;
  const faults = [];
  for (const [name, implementation] of FAULTS) {
    settings.progress(name);
    const peer = localPeer(implementation);
    const vectors = await vectorsCatching(peer);
    const started = performance.now();
    const cases = await casesToCatch(peer, limit);
    faults.push({ name, vectors, cases, milliseconds: performance.now() - started });
  }
  return {
    results: [...times, ...faults],
    tables: [
      processTable('`toast compare`', times),
      {
        title: 'Catching the planted faults',
        header: ['Fault', 'Vectors that catch it', 'Random cases', 'Time of those, ms'],
        rows: faults.map(({ name, vectors, cases, milliseconds }) => [
          name,
          `${vectors}`,
          cases?.toLocaleString('en') ?? `not in ${limit.toLocaleString('en')}`,
          Math.round(milliseconds).toLocaleString('en'),
        ]),
      },
    ],
    targets: [
      {
        name: 'compare every vector against serve, s',
        value: times[1].milliseconds / 1000,
        limit: 5,
      },
    ],
    notes: [],
  };
}
