// Each reduction of the zone search, against a method that has none.
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { PAPER_TIMING, timingWith } from '../../../../oracle/engines/common/timing.js';
import { verifyProcess } from '../../../../oracle/engines/process-zones/verify-process.js';
import { explore } from '../../../../oracle/engines/zones/explore-zones.js';
import { lockStep as lockStepModel } from '../../../../oracle/engines/zones/lock-step.js';
import { SummarisedQueues } from '../../../../oracle/engines/zones/queue-contents.js';
import { search } from '../../../../oracle/engines/zones/search-zones.js';
import { verifyByZones } from '../../../../oracle/engines/zones/verify-by-zones.js';
import { ZoneStore } from '../../../../oracle/engines/zones/zone-store.js';
import {
  enginesOnLoops,
  enginesOnQueues,
} from '../../../../oracle/experiments/fuzz/engine-properties.js';
import { mainOf } from '../../../../oracle/experiments/fuzz/process-properties.js';
import { loopingSystems } from '../../../../oracle/experiments/generators/looping-systems.js';
import { initialSystem } from '../../../../src/rules/types/systems.js';
import { parseProtocol } from '../../../../src/syntax/link/read-protocol.js';
import { rational } from '../../../../src/time/literal.js';
import { compare, multiply, negate, ratio } from '../../../../src/time/rational.js';
import { constrainAll, constraint, contains, universe } from '../../../../src/zones/index.js';
import { isSubset } from '../../../../src/zones/zone.js';
import { lockStep } from '../../../support/alone.js';
import { counter, holds, propertyHolds } from '../../../support/property.js';
import { system } from '../../../support/states.js';

const verify = (text, options) => verifyByZones(system(text), options);
const oneTo = (k) => Array.from({ length: k }, (_, i) => i + 1);

test('[long] simulation of zones is that of their points, in any unit', () => {
  const { counts, tally } = counter();
  const limit = fc.tuple(
    fc.nat(2),
    fc.nat(2),
    fc.constantFrom('<', '<='),
    fc.integer({ min: -2, max: 2 }),
  );
  const limits = fc.array(limit, { maxLength: 3 });
  const bound = fc.option(fc.nat(2), { freq: 4 });
  const pair = fc.tuple(bound, bound);
  const units = fc.constantFrom('1', '1/3', '1e30', '1e-30');
  const diagonals = fc.array(
    limit.filter(([i, j]) => i * j === 2),
    { maxLength: 2 },
  );
  const property = fc.property(
    limits,
    limits,
    pair,
    pair,
    diagonals,
    units,
    (a, b, L, U, tests, unit) => {
      const sized = (n, parts = 1) => multiply(ratio(BigInt(n), BigInt(parts)), rational(unit));
      const made = (all) => all.map(([i, j, op, c]) => constraint(i, j, op, sized(c)));
      const [inner, outer] = [a, b].map((all) => constrainAll(universe(2), made(all)));
      fc.pre(inner !== null && outer !== null);
      const [lower, upper] = [L, U].map((all) => all.map((c) => (c === null ? null : sized(c))));

      const isMatched = (point) => {
        const own = (c) => contains(constrainAll(universe(2), [c]), point);
        const needs = point.flatMap((value, k) => [
          ...(lower[k]
            ? [
                compare(value, lower[k]) > 0
                  ? constraint(0, k + 1, '<', negate(lower[k]))
                  : constraint(0, k + 1, '<=', negate(value)),
              ]
            : []),
          ...(upper[k] && compare(value, upper[k]) <= 0 ? [constraint(k + 1, 0, '<=', value)] : []),
        ]);
        return constrainAll(outer, [...needs, ...made(tests).filter(own)]) !== null;
      };
      const thirds = oneTo(19).map((n) => sized(n - 1, 3));
      const expected = thirds.every((x) =>
        thirds.every((y) => !contains(inner, [x, y]) || isMatched([x, y])),
      );

      const store = new ZoneStore(() => ({ lower, upper, diagonals: made(tests) }));
      const kept = store.admit({ zone: outer });
      assert.is(store.admit({ zone: inner }, () => undefined) === kept, expected);
      tally(isSubset(inner, outer) ? 'included' : expected);
    },
  );
  holds(property, 600);
  assert.ok(counts.true > 30 && counts.false > 100);
});

