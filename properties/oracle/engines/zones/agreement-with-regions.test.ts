import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { showStep } from '../../../../oracle/engines/common/replay.js';
import { lockStep as lockStepModel } from '../../../../oracle/engines/zones/lock-step.js';
import { search } from '../../../../oracle/engines/zones/search-zones.js';
import {
  enginesOnPairs,
  enginesOnTypes,
  ensureEnginesAgree,
} from '../../../../oracle/experiments/fuzz/engine-properties.js';
import { theoremOnZones } from '../../../../oracle/experiments/fuzz/theorem-properties.js';
import { blindTypes } from '../../../../oracle/experiments/generators/index.js';
import { nearDuals } from '../../../../oracle/experiments/generators/near-duals.js';
import { randomRun, verifyByZones } from '../../../../oracle/index.js';
import { initialSystem } from '../../../../src/index.js';
import { lockStep } from '../../../support/alone.js';
import { counter, holds, propertyHolds } from '../../../support/property.js';
import { system } from '../../../support/states.js';

const verdicts = ({ progress, compatibility }) => `${progress.verdict} ${compatibility.verdict}`;
const verify = (text, options) => verifyByZones(system(text), options);
const story = ({ trace }) => trace.map((step) => showStep(step)).join(', ');

test(enginesOnTypes.statement, () => {
  const met = propertyHolds(enginesOnTypes, 250);
  for (const claim of ['progress', 'compatibility']) {
    assert.ok(met[`${claim} holds`] > 40 && met[`${claim} fails`] > 40);
  }
});

test(`[long] ${enginesOnPairs.statement}`, () => {
  const met = propertyHolds(enginesOnPairs, 250);
  assert.ok(met['progress holds'] > 40 && met['progress fails'] > 40);
});

test(theoremOnZones.statement, () => {
  assert.is(propertyHolds(theoremOnZones, 300)['searches complete'], 300);
});

test('the engines agree from the middle of a run, with clocks set and queues filled', () => {
  const { counts, tally } = counter();
  const small = { maxConstant: 2, maxOptions: 2 };
  const pairs = fc.oneof(
    nearDuals(small),
    blindTypes(small).map((S) => [S]),
  );
  const property = fc.property(pairs, fc.nat(), (types, seed) => {
    let state = initialSystem(...types);
    for (const { step, derivation } of randomRun(state, seed)) {
      state = derivation.to;
      if (step.kind === 'send') break;
    }
    ensureEnginesAgree(state, tally);
  });
  holds(property, 200);
  assert.ok(counts['compatibility holds'] > 20 && counts['compatibility fails'] > 5);
});

test('lock-step on zones agrees with running the type alone on regions, with three clocks', () => {
  const { counts, tally } = counter();
  const property = fc.property(blindTypes({ clocks: ['x', 'y', 'z'], maxOptions: 2 }), (S) => {
    const expected = lockStep(S);
    const found = verifyByZones(initialSystem(S), { queueBound: 0, warnings: false });
    assert.is(found.compatibility.verdict, expected.compatibility);
    if (expected.progress !== 'unknown') assert.is(found.progress.verdict, expected.progress);
    tally(expected.progress);
  });
  holds(property, 200);
  assert.ok(counts.holds > 30 && counts.fails > 30);
});

test('the diagonals of the example are told apart, though each clock is past its bounds', () => {
  const { progress, warnings } = verify(readFileSync('spec/examples/diagonals.toast', 'utf8'));
  assert.is(progress.verdict, 'holds');
  assert.ok(warnings.some(({ message }) => message === 'no run takes !bad'));

  // Only the difference of x and y tells the two ways to the last choice apart.
  const ways = '{ !a(x > 9, {y}) . T, !b(x > 9, {x}) . T } type T = !c(x > 9 and y > 9) . ';
  const model = lockStepModel(system(`type S = ${ways}{ !d, !bad(x - y < 0) }`), { isDual: true });
  const blind = { ...model, bounds: (location) => ({ ...model.bounds(location), diagonals: [] }) };
  const takesBad = (automaton) => {
    const { taken } = search(automaton, [], { maxStates: 1000 }, () => false);
    return [...taken.keys()].some(({ label }) => label.steps[0].label === 'bad');
  };
  assert.equal([takesBad(blind), takesBad(model)], [false, true]);
});

