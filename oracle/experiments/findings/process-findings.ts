// Findings about Sections 3 and 4.
import { READING_NAMES, type ReadingName } from '../../../src/rules/processes/repaired.js';
import { InputError } from '../../../src/support/errors.js';
import { parseProtocol } from '../../../src/syntax/link/read-protocol.js';
import { verifyProcess } from '../../engines/process-zones/verify-process.js';
import type { Finding } from './finding.js';

/** The claims that the one process of the text fails, or why the text is refused. */
function failures(text: string, rules: ReadingName): string {
  try {
    const subjects = parseProtocol(text).filter((declaration) => declaration.kind === 'process');
    const { claims } = verifyProcess(subjects[0], { rules });
    const failed = Object.entries(claims).filter(([, { verdict }]) => verdict !== 'holds');
    return failed.map(([claim, { verdict }]) => `${claim} ${verdict}`).join(' and ') || 'all holds';
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return error.code;
  }
}

function error(
  id: string,
  statement: string,
  text: string,
  printed: string,
  repaired = printed,
): Finding {
  const both = (answers: string[]): string =>
    `${text}: as printed, ${answers.join('; repaired, ')}`;
  return {
    id,
    kind: 'error',
    statement,
    expected: both([printed, repaired]),
    derive: () => both(READING_NAMES.map((rules) => failures(text, rules))),
  };
}

const FAILS = 'conformance fails';

export const PROCESS_FINDINGS: readonly Finding[] = [
  error(
    'timeout-never-fires',
    'a timeout that leads to a send stops time',
    'process P = new p q . (p?{ a: 0 } after 3: p!timeout . 0 | q?timeout . 0)',
    'noTimeStop fails',
    'all holds',
  ),
  error(
    'delay-jumps',
    'one long delay can pass a receive whose message is waiting',
    'process P = new p q . (q!a . 0 | delay(1) . p?{ a: 0 } after 1: error)',
    'noError fails and noUnread fails',
    'all holds',
  ),
  error(
    'unset-timer',
    'Example 4 has 3 − z where it means 3 − x',
    'process P : ?msg on p = set(x) . delay(z < 2) . p?{ msg: 0 } after 3 - z: 0',
    'unset-timer',
  ),
  error(
    'early-pong',
    'the first process of Section 4.2 can send pong too early',
    'process P : { !ping(x <= 3), !pong(x > 3) } on p = delay(z < 6) . p!pong . 0',
    FAILS,
  ),
  error(
    'pong-at-the-deadline',
    'the process of Section 4.3 times out at an instant that still belongs to its partner',
    'process P : { ?ping(x <= 3), !pong(x > 3) } on p = set(x) . p?{ ping: 0 } after 3 - x: p!pong . 0',
    FAILS,
  ),
  error(
    'pong-for-ping',
    'the process of Section 4.3 waits for pong where its type has ping',
    'process P : ?ping on p = p?pong . 0',
    FAILS,
  ),
  error(
    'early-msg',
    'the process of Section 4.4 sends its first msg too early',
    'process P : !msg(x >= 3) on p = p!msg . 0',
    FAILS,
  ),
];
