import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { randomRun } from '../../../../oracle/engines/common/random-run.js';
import { readingAhead } from '../../../../oracle/engines/common/read-ahead.js';
import { PAPER, without } from '../../../../oracle/engines/common/theories/theory.js';
import { blindTypes } from '../../../../oracle/experiments/generators/blind-types.js';
import { faultIn } from '../../../../oracle/service/simulate/system-view.js';
import { initialSystem } from '../../../../src/rules/types/systems.js';
import { counter, holds } from '../../../support/property.js';

const queued = ({ left, right }) => left.queue.length + right.queue.length;

test('reading ahead changes nothing that Def. 5 says of a run', () => {
  const { counts, tally } = counter();
  const theories = fc.constantFrom(PAPER, without(['urgency']));
  const property = fc.property(blindTypes(), fc.nat(), theories, (S, seed, theory) => {
    const readAhead = readingAhead();
    let steps = 0;
    for (const move of randomRun(initialSystem(S), seed, theory)) {
      const state = move.derivation.to;
      const ahead = readAhead(move);
      const fault = faultIn(state, 'compatibility', theory);
      assert.equal(faultIn(ahead, 'compatibility', theory), fault);
      if (queued(ahead) < queued(state)) tally('shorter');
      if (fault) tally('incompatible');
      if (++steps === 30) break;
    }
  });
  holds(property, 400);
  assert.ok(counts.shorter > 50 && counts.incompatible > 50, JSON.stringify(counts));
});

test.run();
