// Times `toast verify` on protocols of any size, beside TChecker and an earlier build of our own.
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import manifest from '../package.json' with { type: 'json' };
import { median, processorTime, saved } from './measure.js';
import type { Report, Settings, Target } from './report.js';
import { timeTchecker, type TcheckerRun } from './tchecker.js';
import { FAMILIES, heartbeats, namedThrottling, pings, timeSlots } from './workloads.js';

interface FamilySettings extends Settings {
  readonly peer?: readonly (readonly string[])[];
  readonly timeout: number;
}

const isTchecker = ([program]: readonly string[]): boolean =>
  basename(program).startsWith('tck-reach');

export const isEarlierBuild = ([program]: readonly string[]): boolean =>
  basename(program) === basename(manifest.bin.toast);

export function isPeerOfFamilies(peer: readonly string[]): boolean {
  return isTchecker(peer) || isEarlierBuild(peer);
}

const MILLISECONDS_EACH = 3000;

const VERIFIED =
  /^\w+( against its dual| \(latency .*\))?: progress holds, (compatibility holds, \d+ states?\n$|(compatibility not-applicable|reception holds), \d+ states\n(?![^]*warning))/;

/** Whatever its warnings. */
const HOLDS = /^.*: progress holds, \w+ (holds|not-applicable), /;

interface Workload {
  readonly name: string;
  readonly text: () => string;
  readonly mostStates?: number;
  /** It may take no more states than the workload of this name. */
  readonly asFewStatesAs?: string;
  /** The most that our time may be, as a share of TChecker's search. */
  readonly ofTchecker?: number;
  /** The same for the earlier build, 1 by default. With `null`, that build cannot decide it. */
  readonly ofEarlier?: number | null;
  readonly isPeerless?: true;
  /** What it must print with warnings on, if it may have some. */
  readonly expected?: RegExp;
  /** How long TChecker may take on top of the timeout. */
  readonly secondsToRead?: number;
}

const FAR_DEADLINES = ['', ' with latency 1s'].flatMap((clause): Workload[] => [
  {
    name: `heartbeats for a day${clause}`,
    text: () => heartbeats('1d', clause),
    ofEarlier: null,
    isPeerless: true,
  },
  {
    name: `heartbeats for a year${clause}`,
    text: () => heartbeats('365d', clause),
    asFewStatesAs: `heartbeats for a day${clause}`,
    ofEarlier: null,
    isPeerless: true,
  },
]);

const WORKLOADS: readonly Workload[] = [
  { name: 'rate limits, k = 32', text: () => FAMILIES.rateLimits(32), mostStates: 99 },
  { name: 'leases, k = 32', text: () => FAMILIES.leases(32), mostStates: 99 },
  { name: 'polling, k = 5', text: () => FAMILIES.polling(5), ofTchecker: 0.5 },
  { name: 'polling, k = 6', text: () => FAMILIES.polling(6), ofEarlier: 0.25 },
  { name: 'watchdogs, k = 6', text: () => FAMILIES.watchdogs(6) },
  { name: 'skew, k = 5', text: () => FAMILIES.skew(5), isPeerless: true },
  {
    name: 'client and server, k = 6',
    text: () => FAMILIES.clientAndServer(6),
    mostStates: 7843,
    isPeerless: true,
  },
  { name: 'SMTP', text: () => readFileSync('spec/examples/smtp.toast', 'utf8') },
  { name: '500 time slots', text: () => timeSlots(500), ofEarlier: 0.5 },
  {
    name: '10,000 states',
    text: () => namedThrottling(10_000),
    ofEarlier: 0.5,
    secondsToRead: 60,
  },
  { name: 'pings for a day', text: () => pings(86_400), ofTchecker: 1, expected: HOLDS },
  ...FAR_DEADLINES,
];

/** Times are milliseconds of processor time. */
interface Result {
  readonly name: string;
  readonly states: number;
  readonly milliseconds: number;
  readonly reading: number;
  readonly searching: number;
  /** Their share of the time. */
  readonly warnings: number;
  readonly earlier?: number;
  readonly tchecker?: TcheckerRun & { readonly seconds: number };
}

interface Round {
  readonly whole: ReturnType<typeof processorTime>;
  readonly bare: number;
  readonly reading: number;
  readonly earlier: number;
}

