// What the mutants are bundled into: the vectors, as questions to the rules.
import { readFileSync } from 'node:fs';
import { progressByRegions } from '../../oracle/compare/harness/second-judge.js';
import { readVectors } from '../../oracle/compare/harness/vector-format.js';
import { LEVEL_NAMES, type LevelName } from '../../oracle/compare/levels/level-names.js';
import { LEVELS, type Implementation } from '../../oracle/compare/levels/levels.js';
import { REFERENCE } from '../../oracle/compare/levels/reference-answers.js';
import { LimitError } from '../../src/support/errors.js';

export interface Question {
  readonly id: string;
  /** Answers, and returns a test of that answer, which is to be run with no mutant active. */
  readonly ask: () => () => boolean;
}

function questionsOf<L extends LevelName>(
  directory: string,
  level: L,
  answer: Implementation[L],
): Question[] {
  const { input: inputs, answer: answers, same } = LEVELS[level];
  const vectors = readVectors(readFileSync(`${directory}/${level}.json`, 'utf8'), 'outline');
  return vectors.map((vector) => {
    const input = inputs.parse(vector.input);
    const expected = answers.parse(vector.expected);
    const ask = (): (() => boolean) => {
      try {
        const given = answer(input);
        // A dual is built on demand, so it is written out while the mutant is active.
        if (level === 'duality') answers.encode(given);
        return () => same(given, expected);
      } catch (error) {
        // `toast compare` takes a limit as a skip, which kills nothing.
        if (error instanceof LimitError) return () => true;
        throw error;
      }
    };
    return { id: vector.id, ask };
  });
}

/** Progress is asked of the regions too, since only they decide it by the rules. */
export function questions(directory: string): Question[] {
  return [
    ...LEVEL_NAMES.flatMap((level) => questionsOf(directory, level, REFERENCE[level])),
    ...questionsOf(directory, 'progress', progressByRegions),
  ];
}
