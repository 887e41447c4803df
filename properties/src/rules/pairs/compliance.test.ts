import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { exchange, pairFault, waitInStep } from '../../../../src/rules/pairs/compliance.js';
import { rational } from '../../../../src/time/literal.js';
import { chain, tree } from '../../../support/derivations.js';
import { message, system } from '../../../support/states.js';

const outcome = (found) => (found.kind === 'refusal' ? chain(found) : tree(found));

test('[exchange] needs a send and its receive at one instant', () => {
  for (const [text, side, expected] of [
    ['!a | ?a', 'left', 'exchange(snd(act) act)'],
    ['?a | !a', 'right', 'exchange(snd(act) act)'],
    ['!a(x > 0) | ?a', 'left', 'exchange:sender snd:send act:guard'],
    ['!a | ?a(y > 0)', 'left', 'exchange:reader act:guard'],
    ['!a | ?a<Nat>', 'left', 'exchange:reader act:option'],
  ])
    assert.is(outcome(exchange(system(text), side, message('a'))), expected, text);
});

test('[wait] heeds the duty of each side, and the deadline of no receive', () => {
  for (const [text, expected] of [
    ['!a(x <= 2) | ?a(y < 1)', 'wait(time(tick) time(tick))'],
    ['!a(x < 2) | ?a', 'wait:left time:duty'],
    ['?a | !a(y < 2)', 'wait:right time:duty'],
  ])
    assert.is(outcome(waitInStep(system(text), rational('2'))), expected, text);
});

test('each fault is told from the others', () => {
  for (const [text, expected] of [
    ['!a | ?a(false)', 'expired'],
    ['!a | !b', 'clash'],
    ['?a | !b', 'refused'],
    ['!a | end', 'refused'],
    ['?a | ?b', 'deadlock'],
    ['?a | end', 'deadlock'],
    ['!a(x > 1) | ?b', undefined],
    ['!a | ?a', undefined],
    ['end | end', undefined],
  ])
    assert.is(pairFault(system(text))?.fault, expected, text);
});

test.run();
