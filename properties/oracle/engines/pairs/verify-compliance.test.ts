import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { verifyCompliance } from '../../../../oracle/engines/pairs/verify-compliance.js';
import { verifyByZones } from '../../../../oracle/engines/zones/verify-by-zones.js';
import {
  complianceEngines,
  complianceOfDuals,
  subtypeLaws,
} from '../../../../oracle/experiments/fuzz/compliance-properties.js';
import { printRational } from '../../../../src/time/rational.js';
import { note, propertyHolds } from '../../../support/property.js';
import { system } from '../../../support/states.js';
import { KNOWN_SUBTYPES } from '../../../support/known-subtypes.js';

function answer(text, engine) {
  const found = verifyCompliance(system(text), { engine });
  return found.fault?.fault ?? found.verdict;
}

test('both engines give the known answers on subtypes', () => {
  for (const [fresh, old, expected] of [
    ...KNOWN_SUBTYPES,
    ['!a<Nat>', '!a<Bool>', 'refused'],
    ['!a(x<=3)', '!a(1<=x<=2)', 'refused'],
    ['?a', '{?a(x<3), !t(x>=3)}', 'deadlock'],
    ['end', '!a', 'deadlock'],
  ]) {
    for (const engine of ['zones', 'regions'])
      assert.is(answer(`${fresh} | dual(${old})`, engine), expected, `${fresh} for ${old}`);
  }
});

test('a run stops at its first fault, even within a delay', () => {
  const { fault, moves } = verifyCompliance(
    system('?r . !a(x >= 3) | !r(y = 0) . { ?a(y >= 4), !b(y = 9) }'),
  );
  assert.equal([fault.fault, moves.length], ['refused', 2]);
  assert.is(printRational(moves[1].step.delay), '3');
});

test('a compliant pair needs no queue', () => {
  const start = system('rec t . { !a(x < 1) . t, !b(x < 1) } | rec t . { ?a . t, ?b(y < 2) }');
  const { progress, limits } = verifyByZones(start, { queueBound: 0 });
  assert.equal([progress.verdict, limits], ['holds', []]);
});

test('a search that is cut short says unknown', () => {
  assert.is(
    verifyCompliance(system('!a . !b . !c | ?a . ?b . ?c'), { maxStates: 2 }).verdict,
    'unknown',
  );
});

test('[long] zones and regions agree, and compliance gives progress and reception', () => {
  const met = propertyHolds(complianceEngines, 600);
  for (const kind of ['holds', 'expired', 'clash', 'refused', 'deadlock'])
    assert.ok(met[kind] >= 2, kind);
});

test('a type is compliant with its dual exactly when it is safe', () => {
  const met = propertyHolds(complianceOfDuals, 150);
  assert.ok(met.safe >= 20 && met['not safe'] >= 20);
});

test('subtyping is transitive, is reversed by duality, and keeps every partner', () => {
  const met = propertyHolds(subtypeLaws, 60);
  note(`subtype-laws: ${JSON.stringify(met)}`);
  assert.ok(met['a subtype'] >= 50 && met['a chain of three'] >= 10);
});

test.run();
