// The process calculus, and the search of it against its rules.
import fc from 'fast-check';
import { takeDelay } from '../../../src/checking/derive-reduction.js';
import { showProcessState } from '../../../src/render/show-transitions.js';
import { READING_NAMES, type ReadingName } from '../../../src/rules/processes/repaired.js';
import { isWellFormedProcess } from '../../../src/rules/processes/well-formed-process.js';
import { wording } from '../../../src/support/diagnostic.js';
import { parseProtocol } from '../../../src/syntax/link/read-protocol.js';
import { printType } from '../../../src/syntax/print/print-types.js';
import { congruent } from '../../../src/terms/congruence.js';
import { add, ratio } from '../../../src/time/rational.js';
import { faultOf, verifyProcess } from '../../engines/process-zones/verify-process.js';
import { endingOf, type ProcessClaim } from '../../engines/processes/ending.js';
import {
  startingState,
  type MonitoredProcess,
  type Subject,
} from '../../engines/processes/monitored-process.js';
import { randomProcessRun } from '../../engines/processes/random-process-run.js';
import { blindThreads, implementation, plainTypes, tapes } from '../generators/random-processes.js';
import { ensure, type Property, type Tally } from './property.js';

const BOUNDS = { queueBound: 2, maxStates: 1500 };
const RUNS = 4;
const RUN_LENGTH = 25;

/** The process `Main` of the text. */
export function mainOf(text: string): Subject {
  const main = parseProtocol(text).find(({ name }) => name === 'Main');
  ensure(main?.kind === 'process', 'the text declares no process Main');
  return main;
}

const seeds = (): fc.Arbitrary<number> => fc.noShrink(fc.nat(1e9));

export const closedTexts = (): fc.Arbitrary<string> =>
  fc
    .tuple(blindThreads('p', true), blindThreads('q'))
    .map(([P, Q]) => `process Main = new p q . (${P} | ${Q})`);

export const typedTexts = (): fc.Arbitrary<string> =>
  fc.oneof(
    fc
      .tuple(plainTypes(), tapes(), fc.boolean())
      .map(
        ([S, tape, flawed]) =>
          `process Main : ${printType(S)} on p = P\n${implementation('P', 'p', S, tape, flawed)}`,
      ),
    fc
      .tuple(
        fc.constantFrom(
          'rec t . { ?a(x < 1, {x}) . t, !b(x >= 1) }',
          'rec t . { !a . t, !b }',
          '?a(x <= 1)',
          '{ !a(x < 2), ?b(x > 2) }',
          'rec t . { !a<(true, ?a)> . t, !b<(y < 1, ?b(y < 2))> }',
          'rec t . ?a<(y <= 1, !a(y <= 2))>(x > 1, {x}) . t',
        ),
        blindThreads('p', true),
      )
      .map(([S, P]) => `process Main : ${S} on p = ${P}`),
  );

function statesOnRun(subject: Subject, rules: ReadingName, seed: number): MonitoredProcess[] {
  const states = [startingState(subject, rules)];
  for (const { to } of randomProcessRun(states[0], seed)) if (states.push(to) > RUN_LENGTH) break;
  return states;
}

/** A refutation is replayed by the search itself, so it is `holds` that the runs put to the test. */
function ensureRunsAgree(text: string, rules: ReadingName, seed: number, tally: Tally): void {
  const subject = mainOf(text);
  const claims = Object.entries(verifyProcess(subject, { ...BOUNDS, rules }).claims);
  for (const [claim, { verdict }] of claims) tally(`${claim} ${verdict}`);
  const holding = claims.flatMap(([claim, { verdict }]) =>
    verdict === 'holds' ? [claim as ProcessClaim] : [],
  );
  for (let run = 0; run < RUNS && holding.length > 0; run++) {
    const state = statesOnRun(subject, rules, seed + run).at(-1) as MonitoredProcess;
    const ending = endingOf(state);
    for (const claim of holding) {
      const fault = faultOf(claim, state, ending);
      ensure(
        !fault,
        () => `${claim} holds, but with seed ${seed + run}, ${fault && wording(fault.reason)}`,
      );
    }
  }
}

export const processRuns: Property = {
  name: 'process-runs',
  statement: 'no random run of a process contradicts its verdicts, in either reading',
  build: (tally) =>
    fc.property(
      fc.oneof(closedTexts(), typedTexts()),
      fc.constantFrom(...READING_NAMES),
      seeds(),
      (text, rules, seed) => {
        ensureRunsAgree(text, rules, seed, tally);
      },
    ),
};

export const processLaws: Property = {
  name: 'process-laws',
  statement: 'reduction keeps a process well-formed, and a repaired delay is the sum of its parts',
  build: (tally) => {
    const halves = fc.integer({ min: 1, max: 5 }).map((n) => ratio(BigInt(n), 2n));
    return fc.property(closedTexts(), seeds(), halves, halves, (text, seed, t, u) => {
      for (const state of statesOnRun(mainOf(text), 'repaired', seed)) {
        const place = (): string => showProcessState(state);
        ensure(isWellFormedProcess(state.process), () => `not well-formed: ${place()}`);
        const whole = takeDelay(state, add(t, u), state.reading);
        const first = takeDelay(state, t, state.reading);
        const second = first.kind === 'refusal' ? first : takeDelay(first.to, u, state.reading);
        const isSame =
          whole.kind === 'refusal' || second.kind === 'refusal'
            ? whole.kind === second.kind
            : congruent(whole.to.process, second.to.process);
        ensure(isSame, () => `not additive in ${place()}`);
        tally(whole.kind === 'refusal' ? 'delays refused' : 'delays allowed');
      }
    });
  },
};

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
