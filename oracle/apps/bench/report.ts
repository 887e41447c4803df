// What a suite is given and gives back, and the latter as Markdown or JSON.
import { cpus } from 'node:os';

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
  /** The same figures for the zone operations in place. */
  readonly inPlace?: readonly object[];
  readonly tables: readonly Table[];
  /** The lines of an SVG file. */
  readonly chart?: readonly string[];
  readonly targets: readonly Target[];
  /** What could not be measured. */
  readonly notes: readonly string[];
}

export function isMet({ value, limit }: Target): boolean {
  return value <= limit;
}

/** Keeps a user's words from being read as Markdown. An underscore within a word is no mark. */
export function escaped(text: string): string {
  return text.replace(/[\\`*~<>|&$[\]]|(?<![a-z\d])_|_(?![a-z\d])/gi, '\\$&');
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

/** The tables, the targets and the notes, as blocks of Markdown. */
export function sections(reports: readonly Report[]): string[] {
  const targets = reports.flatMap((report) => report.targets);
  const tables = reports.flatMap((report) => report.tables);
  if (targets.length > 0) tables.push(targetTable(targets));
  const notes = reports.flatMap((report) => report.notes);
  return [...tables.map(markdown), ...notes.map(escaped)];
}

interface Run {
  readonly seed: number;
  readonly quick: boolean;
}

function machine(): string {
  const cores = cpus();
  return `${cores.length} × ${cores.at(0)?.model ?? 'an unknown processor'}`;
}

export function headingOf({ seed, quick }: Run): string {
  return `${quick ? 'A quick' : 'One'} run with seed ${seed}, on Node ${process.version} and ${machine()}.`;
}

export function documentOf({ seed, quick }: Run, reports: ReadonlyMap<string, Report>): object {
  const suites = [...reports].map(([name, { results, inPlace, targets, notes }]) => ({
    name,
    results,
    inPlace,
    targets: targets.map((target) => ({ ...target, met: isMet(target) })),
    notes,
  }));
  return { format: 1, node: process.version, machine: machine(), seed, quick, suites };
}