test(`[long] ${enginesOnLoops.statement}`, () => {
  const met = propertyHolds(enginesOnLoops, 120);
  assert.ok(met['progress holds'] > 5 && met['progress fails'] > 20);
});

test(`[long] ${enginesOnQueues.statement}`, () => {
  assert.ok(propertyHolds(enginesOnQueues, 120)['proved past the regions'] > 20);
});

test('[long] loops in lock-step agree with the regions of the type alone', () => {
  const { counts, tally } = counter();
  const property = fc.property(loopingSystems(['x', 'y']), (text) => {
    const S = parseProtocol(text)[0].left;
    const expected = lockStep(S);
    const found = verifyByZones(initialSystem(S), { warnings: false });
    assert.is(found.compatibility.verdict, expected.compatibility);
    if (expected.progress !== 'unknown') assert.is(found.progress.verdict, expected.progress);
    tally(expected.progress);
  });
  holds(property, 300);
  assert.ok(counts.holds > 100 && counts.fails > 15);
});

test('a clock that is tested one way only costs no states', () => {
  const choice = (option, last) => `rec t . { ${oneTo(32).map(option)}, ${last} }`;
  for (const option of [
    (i) => `!a${i}(x${i} >= ${i + 1}, {x${i}}) . t`,
    (i) => `!a${i}(x${i} <= ${10 * i}, {x${i}}) . t`,
  ]) {
    const { progress, states, warnings } = verify(choice(option, '!quit'));
    assert.equal([progress.verdict, states, warnings], ['holds', 2, []]);
  }
  const S = choice((i) => `?a${i}(x${i} >= ${i + 1}, {x${i}}) . t`, '?quit');
  const { claims, states } = verifyProcess(
    mainOf(
      `process Main : ${S} on p = def L = p?{ ${oneTo(32).map((i) => `a${i}: L`)}, quit: 0 } in L`,
    ),
  );
  // A location for each call of L and each message that can wait there, and one zone in each.
  assert.ok(claims.conformance.verdict === 'holds' && states < 34 * 34);
});

test('loops that send are decided for queues of any length', () => {
  const calls = (mark, timing) =>
    `rec t . { ${oneTo(6).map((i) => `${mark}a${i}${timing} . t`)}, ${mark}bye }`;
  for (const text of [
    'rec t.{!a.t, !b} | rec t.{?a.t, ?b, ?c}',
    'rec t.{!pub(k<=60,{k}).t, !bye(k<=60)} | rec t.{?pub(b<90,{b}).t, ?bye(b<90)}',
    'rec t.?a(x>10,{x}).t | rec t.!a(z<8,{z}).t',
    'rec c.{!text.c, ?msg.c, !close.rec d.{?msg.d, ?closed}}',
    'rec t.{!a.!b.t, !c} | rec t.{?a(x>=1,{x}).?b.t, ?c}',
    'rec t.{!a.!a.t, !c} | rec t.{?a(x>=1,{x}).?a.t, ?c}',
    'rec t.{!a.t, !sync.?ack.t, !c} | rec t.{?a(x>=1,{x}).t, ?sync.!ack.t, ?c}',
    `${calls('!', '')} | ${calls('?', '(x >= 1, {x})')}`,
  ]) {
    const { progress, limits } = verify(text);
    assert.equal([progress.verdict, limits], ['holds', []], text);
  }
});

test('a fault counts only once a run within the bound shows it', () => {
  // The receiver is too slow for its last deadline only if five messages wait for it.
  const text = 'rec t.{!a(x=0).t, !b(x=0)} | rec t.{?a(y>=1,{y}).t, ?b(z<5)}';
  const { progress, limits } = verify(text, { queueBound: 3 });
  assert.equal([progress.verdict, limits[0].limit], ['unknown', 'queue-bound']);
  assert.is(verify(text).progress.verdict, 'fails');
});

