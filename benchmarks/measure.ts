// Times whole Node processes.
import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Failure } from './failure.js';
import type { Settings, Table } from './report.js';

export interface Measurement {
  readonly name: string;
  readonly milliseconds: number;
  readonly megabytes: number;
}

export interface Job {
  readonly name: string;
  readonly args: readonly string[];
  /** What it must print, so that a fast wrong answer does not count. */
  readonly expected: RegExp;
  /** Its exit code, if that is not 0. */
  readonly exit?: number;
}

export const BARE_NODE: Job = { name: '`node -e 0`', args: ['-e', '0'], expected: /^$/ };

/** Flags that make Node print what it has used, as it exits. */
const REPORT_USAGE = [
  '--import',
  `data:text/javascript,process.on('exit', () => console.error(JSON.stringify(process.resourceUsage())))`,
];

const usageIn = (stderr: string): NodeJS.ResourceUsage =>
  JSON.parse(stderr.slice(stderr.lastIndexOf('{'))) as NodeJS.ResourceUsage;

/** Writes a protocol to the temporary folder, and gives its path. */
export function saved({ folder }: Settings, name: string, text: string): string {
  const path = join(folder, `${name}.toast`);
  writeFileSync(path, text);
  return path;
}

/** Runs Node with an empty environment: a setting that slows its start would flatter the ratios. */
function run(
  { name, args, expected, exit = 0 }: Job,
  flags: string[] = [],
): { milliseconds: number; stdout: string; stderr: string } {
  const started = performance.now();
  const { status, stdout, stderr } = spawnSync(process.execPath, [...flags, ...args], {
    env: {},
    encoding: 'utf8',
    maxBuffer: Infinity,
  });
  const milliseconds = performance.now() - started;
  if (status !== exit || !expected.test(stdout)) {
    throw new Failure(`${name} exited with ${String(status)} and printed: ${stdout}${stderr}`);
  }
  return { milliseconds, stdout, stderr };
}

/** The processor time of one run, on all of its threads. */
export function processorTime(job: Job): { milliseconds: number; stdout: string } {
  const { stdout, stderr } = run(job, REPORT_USAGE);
  const { userCPUTime, systemCPUTime } = usageIn(stderr);
  return { milliseconds: (userCPUTime + systemCPUTime) / 1000, stdout };
}

export function peakMegabytes(job: Job): number {
  return usageIn(run(job, REPORT_USAGE).stderr).maxRSS / 1024;
}

export function median(samples: readonly number[]): number {
  return samples.toSorted((a, b) => a - b)[samples.length >> 1];
}

/** The median time and the peak memory of each job. They take turns, to share any drift. */
export function measure(jobs: readonly Job[], rounds: number, settings: Settings): Measurement[] {
  const megabytes = jobs.map(peakMegabytes);
  const times = Array.from({ length: rounds }, (_, round) => {
    settings.progress(`round ${round + 1} of ${rounds}`);
    return jobs.map((job) => run(job).milliseconds);
  });
  return jobs.map(({ name }, i) => ({
    name,
    milliseconds: median(times.map((round) => round[i])),
    megabytes: megabytes[i],
  }));
}

/** The first measurement is that of `BARE_NODE`. */
export function processTable(title: string, results: readonly Measurement[]): Table {
  return {
    title,
    header: ['Workload', 'Time, ms', `× ${BARE_NODE.name}`, 'Peak memory, MB'],
    rows: results.map(({ name, milliseconds, megabytes }) => [
      name,
      Math.round(milliseconds).toLocaleString('en'),
      (milliseconds / results[0].milliseconds).toFixed(1),
      megabytes.toFixed(0),
    ]),
  };
}

/** For 4 times the input. Linear growth gives 4 at most, and quadratic 16. The rest is for noise. */
export const LINEAR_GROWTH = 4.5;
