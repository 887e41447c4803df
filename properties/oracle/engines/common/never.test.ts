import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { verifyByRegions, verifyByZones } from '../../../../oracle/index.js';
import { system } from '../../../support/states.js';

test('both engines decide that a label is never sent, and a run ends with the send', () => {
  for (const [text, expected] of [
    ['!a(x < 1) . { ?b(x < 2), !bad(x > 3) }', 'fails'],
    ['!a(x > 1) . { ?b(x > 1), ?bad(x < 1) }', 'holds'],
    ['{ !a . ?bad(false), ?b . !c } ', 'holds'],
    ['!a(x = 1) | { ?a(y <= 2), !bad(y > 2) }', 'holds'],
    ['!a(x = 3) | { ?a(y <= 2), !bad(y > 2) }', 'fails'],
    ['!a . !b . !c . !bad | ?z(false)', 'fails'],
    ['!bad', 'fails'],
  ]) {
    for (const verify of [verifyByZones, verifyByRegions]) {
      const { never } = verify(system(text), { never: ['bad'] });
      assert.is(never.verdict, expected, text);
      if (expected === 'holds') continue;
      assert.equal([never.trace.at(-1).kind, never.moves.at(-1).step.label], ['send', 'bad']);
    }
  }
});

test('a summary shows it for queues of any length, and no label makes no claim', () => {
  const start = system('rec t . !a . t | rec t . { ?a(y >= 1, {y}) . t, ?b . !bad }');
  assert.is(verifyByZones(start, { never: ['bad'] }).never.verdict, 'holds');
  assert.not('never' in verifyByZones(start));
  assert.throws(() => verifyByZones(start, { never: 'bad' }), /an array of labels/);
});

test.run();
