// Runs each mutant against the vectors that reach it, all in this process.
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { compileFunction } from 'node:vm';
import { build } from 'esbuild';
import ts from 'typescript';
import { instrument, type Mutant } from './schemata.js';
import type * as Subject from './subject.js';

export type Fate = 'wrong answer' | 'crash or loop' | 'survived';

/** A mutant is taken to loop once it passes this many switches more than ten times the original. */
const SPARE_STEPS = 100_000;

let active = -1;
let reached = new Set<number>();
let steps = 0;
let budget = Infinity;
let epoch = 0;

function $on(mutant: number): boolean {
  if (++steps > budget) throw new RangeError('the mutant loops');
  if (active < 0) reached.add(mutant);
  return mutant === active;
}

/** Stands in for each `WeakMap`, so that no question sees what another has cached. */
class Cache {
  private entries = new WeakMap<object, unknown>();
  private since = epoch;

  private get current(): WeakMap<object, unknown> {
    if (this.since !== epoch) {
      this.entries = new WeakMap();
      this.since = epoch;
    }
    return this.entries;
  }
  get(key: object): unknown {
    return this.current.get(key);
  }
  has(key: object): boolean {
    return this.current.has(key);
  }
  set(key: object, value: unknown): this {
    this.current.set(key, value);
    return this;
  }
}

async function load(sources: ReadonlyMap<string, string>): Promise<typeof Subject> {
  const { outputFiles } = await build({
    entryPoints: ['benchmarks/mutants/subject.ts'],
    bundle: true,
    write: false,
    platform: 'node',
    external: ['zod'],
    plugins: [
      {
        name: 'mutants',
        setup(bundler) {
          bundler.onLoad({ filter: /\.ts$/ }, ({ path }) =>
            sources.has(path) ? { contents: sources.get(path), loader: 'ts' } : null,
          );
        },
      },
    ],
  });
  const module = { exports: {} as typeof Subject };
  const scope = { module, require: createRequire(import.meta.url), $on, WeakMap: Cache };
  const run = compileFunction(outputFiles[0].text, Object.keys(scope));
  Reflect.apply(run, null, Object.values(scope));
  return module.exports;
}

function attempt({ ask }: Subject.Question, mutant: number, allowed: number): Fate {
  active = mutant;
  steps = 0;
  budget = allowed;
  epoch++;
  try {
    const isRight = ask();
    active = -1;
    reached = new Set();
    epoch++;
    return isRight() ? 'survived' : 'wrong answer';
  } catch {
    return 'crash or loop';
  }
}

/** The fate of each mutant of the functions that are `wanted`, against the vectors of a directory. */
export async function tryMutants(
  files: readonly string[],
  wanted: (place: string) => boolean,
  directory: string,
): Promise<Map<Mutant, Fate>> {
  const paths = files.map((file) => resolve(file));
  const program = ts.createProgram(paths, {
    strict: true,
    module: ts.ModuleKind.NodeNext,
    lib: ['lib.es2023.d.ts'],
    types: [],
  });
  const checker = program.getTypeChecker();
  const mutants: Mutant[] = [];
  const sources = program
    .getSourceFiles()
    .filter(({ fileName }) => paths.includes(fileName))
    .map((source) => [source.fileName, instrument(source, checker, wanted, mutants)] as const);

  const trials = (await load(new Map(sources))).questions(directory).map((question) => {
    const covered = (reached = new Set());
    if (attempt(question, -1, Infinity) !== 'survived')
      throw new Error(`${question.id} fails with no mutant`);
    return { question, covered, cost: steps };
  });
  trials.sort((a, b) => a.cost - b.cost);

  const fateOf = (mutant: number): Fate => {
    for (const { question, covered, cost } of trials) {
      if (!covered.has(mutant)) continue;
      const fate = attempt(question, mutant, 10 * cost + SPARE_STEPS);
      if (fate !== 'survived') return fate;
    }
    return 'survived';
  };
  return new Map(mutants.map((mutant, n) => [mutant, fateOf(n)]));
}
