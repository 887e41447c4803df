// Times `toast verify` on protocols with many clocks, beside TChecker on our export of them.
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import manifest from '../package.json' with { type: 'json' };
import { Failure } from './failure.js';
import { median, processorTime, saved } from './measure.js';
import type { Report, Settings, Target } from './report.js';
import { FAMILIES, namedThrottling } from './workloads.js';

interface FamilySettings extends Settings {
  readonly peer?: readonly (readonly string[])[];
  readonly timeout: number;
}

export function isTchecker([program]: readonly string[]): boolean {
  return basename(program).startsWith('tck-reach');
}

const MILLISECONDS_EACH = 3000;

const WORKLOADS: readonly {
  name: string;
  text: () => string;
  mostStates?: number;
  isPeerless?: true;
}[] = [
  { name: 'rate limits, k = 32', text: () => FAMILIES.rateLimits(32), mostStates: 99 },
  { name: 'leases, k = 32', text: () => FAMILIES.leases(32), mostStates: 99 },
  { name: 'polling, k = 5', text: () => FAMILIES.polling(5) },
  { name: 'polling, k = 6', text: () => FAMILIES.polling(6) },
  { name: 'watchdogs, k = 6', text: () => FAMILIES.watchdogs(6) },
  { name: 'skew, k = 5', text: () => FAMILIES.skew(5), isPeerless: true },
  {
    name: 'client and server, k = 6',
    text: () => FAMILIES.clientAndServer(6),
    mostStates: 7843,
    isPeerless: true,
  },
  { name: 'SMTP', text: () => readFileSync('spec/examples/smtp.toast', 'utf8') },
  { name: '10,000 states', text: () => namedThrottling(10_000) },
];

/** TChecker's own figures for one search of the whole graph. One that is stopped took at least as long. */
function tchecker(
  [program, ...args]: readonly string[],
  path: string,
  timeout: number,
): { seconds: number; states?: number } {
  const model = `${path}.tck`;
  spawnSync(process.execPath, [manifest.bin.toast, 'export', path, '--to=tchecker', '-o', model]);
  const flags = [...args, '-a', 'aLU-covreach', '-l', 'stuck', model];
  const { error, stdout, stderr } = spawnSync(program, flags, {
    encoding: 'utf8',
    timeout: 1000 * timeout,
  });
  if (error && 'code' in error && error.code === 'ETIMEDOUT') return { seconds: timeout };
  if (error || !/^REACHABLE false$/m.test(stdout)) {
    throw new Failure(
      `"${program}" did not verify ${basename(path)}: ${error?.message ?? stdout + stderr}`,
    );
  }
  const field = (name: string): number =>
    Number(new RegExp(`^${name} (.*)`, 'm').exec(stdout)?.[1]);
  return { seconds: field('RUNNING_TIME_SECONDS'), states: field('STORED_STATES') };
}

export function familiesSuite(settings: FamilySettings): Report {
  const peer = settings.peer?.find(isTchecker);
  const targets: Target[] = [];
  const results = WORKLOADS.map(({ name, text, mostStates, isPeerless }) => {
    settings.progress(name);
    const path = saved(settings, name, text());
    const pair = (): ReturnType<typeof processorTime>[] =>
      [[], ['--no-warnings']].map((flags) =>
        processorTime({
          name,
          args: [manifest.bin.toast, 'verify', ...flags, path],
          expected:
            /^\w+( against its dual)?: progress holds, compatibility (holds, \d+ states\n$|not-applicable, \d+ states\n(?![^]*warning))/,
        }),
      );
    // A short run is the noisier, so it is repeated more often.
    const rounds = [pair()];
    const wanted = settings.quick ? 1 : Math.max(3, MILLISECONDS_EACH / rounds[0][0].milliseconds);
    while (rounds.length < wanted) rounds.push(pair());
    const milliseconds = median(rounds.map(([whole]) => whole.milliseconds));
    const warnings = Math.max(
      0,
      median(rounds.map(([whole, bare]) => 1 - bare.milliseconds / whole.milliseconds)),
    );
    const states = Number(/(\d+) states/.exec(rounds[0][0].stdout)?.[1]);
    const theirs = peer && !isPeerless ? tchecker(peer, path, settings.timeout) : undefined;

    if (mostStates) targets.push({ name: `${name}, states`, value: states, limit: mostStates });
    if (theirs && theirs.seconds > 1) {
      targets.push({
        name: `${name}, × TChecker's time`,
        value: milliseconds / 1000 / theirs.seconds,
        limit: 0.5,
      });
    }
    return { name, states, milliseconds, warnings, tchecker: theirs };
  });
  const share = Math.max(...results.map(({ warnings }) => warnings));
  const whole = (value: number): string => Math.round(value).toLocaleString('en');
  return {
    results,
    tables: [
      {
        title: 'Many clocks, beside TChecker',
        header: ['Workload', 'States', 'Time, ms', 'Warnings', 'TChecker, states', 'TChecker, ms'],
        rows: results.map(({ name, states, milliseconds, warnings, tchecker: theirs }) => [
          name,
          whole(states),
          whole(milliseconds),
          `${whole(100 * warnings)}%`,
          theirs?.states ? whole(theirs.states) : '',
          theirs ? (theirs.states ? '' : 'over ') + whole(1000 * theirs.seconds) : '',
        ]),
      },
    ],
    targets: [
      ...targets,
      { name: 'the largest share of a run that warnings take', value: share, limit: 0.2 },
    ],
    notes: peer ? [] : ['TChecker was not timed: that needs a --peer named tck-reach.'],
  };
}
