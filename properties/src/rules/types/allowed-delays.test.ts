import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { delayIntervals, timeLaws } from '../../../../oracle/experiments/fuzz/time-properties.js';
import { guards, valuations } from '../../../../oracle/experiments/generators/random-guards.js';
import {
  allowedDelays,
  delaysSatisfying,
  parseGuard,
  satisfies,
  valuation,
} from '../../../../src/index.js';
import { showDelays } from '../../../../src/support/number-text.js';
import { complement, includes } from '../../../../src/time/delays.js';
import { ratio } from '../../../../src/time/rational.js';
import { advance } from '../../../../src/time/valuation.js';
import { holds, propertyHolds } from '../../../support/property.js';
import { side } from '../../../support/states.js';

test('the delays that satisfy a guard are exact intervals', () => {
  const ν = valuation({ x: '1/3', y: '0' });
  for (const [guard, expected] of [
    ['x < 1', '[0, 2/3)'],
    ['x = 1 or x > 2', '{2/3} ∪ (5/3, ∞)'],
    ['x != 1/3', '(0, ∞)'],
    ['x < 1 or x >= 1', '[0, ∞)'],
    ['x <= 0', '∅'],
    ['x - y > 0 and y <= 2', '[0, 2]'],
    ['x - y > 1', '∅'],
  ]) {
    assert.is(showDelays(delaysSatisfying(ν, parseGuard(guard))), expected, guard);
  }
});

test('they agree with evaluating the guard, and have one form', () => {
  const scope = { clocks: ['x', 'y'], maxConstant: 3 };
  holds(
    fc.property(guards(scope), valuations(scope), (δ, ν) => {
      const delays = delaysSatisfying(ν, δ);
      for (let eighths = 0n; eighths <= 32n; eighths++) {
        const t = ratio(eighths, 8n);
        assert.is(includes(delays, t), satisfies(advance(ν, t), δ));
      }
      assert.equal(complement(complement(delays)), delays);
    }),
    1000,
  );
});

test('the delays that a side allows', () => {
  for (const [state, expected] of [
    [side('end'), '[0, ∞)'],
    [side('!a(x < 3)', { x: '1' }), '[0, 2)'],
    [side('{ !a(x < 1), ?b(x = 4) }', { x: '0' }), '[0, 4]'],
    [side('!a(x < 1)', { x: '2' }), '[0, ∞)'],
    [side('?a', {}, 'a'), '{0}'],
    [side('?a(x > 2)', { x: '0' }, 'a'), '[0, 2]'],
    [side('{ ?a(x > 2), ?b }', { x: '0' }, 'c', 'b'), '[0, ∞)'],
  ]) {
    assert.is(showDelays(allowedDelays(state)), expected);
  }
});

test(timeLaws.statement, () => {
  const met = propertyHolds(timeLaws, 500);
  assert.ok(met['delays allowed'] > 300 && met['delays refused'] > 300);
});

test(delayIntervals.statement, () => {
  const met = propertyHolds(delayIntervals, 500);
  assert.ok(met['stuck states'] > 100 && met['states that progress'] > 100);
});

test.run();
