// Fig. 5 is complete up to smaller guards, tried on every type of a scope.
import { repair } from '../../../src/checking/repair/repair-type.js';
import { printType } from '../../../src/syntax/print/print-types.js';
import type { CensusScope } from '../census/census-scope.js';
import { enumerateTypes } from '../census/enumerate.js';
import { judgeBy } from '../census/judge-type.js';
import type { Finding } from './finding.js';

const SMALL: Partial<CensusScope> = {
  clocks: 2,
  maxConstant: 0,
  guards: ['eq', 'gt'],
  recursion: false,
};
const LARGE: Partial<CensusScope> = {
  options: 2,
  clocks: 2,
  guards: ['true', 'le', 'gt', 'diagonal'],
};

/** How many types have each kind of repair, or the first whose verdicts do not fit its repair. */
export function repairsIn(scope: Partial<CensusScope>): string {
  const judge = judgeBy({ engine: 'zones', without: [], queueBound: 4, maxStates: 10_000 });
  const counts = { 'not-needed': 0, 'same-runs': 0, 'fewer-runs': 0, none: 0 };
  for (const S of enumerateTypes(scope)) {
    const { progress, compatibility } = judge(S);
    const kind = repair(S).repair;
    const verdicts = [progress, compatibility];
    const fits =
      kind === 'not-needed' || kind === 'same-runs'
        ? verdicts.every((verdict) => verdict === 'holds')
        : verdicts.includes('fails');
    if (kind === 'unknown' || !fits)
      return `${printType(S)}: progress ${progress}, compatibility ${compatibility}, repair ${kind}`;
    counts[kind]++;
  }
  const safe = `${counts['not-needed']} not-needed, ${counts['same-runs']} same-runs`;
  return `safe: ${safe}; unsafe: ${counts['fewer-runs']} fewer-runs, ${counts.none} none`;
}

export const REPAIR_FINDING: Finding = {
  id: 'complete-up-to-repair',
  kind: 'confirmation',
  statement: 'a type without delegation is safe exactly when its repair has the same runs',
  expected: 'safe: 1025 not-needed, 96 same-runs; unsafe: 64 fewer-runs, 128 none',
  derive: () => repairsIn(SMALL),
  thorough: {
    expected: 'safe: 41319 not-needed, 8712 same-runs; unsafe: 19558 fewer-runs, 43712 none',
    derive: () => repairsIn(LARGE),
  },
};
