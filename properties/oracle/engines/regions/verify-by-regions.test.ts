import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { confirm } from '../../../../oracle/engines/common/invariants.js';
import { showStep } from '../../../../oracle/engines/common/replay.js';
import { stateAfter } from '../../../../oracle/engines/common/system-steps.js';
import { representatives } from '../../../../oracle/engines/regions/formation-by-regions.js';
import { regionsOf } from '../../../../oracle/engines/regions/system-regions.js';
import { searchRegions } from '../../../../oracle/engines/regions/verify-by-regions.js';
import { blindTypes } from '../../../../oracle/experiments/generators/index.js';
import { communications, randomRun, verifyByRegions } from '../../../../oracle/index.js';
import {
  canProgress,
  initialSystem,
  isCompatible,
  parseGuard,
  printType,
  valuation,
} from '../../../../src/index.js';
import { lockStep } from '../../../support/alone.js';
import { counter, holds } from '../../../support/property.js';
import { system } from '../../../support/states.js';

const BOUNDS = { queueBound: 2, maxStates: 1500 };
const small = () => blindTypes({ maxConstant: 2, maxOptions: 2 });
const pairs = fc.tuple(small(), fc.option(small(), { nil: undefined, freq: 2 }));
const traceOf = (text) =>
  verifyByRegions(system(text))
    .progress.trace.map((step) => showStep(step))
    .join(', ');

test('the number of regions is the textbook one', () => {
  const count = (text) => representatives([parseGuard(text)]).length;
  assert.is(count('x < 3 and x > 1'), 8);
  assert.is(count('x < 2 and y < 1'), 28);
});

test('a counterexample has exact delays', () => {
  assert.is(traceOf('!a(x<=1) | ?a(x>2)'), 'left sends a');
  assert.is(
    traceOf('!a(0.1 < x < 0.2, {y}) . !b(x = 1/3) . !c(false) | ?a . ?b'),
    'wait 7/60, left sends a, right receives a, wait 13/60, left sends b, right receives b',
  );
});

test('constants past 2^53 keep their last digit', () => {
  const n = '9007199254740992';
  const next = '9007199254740993';
  const verdict = (text) => verifyByRegions(system(text), { maxStates: 10 }).progress.verdict;
  assert.is(verdict(`!a(x = ${next}) | ?a(x <= ${n})`), 'fails');
  assert.is(verdict(`!a(x = ${next}) | ?a(x <= ${next})`), 'holds');
});

test("regions tell whether the two sides' clocks agree, even past every constant", () => {
  const start = system('!a(x < 1)');
  const at = (left, right) => ({
    left: { ...start.left, valuation: valuation({ x: left }) },
    right: { ...start.right, valuation: valuation({ x: right }) },
  });
  const { keyOf } = regionsOf(start, { compareSides: true });
  assert.is(keyOf(at('5', '5')), keyOf(at('7', '7')));
  assert.is.not(keyOf(at('5', '5')), keyOf(at('5', '7')));
});

test("a diagonal's constant bounds both of its clocks", () => {
  const text = '!a(x < 1, {x}) . !b(x < 2, {x}) . { !ok, !bad(x - y < -2) . !never(false) }';
  assert.is(verifyByRegions(system(text)).progress.verdict, 'fails');
});

test('queues that differ only in a payload are different states', () => {
  for (const [good, bad] of [
    ['Nat', 'Bool'],
    ['(true, !p)', '(true, !q)'],
  ]) {
    const text = `system S = { !a . !m<${good}>, !b . !m<${bad}> } | { ?a . R, ?b . R }  type R = ?m<${good}>`;
    assert.is(verifyByRegions(system(text)).progress.verdict, 'fails');
  }
});

test('a trace is confirmed only if the rules run it to a fault', () => {
  const start = system('!a | ?b');
  const send = (label) => [{ kind: 'send', side: 'left', label }];
  assert.not.throws(() => confirm(start, send('a'), canProgress));
  assert.throws(() => confirm(start, send('b'), canProgress), /the rules refuse/);
  assert.throws(() => confirm(start, [], canProgress), /ends in no fault/);
});

