// The stored form of test cases. spec/reference/vectors.md describes it.
import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex, utf8ToBytes } from '@noble/hashes/utils.js';
import { z } from 'zod';
import { failuresOf } from '../../../src/checking/failures.js';
import { incompatibility } from '../../../src/rules/types/compatibility.js';
import { refused, type Outcome } from '../../../src/rules/types/derivation.js';
import { resolve } from '../../../src/terms/type.js';
import { take } from '../../engines/common/system-steps.js';
import { FORMAT_1, readJson } from '../../formats/read-json.js';
import { LEVEL_NAMES, type LevelName } from '../levels/level-names.js';
import { LEVELS, type Answer, type Input } from '../levels/levels.js';
import { configurationStep, queueStep } from '../levels/reference-answers.js';

const common = {
  id: z.string().regex(/^[^\s#]+$/),
  rule: z.string(),
  premise: z.string().optional(),
  tests: z.string(),
  source: z.enum(['paper', 'written', 'generated']),
};

/** The input and the answer stay as JSON, to be sent as they are. */
const vector = z.object({
  ...common,
  level: z.enum(LEVEL_NAMES),
  input: z.unknown(),
  expected: z.unknown(),
});
export type Vector = z.infer<typeof vector>;

/** A file, down to the last field of each input and answer. */
export const vectorFile = z.object({
  format: FORMAT_1,
  vectors: z.array(
    z.discriminatedUnion('level', LEVEL_NAMES.map(wholeVector) as [ReturnType<typeof wholeVector>]),
  ),
});

function wholeVector(name: LevelName): z.ZodObject {
  const { input, answer } = LEVELS[name];
  return z.object({ ...common, level: z.literal(name), input, expected: answer });
}

/** Our own files are checked by a test, so only a user's need be read in `depth`. */
export function readVectors(text: string, depth: 'outline' | 'whole'): Vector[] {
  if (depth === 'whole') readJson(text, () => vectorFile, 'vectors', 'a file of vectors');
  const outline = z.object({ format: FORMAT_1, vectors: z.array(vector) });
  return readJson(text, () => outline, 'vectors', 'a file of vectors').vectors;
}

/** One vector to a line, so that a change shows as the vectors that it changes. */
export function printVectors(vectors: readonly Vector[]): string {
  return `{"format": 1, "vectors": [\n${vectors.map((one) => JSON.stringify(one)).join(',\n')}\n]}\n`;
}

export function vectorOf<L extends LevelName>(
  level: L,
  [input, answer]: readonly [Input<L>, Answer<L>],
  about: Pick<Vector, 'tests' | 'source'> & Partial<Pick<Vector, 'rule' | 'premise'>>,
): Vector {
  const json = LEVELS[level].input.encode(input);
  const digest = bytesToHex(sha256(utf8ToBytes(JSON.stringify(json))));
  const expected = LEVELS[level].answer.encode(answer);
  return {
    id: `${level}/${digest.slice(0, 8)}`,
    level,
    ...RULES[level](input),
    ...about,
    input: json,
    expected,
  };
}

type Subject = Pick<Vector, 'rule' | 'premise'>;

function subjectOf(outcome: Outcome<unknown>): Subject {
  return refused(outcome)
    ? { rule: outcome.rule, premise: outcome.premise }
    : { rule: outcome.rule };
}

const RULES: { readonly [L in LevelName]: (input: Input<L>) => Subject } = {
  satisfaction: () => ({ rule: 'Eq. 1' }),
  past: () => ({ rule: 'past' }),
  reset: () => ({ rule: 'reset' }),
  entailment: () => ({ rule: 'entailment' }),
  duality: () => ({ rule: 'Def. 2' }),
  configurations: (input) => subjectOf(configurationStep(input)),
  queues: (input) => subjectOf(queueStep(input)),
  systems: ({ from, step }) => subjectOf(take(from, step)),
  formation: ({ type, valuation }) => ({
    rule: resolve(type).kind,
    premise: failuresOf(type, valuation).at(0)?.premise,
  }),
  compatibility: ({ system }) => ({ rule: 'Def. 5', premise: incompatibility(system)?.clause }),
  progress: () => ({ rule: 'Def. 4' }),
  processes({ steps }) {
    const last = steps.at(-1);
    return { rule: last?.kind === 'reduce' ? last.rule : 'Delay' };
  },
};
