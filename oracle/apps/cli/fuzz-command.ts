import { setImmediate } from 'node:timers/promises';
import type { PremiseName } from '../../engines/runs/timing.js';
import { PROPERTIES } from '../../experiments/fuzz/index.js';
import type { Property } from '../../experiments/fuzz/property.js';
import {
  fuzz as fuzzProperties,
  ROUND,
  type Standing,
} from '../../experiments/fuzz/run-properties.js';
import { without } from '../../experiments/variants/theory.js';
import { counted, droppedNote, indented } from '../../service/report-text.js';
import { usage } from '../../service/sources.js';
import { freshSeed } from './flag-values.js';
import {
  EXIT,
  interruption,
  print,
  printJson,
  progressLine,
  type ExitCode,
  type Terminal,
} from './io/terminal.js';

export interface FuzzOptions {
  readonly seed?: number;
  readonly runs?: number;
  readonly seconds?: number;
  readonly forever?: boolean;
  readonly property?: readonly string[];
  readonly without?: readonly PremiseName[];
  readonly json?: boolean;
}

const DEFAULT_RUNS = 100;

export async function fuzz(
  options: FuzzOptions,
  terminal: Terminal,
  all = PROPERTIES,
): Promise<ExitCode> {
  const properties = options.property
    ? [...new Set(options.property)].map((name) => propertyNamed(name, all))
    : all.filter(({ variable }) => !options.without || variable);
  const { seed = freshSeed(), seconds = Infinity } = options;
  const runs = options.runs ?? (options.forever || options.seconds ? Infinity : DEFAULT_RUNS);

  const started = performance.now();
  const progress = progressLine(terminal);
  const stop = interruption();
  print(terminal.stderr, [`fuzzing with --seed ${seed}; Ctrl-C stops and reports`]);
  let standings: readonly Standing[] = [];
  for (standings of fuzzProperties(properties, seed, runs, without(options.without))) {
    const elapsed = (performance.now() - started) / 1000;
    const cases = standings.reduce((sum, standing) => sum + standing.cases, 0);
    progress.show(`${counted(cases, 'case')} in ${Math.floor(elapsed)} s`);
    // The signal's handler can run only when the event loop does.
    await setImmediate();
    const allTried = standings.every(({ cases }) => cases > 0);
    if (stop.signal.aborted || (elapsed >= seconds && allTried)) break;
  }
  stop.release();
  progress.clear();

  const dropped = options.without ?? [];
  if (options.json) {
    const results = standings.map((standing) => standingJson(standing, dropped));
    printJson(terminal, { format: 1, seed, without: options.without, results });
  } else {
    const lines = standings.flatMap((standing) => standingLines(standing, dropped));
    print(terminal.stdout, [`seed ${seed}${droppedNote(dropped)}`, ...lines]);
  }
  return standings.some(({ counterexample }) => counterexample) ? EXIT.refuted : EXIT.holds;
}

function propertyNamed(name: string, all: readonly Property[]): Property {
  const property = all.find((candidate) => candidate.name === name);
  if (property) return property;
  const known = all.map((candidate) => `${candidate.name}: ${candidate.statement}`);
  throw usage([`there is no property "${name}". These exist:`, ...indented(known)].join('\n'));
}

function replayCommand({ property }: Standing, seed: number, dropped: readonly string[]): string {
  const flags = dropped.map((premise) => ` --without ${premise}`).join('');
  return `toast fuzz --property ${property.name} --seed ${seed} --runs ${ROUND}${flags}`;
}

function standingJson(standing: Standing, dropped: readonly string[]): object {
  const { property, cases, tallies, counterexample } = standing;
  return {
    name: property.name,
    statement: property.statement,
    cases,
    tallies: Object.fromEntries(tallies),
    counterexample: counterexample && {
      ...counterexample,
      replay: replayCommand(standing, counterexample.seed, dropped),
    },
  };
}

function standingLines(standing: Standing, dropped: readonly string[]): string[] {
  const { property, cases, tallies, counterexample } = standing;
  if (!counterexample) {
    const met = [...tallies]
      .map(([event, count]) => `${event}: ${count}`)
      .sort()
      .join(', ');
    const summary = cases > 0 ? `no counterexample in ${counted(cases, 'case')}` : 'not tried';
    return [`${property.name}: ${summary}${met && ` (${met})`}`];
  }
  const { values, complaint, shrinks, seed } = counterexample;
  return [
    `${property.name}: refuted: it is false that ${property.statement}`,
    ...indented([
      `counterexample, shrunk ${counted(shrinks, 'time')}:`,
      ...indented(values),
      complaint,
      `replay: ${replayCommand(standing, seed, dropped)}`,
    ]),
  ];
}
