// Times the zone operations of the library, the C baseline and any peers on the same workloads.
import type { Command } from '../../compare/harness/child-process.js';
import { workloadOf } from '../../compare/zones/cases.js';
import { contest, PeerFault } from '../../compare/zones/contest.js';
import { diceFor } from '../../compare/zones/dice.js';
import { CASES, type Operation, type Source, type Workload } from '../../compare/zones/format.js';
import { zoneChart } from './chart.js';
import { baseline, library } from './contenders.js';
import { POOLS } from './pools.js';
import { headingOf, type Report, type Settings } from './report.js';
import { IMMUTABLE, IN_PLACE, resultsOf, type Row } from './rows.js';
import { zoneTables } from './tables.js';
import { RIVAL, zoneTargets } from './targets.js';

/** These give several zones for each case, which are slow to check. */
const WITH_PIECES: Operation[] = ['subtract', 'union'];

const FULL = { warmUpMilliseconds: 100, roundMilliseconds: 6, rounds: 16 };
const QUICK = { warmUpMilliseconds: 60, roundMilliseconds: 4, rounds: 6 };

/** Which workloads there are. */
export interface Selection {
  readonly quick: boolean;
  readonly seed: number;
  readonly source: readonly Source[];
  readonly dimension: readonly number[];
  readonly operation: readonly Operation[];
}

export interface ZoneSettings extends Settings, Selection {
  readonly peer?: readonly Command[];
  readonly baseline: boolean;
  readonly timeout: number;
}

interface Planned {
  readonly name: string;
  readonly source: Source;
  readonly draw: () => Workload;
}

/** Drawing takes time, so each workload waits until it is needed. */
export function workloads(selection: Selection): Planned[] {
  const { seed, quick } = selection;
  return selection.source.flatMap((source) =>
    selection.dimension.flatMap((dimension) => {
      const count = CASES[dimension] / (quick ? 4 : 1);
      let pool: ReturnType<(typeof POOLS)[Source]> | undefined;
      return selection.operation.map((operation) => {
        const name = `${source}-${dimension}-${operation}`;
        const cases = WITH_PIECES.includes(operation) ? count / 2 : count;
        const draw = (): Workload => {
          pool ??= POOLS[source](dimension, count, diceFor(seed, `${source}-${dimension}`));
          return workloadOf(operation, pool, cases, diceFor(seed, name));
        };
        return { name, source, draw };
      });
    }),
  );
}

export async function zonesSuite(settings: ZoneSettings): Promise<Report> {
  const { folder, peer = [], quick, timeout } = settings;
  const compiled = settings.baseline ? baseline(folder) : null;
  const commands = [
    library(IMMUTABLE),
    library(IN_PLACE),
    ...(compiled ? [compiled] : []),
    ...peer,
  ];
  const pace = { ...(quick ? QUICK : FULL), timeoutSeconds: timeout };
  const notes: string[] = [];
  if (settings.baseline && !compiled) notes.push('No C compiler was found, so no baseline ran.');

  const rows: Row[] = [];
  const excused: { command: Command; operation: Operation }[] = [];
  for (const { name, source, draw } of workloads(settings)) {
    settings.progress(name);
    const workload = draw();
    const { operation, dimension, cases } = workload;
    const excuse = (command: Command, fault: PeerFault): void => {
      if (!peer.includes(command)) throw fault;
      excused.push({ command, operation });
      notes.push(`Taken to skip ${operation}: ${fault.message.split('\n')[0]}.`);
    };
    const asked = commands.filter(
      (command) => !excused.some((one) => one.command === command && one.operation === operation),
    );
    const timed = await contest(workload, asked, pace, excuse).catch((error: unknown) => {
      throw error instanceof PeerFault ? new PeerFault(`${name}: ${error.message}`) : error;
    });
    const timings = new Map(timed.map((each) => [each.name, each.samples]));
    rows.push({ source, operation, dimension, cases: cases.length, timings });
  }

  if (!rows.some(({ timings }) => timings.has(RIVAL))) {
    notes.push(`No zone target was measured: they need a --peer named ${RIVAL}.`);
  }
  return {
    results: resultsOf(rows, IMMUTABLE),
    inPlace: resultsOf(rows, IN_PLACE),
    tables: zoneTables(rows),
    chart: zoneChart(rows, headingOf(settings)),
    targets: zoneTargets(rows),
    notes,
  };
}