test('a diagonal counts towards the ceiling of one clock before the other is reset', () => {
  const text = (c) => `!a(x >= 7, {z}) . !b(z = 1, {y}) . { !c(x - y < ${c}) . !d(false), !e }`;
  assert.is(verdicts(verify(text(8))), 'holds holds');
  assert.is(verdicts(verify(text(9))), 'fails holds');
});

test('urgency and persistency are exact where they are not convex', () => {
  for (const [text, expected] of [
    // The first window is open, so time stops before it, though a closed one follows.
    ['!a(x = 0) | ?a(1 < x < 2 or x >= 3)', 'fails'],
    ['!a(x = 2) | ?a(1 < x < 2 or x >= 3)', 'holds'],
    // Taken at 3 and no later, which leaves b its chance.
    ['!a(x = 2) . ?b | ?a(x <= 1 or x >= 3) . !b(x = 3)', 'holds'],
    ['!a(x <= 2) . ?b | ?a(x <= 1 or x >= 3) . !b(x = 3)', 'holds'],
    ['!a(x <= 4) . ?b | ?a(x <= 1 or x >= 3) . !b(x = 3)', 'fails'],
    // Time may pass until the later of two clocks opens the guard.
    ['!a(x <= 2) . !b(x <= 2) | ?a(true, {y}) . ?b(x >= 3 and y >= 2)', 'holds'],
    ['!a(x <= 2) . !b(x <= 2) | ?a(true, {y}) . ?b(x >= 3 and y > 2)', 'fails'],
    ['!a(x < 1) . !b(x <= 2) | ?a(true, {y}) . ?b(x >= 3 and y > 2)', 'holds'],
    // Either clock keeps the receiver future-enabled.
    ['!a(x = 2) . !b(x = 4) | ?a(true, {y}) . ?b(x <= 3 or y <= 2)', 'holds'],
    ['!a(x = 2) . !b(x = 4) | ?a(true, {y}) . ?b(x <= 3 or y < 2)', 'fails'],
  ]) {
    assert.is(verify(text).progress.verdict, expected, text);
    ensureEnginesAgree(system(text), () => undefined);
  }
});

test('the size of the constants changes neither the states nor the exactness', () => {
  const text = (c) => `rec t . { !a(x < ${c}, {x}) . t, ?b(x >= ${c} and y > 1/3) }`;
  for (const c of ['1', '30000', '1e40']) assert.is(verify(text(c)).states, 2);
  const late = verify('!a(1e30 < x < 1000000000000000000000000000001) . !b(x <= 1e30)').progress;
  assert.is(story(late), `wait ${2n * 10n ** 30n + 1n}/2, left sends a, right receives a`);
});

test('a fault a thousand laps away gets its whole run', () => {
  const { progress } = verify('rec t . !a(x = 1 and y <= 1000, {x}) . t');
  assert.is(progress.trace.length, 3 * 1000);
});

test('a run is found where each delay must be shorter than the one before', () => {
  const laps = Array(6).fill('!a(x > 0 and y < 1, {x})').join(' . ');
  assert.is(verify(`${laps} . !b(false)`).progress.trace.length, 18);
});

test('after a clash, real queues settle progress', () => {
  assert.is(verdicts(verify('{ !a . ?b, ?b . !a }')), 'holds fails');
  const endless = verify('rec t . { !a . t, ?b . t }');
  assert.equal([verdicts(endless), endless.limits], ['holds fails', []]);
  assert.is(story(endless.compatibility), 'left sends a, right sends b');
});

test('two types written apart get lock-step if they are dual', () => {
  assert.is(verdicts(verify('rec t . !a . !a . t | rec t . ?a . t')), 'holds holds');
});

test('a search that is cut short says unknown, and warns of nothing', () => {
  // It is safe only because y − x is whole, so its laps must be counted.
  const cut = verify('rec t . { !a(x = 1 and y < 500, {x}) . t, !b(x = 1 and y = 500) }', {
    maxStates: 100,
  });
  assert.equal(
    [verdicts(cut), cut.states, cut.limits[0].limit, cut.warnings],
    ['unknown unknown', 100, 'max-states', []],
  );
  const holes = Array.from({ length: 13 }, (_, i) => `x${i} != 1`).join(' and ');
  assert.is(verify(`!a(${holes})`).limits[0].limit, 'guard-size');
});

test.run();
