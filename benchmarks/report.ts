// What a suite is given and gives back, and the latter as Markdown.

export interface Settings {
  readonly quick: boolean;
  /** A temporary folder. */
  readonly folder: string;
  readonly progress: (step: string) => void;
}

export interface Target {
  readonly name: string;
  readonly value: number;
  readonly limit: number;
}

export interface Table {
  readonly title: string;
  readonly header: readonly string[];
  readonly rows: readonly (readonly string[])[];
}

export interface Report {
  /** The figures of the tables, for JSON. */
  readonly results: readonly object[];
  readonly tables: readonly Table[];
  readonly targets: readonly Target[];
  /** What could not be measured. */
  readonly notes: readonly string[];
}

export function isMet({ value, limit }: Target): boolean {
  return value <= limit;
}

/** The first column is text and the rest are figures. The layout is the one that Prettier keeps. */
function markdown({ title, header, rows }: Table): string {
  const widths = header.map((_, k) =>
    Math.max(3, ...[header, ...rows].map((row) => row[k].length)),
  );
  const rule = widths.map((width, k) => (k === 0 ? '-' : ':').padStart(width, '-'));
  const lines = [header, rule, ...rows].map((row) =>
    row.map((text, k) => (k === 0 ? text.padEnd(widths[k]) : text.padStart(widths[k]))),
  );
  return `## ${title}\n\n${lines.map((cells) => `| ${cells.join(' | ')} |`).join('\n')}`;
}

function targetTable(targets: readonly Target[]): Table {
  return {
    title: 'Targets',
    header: ['Target', 'Measured', 'At most', 'Verdict'],
    rows: targets.map((target) => [
      target.name,
      target.value.toFixed(target.value < 10 ? 3 : 0),
      String(target.limit),
      isMet(target) ? 'met' : 'MISSED',
    ]),
  };
}

/** The top of `benchmarks/results.md`, which is the output of one whole run. */
const PREAMBLE = `# Benchmark results

\`npm run bench\` printed this page. [The manual](../spec/internals/benchmarks.md) has the command and the method.`;

export function render(heading: string, reports: readonly Report[]): string {
  const targets = reports.flatMap((report) => report.targets);
  const tables = reports.flatMap((report) => report.tables);
  if (targets.length > 0) tables.push(targetTable(targets));
  const notes = reports.flatMap((report) => report.notes);
  return [PREAMBLE, heading, ...tables.map(markdown), ...notes].join('\n\n');
}
