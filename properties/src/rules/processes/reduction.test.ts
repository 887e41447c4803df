import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { processLaws } from '../../../../oracle/experiments/fuzz/process-properties.js';
import {
  congruent,
  isWellFormedProcess,
  LimitError,
  LIMITS,
  parseFile,
  parseProtocol,
  printProcess,
  rational,
  READINGS,
  takeDelay,
  takeInstant,
  valuation,
} from '../../../../src/index.js';
import { rulesUsed, showProcessState } from '../../../../src/render/show-transitions.js';
import {
  det,
  ifFalse,
  ifTrue,
  parLeft,
  parRight,
  recv,
  scope,
  send,
  setTimer,
  underDef,
  unfoldCall,
} from '../../../../src/rules/processes/reduction.js';
import { phi } from '../../../../src/rules/processes/time-passing.js';
import { neQueue, waitSet } from '../../../../src/rules/processes/waiting.js';
import { normalForm } from '../../../../src/terms/normal-form.js';
import { emptyBuffers, parallel } from '../../../../src/terms/process.js';
import { renaming, substitute } from '../../../../src/terms/substitution.js';
import { propertyHolds } from '../../../support/property.js';

const { printed, repaired } = READINGS;
const term = (text) => parseFile(`process P = ${text}`).declarations[0].process;
const state = (text, timers = {}) => ({ timers: valuation(timers), process: term(text) });

/** Takes steps such as `2 Send`, `1 Det 1/2` or a delay; gives the last state, or the refusal. */
function after(from, steps, reading = repaired) {
  let outcome = { to: from };
  for (const [first, rule, t] of steps.split(', ').map((step) => step.split(' '))) {
    const instant = { thread: Number(first), rule, duration: t && rational(t) };
    outcome = rule
      ? takeInstant(outcome.to, instant, reading)
      : takeDelay(outcome.to, rational(first), reading);
    if (outcome.kind === 'refusal') return `${outcome.rule} ${outcome.premise}`;
  }
  return showProcessState(outcome.to);
}

test('each instant rule fires, and each of its premises refuses', () => {
  const session = (text) => state(`new p q . (${text})`);
  for (const [from, steps, expected] of [
    [state('set(x) . error'), '1 Set', '[x = 0] error'],
    [state('set(x) . 0', { x: '2', y: '1' }), '1 Set', '[x = 0, y = 1] 0'],
    [state('if x < 1 then error else 0', { x: '1/2' }), '1 IfT', '[x = 1/2] error'],
    [state('if x < 1 then error else 0', { x: '1' }), '1 IfT', 'IfT condition'],
    [state('if x < 1 then error else 0', { x: '1' }), '1 IfF', '[x = 1] 0'],
    [state('if x < 1 then error else 0', { x: '0' }), '1 IfF', 'IfF condition'],
    [state('delay(z < 2) . error'), '1 Det 3/2', '[] delay(1.5) . error'],
    [state('delay(z < 2) . error'), '1 Det 0', '[] error'],
    [state('delay(z < 2) . error'), '1 Det 2', 'Det condition'],
    [state('delay(z < 2) . error'), '1 Det', 'Det condition'],
    [session('p!a<1> . p!b . 0'), '1 Send, 1 Send', '[] 0 | p→q: a<1>; b'],
    [session('p!a<1> . 0 | q?a<v> . q!b<v> . 0'), '1 Send, 1 Recv', '[] q!b<1> . 0'],
    [session('p!a . p!b . 0 | q?b . 0'), '1 Send, 1 Send, 1 Recv', 'Recv label'],
    [session('p!a . 0 | p?a . 0'), '1 Send, 1 Recv', 'Recv label'],
    [
      state('def X(v; t; e) = set(t) . e!a<v> . 0 in X(7; x; p)'),
      '1 Rec, 1 Set',
      '[x = 0] p!a<7> . 0',
    ],
    [session('p?{ a: 0 } after 1: error'), '1, 1 Timeout', '[] error'],
    [session('p?{ a: 0 } after 1: error'), '1/2, 1 Timeout', 'Timeout deadline'],
    [session('p?{ a: 0 } after <= 1: error'), '1, 1 Timeout', 'Timeout deadline'],
    [session('p?{ a: 0 } after -1: error'), '1 Timeout', '[] error'],
    [session('p?{ a: 0 } after 0: error | q!a . 0'), '2 Send, 1 Timeout', 'Timeout label'],
    [session('p?{ a: 0 } after 0: error | q!b . 0'), '2 Send, 1 Timeout', '[] error | q→p: b'],
    [state('error'), '2 Set', 'Set shape'],
  ]) {
    assert.is(after(from, steps), expected, steps);
  }
  assert.is(after(session('p?{ a: 0 } after 0: 0'), '1 Timeout', printed), 'Timeout shape');
  const rules = [
    setTimer,
    ifTrue,
    ifFalse,
    send,
    recv,
    det,
    unfoldCall,
    scope,
    parLeft,
    parRight,
    underDef,
  ];
  for (const rule of [...rules, repaired.timeout]) assert.is(rule(state('0')).premise, 'shape');
  assert.is(unfoldCall(state('def X = 0 in (error | X)')).premise, 'shape');
});