test('a zone that can do more does not hide one that is stuck', () => {
  // In each, a leads to the same choices as b does, and only b leads to a fault.
  for (const [lost, ...lines] of [
    ['a deadline that has passed', 'type M = {!a(true,{x}).T, !b.T}', 'type T = !c(x<2)'],
    [
      'a send that a deadline of the other side cuts off',
      'system M = {!a(x=4).T, !b(x=4,{x}).T} | {?a(true,{y}).U, ?b(true,{y}).U}',
      'type T = !c(x>=5)',
      'type U = ?c(y<3)',
    ],
    [
      'a send that a strict lower bound cuts off',
      'system M = {!a(x>=4).T, !b(x>=4,{x}).T} | {?a(true,{y}).U, ?b(true,{y}).U}',
      'type T = !m.rec t.!c(x>=5).t',
      'type U = ?m(y>3)',
    ],
    [
      'a receive that opens too late',
      'system M = {!a(x=4,{x}).T, !b(x=4,{x}).T} | {?a.U, ?b(true,{y}).U}',
      'type T = !c(x<1).?d(x<3)',
      'type U = ?c(y>=5).!d',
    ],
    [
      'a difference, before one of its clocks is reset',
      'type M = {!a(x=3).T, !b(x=3,{x}).T}',
      'type T = !c(true,{y}).!d(x-y>=2)',
    ],
  ]) {
    assert.is(verify(lines.join('\n')).progress.verdict, 'fails', lost);
  }
  const silent = mainOf(`
    process Main : {?a(x>=1,{y}).T, ?b(true,{x,y}).T} on p = def L = p?{e: p?{c: 0}} in p?{a: L, b: L}
    type T = ?e.{?c(x-y>=1), !d}`);
  assert.is(verifyProcess(silent).claims.conformance.verdict, 'fails');
});

test('a receive goes first only if its side cannot send, and time cannot pass', () => {
  const mixed = '!c(x=0).{?a(x>=1).{?d, ?e}, !b(x=1)} | !a(y=0).{?c(y>=1).!e, !d(y=1).?c}';
  assert.is(verify(mixed).progress.verdict, 'fails');

  const text = '!a(x=0).!b(x=0) | ?a.?b(y=0)';
  const theory = timingWith({ persistency: PAPER_TIMING.timePremises.persistency });
  assert.is(verify(text).progress.verdict, 'holds');
  assert.is(verify(text, { theory }).progress.verdict, 'fails');
});

test('a summary reads a queue again once it has learnt what else can stand in it', () => {
  // The queue a … b is first read before c is known to follow a.
  const text = '!a(x=0).rec t.{!b(x=0), !c(x=0).!d(x=0).!e(x=0).t} | ?a(y>=1).?b';
  assert.is(verify(text, { queueBound: 2 }).progress.verdict, 'unknown');
  assert.is(verify(text).progress.verdict, 'fails');
});

test('a pass is outdated only by a pair that gives an earlier receive another remainder', () => {
  const [a, b, c, d] = [...'abcd'].map((label) => ({ label }));
  const keeper = new SummarisedQueues(1);
  const summary = keeper.push({ queue: [a] }, b);
  assert.equal(keeper.pop(summary), [{ queue: [b] }]);
  keeper.push({ queue: [c] }, d);
  assert.is(keeper.endPass(), 'settled');

  keeper.pop(summary);
  keeper.push(summary, b);
  assert.equal(keeper.pop(summary), [{ queue: [b] }, { queue: [b], last: b }]);
  assert.is(keeper.endPass(), 'outdated');
  keeper.pop(summary);
  assert.is(keeper.endPass(), 'settled');
});

test('the order of the search lengthens no counterexample', () => {
  const { counts, tally } = counter();
  const property = fc.property(loopingSystems(['x', 'y', 'z']), (text) => {
    const model = lockStepModel(initialSystem(parseProtocol(text)[0].left), { isDual: true });
    const found = search(model, [], { maxStates: 3000 }, () => false);
    for (const { location } of found.visited) {
      const isLate = (at, zone) =>
        at === location ? constrainAll(zone, model.edges(at).at(-1)?.guard[0] ?? []) : null;
      const nearest = [...explore(model, 'shortest paths')].find((state) =>
        isLate(state.location, state.zone),
      );
      assert.is(found.runTo(isLate)?.filter((event) => 'label' in event).length, nearest?.depth);
    }
    tally(found.states < found.visited.length);
  });
  holds(property, 200);
  assert.ok(counts.true > 20);
});

test.run();
