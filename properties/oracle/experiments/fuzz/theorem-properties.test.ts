import { test } from 'uvu';
import * as assert from 'uvu/assert';
import {
  ensureOnRegions,
  ensureOnRun,
  theoremOnRegions,
  theoremOnRuns,
} from '../../../../oracle/experiments/fuzz/theorem-properties.js';
import { parseType } from '../../../../src/index.js';
import { counter, note, propertyHolds } from '../../../support/property.js';

test(`[long] ${theoremOnRuns.statement}`, () => {
  const met = propertyHolds(theoremOnRuns, 800);
  note(`${met['actions on a boundary']} of ${met.actions} actions fell on a guard's boundary`);
  assert.ok(met['actions on a boundary'] > met.actions / 10);
});

test(`[long] ${theoremOnRegions.statement}`, () => {
  const met = propertyHolds(theoremOnRegions, 400);
  note(`${met['searches complete']} of 400 searches saw every region; a bound cut the rest short`);
  assert.ok(met['searches complete'] >= 200);
});

test('both claims are refuted by types that Theorem 1 does not cover', () => {
  const { tally } = counter();
  const onRun = (text) => () => ensureOnRun(parseType(text), 1, tally);
  const onRegions = (text) => () => ensureOnRegions(parseType(text), tally);
  for (const on of [onRun, onRegions]) {
    assert.throws(on('!a(x < 0)'), /^progress fails after: no step/);
    assert.throws(on('!a(x <= 1) . !b(y <= 1)'), /^well-formedness fails/);
  }
  assert.throws(
    onRegions('{ !a . ?b, ?b . !a }'),
    /^compatibility fails after: left sends a, right sends b/,
  );
});

test.run();
