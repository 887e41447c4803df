import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { explore, newWalk } from '../../../../oracle/engines/zones/explore-zones.js';
import { lockStep } from '../../../../oracle/engines/zones/lock-step.js';
import { striding } from '../../../../oracle/engines/zones/strides.js';
import { countingSystems } from '../../../../oracle/experiments/generators/counting-systems.js';
import { ratio } from '../../../../src/time/rational.js';
import { uncovered } from '../../../../src/zones/zone-algebra.js';
import { counter, holds } from '../../../support/property.js';
import { system } from '../../../support/states.js';

function firstStates(model, most, leaper) {
  const states = [];
  for (const state of explore(model, 'shortest paths', newWalk(), leaper)) {
    if (states.push(state) === most) break;
  }
  return states;
}

test('a stride keeps the parity of the laps', () => {
  const takesExit = (instant) => {
    const text = `rec t . { !a(x = 2, {x}) . t, !b(x = 0 and y = ${instant}) }`;
    const model = lockStep(system(text), { isDual: true });
    const states = firstStates(model, 40, striding(model));
    return states.some(({ location }) => location.left.type.kind === 'end');
  };
  assert.equal([1_000_000, 1_000_001].map(takesExit), [true, false]);
});

test('[long] the search without strides reaches each valuation that a stride adds', () => {
  const { counts, tally } = counter();
  const property = fc.property(countingSystems(), (text) => {
    const pair = lockStep(system(text), { isDual: false });
    // With bounds past every constant, no zone is dropped for one that only simulates it.
    const far = pair.valuation.map(() => ratio(1000n));
    const bounds = { lower: far, upper: far, diagonals: [] };
    const counted = firstStates({ ...pair, bounds: () => bounds }, 600);
    fc.pre(counted.length < 600);
    for (const { location, zone, origin } of firstStates(pair, 60, striding(pair))) {
      if (!origin?.leap) continue;
      const zones = counted.filter((state) => state.location === location).map((s) => s.zone);
      assert.is(uncovered([zone], zones), null);
      tally('strides');
    }
  });
  holds(property, 40);
  assert.ok(counts.strides > 20);
});

test.run();
