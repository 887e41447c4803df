// Times `toast repair`, and what its advice adds to `toast check`, as whole processes.
import manifest from '../package.json' with { type: 'json' };
import { BARE_NODE, LINEAR_GROWTH, measure, processTable, saved, type Job } from './measure.js';
import type { Report, Settings } from './report.js';
import { FAULTY_CHAINS, namedThrottling } from './workloads.js';

interface Comparison {
  readonly name: string;
  readonly job: Job;
  readonly base: Job;
  readonly limit: number;
}

function toast(title: string, path: string, verdict: string, ...command: string[]): Job {
  return {
    name: `\`${command.join(' ')}\`, ${title}`,
    args: [manifest.bin.toast, ...command, path],
    expected: new RegExp(`^[^\\n]+: ${verdict}\\n`),
    exit: verdict === 'ill-formed' ? 1 : 0,
  };
}

function onWellFormed(title: string, path: string): Comparison {
  const job = toast(title, path, 'not-needed', 'repair');
  return {
    name: `${title}, × check`,
    job,
    base: toast(title, path, 'well-formed', 'check'),
    limit: 1.25,
  };
}

function onChain(kind: string, settings: Settings): Comparison[] {
  const { text, repair } = FAULTY_CHAINS[kind];
  const [short, long] = [2500, 10_000].map((n) => {
    const title = `${kind}, ${n.toLocaleString('en')}`;
    return [title, saved(settings, title, text(n))] as const;
  });
  return [
    {
      name: `${kind}, 4 times the choices, × the time`,
      job: toast(...long, repair, 'repair'),
      base: toast(...short, repair, 'repair'),
      limit: LINEAR_GROWTH,
    },
    {
      name: `${kind}, check with advice, × without`,
      job: toast(...long, 'ill-formed', 'check'),
      // There is no advice under `--at`.
      base: toast(...long, 'ill-formed', 'check', '--at', 'x=0'),
      limit: 3,
    },
  ];
}

export function repairSuite(settings: Settings): Report {
  const comparisons = [
    onWellFormed('SMTP', 'spec/examples/smtp.toast'),
    onWellFormed('10,000 states', saved(settings, 'well-formed', namedThrottling(10_000))),
    ...Object.keys(FAULTY_CHAINS).flatMap((kind) => onChain(kind, settings)),
  ];
  const jobs = [BARE_NODE, ...comparisons.flatMap(({ base, job }) => [base, job])];
  const results = measure(jobs, settings.quick ? 1 : 3, settings);
  const time = (job: Job): number => results[jobs.indexOf(job)].milliseconds;
  return {
    results,
    tables: [processTable('`toast repair`', results)],
    targets: comparisons.map(({ name, job, base, limit }) => ({
      name: `repair ${name}`,
      value: time(job) / time(base),
      limit,
    })),
    notes: [],
  };
}