test('a derivation goes through each context on the way to its axiom', () => {
  const from = state('new p q . def X = q?a . X in (X | p!a . 0 | X)');
  const step = takeInstant(from, { thread: 2, rule: 'Send' }, repaired);
  assert.equal(rulesUsed(step), ['Str', 'Scope', 'Def', 'ParR', 'ParL', 'Send']);
  assert.ok(congruent(step.from.process, step.premises[0].from.process));
  assert.ok(congruent(step.to.process, step.premises[0].to.process));
});

test('Φ has each case of Def. 6, and no other', () => {
  const Φ = (t, text, timers = {}) => {
    const result = phi(valuation(timers), rational(t), term(text));
    return result.kind === 'undefined' ? 'undefined' : printProcess(result);
  };
  assert.is(Φ('5', 'p?a . error'), 'p?a . error');
  assert.is(Φ('5', 'p?{ a: 0 } after inf: 0'), 'p?{ a: 0 } after inf: 0');
  assert.is(Φ('3', 'p?{ a: 0 } after 3: p!b . 0'), 'p?{ a: 0 } after 0: p!b . 0');
  assert.is(Φ('4', 'p?{ a: 0 } after 3: delay(2) . 0'), 'delay(1) . 0');
  assert.is(
    Φ('2', 'delay(1) . p?{ a: 0 } after 9 - 2 * x: 0', { x: '1' }),
    'p?{ a: 0 } after 4: 0',
  );
  assert.is(
    Φ('1', 'def X = 0 in (delay(1) . X | error | 0)'),
    'def X = 0 in (delay(0) . X | error | 0)',
  );
  for (const P of ['set(x) . 0', 'p!a . 0', 'if true then 0 else 0', 'delay(z < 1) . 0', 'X']) {
    assert.is(Φ('2', `0 | delay(1) . ${P}`), 'undefined');
  }
});

test('Φ is undefined where it would recur for ever in no time', () => {
  const loop = term('p?{ a: 0 } after <= 0: 0');
  const [{ process }] = parseProtocol(
    'process P = new p q . L  process L = p?{ a: 0 } after <= 0: L',
  );
  assert.is(phi(valuation({}), rational('1'), loop).kind, 'stop');
  assert.is(phi(valuation({}), rational('1'), process).cause, 'defined');
});

test('Wait and NEQueue see through def and |, and a scope hides its own endpoints', () => {
  const full = { ...emptyBuffers(['q', 'p'])[0], letters: [{ label: 'a' }] };
  assert.equal(
    [...waitSet(term('def X = 0 in (p?a | new r s . (r?a | t?a) | u!a . u?a)'))],
    ['p', 't'],
  );
  assert.equal([...neQueue(parallel([full, ...emptyBuffers(['r', 's'])]))], ['p']);
  assert.equal([...neQueue({ kind: 'scope', ends: ['p', 'q'], next: full })], []);
});

