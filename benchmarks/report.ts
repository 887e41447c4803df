// The page that `npm run bench` prints.
import { basename } from 'node:path';
import { sections, type Report } from '../oracle/apps/bench/report.js';

export type { Report, Settings, Table, Target } from '../oracle/apps/bench/report.js';

/** The top of `benchmarks/results.md`, which is the output of one whole run. */
const PREAMBLE = `# Benchmark results

\`npm run bench\` printed this page. [The manual](../spec/internals/benchmarks.md) has the command and the method.`;

/** The page shows the chart if they are kept in one folder. */
export function render(heading: string, reports: readonly Report[], chart?: string): string {
  const picture =
    chart && `![The time of each zone operation](${encodeURIComponent(basename(chart))})`;
  return [PREAMBLE, heading, ...(picture ? [picture] : []), ...sections(reports)].join('\n\n');
}
