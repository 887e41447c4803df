import { setImmediate } from 'node:timers/promises';
import type { Claim } from '../claims/claim.js';
import { fuzz as fuzzClaims, ROUND, type Standing } from '../claims/fuzz.js';
import { CLAIMS } from '../claims/index.js';
import { freshSeed } from './arguments.js';
import {
  counted,
  EXIT,
  indented,
  print,
  printJson,
  type ExitCode,
  type Terminal,
} from './terminal.js';
import { usage } from './usage-error.js';

export interface FuzzOptions {
  readonly seed?: number;
  readonly runs?: number;
  readonly seconds?: number;
  readonly forever?: boolean;
  readonly property?: readonly string[];
  readonly json?: boolean;
}

const DEFAULT_RUNS = 100;

export async function fuzz(
  options: FuzzOptions,
  terminal: Terminal,
  all = CLAIMS,
): Promise<ExitCode> {
  const claims = options.property
    ? [...new Set(options.property)].map((name) => claimNamed(name, all))
    : all;
  const { seed = freshSeed(), seconds = Infinity } = options;
  const runs = options.runs ?? (options.forever || options.seconds ? Infinity : DEFAULT_RUNS);

  const started = performance.now();
  const progress = progressLine(terminal);
  const interrupt = new AbortController();
  const stop = (): void => {
    interrupt.abort();
  };
  process.once('SIGINT', stop);
  print(terminal.stderr, [`fuzzing with --seed ${seed}; Ctrl-C stops and reports`]);
  let standings: readonly Standing[] = [];
  for (standings of fuzzClaims(claims, seed, runs)) {
    const elapsed = (performance.now() - started) / 1000;
    progress(
      elapsed,
      standings.reduce((sum, { cases }) => sum + cases, 0),
    );
    // The signal's handler can run only when the event loop does.
    await setImmediate();
    const allTried = standings.every(({ cases }) => cases > 0);
    if (interrupt.signal.aborted || (elapsed >= seconds && allTried)) break;
  }
  process.off('SIGINT', stop);
  if (terminal.stderr.isTTY) terminal.stderr.write('\r\x1b[K');

  if (options.json) printJson(terminal, { format: 1, seed, results: standings.map(standingJson) });
  else print(terminal.stdout, [`seed ${seed}`, ...standings.flatMap(standingLines)]);
  return standings.some(({ counterexample }) => counterexample) ? EXIT.refuted : EXIT.holds;
}

function claimNamed(name: string, all: readonly Claim[]): Claim {
  const claim = all.find((candidate) => candidate.name === name);
  if (claim) return claim;
  const known = all.map((candidate) => `${candidate.name}: ${candidate.statement}`);
  throw usage([`there is no property "${name}". These exist:`, ...indented(known)].join('\n'));
}

/** One line that a terminal rewrites, or a line every ten seconds for a log. */
function progressLine({ stderr }: Terminal): (elapsed: number, cases: number) => void {
  let lastLogged = 0;
  return (elapsed, cases) => {
    const text = `${counted(cases, 'case')} in ${Math.floor(elapsed)} s`;
    if (stderr.isTTY) {
      stderr.write(`\r${text}\x1b[K`);
    } else if (elapsed - lastLogged >= 10) {
      lastLogged = elapsed;
      print(stderr, [text]);
    }
  };
}

function replayCommand({ claim }: Standing, seed: number): string {
  return `toast fuzz --property ${claim.name} --seed ${seed} --runs ${ROUND}`;
}

function standingJson(standing: Standing): object {
  const { claim, cases, tallies, counterexample } = standing;
  return {
    name: claim.name,
    statement: claim.statement,
    cases,
    tallies: Object.fromEntries(tallies),
    counterexample: counterexample && {
      ...counterexample,
      replay: replayCommand(standing, counterexample.seed),
    },
  };
}

function standingLines(standing: Standing): string[] {
  const { claim, cases, tallies, counterexample } = standing;
  if (!counterexample) {
    const met = [...tallies]
      .map(([event, count]) => `${event}: ${count}`)
      .sort()
      .join(', ');
    const summary = cases > 0 ? `no counterexample in ${counted(cases, 'case')}` : 'not tried';
    return [`${claim.name}: ${summary}${met && ` (${met})`}`];
  }
  const { values, complaint, shrinks, seed } = counterexample;
  return [
    `${claim.name}: refuted: it is false that ${claim.statement}`,
    ...indented([
      `counterexample, shrunk ${counted(shrinks, 'time')}:`,
      ...indented(values),
      complaint,
      `replay: ${replayCommand(standing, seed)}`,
    ]),
  ];
}
