import { spawnSync } from 'node:child_process';

export interface Measurement {
  readonly milliseconds: number;
  readonly megabytes: number;
}

export interface Job {
  readonly args: readonly string[];
  /** What it must print, so that a fast wrong answer does not count. */
  readonly expected: RegExp;
}

const REPORT_MEMORY = `process.on('exit', () => console.error(process.resourceUsage().maxRSS))`;

/** Runs Node with an empty environment: a setting that slows its start would flatter the ratios. */
function run(
  { args, expected }: Job,
  flags: string[] = [],
): { milliseconds: number; stderr: string } {
  const started = performance.now();
  const { status, stdout, stderr } = spawnSync(process.execPath, [...flags, ...args], {
    env: {},
    encoding: 'utf8',
  });
  const milliseconds = performance.now() - started;
  if (status !== 0 || !expected.test(stdout))
    throw new Error(`${args.join(' ')} printed: ${stdout}${stderr}`);
  return { milliseconds, stderr };
}

/** The median time and the peak memory of each job. They take turns, to share any drift. */
export function measure(jobs: readonly Job[], rounds: number): Measurement[] {
  const megabytes = jobs.map(
    (job) => Number(run(job, ['--import', `data:text/javascript,${REPORT_MEMORY}`]).stderr) / 1024,
  );
  const times = Array.from({ length: rounds }, () => jobs.map((job) => run(job).milliseconds));
  return jobs.map((_, i) => ({
    milliseconds: times.map((round) => round[i]).sort((a, b) => a - b)[rounds >> 1],
    megabytes: megabytes[i],
  }));
}
