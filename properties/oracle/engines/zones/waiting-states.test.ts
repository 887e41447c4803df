import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { BySize, WaitingStates } from '../../../../oracle/engines/zones/waiting-states.js';
import { holds } from '../../../support/property.js';

test('the largest state that still waits comes first', () => {
  const steps = fc.array(fc.tuple(fc.nat(30), fc.nat(3)), { minLength: 100, maxLength: 200 });
  const property = fc.property(steps, (all) => {
    const bySize = new BySize();
    const states = [];
    for (const [size, fate] of all) {
      states.push({ size, status: 'waiting' });
      bySize.add(states.at(-1), size);
      if (fate === 0) bySize.largest().status = 'expanded';
      if (fate === 1) states[states.length >> 1].status = 'covered';
      const sizes = states.filter(({ status }) => status === 'waiting').map(({ size }) => size);
      assert.is(bySize.largest()?.size ?? -1, Math.max(-1, ...sizes));
    }
  });
  holds(property, 50);
});

test('states that take the turns of others cannot starve the oldest', () => {
  let newest;
  const waiting = new WaitingStates(() => newest);
  const old = [1, 2, 3].map(() => ({ status: 'waiting' }));
  for (const state of old) waiting.add(state, false);
  const turns = [];
  for (let turn = 1; turn <= 24; turn++) {
    waiting.add((newest = { status: 'waiting' }), false);
    const state = waiting.next();
    state.status = 'expanded';
    if (old.includes(state)) turns.push(turn);
  }
  assert.equal(turns, [8, 16, 24]);
});

test.run();
