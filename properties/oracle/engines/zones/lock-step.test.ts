import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { timeSlots } from '../../../../benchmarks/workloads.js';
import { verifyByZones } from '../../../../oracle/engines/zones/verify-by-zones.js';
import { initialSystem } from '../../../../src/rules/types/systems.js';
import { parseProtocol } from '../../../../src/syntax/link/read-protocol.js';
import { dual } from '../../../../src/terms/duality.js';
import { builtDuals, clocksOf, statesOf } from '../../../../src/terms/type.js';

const typeIn = (text) => parseProtocol(text)[0].type;
const verdictsOf = ({ progress, compatibility, states }) => [
  progress.verdict,
  compatibility.verdict,
  states,
];

test('a type is verified against its dual, of which only the first state is built', () => {
  const S = typeIn('type A = !a(x < 1, {y}) . B  type B = ?b . C  type C = !c(z > 1, {x}) . A');
  const start = initialSystem(S);
  assert.equal(clocksOf(start.right.type), ['x', 'y', 'z']);
  assert.equal(verdictsOf(verifyByZones(start)).slice(0, 2), ['holds', 'holds']);
  assert.equal(
    statesOf(S).map((state) => builtDuals.has(state)),
    [true, false, false],
  );
});

test('its very dual and a dual that is written apart give the same answers', () => {
  for (const text of [
    'rec t . { !a(x < 1, {x}) . t, ?b(x >= 1) }',
    '{ !a(x <= 1) . !c, ?b(x >= 1) }',
    '!a(x > 3) . ?b(x < 2)',
  ]) {
    const apart = initialSystem(typeIn(text), dual(typeIn(text)));
    assert.equal(
      verdictsOf(verifyByZones(initialSystem(typeIn(text)))),
      verdictsOf(verifyByZones(apart)),
    );
  }
});

test('an option is alive if a run takes it or its dual within the same type', () => {
  const dead = (guard) =>
    verifyByZones(
      initialSystem(
        typeIn(`type A = { !early(x > 5) . B, !late(${guard}) . dual(B) }
                type B = { !p(x < 2), !q(x >= 2) }`),
      ),
    ).warnings.filter(({ code }) => code === 'dead-option');
  assert.is(dead('x < 1').length, 0);
  assert.equal(
    dead('x > 3').map(({ options }) => options[0].label),
    ['p'],
  );
});

test('among many slots, one instant that both sides own is a clash', () => {
  const compatibilityOf = (text) =>
    verifyByZones(initialSystem(typeIn(text.replaceAll(') . t', ')'))), { warnings: false })
      .compatibility.verdict;
  assert.is(compatibilityOf(timeSlots(40)), 'holds');
  assert.is(compatibilityOf(timeSlots(40).replace('x < 27', 'x <= 27')), 'fails');
});

test.run();
