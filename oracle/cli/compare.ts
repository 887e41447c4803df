import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { Breakdown } from '../harness/child.js';
import type { LevelName } from '../harness/level-names.js';
import { connect, type Peer } from '../harness/peer.js';
import { fuzzLevel, tryVector, type Trial } from '../harness/trial.js';
import { printVectors, readVectors, type Vector } from '../harness/vector.js';
import { freshSeed } from './arguments.js';
import { compareExitCode, compareJson, compareLines, verdictsOf } from './compare-report.js';
import { readText, writeText } from './files.js';
import { interruption } from './interruption.js';
import { junitOf } from './junit.js';
import { progressLine } from './progress.js';
import { reading, sourceOf } from './sources.js';
import { counted, print, printJson, type ExitCode, type Terminal } from './terminal.js';
import { usage } from './usage-error.js';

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

const FILE_SIZE = 64 * 1024 * 1024;

export async function compare(
  command: string[],
  options: CompareOptions,
  terminal: Terminal,
): Promise<ExitCode> {
  const text = async (path: string): Promise<string> => {
    const content = await readText(path, terminal, FILE_SIZE);
    if (content === null) throw usage(`${path} is past the limit of ${FILE_SIZE} bytes`);
    return content;
  };
  const vectorsIn = async (
    paths: readonly string[],
    depth: 'outline' | 'whole',
  ): Promise<Vector[]> => {
    const texts = await Promise.all(paths.map(text));
    return texts.flatMap((json, i) =>
      reading(sourceOf(paths[i], json), () => readVectors(json, depth)),
    );
  };
  // The user's files are read first, so that a bad one wastes no run and is never overwritten.
  const given = options.vectors && (await vectorsIn(options.vectors, 'whole'));
  const earlier =
    options.fuzz && existsSync(options.save) ? await vectorsIn([options.save], 'whole') : [];
  const listed = options.knownFailures === undefined ? '' : await text(options.knownFailures);
  const known = new Set(listed.replace(/#.*/g, '').split(/\s+/).filter(Boolean));
  const seed = options.fuzz ? (options.seed ?? freshSeed()) : undefined;

  const stop = interruption();
  const progress = progressLine(terminal);
  const trials: Trial[] = [];
  const found: Vector[] = [];
  let peer: Peer | undefined;
  try {
    peer = await connect(command, options, stop.signal);
    const levels = peer.levels.filter((level) => options.level?.includes(level) ?? true);
    const { resolve } = createRequire(import.meta.url);
    const vectors =
      given ??
      (await vectorsIn(
        [...new Set(levels)].map((level) => resolve(`#vectors/${level}`)),
        'outline',
      ));
    for (const vector of vectors.filter(({ level }) => levels.includes(level))) {
      progress.show(`${counted(trials.length, 'vector')} asked`);
      trials.push(await tryVector(peer, vector));
    }
    for (const level of seed === undefined ? [] : new Set(levels)) {
      progress.show(`fuzzing the level ${level}`);
      for (const trial of await fuzzLevel(peer, level, {
        seed: seed ?? 0,
        runs: options.fuzz ?? 0,
      })) {
        trials.push(trial);
        if (trial.status === 'failed') found.push(trial.vector);
      }
    }
  } catch (error) {
    throw error instanceof Breakdown
      ? usage(`${command[0]} did not greet: ${error.message}`)
      : error;
  } finally {
    peer?.close();
    progress.clear();
    stop.release();
  }

  if (found.length > 0) {
    writeText(
      options.save,
      printVectors([...new Map([...earlier, ...found].map((v) => [v.id, v])).values()]),
    );
    print(terminal.stderr, [
      `saved ${counted(found.length, 'disagreement')}: replay with --vectors ${options.save}`,
    ]);
  }
  const verdicts = verdictsOf(trials, known);
  const stale = [...known].filter((id) => !trials.some(({ vector }) => vector.id === id));
  if (stale.length > 0)
    print(terminal.stderr, [`warning: these known failures were not asked: ${stale.join(', ')}`]);
  if (options.junit !== undefined) writeText(options.junit, junitOf(peer.name, verdicts));
  if (options.json) printJson(terminal, compareJson(peer.name, seed, verdicts));
  else print(terminal.stdout, compareLines(peer.name, seed, verdicts));
  return compareExitCode(verdicts);
}
