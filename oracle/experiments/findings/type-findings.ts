// Findings about Section 2.
import { isWellFormed } from '../../../src/checking/derive-formation.js';
import { failuresOf } from '../../../src/checking/failures.js';
import { initialSystem, type System } from '../../../src/rules/types/systems.js';
import { InputError } from '../../../src/support/errors.js';
import { parseProtocol, parseType } from '../../../src/syntax/link/read-protocol.js';
import { printType } from '../../../src/syntax/print/print-types.js';
import type { Type } from '../../../src/terms/type.js';
import { communications } from '../../engines/common/system-steps.js';
import { without } from '../../engines/common/theories/theory.js';
import type { PremiseName } from '../../engines/common/timing.js';
import { verifyCompliance } from '../../engines/pairs/verify-compliance.js';
import { verifyByRegions } from '../../engines/regions/verify-by-regions.js';
import { verifyByZones } from '../../engines/zones/verify-by-zones.js';
import type { CensusScope } from '../census/census-scope.js';
import { isSmaller, weightOf, type Witness } from '../census/census-table.js';
import { enumerationOf } from '../census/enumerate.js';
import { judgeBy, type Verdicts } from '../census/judge-type.js';
import type { Finding } from './finding.js';

const TIMED: CensusScope = {
  options: 2,
  clocks: 2,
  maxConstant: 0,
  guards: ['true', 'false', 'eq', 'gt', 'diagonal'],
  recursion: false,
  delegation: false,
};
const DELEGATING: CensusScope = {
  ...TIMED,
  clocks: 1,
  guards: ['true', 'false', 'eq'],
  delegation: true,
};
const UNTIMED: CensusScope = { ...TIMED, options: 4, clocks: 0, guards: ['true'] };

const BOUNDS = { queueBound: 4, maxStates: 10_000 };

function judge(premises: readonly PremiseName[] = []): (S: Type) => Verdicts {
  return judgeBy({ ...BOUNDS, engine: 'zones', without: premises });
}

function premisesFailed(S: Type): string {
  return [...new Set(failuresOf(S).map(({ premise }) => premise))].join(' and ');
}

function startOf(text: string): System {
  const [declared] = parseProtocol(text);
  return declared.kind === 'system'
    ? initialSystem(declared.left, declared.right)
    : initialSystem(parseType(text));
}

/** The text with its verdicts, which both engines must give. */
function verified(text: string): string {
  const answers = [verifyByZones, verifyByRegions].map((engine) => {
    const { progress, compatibility } = engine(startOf(text), BOUNDS);
    return `progress ${progress.verdict}, compatibility ${compatibility.verdict}`;
  });
  return `${text}: ${[...new Set(answers)].join(', or ')}`;
}

function complianceOf(text: string): string {
  const verdicts = (['zones', 'regions'] as const).map(
    (engine) => verifyCompliance(startOf(text), { engine }).verdict,
  );
  return [...new Set(verdicts)].join(' or ');
}

function needed(premise: PremiseName, expected: string): Finding {
  const isNeeded = expected !== 'none';
  return {
    id: `without-${premise}`,
    kind: 'confirmation',
    statement: `Theorem 1 ${isNeeded ? 'is false' : 'has no counterexample in scope'} without (${premise})`,
    expected,
    derive() {
      const theory = without([premise]);
      const verdictsOf = judge([premise]);
      return smallest(
        premise === 'delegation' ? DELEGATING : TIMED,
        (S) => theory.wellFormedness(S).holds && verdictsOf(S).progress !== 'holds',
      );
    },
  };
}

function needless(premise: PremiseName, expected: string): Finding {
  return {
    id: `safe-but-${premise}`,
    kind: 'incompleteness',
    statement: `(${premise}) alone rejects a type that keeps progress and compatibility`,
    expected,
    derive() {
      const verdictsOf = judge();
      return smallest(premise === 'delegation' ? DELEGATING : TIMED, (S) => {
        if (premisesFailed(S) !== premise) return false;
        const { progress, compatibility } = verdictsOf(S);
        return progress === 'holds' && compatibility === 'holds';
      });
    },
  };
}

function system(id: string, kind: Finding['kind'], statement: string, expected: string): Finding {
  return { id, kind, statement, expected, derive: () => verified(expected.split(':')[0]) };
}

function amended(id: string, name: string, text: string): Finding {
  return {
    id,
    kind: 'incompleteness',
    statement: `${name} of Example 2 is safe, and Fig. 5 rejects it`,
    expected: `${text}: progress holds, compatibility holds, fails mixed-choice`,
    derive: () => `${verified(text)}, fails ${premisesFailed(parseType(text))}`,
  };
}

