// The order for the fewest states, against the breadth-first one.
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { FAMILIES } from '../../../../benchmarks/workloads.js';
import { explore } from '../../../../oracle/engines/zones/explore-zones.js';
import { lockStep } from '../../../../oracle/engines/zones/lock-step.js';
import { search } from '../../../../oracle/engines/zones/search-zones.js';
import { ZoneStore } from '../../../../oracle/engines/zones/zone-store.js';
import { initialSystem } from '../../../../src/rules/types/systems.js';
import { parseProtocol } from '../../../../src/syntax/link/read-protocol.js';
import { constrainAll } from '../../../../src/zones/zone.js';
import { counter, holds } from '../../../support/property.js';

const modelOf = (text) => lockStep(initialSystem(parseProtocol(text)[0].type), { isDual: true });

/** Loops with a window on each of four clocks, and a way out for some of their values. */
const windows = fc
  .tuple(
    fc.array(fc.tuple(fc.integer({ min: 1, max: 4 }), fc.integer({ min: 2, max: 4 })), {
      minLength: 4,
      maxLength: 4,
    }),
    fc.nat(12),
    fc.constantFrom('', '000', '/3'),
  )
  .map(([all, late, unit]) => {
    const polls = all.map(
      ([from, width], i) =>
        `!a${i}(${from}${unit} <= x${i} <= ${from + width}${unit}, {x${i}}) . t`,
    );
    return `type T = rec t . { ${polls}, !quit(x0 < 1${unit} and x1 > ${late + 1}${unit}) }`;
  });

function simulatesAll(model, states, others) {
  const stores = new Map();
  for (const state of states) {
    const { location } = state;
    if (!stores.has(location)) stores.set(location, new ZoneStore(() => model.bounds(location)));
    stores.get(location).admit(state, () => undefined);
  }
  return others.every(
    (other) => stores.get(other.location).admit(other, () => undefined) !== other,
  );
}

test('[long] the largest zones first reach what breadth first does, by runs as short', () => {
  const { counts, tally } = counter();
  const property = fc.property(windows, (text) => {
    const model = modelOf(text);
    const plain = [...explore(model, 'shortest paths')];
    const found = search(model, [], { maxStates: 10_000 }, () => false);
    const kept = found.visited.filter(({ status }) => status !== 'covered');
    assert.ok(kept.every(({ status }) => status === 'expanded'));
    assert.ok(simulatesAll(model, kept, plain) && simulatesAll(model, plain, kept));

    const canQuit = (at, zone) =>
      at === model.start ? constrainAll(zone, model.edges(at).at(-1).guard[0]) : null;
    const nearest = plain.find(({ location, zone }) => canQuit(location, zone));
    assert.is(found.runTo(canQuit)?.filter((event) => 'label' in event).length, nearest?.depth);

    const parents = new Set(found.visited.map(({ origin }) => origin?.from));
    const inVain = [...parents].filter((state) => state?.status === 'covered');
    tally(inVain.length > 4 ? 'reordered' : 'in turn');
  });
  holds(property, 15);
  assert.ok(counts.reordered > 5);
});

test('polling stores under three zones for each that it keeps', () => {
  const found = search(modelOf(FAMILIES.polling(5)), [], { maxStates: 1200 }, () => false);
  assert.equal([found.complete, found.states], [true, 463]);
});

test.run();
