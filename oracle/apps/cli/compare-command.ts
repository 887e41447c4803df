import { createRequire } from 'node:module';
import { Breakdown } from '../../compare/harness/child-process.js';
import { connect, type Peer } from '../../compare/harness/peer.js';
import { fuzzLevel, tryVector, type Trial } from '../../compare/harness/trial.js';
import { printVectors, readVectors, type Vector } from '../../compare/harness/vector-format.js';
import type { LevelName } from '../../compare/levels/level-names.js';
import {
  compareJson,
  compareLines,
  isFailure,
  shortfall,
  verdictsOf,
} from '../../service/commands/compare.js';
import { junitOf } from '../../service/commands/compare-junit.js';
import { counted } from '../../../src/support/catalogue/voice.js';
import { say } from '../../../src/support/diagnostic.js';
import { reading, usage, type Source } from '../../service/load/sources.js';
import { freshSeed } from './flag-values.js';
import { EXIT, type ExitCode } from './io/exit-codes.js';
import { isStream, statOf } from './io/paths.js';
import { DOCUMENT_SIZE, readSource } from './io/read-files.js';
import { tell } from './io/tell.js';
import { interruption, print, printJson, progressLine, type Terminal } from './io/terminal.js';
import { outputsBeside } from './io/write-files.js';

export interface CompareOptions {
  readonly level?: readonly LevelName[];
  readonly vectors?: readonly string[];
  readonly fuzz?: number;
  readonly seed?: number;
  readonly save: string;
  readonly knownFailures?: string;
  readonly junit?: string;
  readonly timeout: number;
  readonly restarts: number;
  readonly json?: boolean;
}

export async function compare(
  command: string[],
  options: CompareOptions,
  terminal: Terminal,
): Promise<ExitCode> {
  const { fuzz, knownFailures } = options;
  // The file of --save may be among the vectors, since it keeps those that it holds.
  const claimOutput = outputsBeside([knownFailures]);
  outputsBeside(options.vectors ?? [])('--junit', options.junit, 'junit');
  const junit = claimOutput('--junit', options.junit, 'junit');
  const save = claimOutput('--save', fuzz ? options.save : undefined, 'vectors');
  // The user's files come first, so that a bad one wastes no run, and no old report outlasts a failed one.
  const given = options.vectors && (await vectorsIn(options.vectors, 'whole', terminal));
  const earlier =
    save && statOf(save.path)?.size && !isStream(save.path)
      ? await vectorsIn([save.path], 'whole', terminal)
      : [];
  const listed =
    knownFailures === undefined ? '' : (await readDocument(knownFailures, terminal)).text;
  const known = new Set(listed.replace(/#.*/g, '').split(/\s+/).filter(Boolean));
  if (junit && !isStream(junit.path)) await junit.write(junitOf(command[0], []));

  const seed = fuzz ? (options.seed ?? freshSeed()) : undefined;
  const { name, fixed, random } = await examine(command, given, { ...options, seed }, terminal);
  const verdicts = [...verdictsOf(fixed, known), ...random];
  const stale = [...known].filter((id) => !fixed.some(({ vector }) => vector.id === id));
  if (stale.length > 0) {
    tell(terminal, say('stale-known-failures', { ids: stale }), 'warning');
  }
  if (options.json) printJson(terminal, compareJson(name, seed, verdicts));
  else print(terminal.stdout, compareLines(name, seed, verdicts));
  await junit?.write(junitOf(name, verdicts));

  const found = random.filter(isFailure).map(({ vector }) => vector);
  if (save && found.length > 0) {
    await save.write(
      printVectors([...new Map([...earlier, ...found].map((v) => [v.id, v])).values()]),
    );
    tell(terminal, say('disagreements-saved', { count: found.length, path: save.path }));
  }
  if (verdicts.some(isFailure)) return EXIT.refuted;
  return shortfall(verdicts) ? EXIT.unknown : EXIT.holds;
}

/** Starts the peer, and asks it the vectors and then the random cases. */
async function examine(
  command: string[],
  given: readonly Vector[] | undefined,
  options: CompareOptions,
  terminal: Terminal,
): Promise<{ name: string; fixed: Trial[]; random: Trial[] }> {
  const { seed = 0, fuzz: runs } = options;
  const stop = interruption();
  const progress = progressLine(terminal);
  const fixed: Trial[] = [];
  const random: Trial[] = [];
  let peer: Peer | undefined;
  try {
    peer = await connect(command, options, stop.signal);
    const declared = new Set(peer.levels);
    const levels = options.level ?? [...declared];
    const lacking = levels.find((level) => !declared.has(level));
    if (lacking) throw usage(say('level-not-declared', { peer: peer.name, level: lacking }));

    const ours = (level: string): string =>
      createRequire(import.meta.url).resolve(`#vectors/${level}`);
    for (const vector of given ?? (await vectorsIn(levels.map(ours), 'outline', terminal))) {
      progress.show(`${counted(fixed.length, 'vector')} asked`);
      if (levels.includes(vector.level)) fixed.push(await tryVector(peer, vector));
      else fixed.push({ vector, status: 'skipped', detail: 'its level is not tested' });
    }
    for (const level of runs ? levels : []) {
      progress.show(`fuzzing the level ${level}`);
      for (const trial of await fuzzLevel(peer, level, { seed, runs: runs ?? 0 }))
        random.push(trial);
    }
    return { name: peer.name, fixed, random };
  } catch (error) {
    throw error instanceof Breakdown
      ? usage(say('peer-did-not-greet', { program: command[0], text: error.message }))
      : error;
  } finally {
    peer?.close();
    progress.clear();
    stop.release();
  }
}

function readDocument(path: string, terminal: Terminal): Promise<Source> {
  const tooLarge = usage(say('document-too-large', { path, limit: DOCUMENT_SIZE }));
  return readSource(path, terminal, DOCUMENT_SIZE, tooLarge);
}

async function vectorsIn(
  paths: readonly string[],
  depth: 'outline' | 'whole',
  terminal: Terminal,
): Promise<Vector[]> {
  const sources = await Promise.all(paths.map((path) => readDocument(path, terminal)));
  return sources.flatMap((source) => reading(source, () => readVectors(source.text, depth)));
}
