// The library's results as JSON and as text.
import { deepStrictEqual } from 'node:assert';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import {
  enumerateTypes,
  printTrace,
  replay,
  variant,
  verifyByRegions,
  verifyByZones,
  verifyProcess,
} from '../../../oracle/index.js';
import { declarationsIn } from '../../../oracle/service/load/declarations.js';
import { sourceOf } from '../../../oracle/service/load/sources.js';
import { verifyLines } from '../../../oracle/service/verdicts/verified.js';
import { verifyDeclaration } from '../../../oracle/service/verdicts/verify-declaration.js';
import {
  failuresOf,
  guards,
  initialSystem,
  LimitError,
  parseFile,
  parseGuard,
  parseProtocol,
  parseType,
  rational,
  toJson,
  valuation,
  wellFormedness,
} from '../../../src/index.js';
import { universe } from '../../../src/zones/index.js';

const STUCK = '!a(0 < x < 1) . !b(x = 0)';
const PROCESS = 'type T = ?b . !a(x < 1) process P : T on p = p?b . delay(2) . p!a';
const stuck = initialSystem(parseType(STUCK));
const [, subject] = parseProtocol(PROCESS);

test('the values of the theory become text', () => {
  const loop = parseType('rec t . !a . ?b . t');
  const CASES = [
    [rational('1/3'), '1/3'],
    [valuation({ x: '0.5' }), { x: '1/2' }],
    [parseGuard('x < 1'), 'x < 1'],
    [guards.fromGuard(parseGuard('not x >= 1')), 'x < 1'],
    [loop, 'rec t . !a . ?b . t'],
    [loop.body.options[0].continuation, '?b . rec t . !a . ?b . t'],
    [parseFile('rec t . !a . t').declarations[0].type, 'rec t . !a . t'],
    [parseFile('type T = !a'), 'type T = !a\n'],
    [subject.process, 'p?b . delay(2) . p!a . 0'],
    [
      { kind: 'delay', duration: rational('2') },
      { kind: 'delay', duration: '2' },
    ],
    [
      universe(1),
      { clocks: 1, constraints: [{ i: 0, j: 1, bound: { value: '0', strict: false } }] },
    ],
    [new Map([[loop.body.options[0].guard, 1n]]), [['true', '1']]],
  ];
  for (const [value, json] of CASES) assert.equal(toJson(value), json);
});

test('JSON.stringify writes the results of searches and of formation, and their traces', () => {
  const { progress } = verifyByZones(stuck);
  const { conformance } = verifyProcess(subject).claims;
  const results = [
    ...[verifyByZones(stuck), verifyByRegions(stuck), progress, progress.trace, progress.moves],
    ...[verifyProcess(subject), conformance, conformance.trace, replay(stuck, progress.trace)],
    ...[wellFormedness(parseType('rec t . !a(x < 1, {x}) . t')), failuresOf(stuck.left.type)],
  ];
  for (const result of results) deepStrictEqual(JSON.parse(JSON.stringify(result)), toJson(result));
  assert.equal(toJson(progress).trace[0], { kind: 'delay', delay: '1/2' });
  deepStrictEqual(progress, { ...progress, trace: [...progress.trace] });
});

test('what has no JSON of a fair size is refused', () => {
  const cycle = [];
  cycle.push(cycle);
  assert.throws(() => toJson(cycle), /contains itself/);
  assert.throws(() => toJson(enumerateTypes()), /make a list/);
  const levels = Array.from(
    { length: 40 },
    (_, n) => `type T${n} = { !a . T${n + 1}, !b . T${n + 1} }`,
  );
  const [{ type }] = parseProtocol(`${levels.join('\n')} type T40 = end`);
  assert.throws(
    () => toJson(wellFormedness(type)),
    (error) => error instanceof LimitError,
  );
});

test('a trace is printed as toast verify prints it, from its steps or its moves', () => {
  const CASES = [
    [STUCK, stuck, verifyByZones(stuck).progress],
    [PROCESS, subject, verifyProcess(subject).claims.conformance],
  ];
  for (const [text, start, { trace, moves }] of CASES) {
    const declaration = declarationsIn(sourceOf('a.toast', text), 'a').declarations.at(-1);
    const lines = verifyLines(verifyDeclaration(declaration, {})).slice(1, 2 * trace.length + 2);
    assert.ok(trace.length > 1);
    for (const run of [trace, moves])
      assert.is(printTrace(start, run), lines.map((line) => line.slice(2)).join('\n'));
  }
});

test('a trace is printed only if it is a run, in the theory that is named', () => {
  const start = initialSystem(parseType('!a(x < 1)'));
  const late = [{ kind: 'delay', delay: rational('2') }];
  assert.throws(() => printTrace(start, late), /step 1 \(wait 2\) is refused/);
  assert.match(
    printTrace(start, late, { theory: variant({ persistency: null }) }),
    'wait 2, t = 2',
  );
  assert.throws(
    () => printTrace(start, [], { rules: 'printed' }),
    /a system has no option "rules"/,
  );
  assert.throws(
    () => printTrace(subject, verifyByZones(stuck).progress.trace),
    /no step of a process/,
  );
});

test.run();
