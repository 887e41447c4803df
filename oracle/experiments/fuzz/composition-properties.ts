// Processes compose, under the conditions of spec/theory/conformance.md.
import fc from 'fast-check';
import { isWellFormed } from '../../../src/checking/derive-formation.js';
import { READING_NAMES, type ReadingName } from '../../../src/rules/processes/repaired.js';
import { initialSystem } from '../../../src/rules/types/systems.js';
import { parseType } from '../../../src/syntax/link/read-protocol.js';
import { allOptions, type Type } from '../../../src/terms/type.js';
import { verifyProcess } from '../../engines/process-zones/verify-process.js';
import { CLOSED_CLAIMS } from '../../engines/processes/ending.js';
import type { ProcessVerification } from '../../engines/processes/process-verdict.js';
import { verifyByZones } from '../../engines/zones/verify-by-zones.js';
import { blindTypes } from '../generators/blind-types.js';
import {
  pollingCandidates,
  punctualCandidates,
  type Candidates,
} from '../generators/paired-processes.js';
import { plainTypes } from '../generators/random-processes.js';
import { mainOf } from './process-properties.js';
import { ensure, type Property, type Tally } from './property.js';

const BOUNDS = { queueBound: 2, maxStates: 1500 };
const CLAIMS = ['noError', 'noDeadlock', 'noTimeStop'] as const;

function delegatedBy(S: Type): Type[] {
  return allOptions(S).flatMap(({ payload }) => (payload.kind === 'sort' ? [] : [payload.type]));
}

/** The generators delegate only at ν₀, so that is where a delegated type must be safe. */
function isSafeThroughout(S: Type): boolean {
  const { progress, compatibility } = verifyByZones(initialSystem(S));
  const isSafe = progress.verdict === 'holds' && compatibility.verdict === 'holds';
  return isSafe && delegatedBy(S).every(isSafeThroughout);
}

/** A pair that misses a condition is run too: its faults show that the search can see some. */
function ensureComposes(
  { type, ours, theirs }: Candidates,
  rules: ReadingName,
  tally: Tally,
): void {
  const claimsOf = (text: string): ProcessVerification['claims'] =>
    verifyProcess(mainOf(text), { ...BOUNDS, rules }).claims;
  const conforming = (claim: string, texts: readonly string[]): string | undefined =>
    texts.find(
      (text) => claimsOf(`process Main : ${claim}\n${text}`).conformance?.verdict === 'holds',
    );
  const P = conforming(`${type} on p = P`, ours);
  const Q = P && conforming(`dual(${type}) on q = Q`, theirs);
  const whole = `process Main = new p q . (P | Q)\n${P ?? ours[0]}${Q ?? theirs[0]}`;
  const claims = claimsOf(whole);
  const failed = CLAIMS.filter((claim) => claims[claim]?.verdict === 'fails').map(
    (claim) => CLOSED_CLAIMS[claim],
  );

  const S = parseType(type);
  tally(Q ? 'pairs that conform' : 'pairs that do not');
  if (!Q || !isSafeThroughout(S)) {
    const excuse = Q ? 'the type is unsafe' : 'a side does not conform';
    for (const claim of failed) tally(`${claim} fails, where ${excuse}`);
    return;
  }
  ensure(failed.length === 0, `each side conforms to ${type}, yet ${failed[0]} fails:\n${whole}`);
  if (CLAIMS.some((claim) => claims[claim]?.verdict !== 'holds')) {
    tally('searches cut short');
    return;
  }
  tally('searches complete');
  const features = {
    [`the ${rules} reading`]: true,
    'an ill-formed type': !isWellFormed(S),
    delegation: delegatedBy(S).length > 0,
    recursion: type.includes('rec '),
    'a timeout': whole.includes(' after '),
    'a session of its own': whole.includes('!go'),
  };
  for (const [feature, isMet] of Object.entries(features))
    if (isMet) tally(`complete, with ${feature}`);
}

export const processesCompose: Property = {
  name: 'process-compose',
  statement:
    'processes that conform to a safe type and to its dual reach no error, deadlock or time stop together',
  build: (tally) => {
    const anyTypes = blindTypes({ maxConstant: 2, maxDepth: 2, maxOptions: 2 }).filter(
      (S) => delegatedBy(S).length === 0,
    );
    return fc.property(
      fc.oneof(punctualCandidates(), pollingCandidates(anyTypes)),
      fc.constantFrom(...READING_NAMES),
      (candidates, rules) => {
        ensureComposes(candidates, rules, tally);
      },
    );
  },
};

export const processPairs: Property = {
  name: 'process-pairs',
  statement: 'processes that poll compose, if they conform to a well-formed type and to its dual',
  build: (tally) =>
    fc.property(pollingCandidates(plainTypes()), (candidates) => {
      ensureComposes(candidates, 'repaired', tally);
    }),
};