test('as printed Φ is not additive, and repaired it refuses the whole with its parts', () => {
  const from = state('new p q . (q!a . 0 | delay(1) . p?{ a: 0 } after 1: error)');
  assert.is(after(from, '1 Send, 3', printed), '[] error | q→p: a');
  assert.is(after(from, '1 Send, 1, 2', printed), 'Delay urgency');
  assert.is(after(from, '1 Send, 3'), 'Delay urgency');
  assert.is(after(state('p?{ a: 0 } after 1: 0'), '2'), 'Delay deadline');
  assert.is(after(state('p?{ a: 0 } after <= 1: delay(2) . 0'), '2'), '[] delay(1) . 0');
  assert.is(after(state('delay(1) . 0'), '0'), 'Delay condition');
});

test('a delay that passes too many phases is refused as past the limit', () => {
  const from = state(`${'delay(1) . '.repeat(LIMITS.phases + 2)}0`);
  assert.is(after(state('delay(1) . delay(1) . 0'), '2'), '[] 0');
  for (const reading of [printed, repaired])
    assert.throws(
      () => after(from, '1000', reading),
      (error) => error instanceof LimitError,
    );
});

test('substitution captures nothing', () => {
  const put = (text, space, from, to) =>
    printProcess(substitute(term(text), { [space]: renaming([from], [to]) }));
  assert.is(
    put('p?a<w> . p!b<v> . p!c<w> . 0', 'names', 'v', 'w'),
    'p?a<w₁> . p!b<w> . p!c<w₁> . 0',
  );
  assert.is(put('new p q . p!a<v> . 0', 'names', 'v', 'p'), 'new p₁ q . p₁!a<p> . 0');
  assert.is(put('p?a<v> . p!b<v> . 0', 'names', 'v', 'w'), 'p?a<v> . p!b<v> . 0');
  assert.is(
    put('def X(; x; ) = set(y) . set(x) . 0 in 0', 'timers', 'y', 'x'),
    'def X(; x₁; ) = set(x) . set(x₁) . 0 in 0',
  );
  assert.is(put('def X = Y in X', 'variables', 'Y', 'X'), 'def X₁ = X in X₁');
});

test('congruence has its laws, under prefixes too, and no more', () => {
  for (const [a, b, expected] of [
    ['p!a | (0 | q!b)', 'q!b | p!a', true],
    ['set(x) . delay(0) . (error | 0)', 'set(x) . error', true],
    ['new p q . p!a | r!b', 'new s t . (r!b | t!a)', true],
    ['new p q . new r s . p!a<r>', 'new r s . new p q . p!a<r>', true],
    ['new p q . def X = p!a in error', 'error', true],
    ['def X(v) = p!a<v> . X(v) in X(1) | r!b', 'def Y(w) = p!a<w> . Y(w) in (r!b | Y(1))', true],
    ['p?{ a<v>: p!c<v>, b: 0 }', 'p?{ b<u>: 0, a<w>: p!c<w> }', true],
    ['new p q . p!a | p!b', 'new p q . (p!a | p!b)', false],
    ['p!a | p!a', 'p!a', false],
    ['p!a | p!a | p!b', 'p!a | p!b | p!b', false],
    ['delay(1) . delay(1) . 0', 'delay(2) . 0', false],
    ['def X = p!a . X in X', 'def X = p!a . X in p!a . X', false],
  ]) {
    assert.is(congruent(term(a), term(b)), expected, `${a} and ${b}`);
  }
});

test('two definitions of one name stay apart when they move outwards', () => {
  const { definitions, threads } = normalForm(term('def X = p!a . 0 in X | def X = p!b . 0 in X'));
  assert.equal(
    threads.map(({ name }) => name),
    ['X', 'X₁'],
  );
  assert.equal(
    definitions.map(({ body }) => body.label),
    ['a', 'b'],
  );
});

test('a well-formed process has two buffers to a session, and no shared timer', () => {
  const [pq] = emptyBuffers(['p', 'q']);
  assert.ok(isWellFormedProcess(term('new p q . (set(x) . p!a | set(y) . q?a)')));
  assert.not.ok(isWellFormedProcess(term('set(x) . 0 | set(x) . 0')));
  assert.not.ok(isWellFormedProcess(pq));
  assert.not.ok(
    isWellFormedProcess({ kind: 'scope', ends: ['p', 'q'], next: parallel([term('p!a'), pq]) }),
  );
});

test(`[long] ${processLaws.statement}`, () => {
  const met = propertyHolds(processLaws, 80);
  assert.ok(met['delays allowed'] > 20 && met['delays refused'] > 20);
});

test.run();
