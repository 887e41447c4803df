// Times the zone operations of the library, the C baseline and any peers on the same workloads.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Command } from '../../oracle/compare/harness/child-process.js';
import { usage } from '../../oracle/service/load/sources.js';
import { say } from '../../src/support/diagnostic.js';
import { Failure } from '../failure.js';
import type { Report, Settings } from '../report.js';
import { workloadOf } from './cases.js';
import { baseline, library } from './contenders.js';
import { contest, type Pace } from './contest.js';
import { diceFor } from './dice.js';
import { writeWorkload, type Operation, type Workload } from './format.js';
import { POOLS, type Source } from './pools.js';
import { estimate, ratioOf } from './statistics.js';
import { zoneTables, type Row } from './tables.js';
import { RIVAL, zoneTargets } from './targets.js';

/** Cases at each dimension. A small case has few branches, so it takes more to beat the predictor. */
const CASES: Record<number, number> = { 3: 4096, 5: 2048, 9: 1024, 17: 256, 33: 128 };
export const DIMENSIONS = Object.keys(CASES).map(Number);

/** These give several zones for each case, which are slow to check. */
const WITH_PIECES: Operation[] = ['subtract', 'union'];

const FULL = { warmUpMilliseconds: 100, roundMilliseconds: 6, rounds: 16 };
const QUICK = { warmUpMilliseconds: 60, roundMilliseconds: 4, rounds: 6 };

export interface ZoneSettings extends Settings {
  readonly seed: number;
  readonly source: readonly Source[];
  readonly dimension: readonly number[];
  readonly operation: readonly Operation[];
  readonly peer?: readonly Command[];
  readonly baseline: boolean;
  readonly timeout: number;
}

interface Named {
  readonly name: string;
  readonly source: Source;
  readonly workload: Workload;
}

function* workloads(settings: ZoneSettings): Generator<Named> {
  for (const source of settings.source) {
    for (const dimension of settings.dimension) {
      const count = CASES[dimension] / (settings.quick ? 4 : 1);
      const dice = diceFor(settings.seed, `${source}-${dimension}`);
      const pool = POOLS[source](dimension, count, dice);
      for (const operation of settings.operation) {
        const name = `${source}-${dimension}-${operation}`;
        const cases = WITH_PIECES.includes(operation) ? count / 2 : count;
        const workload = workloadOf(operation, pool, cases, diceFor(settings.seed, name));
        yield { name, source, workload };
      }
    }
  }
}

export function writeWorkloads(folder: string, settings: ZoneSettings): void {
  for (const { name, workload } of workloads(settings)) {
    const text = writeWorkload(workload);
    try {
      mkdirSync(folder, { recursive: true });
      writeFileSync(join(folder, `${name}.txt`), text);
    } catch (error) {
      throw usage(say('workloads-not-written', { folder, why: (error as Error).message }));
    }
  }
}

async function rowOf(named: Named, commands: readonly Command[], pace: Pace): Promise<Row> {
  const { name, source, workload } = named;
  const timings = await contest(workload, commands, pace).catch((error: unknown) => {
    throw error instanceof Failure ? new Failure(`${name}: ${error.message}`) : error;
  });
  const [ours, ...others] = timings;
  return {
    source,
    operation: workload.operation,
    dimension: workload.dimension,
    cases: workload.cases.length,
    nanoseconds: Object.fromEntries(timings.map((each) => [each.name, estimate(each.samples)])),
    ratios: Object.fromEntries(
      others.map((other) => [other.name, ratioOf(ours.samples, other.samples)]),
    ),
  };
}

export async function zonesSuite(settings: ZoneSettings): Promise<Report> {
  const { folder, peer = [], quick, timeout } = settings;
  const compiled = settings.baseline ? baseline(folder) : null;
  const commands = [await library(folder), ...(compiled ? [compiled] : []), ...peer];
  const pace = { ...(quick ? QUICK : FULL), timeoutSeconds: timeout };

  const rows: Row[] = [];
  for (const named of workloads(settings)) {
    settings.progress(named.name);
    rows.push(await rowOf(named, commands, pace));
  }

  const targets = zoneTargets(
    (source, operation, dimension) =>
      rows.find(
        (row) =>
          row.source === source && row.operation === operation && row.dimension === dimension,
      )?.ratios[RIVAL]?.value,
  );
  const notes = [];
  if (settings.baseline && !compiled) notes.push('No C compiler was found, so no baseline ran.');
  if (!rows.some(({ ratios }) => RIVAL in ratios)) {
    notes.push(`No zone target was measured: they need a --peer named ${RIVAL}.`);
  }
  return { results: rows, tables: zoneTables(rows), targets, notes };
}
