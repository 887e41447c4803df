// A monitor that is told the time, and asked what a session may do and by when.
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { monitor, parseType } from '../../../src/index.js';
import { holds } from '../../support/property.js';

const PING = parseType('rec t . !ping(x >= 1, {x}) . { ?pong(x <= 2) . t, ?bye(x < 1) }');

test('a deadline that passes in silence is a violation, once', () => {
  const { observe, advance, deadline, finish } = monitor(PING);
  assert.is(deadline(), undefined);
  observe({ session: 'a', time: '5', action: '!ping', line: 1 });
  observe({ session: 'b', time: '4', action: '!ping', line: 2 });
  assert.equal(deadline(), { time: '6', included: true });
  assert.equal(deadline('a'), { time: '7', included: true });
  assert.equal(advance('6'), []);
  const [{ session, cause, blame, time, line }, ...others] = advance('6.5');
  assert.equal(
    [session, cause, blame, time, line, others],
    ['b', 'expired', 'partner', '6.5', 2, []],
  );
  assert.equal(observe({ session: 'b', time: '6.2', action: '?pong' }), []);
  assert.throws(() => advance('2024-01-01T00:00'), /timestamp/);
  observe({ session: 'a', time: '7', action: '?pong' });
  assert.equal([advance('99'), deadline(), deadline('b')], [[], undefined, undefined]);
  assert.equal(
    finish().map((result) => result.session),
    ['a'],
  );
});

test('it says what a session may do, before it begins and after it ends too', () => {
  const { observe, allowed } = monitor(PING);
  assert.equal([allowed('0.5'), allowed('1'), allowed('2024-01-01T00:00')], [[], ['!ping'], []]);
  observe({ time: '1', action: '!ping' });
  assert.equal([allowed('1'), allowed('2'), allowed('3.1')], [['?pong', '?bye'], ['?pong'], []]);
  assert.throws(() => allowed('0'), /backward/);
  observe({ time: '1', action: '?bye' });
  assert.equal([allowed('9'), allowed('9', 'new')], [[], ['!ping']]);
});

test('advance ends exactly the sessions that are overdue, earliest first', () => {
  const type = parseType(
    'rec t . { !a(true, {x}) . ?b(x < 9) . t, !c(true, {x}) . ?b(x < 30) . t }',
  );
  const step = fc.tuple(fc.nat(19), fc.nat(2), fc.boolean());
  const property = fc.property(fc.array(step, { minLength: 60, maxLength: 120 }), (steps) => {
    const { observe, advance, deadline } = monitor(type);
    const due = new Map();
    let now = 0;
    for (const [id, delay, isShort] of steps) {
      now += delay;
      const overdue = [...due].filter(([, time]) => time <= now);
      const ended = advance(String(now)).map(({ session }) => due.get(session));
      assert.equal(
        ended,
        overdue.map(([, time]) => time).sort((a, b) => a - b),
      );
      for (const [session] of overdue) due.delete(session);
      const event = { session: String(id), time: String(now) };
      if (due.delete(event.session)) {
        observe({ ...event, action: '?b' });
      } else {
        observe({ ...event, action: 'start' });
        observe({ ...event, action: isShort ? '!a' : '!c' });
        due.set(event.session, now + (isShort ? 9 : 30));
      }
      assert.is(Number(deadline()?.time ?? Infinity), Math.min(...due.values()));
    }
  });
  holds(property, 30);
});

test.run();
