// The monitor's table against the rules: in ticks, in bigints, and with a tolerance.
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { blindTypes } from '../../../oracle/experiments/generators/blind-types.js';
import { monitor } from '../../../src/monitor/session-monitor.js';
import { Ticks } from '../../../src/monitor/ticks.js';
import { TransitionTable } from '../../../src/monitor/transition-table.js';
import { tick, transition } from '../../../src/rules/types/configurations.js';
import { action, refused } from '../../../src/rules/types/derivation.js';
import { isFutureEnabled } from '../../../src/rules/types/future-enabled.js';
import { clocksOf, mapOptions, optionsOf } from '../../../src/terms/type.js';
import { rational } from '../../../src/time/literal.js';
import { add, compare, negate, subtract, ZERO } from '../../../src/time/rational.js';
import { onClocks } from '../../../src/time/valuation.js';
import { counter, holds } from '../../support/property.js';

const among = (...texts) => fc.constantFrom(...texts.map((text) => rational(text)));
const TINY = rational('1e-60');
/** A run from the third crosses 2⁵² microseconds. */
const origins = among('0', '1700000000.000001', '4503599625', '-4503599629', '1e30', '1/7');
const delays = among('0', '0', '1', '1', '2', '3', '1/2', '1/2', '1/3', '1e-6', '1e-30');
const tolerances = among('0', '0', '0', '1/2', '1', '1/3', '1e-30');
const moves = fc.array(fc.tuple(delays, fc.nat(11)), { minLength: 1, maxLength: 8 });

/** Written another way than in the monitor: a `not` stays, and the bounds under it move inward. */
function moved(δ, ε) {
  if (δ.kind === 'not') return { ...δ, operand: moved(δ.operand, negate(ε)) };
  if (δ.operands) return { ...δ, operands: δ.operands.map((part) => moved(part, ε)) };
  if (δ.kind !== 'compare') return δ;
  const [equal, ...operands] = ['=', '<=', '>='].map((operator) => ({ ...δ, operator }));
  if (δ.operator === '!=') return moved({ kind: 'not', operand: equal }, ε);
  if (δ.operator === '=') return moved({ kind: 'and', operands }, ε);
  return { ...δ, constant: (δ.operator[0] === '<' ? add : subtract)(δ.constant, ε) };
}

function follow(from, option) {
  const acted = transition(from, action(option.direction, option));
  return refused(acted) ? null : acted.to;
}

test('it accepts exactly the runs of the rules, with the bounds moved by the tolerance', () => {
  const { counts, tally } = counter();
  const property = fc.property(blindTypes(), origins, tolerances, moves, (S, origin, ε, steps) => {
    const { observe, allowed, advance } = monitor(S, { tolerance: ε });
    const { ticks } = new TransitionTable(S, ε);
    const type = mapOptions(S, (option) => ({ ...option, guard: moved(option.guard, ε) }));
    let state = { valuation: onClocks(clocksOf(S)), type };
    let time = origin;
    const kinds = new Set([typeof ticks.of(time)]);
    observe({ time, action: 'start' });
    for (const [delay, pick] of steps) {
      const options = optionsOf(state.type);
      if (options.length === 0) return;
      const then = tick(state, delay).to;
      time = add(time, delay);
      const enabled = options.filter((i) => follow(then, i)).map((i) => i.direction + i.label);
      assert.equal(allowed(time), enabled);
      if (pick === 0) {
        const isOver = advance(time).length > 0;
        assert.is(isOver, !isFutureEnabled(then));
        tally(`silence ${isOver}`);
        if (isOver) return;
      }
      const option = options[pick % options.length];
      state = follow(then, option);
      const [result] = observe({ time, action: option.direction + option.label });
      assert.is(result?.verdict === 'violation', !state);
      kinds.add(typeof ticks.of(time));
      tally(`${[...kinds].sort()} ${ε.numerator > 0n} ${Boolean(state)}`);
      if (!state) return;
    }
  });
  holds(property, 1000);
  const cases = ['number', 'object', 'number,object'].flatMap((kind) =>
    ['true true', 'true false', 'false true', 'false false'].map((rest) => `${kind} ${rest}`),
  );
  for (const one of [...cases, 'silence true', 'silence false'])
    assert.ok(counts[one] >= 3, `${one}: ${counts[one]}`);
});

test('the least tolerance passes the whole log, and nothing less does', () => {
  const { counts, tally } = counter();
  const property = fc.property(blindTypes(), tolerances, moves, (S, ε, steps) => {
    const events = [];
    let type = S;
    for (const [delay, pick] of steps) {
      const option = optionsOf(type)[pick % optionsOf(type).length];
      if (!option) break;
      const time = add(events.at(-1)?.time ?? ZERO, delay);
      events.push({ time, action: option.direction + option.label });
      type = option.continuation;
    }
    const mistimedWith = (tolerance) => {
      const { observe, mistimed } = monitor(S, { tolerance });
      const results = events.flatMap(observe);
      assert.ok(results.length <= 1);
      assert.is(Boolean(results[0]?.leastTolerance), Boolean(mistimed()));
      return mistimed();
    };
    const found = mistimedWith(ε);
    if (!found) return;
    const { seconds, included } = found.leastTolerance;
    const least = rational(seconds);
    assert.not.ok(mistimedWith(add(least, TINY)));
    assert.is(!mistimedWith(least), included);
    if (least.numerator > 0n) assert.ok(mistimedWith(subtract(least, TINY)));
    tally(`included ${included}`);
    tally(`later ${found.unreported > 0}`);
  });
  holds(property, 600);
  for (const one of ['included true', 'included false', 'later true', 'later false'])
    assert.ok(counts[one] >= 3, `${one}: ${counts[one]}`);
});

test('ticks are exact on both sides of their limit, whatever the constants', () => {
  const micros = (n) => rational(`${n}/1000000`);
  const times = [0n, 2n ** 52n, 2n ** 53n, 10n ** 400n]
    .flatMap((n) => [n - 1n, n, n + 1n])
    .flatMap((n) => [micros(n), micros(-n)]);
  for (const constant of ['1', '1/3', '1e-15', '1e-400']) {
    const ticks = new Ticks([rational(constant)]);
    for (const from of times) {
      assert.equal(ticks.seconds(ticks.of(from)), from);
      for (const to of times) {
        for (const span of [micros(1n), micros(2n ** 52n), micros(2n ** 53n - 1n)]) {
          const sign = ticks.compareSpan(ticks.of(from), ticks.of(to), ticks.of(span));
          assert.is(sign, compare(subtract(to, from), span));
        }
      }
    }
  }
});

test.run();