function timeWorkload(workload: Workload, settings: FamilySettings): Result {
  const { name, text, ofEarlier, isPeerless, secondsToRead = 0, expected = VERIFIED } = workload;
  settings.progress(name);
  const path = saved(settings, name, text());
  // To verify only this added type is to start, to read the whole file, and to search nothing.
  const unsearched = saved(settings, `${name}, read`, `${text()}\ntype Nothing = end\n`);
  const earlierBin = ofEarlier === null ? undefined : settings.peer?.find(isEarlierBuild)?.[0];
  const run = (bin: string, args: string[], output = HOLDS): ReturnType<typeof processorTime> =>
    processorTime({ name, args: [bin, 'verify', ...args], expected: output });
  const round = (): Round => ({
    whole: run(manifest.bin.toast, [path], expected),
    bare: run(manifest.bin.toast, ['--no-warnings', path], VERIFIED).milliseconds,
    reading: run(manifest.bin.toast, ['--name=Nothing', unsearched]).milliseconds,
    earlier: earlierBin ? run(earlierBin, [path]).milliseconds : 0,
  });

  // A short run is the noisier, so it is repeated more often.
  const rounds = [round()];
  const { milliseconds: first, stdout } = rounds[0].whole;
  const wanted = settings.quick
    ? 1
    : Math.max(3, MILLISECONDS_EACH / Math.max(first, rounds[0].earlier));
  while (rounds.length < wanted) rounds.push(round());
  const milliseconds = median(rounds.map(({ whole }) => whole.milliseconds));
  const reading = Math.min(milliseconds, median(rounds.map((one) => one.reading)));

  const peer = isPeerless ? undefined : settings.peer?.find(isTchecker);
  const theirs = peer && timeTchecker(peer, path, settings.timeout + secondsToRead);
  return {
    name,
    states: Number(/(\d+) state/.exec(stdout)?.[1]),
    milliseconds,
    reading,
    searching: milliseconds - reading,
    warnings: Math.max(0, median(rounds.map(({ whole, bare }) => 1 - bare / whole.milliseconds))),
    earlier: earlierBin ? median(rounds.map(({ earlier }) => earlier)) : undefined,
    tchecker: theirs && { ...theirs, seconds: theirs.searching / 1000 },
  };
}

function targetsOf(workload: Workload, ours: Result, all: readonly Result[]): Target[] {
  const { name, states, milliseconds, earlier, tchecker } = ours;
  const mostStates =
    workload.mostStates ?? all.find((other) => other.name === workload.asFewStatesAs)?.states;
  // TChecker's reading never counts against it.
  const ofTchecker = workload.ofTchecker ?? (tchecker && tchecker.searching > 1000 ? 0.5 : 0);
  const targets: Target[] = [];
  if (mostStates) targets.push({ name: `${name}, states`, value: states, limit: mostStates });
  if (tchecker && ofTchecker) {
    const value = milliseconds / tchecker.searching;
    targets.push({ name: `${name}, × TChecker's search`, value, limit: ofTchecker });
  }
  if (earlier) {
    const limit = workload.ofEarlier ?? 1;
    targets.push({ name: `${name}, × the earlier build`, value: milliseconds / earlier, limit });
  }
  return targets;
}

const whole = (value: number): string => Math.round(value).toLocaleString('en');

function cellsOf({ states, reading, searching }: TcheckerRun): string[] {
  if (states) return [states, reading, searching].map(whole);
  return searching
    ? ['', whole(reading), `over ${whole(searching)}`]
    : ['', `over ${whole(reading)}`, ''];
}

export function familiesSuite(settings: FamilySettings): Report {
  const results = WORKLOADS.map((workload) => timeWorkload(workload, settings));
  const share = Math.max(...results.map(({ warnings }) => warnings));
  const notes: string[] = [];
  if (!settings.peer?.some(isTchecker))
    notes.push('TChecker was not timed: that needs a --peer named tck-reach.');
  if (!settings.peer?.some(isEarlierBuild))
    notes.push('No earlier build was timed: that needs a --peer named toast.cjs.');
  const compared = results.flatMap(({ name, states, reading, searching, tchecker }) =>
    tchecker ? [[name, ...cellsOf({ states, reading, searching }), ...cellsOf(tchecker)]] : [],
  );
  const tables = [
    {
      title: 'Families of protocols',
      header: [
        'Workload',
        'States',
        'Time, ms',
        'Reading, ms',
        'Searching, ms',
        'Warnings',
        'Earlier build, ms',
      ],
      rows: results.map(({ name, states, milliseconds, reading, searching, warnings, earlier }) => [
        name,
        ...[states, milliseconds, reading, searching].map(whole),
        `${whole(100 * warnings)}%`,
        earlier ? whole(earlier) : '',
      ]),
    },
    {
      title: 'Reading and searching, beside TChecker',
      header: [
        'Workload',
        'States',
        'Reading, ms',
        'Searching, ms',
        'TChecker, states',
        'Its reading, ms',
        'Its searching, ms',
      ],
      rows: compared,
    },
  ];
  return {
    results,
    tables: tables.filter(({ rows }) => rows.length > 0),
    targets: [
      ...WORKLOADS.flatMap((workload, k) => targetsOf(workload, results[k], results)),
      { name: 'the largest share of a run that warnings take', value: share, limit: 0.2 },
    ],
    notes,
  };
}
