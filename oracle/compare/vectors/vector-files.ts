// The files of spec/vectors, as they should be.
import fc from 'fast-check';
import { z } from 'zod';
import { CASES } from '../harness/random-cases.js';
import { agreedAnswer } from '../harness/second-judge.js';
import { printVectors, vectorFile, vectorOf, type Vector } from '../harness/vector-format.js';
import { LEVEL_NAMES, type LevelName } from '../levels/level-names.js';
import { equalityVectors } from './equality-vectors.js';
import { guardSweeps } from './guard-sweeps.js';
import { guardVectors } from './guard-vectors.js';
import { processSweeps } from './process-sweeps.js';
import { processVectors } from './process-vectors.js';
import { transitionSweeps } from './transition-sweeps.js';
import { transitionVectors } from './transition-vectors.js';
import { typeSweeps } from './type-sweeps.js';
import { typeVectors } from './type-vectors.js';

const SEED = 2023;
/** A longer vector is hard to debug by. */
const MAX_LENGTH = 3500;

/** For each level: how many cases are drawn, and how many are kept of each rule and outcome. */
const SIZES: Readonly<Partial<Record<LevelName, readonly [drawn: number, kept: number]>>> = {
  satisfaction: [120, 40],
  past: [250, 50],
  reset: [120, 40],
  entailment: [160, 40],
  duality: [60, 40],
  configurations: [400, 15],
  queues: [400, 15],
  systems: [400, 12],
  formation: [200, 12],
  compatibility: [250, 20],
  progress: [120, 30],
};

function generated<L extends LevelName>(level: L, cases: (typeof CASES)[L]): Vector[] {
  const vectors: Vector[] = [];
  const counts = new Map<string, number>();
  const [numRuns, quota] = SIZES[level] ?? [0, 0];
  for (const input of fc.sample(cases, { seed: SEED, numRuns })) {
    const answer = agreedAnswer(level, input);
    if (!answer) continue;
    const vector = vectorOf(level, [input, answer], { tests: '', source: 'generated' });
    const refusal = vector.premise && `is refused by (${vector.premise})`;
    const outcome =
      refusal ?? ('holds' in answer ? (answer.holds ? 'holds' : 'does not hold') : 'applies');
    const tests = `a random case in which ${vector.rule} ${outcome}`;
    const count = counts.get(tests) ?? 0;
    if (count === quota || JSON.stringify(vector).length > MAX_LENGTH) continue;
    counts.set(tests, count + 1);
    vectors.push({ ...vector, tests });
  }
  return vectors;
}

/** The text of each file, by its name. */
export function vectorFiles(): Map<string, string> {
  const written = [
    ...guardVectors(),
    ...transitionVectors(),
    ...typeVectors(),
    ...processVectors(),
  ];
  const systematic = [
    ...equalityVectors(),
    ...guardSweeps(),
    ...transitionSweeps(),
    ...typeSweeps(),
    ...processSweeps(),
  ];
  const files = LEVEL_NAMES.map((level) => {
    const all = [
      ...written.filter((vector) => vector.level === level),
      ...generated(level, CASES[level]),
      // Last, so that a vector that was released keeps its wording if one of these has its input.
      ...systematic.filter((vector) => vector.level === level),
    ];
    const distinct = all.filter(({ id }, i) => all.findIndex((other) => other.id === id) === i);
    return [`${level}.json`, printVectors(distinct)] as const;
  });
  const schema = { title: 'TOAST test vectors', ...z.toJSONSchema(vectorFile, { io: 'input' }) };
  return new Map([...files, ['schema.json', `${JSON.stringify(schema, null, 2)}\n`]]);
}
