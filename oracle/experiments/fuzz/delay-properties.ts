// No random run can show that nothing will ever follow, so the search is held against itself here.
import fc from 'fast-check';
import { READING_NAMES } from '../../../src/rules/processes/repaired.js';
import { verifyProcess } from '../../engines/process-zones/verify-process.js';
import { mainOf } from './process-properties.js';
import { ensure, type Property } from './property.js';

/** A type, and a thread that is to follow it on s. Some keep time from passing. */
const BYSTANDERS = [
  ['rec t . ?a(x < 3) . t', 'def L = s?a . L in L'],
  ['rec t . ?a(x <= 2) . t', 'def L = s?a . L in L'],
  ['rec t . ?a(x < 1, {x}) . t', 'def L = s?a . L in L'],
  ['rec t . !a . t', 'def L = s!a . L in L'],
  ['rec t . !a . t', 'def L = delay(0 < z < 1) . s!a . L in L'],
  ['?a(x < 3)', 's?a'],
  ['!a(x > 1)', 'delay(z > 2) . s!a'],
];

/** The same for p, whose thread starts with the delay. */
const SLEEPERS = [
  ['!b', 'p!b'],
  ['!b(y < 4)', 'p!b'],
  ['!b(y != 2)', 'p!b'],
  ['!b . ?e<(x = 0, !a(x <= 1))>', 'p!b . p?e<r> . r!a'],
];

/** A guard, and some delays that satisfy it. */
const DELAYS = [
  ['z < 2', '0', '1', '3/2'],
  ['z <= 3', '0', '2', '3'],
  ['2 < z < 5', '5/2', '3', '4'],
  ['z = 1 or z = 4', '1', '4'],
  ['z > 1', '2', '3', '9'],
];

export const processChoices: Property = {
  name: 'process-choices',
  statement:
    'a process that conforms with one delay(δ), outside any loop, does so with each t that satisfies δ',
  build: (tally) =>
    fc.property(
      fc.constantFrom(...BYSTANDERS),
      fc.constantFrom(...SLEEPERS),
      fc.constantFrom(...DELAYS),
      fc.constantFrom(...READING_NAMES),
      ([S, P], [T, Q], [δ, ...lengths], rules) => {
        const verdictWith = (delay: string): string | undefined => {
          const text = `process Main : ?d<(x = 0, ${S})>(y = 0) . ${T} on p = p?d<s> . ((${P}) | delay(${delay}) . ${Q})`;
          return verifyProcess(mainOf(text), { rules }).claims.conformance?.verdict;
        };
        const verdict = verdictWith(δ);
        tally(`conformance ${verdict}`);
        for (const t of verdict === 'holds' ? lengths : []) {
          ensure(
            verdictWith(t) !== 'fails',
            `it holds with delay(${δ}), and fails with delay(${t})`,
          );
        }
      },
    ),
};
