// Findings about Sections 3 and 4, about our repaired reading, and about processes run together.
import { isWellFormed } from '../../../src/checking/derive-formation.js';
import { READING_NAMES, type ReadingName } from '../../../src/rules/processes/repaired.js';
import { initialSystem } from '../../../src/rules/types/systems.js';
import { InputError } from '../../../src/support/errors.js';
import { parseProtocol, parseType } from '../../../src/syntax/link/read-protocol.js';
import type { Type } from '../../../src/terms/type.js';
import { verifyProcess } from '../../engines/process-zones/verify-process.js';
import { verifyByZones } from '../../engines/zones/verify-by-zones.js';
import type { Finding, FindingKind } from './finding.js';

/** The claims that the one process of the text fails, or why the text is refused. */
function failures(text: string, rules: ReadingName): string {
  try {
    const subjects = parseProtocol(text).filter((declaration) => declaration.kind === 'process');
    const failed = Object.entries(verifyProcess(subjects[0], { rules }).claims).flatMap(
      ([claim, found]) => {
        if (found.verdict === 'holds') return [];
        const hasCause = claim === 'conformance' && found.verdict === 'fails';
        return [`${claim} ${found.verdict}${hasCause ? ` (${found.reason.cause})` : ''}`];
      },
    );
    return failed.join(' and ') || HOLDS;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return error.code;
  }
}

const HOLDS = 'all holds';
const fails = (cause: string): string => `conformance fails (${cause})`;

/** What is found in each reading. The repaired one gives the same, unless it is stated. */
interface Entry extends Pick<Finding, 'id' | 'statement'> {
  readonly kind: FindingKind;
  readonly printed: string;
  readonly repaired?: string;
}

function inBothReadings(
  { printed, repaired = printed, ...entry }: Entry,
  witness: string,
  judge: (rules: ReadingName) => string,
): Finding {
  const both = (answers: string[]): string =>
    `${witness}: as printed, ${answers.join('; repaired, ')}`;
  return {
    ...entry,
    expected: both([printed, repaired]),
    derive: () => both(READING_NAMES.map(judge)),
  };
}

function alone({ text, ...entry }: Entry & { readonly text: string }): Finding {
  return inBothReadings(entry, text, (rules) => failures(text, rules));
}

/** P is judged against S on p, Q against its dual on q, and then both together. */
function together({ S, P, Q, ...entry }: Entry & Record<'S' | 'P' | 'Q', string>): Finding {
  const whole = `new p q . (${P} | ${Q})`;
  return inBothReadings(entry, whole, (rules) => {
    const sides = [`${S} on p = ${P}`, `dual(${S}) on q = ${Q}`];
    const conform = sides.every((side) => failures(`process P : ${side}`, rules) === HOLDS);
    return composed(conform, standingOf(parseType(S)), failures(`process P = ${whole}`, rules));
  });
}

function standingOf(S: Type): string {
  if (isWellFormed(S)) return 'well-formed';
  const { progress, compatibility } = verifyByZones(initialSystem(S));
  return progress.verdict === 'holds' && compatibility.verdict === 'holds' ? 'safe' : 'unsafe';
}

function composed(conform: boolean, standing: string, whole: string): string {
  return `${conform ? 'both conform' : 'one does not conform'}, the type is ${standing}, and together ${whole}`;
}

export const PROCESS_FINDINGS: readonly Finding[] = [
  alone({
    id: 'timeout-never-fires',
    kind: 'error',
    statement: 'a timeout that leads to a send stops time',
    text: 'process P = new p q . (p?{ a: 0 } after 3: p!timeout . 0 | q?timeout . 0)',
    printed: 'noTimeStop fails',
    repaired: HOLDS,
  }),
  alone({
    id: 'delay-jumps',
    kind: 'error',
    statement: 'one long delay can pass a receive whose message is waiting',
    text: 'process P = new p q . (q!a . 0 | delay(1) . p?{ a: 0 } after 1: error)',
    printed: 'noError fails and noUnread fails',
    repaired: HOLDS,
  }),
  alone({
    id: 'unset-timer',
    kind: 'misprint',
    statement: 'Example 4 has 3 − z where it means 3 − x',
    text: 'process P : ?msg on p = set(x) . delay(z < 2) . p?{ msg: 0 } after 3 - z: 0',
    printed: 'unset-timer',
  }),
  alone({
    id: 'early-pong',
    kind: 'error',
    statement: 'the first process of Section 4.2 can send pong too early',
    text: 'process P : { !ping(x <= 3), !pong(x > 3) } on p = delay(z < 6) . p!pong . 0',
    printed: fails('sent-off-guard'),
  }),
  alone({
    id: 'pong-for-ping',
    kind: 'misprint',
    statement: 'the process of Section 4.3 has pong where it means ping',
    text: 'process P : ?ping on p = p?pong . 0',
    printed: fails('not-taken-at-once'),
  }),
  alone({
    id: 'early-msg',
    kind: 'error',
    statement: 'the process of Section 4.4 sends its first msg too early',
    text: 'process P : !msg(x >= 3) on p = p!msg . 0',
    printed: fails('sent-off-guard'),
  }),
  alone({
    id: 'pong-at-the-deadline',
    kind: 'surprise',
    statement:
      'the process of Section 4.3 stops time as printed, and only our [Timeout] makes it send early',
    text: 'process P : { ?ping(x <= 3), !pong(x > 3) } on p = set(x) . p?{ ping: 0 } after 3 - x: p!pong . 0',
    printed: fails('time-stops'),
    repaired: fails('sent-off-guard'),
  }),
  alone({
    id: 'repair-not-conservative',
    kind: 'surprise',
    statement: 'our repaired reading rejects a process that conforms as printed',
    text: 'process P : { ?ping(x <= 3), !pong(x > 3) } on p = set(x) . p?{ ping: 0 } after 3 - x: delay(1) . p!pong',
    printed: HOLDS,
    repaired: fails('not-taken-at-once'),
  }),
  together({
    id: 'compose-needs-safety',
    kind: 'surprise',
    statement: 'processes that conform to an unsafe type and its dual can deadlock',
    S: '{ !a, ?b }',
    P: 'p?b',
    Q: 'q?a',
    printed: composed(true, 'unsafe', 'noDeadlock fails'),
  }),
  together({
    id: 'compose-needs-safe-payloads',
    kind: 'surprise',
    statement: 'conforming processes can deadlock if a safe type delegates an unsafe one',
    S: '!s<(true, { !a, ?b })>',
    P: 'new c d . p!s<c> . d?a',
    Q: 'q?s<e> . e?b',
    printed: composed(true, 'safe', 'noDeadlock fails'),
  }),
  together({
    id: 'compose-needs-separate-sessions',
    kind: 'surprise',
    statement:
      'conforming processes can deadlock if a session and a delegated one wait for each other',
    S: '!s<(true, !a)> . !b',
    P: 'new c d . p!s<c> . d?a . p!b',
    Q: 'q?s<e> . q?b . e!a',
    printed: composed(true, 'well-formed', 'noDeadlock fails'),
  }),
  together({
    id: 'compose-needs-one-reading',
    kind: 'surprise',
    statement: 'processes that conform in one reading can go wrong together in the other',
    S: '?a(x <= 1)',
    P: 'p?{ a: 0 } after 1: error',
    Q: 'delay(1) . q!a',
    printed: composed(true, 'well-formed', HOLDS),
    repaired: composed(false, 'well-formed', 'noError fails'),
  }),
];
