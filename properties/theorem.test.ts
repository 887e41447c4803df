import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { theoremOnRegions, theoremOnRuns } from '../oracle/claims/theorems.js';
import { claimHolds, note } from './support/property.js';

test(theoremOnRuns.statement, () => {
  const met = claimHolds(theoremOnRuns, 800);
  note(`${met['actions on a boundary']} of ${met.actions} actions fell on a guard's boundary`);
  assert.ok(met['actions on a boundary'] > met.actions / 10);
});

test(theoremOnRegions.statement, () => {
  const met = claimHolds(theoremOnRegions, 400);
  note(`${met['searches complete']} of 400 searches saw every region; a bound cut the rest short`);
  assert.ok(met['searches complete'] >= 200);
});

test.run();
