import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { blindTypes, wellFormedTypes } from '../../../../oracle/experiments/generators/index.js';
import { clocksOf, guards, isWellFormed, optionsOf, printType } from '../../../../src/index.js';
import { reachable } from '../../../../src/support/graph.js';
import { allOptions, head } from '../../../../src/terms/type.js';
import { clocksRead, comparisonsOf } from '../../../../src/time/guard.js';
import { hull } from '../../../../src/zones/zone.js';
import { statesAlone } from '../../../support/alone.js';
import { counter, holds, note, SEED } from '../../../support/property.js';
import { firstType } from '../../../support/states.js';

function isConvex(guard) {
  const δ = guards.fromGuard(guard);
  return guards.entails({ clocks: δ.clocks, zones: [δ.zones.reduce(hull)] }, δ);
}

/** The features among the options that some run takes. */
function featuresOf(S) {
  const taken = new Set(statesAlone(S).flatMap(({ enabled }) => enabled));
  const takenAt = (state) => optionsOf(state).filter((option) => taken.has(option));
  const next = (state) => takenAt(state).map(({ continuation }) => head(continuation));
  const states = [...reachable([head(S)], next)];
  const some = (test) => [...taken].some(test);
  return Object.entries({
    'mixed choice': states.some(
      (state) => new Set(takenAt(state).map((i) => i.direction)).size > 1,
    ),
    recursion: states.some((state) => [...reachable(next(state), next)].includes(state)),
    'several clocks': new Set([...taken].flatMap(({ guard }) => clocksRead(guard))).size > 1,
    diagonal: some(({ guard }) => comparisonsOf(guard).some(({ minus }) => minus !== undefined)),
    'non-convex guard': some(({ guard }) => !isConvex(guard)),
    delegation: some(({ payload }) => payload.kind === 'session'),
  }).flatMap(([feature, present]) => (present ? feature : []));
}

test('a feature counts only where a run reaches it', () => {
  const rich = 'rec t . { !a<(true, end)>(x != 1 and x - y = 0) . t, ?b(x = 1) }';
  assert.is(featuresOf(firstType(rich)).length, 6);
  assert.equal(featuresOf(firstType(`!z(x > 1) . { !y, !n(x < 1) . ${rich} }`)), []);
});

test('[long] well-formed types are rich in what a run can reach', () => {
  const TARGETS = {
    'mixed choice': 30,
    recursion: 30,
    'several clocks': 30,
    diagonal: 10,
    'non-convex guard': 10,
    delegation: 10,
  };
  const { counts, tally } = counter();
  const sample = fc.sample(wellFormedTypes(), { seed: SEED, numRuns: 1000 });
  for (const S of sample) featuresOf(S).forEach(tally);
  for (const [feature, target] of Object.entries(TARGETS)) {
    const percent = (100 * counts[feature]) / sample.length;
    note(`${feature}: ${percent.toFixed(1)}% of well-formed types (at least ${target}%)`);
    assert.ok(percent >= target, `${feature} in ${percent}%, with TOAST_SEED=${SEED}`);
  }
});

test('[long] well-formed types are well-formed, in any scope', () => {
  for (const scope of [
    {},
    { clocks: ['c'], maxConstant: 1 },
    { clocks: ['x', 'y', 'z'], maxConstant: 50, maxDepth: 4 },
  ]) {
    holds(
      fc.property(wellFormedTypes(scope), (S) => isWellFormed(S)),
      500,
    );
  }
});

test('blind types fall on both sides', () => {
  const formed = fc
    .sample(blindTypes(), { seed: SEED, numRuns: 500 })
    .filter((S) => isWellFormed(S));
  note(`${formed.length} of 500 blind types are well-formed`);
  assert.ok(formed.length >= 50 && formed.length <= 250);
});

test('a scope is kept to, and an empty one refused', () => {
  const scope = { clocks: ['c'], maxDepth: 1, maxOptions: 2 };
  const within = (S) => allOptions(S).length <= 2 && clocksOf(S).every((clock) => clock === 'c');
  holds(fc.property(fc.oneof(blindTypes(scope), wellFormedTypes(scope)), within), 200);
  assert.throws(() => blindTypes({ clocks: [] }), /needs a clock/);
});

for (const [name, generator] of Object.entries({ blindTypes, wellFormedTypes })) {
  test(`${name} shrinks to a small type, and reports it as text`, () => {
    const tried = [];
    const small = (S) => tried.push(S) > 0 && allOptions(S).length < 4;
    const { counterexample, numShrinks } = fc.check(fc.property(generator(), small), {
      seed: SEED,
      unbiased: true,
    });
    const [S] = counterexample;
    assert.ok(numShrinks > 0);
    assert.is(allOptions(S).length, 4);
    assert.is(fc.stringify(S), printType(S));
    if (generator === wellFormedTypes)
      assert.ok(tried.every((candidate) => isWellFormed(candidate)));
  });
}

test.run();