test('scaling every constant changes neither the verdict nor the cost', () => {
  holds(
    fc.property(small(), fc.constantFrom('000000', '/7', 'e-3'), (S, scale) => {
      const scaled = printType(S).replace(/(?<!\w)\d+/g, `$&${scale}`);
      const [before, after] = [initialSystem(S), system(scaled)].map((start) => {
        const { progress, compatibility, states } = verifyByRegions(start, BOUNDS);
        return [progress.verdict, progress.trace?.length, compatibility.verdict, states];
      });
      assert.equal(after, before);
    }),
    100,
  );
});

test('a bound gives unknown and says why, but does not hide a fault within it', () => {
  const summary = (text, bounds) => {
    const { progress, limits } = verifyByRegions(system(text), bounds);
    return [progress.verdict, ...limits.map(({ limit }) => limit)].join(' ');
  };
  assert.is(summary('!a . !b . !c', { queueBound: 3 }), 'holds');
  assert.is(summary('!a . !b . !c', { queueBound: 2 }), 'unknown queue-bound');
  assert.is(summary('!a', { maxStates: 3 }), 'holds');
  assert.is(summary('!a', { maxStates: 2 }), 'unknown max-states');
  assert.is(summary('rec t . { !a . t, !b . !c(false) }', { queueBound: 1 }), 'fails queue-bound');
});

test('the search finds every region that a random run enters', () => {
  const { counts, tally } = counter();
  holds(
    fc.property(pairs, fc.nat(), ([left, right], seed) => {
      const start = initialSystem(left, right);
      const { keyOf } = regionsOf(start, { compareSides: true });
      const answers = (state) => `${canProgress(state)} ${isCompatible(state)}`;
      const found = new Map();
      const record = (state) => Boolean(found.set(keyOf(state), answers(state)));
      if (searchRegions(start, [record], BOUNDS).limits.length > 0) return;
      for (let run = 0; run < 5; run++) {
        let steps = 0;
        for (const { derivation } of randomRun(start, seed + run)) {
          assert.is(found.get(keyOf(derivation.to)), answers(derivation.to));
          tally('states');
          if (++steps === 20) break;
        }
      }
    }),
    250,
  );
  assert.ok(counts.states > 1000);
});

/** The fewest steps to a stuck state, by a plain search that tries every delay from every state. */
function fewestSteps(start) {
  const { keyOf, delayToNext } = regionsOf(start, { compareSides: false });
  const seen = new Set();
  let layer = [start];
  let steps = 0;
  for (; layer.length > 0 && layer.every((state) => canProgress(state)); steps++) {
    layer = layer
      .flatMap((state) => {
        const next = communications(state).map(({ derivation }) => derivation.to);
        for (let t; (t = delayToNext(state)) && (state = stateAfter(state, t));) next.push(state);
        return next.filter(
          ({ left, right }) => Math.max(left.queue.length, right.queue.length) <= BOUNDS.queueBound,
        );
      })
      .filter((state) => seen.size < seen.add(keyOf(state)).size);
  }
  return steps;
}

test('a counterexample is a shortest one', () => {
  const { counts, tally } = counter();
  holds(
    fc.property(pairs, ([left, right]) => {
      const start = initialSystem(left, right);
      const { trace } = verifyByRegions(start, BOUNDS).progress;
      if (!trace) return;
      assert.is(trace.length, fewestSteps(start));
      tally(trace.length >= 3 ? 'long' : 'short');
    }),
    300,
  );
  assert.ok(counts.long >= 20);
});

test('real queues agree with running the type alone', () => {
  const { counts, tally } = counter();
  holds(
    fc.property(small(), (S) => {
      const queued = verifyByRegions(initialSystem(S), BOUNDS);
      const alone = lockStep(S);
      for (const claim of ['progress', 'compatibility']) {
        if (queued[claim].verdict === 'unknown' || alone[claim] === 'unknown') continue;
        assert.is(queued[claim].verdict, alone[claim], claim);
        tally(`${claim} ${alone[claim]}`);
      }
    }),
    400,
  );
  assert.is(Object.values(counts).filter((count) => count >= 20).length, 4);
});

test.run();
