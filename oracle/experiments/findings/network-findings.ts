// Findings about what Theorem 1 does not give. They use our rules for two types on a network.
import { isWellFormed } from '../../../src/checking/derive-formation.js';
import { initialSystem } from '../../../src/rules/types/systems.js';
import { parseType } from '../../../src/syntax/link/read-protocol.js';
import { ONE, printRational, ratio, ZERO, type Rational } from '../../../src/time/rational.js';
import { verifyNetwork } from '../../engines/pairs/verify-network.js';
import { verifyByZones } from '../../engines/zones/verify-by-zones.js';
import type { Finding } from './finding.js';

const PUNCTUAL = '!a(x = 0)';
const HEEDLESS = '{ !a . rec t . !a . t, ?b }';
const NANOSECOND = ratio(1n, 1_000_000_000n);

/** The progress of a type against its dual under a latency, which both engines must give. */
function progressUnder(text: string, max: Rational): string {
  const start = initialSystem(parseType(text));
  const verdicts = (['zones', 'regions'] as const).map(
    (engine) => verifyNetwork(start, { min: ZERO, max }, { engine }).progress.verdict,
  );
  return `progress ${[...new Set(verdicts)].join(' or ')} at latency ${printRational(max)}`;
}

export const NETWORK_FINDINGS: readonly Finding[] = [
  {
    id: 'any-latency',
    kind: 'surprise',
    statement: 'Theorem 1 survives no latency at all',
    expected:
      `${PUNCTUAL}: well-formed, progress holds at latency 0, ` +
      'progress fails at latency 1/1000000000, progress fails at latency 1',
    derive() {
      const formed = isWellFormed(parseType(PUNCTUAL)) ? 'well-formed' : 'ill-formed';
      const verdicts = [ZERO, NANOSECOND, ONE].map((max) => progressUnder(PUNCTUAL, max));
      return `${PUNCTUAL}: ${[formed, ...verdicts].join(', ')}`;
    },
  },
  {
    id: 'progress-with-mismatch',
    kind: 'error',
    statement: 'progress alone does not exclude a mismatch; compatibility does',
    expected: `${HEEDLESS}: progress holds, compatibility fails, reception fails`,
    derive() {
      const start = initialSystem(parseType(HEEDLESS));
      // Its queue grows without bound, so regions cannot show that progress holds.
      const { progress, compatibility } = verifyByZones(start);
      const { reception } = verifyNetwork(start, { min: ZERO, max: ZERO });
      const verdicts = Object.entries({ progress, compatibility, reception }).map(
        ([claim, { verdict }]) => `${claim} ${verdict}`,
      );
      return `${HEEDLESS}: ${verdicts.join(', ')}`;
    },
  },
];