export const TYPE_FINDINGS: readonly Finding[] = [
  {
    id: 'guarded-recursion',
    kind: 'convention',
    statement: 'Theorem 1 needs recursion to be guarded, so μα.α is refused as input',
    expected: 'rec t . t: unguarded-recursion',
    derive() {
      try {
        return verified('rec t . t');
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        return `rec t . t: ${error.code}`;
      }
    },
  },
  {
    id: 'unfolding',
    kind: 'convention',
    statement: 'Theorem 1 needs Def. 4 to read types up to unfolding',
    expected: 'rec t . end: well-formed, with 0 steps',
    derive() {
      const S = parseType('rec t . end');
      const formed = isWellFormed(S) ? 'well-formed' : 'ill-formed';
      return `rec t . end: ${formed}, with ${communications(initialSystem(S)).length} steps`;
    },
  },
  system(
    'clock-names',
    'convention',
    'Def. 5 needs both parties to use the same names for their clocks',
    '!a(x = 0) | ?a(y = 0): progress holds, compatibility not-applicable',
  ),
  system(
    'open-delegation',
    'convention',
    'Def. 2, read literally, captures a variable in a delegated type',
    'rec t . !s<(true, t)> | rec t . ?s<(true, t)>: progress fails, compatibility not-applicable',
  ),
  amended('amended-by-reset', 'S′', '!a(x > 3, {y}) . { !b(y = 2), ?c(2 < x < 5) }'),
  amended('amended-by-guard', 'S″', '!a(3 < x < 5) . { !b(y = 2), ?c(2 < x < 5) }'),
  needless('feasibility', '!a . !b(x - y <= 0)'),
  needless('mixed-choice', '{ !a, ?b(x - y < 0) }'),
  needless('delegation', '!a<(true, !b(false))>'),
  {
    id: 'progress-without-compatibility',
    kind: 'surprise',
    statement: 'a type can lose compatibility and still keep progress',
    expected: '{ !a . ?b, ?b . !a }',
    derive() {
      const verdictsOf = judge();
      return smallest(UNTIMED, (S) => {
        const { progress, compatibility } = verdictsOf(S);
        return progress === 'holds' && compatibility === 'fails';
      });
    },
  },
  system(
    'compatibility-without-progress',
    'surprise',
    'a type can keep compatibility and still get stuck',
    '!a . !b(false): progress fails, compatibility holds',
  ),
  needed('feasibility', '!a . !b(false)'),
  needed('mixed-choice', '{ !a, ?b }'),
  needed('initial', '!a(false)'),
  needed('urgency', '{ !a, !b(x = 0) }'),
  needed('persistency', '!a(x = 0)'),
  needed('delegation', 'none'),
  {
    id: 'compatibility-lost',
    kind: 'confirmation',
    statement: 'steps do not keep an ill-formed type compatible with its dual',
    expected: '{ !a, ?b }',
    derive() {
      const verdictsOf = judge();
      return smallest(UNTIMED, (S) => verdictsOf(S).compatibility === 'fails');
    },
  },
  system(
    'open-guard',
    'surprise',
    'a message that waits for an open guard is never received',
    '!a(x = 0) | ?a(x > 0): progress fails, compatibility not-applicable',
  ),
  system(
    'hurried-sender',
    'surprise',
    'the deadline of a receiver binds a sender that has none',
    '!a | ?a(x = 0): progress holds, compatibility not-applicable',
  ),
  {
    id: 'narrower-send',
    kind: 'surprise',
    statement: 'Def. 4 does not respect narrower sends, so subtyping rests on compliance',
    expected: [
      '!a(x <= 2) | ?a(x < 1): progress holds, compatibility not-applicable, compliance fails',
      '!a(1 <= x <= 2) | ?a(x < 1): progress fails, compatibility not-applicable, compliance fails',
      '!a(1 <= x <= 2) | ?a(x <= 2): progress holds, compatibility not-applicable, compliance holds',
    ].join('; '),
    derive: () =>
      ['!a(x <= 2) | ?a(x < 1)', '!a(1 <= x <= 2) | ?a(x < 1)', '!a(1 <= x <= 2) | ?a(x <= 2)']
        .map((text) => `${verified(text)}, compliance ${complianceOf(text)}`)
        .join('; '),
  },
];

/** The smallest type of the scope that passes the test, in the census's order, or `none`. */
export function smallest(scope: CensusScope, test: (S: Type) => boolean): string {
  let best: Witness | undefined;
  for (const { index, size, type } of enumerationOf(scope).between(0, Infinity)) {
    if (best && size > best.size) break;
    const place = { size, weight: weightOf(type), index };
    if ((!best || isSmaller(place, best)) && test(type)) best = { ...place, type: printType(type) };
  }
  return best?.type ?? 'none';
}
