// Logs as other programs write them: units, the names of fields, and saved runs.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { monitor } from '../../../../oracle/service/index.js';
import { saved, toast, toastJson } from '../../../support/cli.js';

const RETRY = '!ping(true, {x}) . !retry(x >= 2s)';
const UNITLESS = RETRY.replace('2s', '2');
const pair = (first, second) => `time,action\n${first},!ping\n${second},!retry\n`;
const jsonLog = (...records) => records.map((record) => JSON.stringify(record)).join('\n');

/** The verdicts, and then the notes. */
function outcome(type, log, options = {}) {
  const { results, notes = [], warnings = [] } = monitor(type, log, options);
  const verdicts = results.map(({ session, verdict }) => `${session} ${verdict}`.trim());
  const remarks = [...notes, ...warnings].map(({ note, warning }) => note ?? warning);
  return [...verdicts, ...remarks].join(', ').replaceAll('log-', '');
}

test('an epoch is read in its unit, to the last digit', () => {
  for (const [timeUnit, scale] of [
    ['ms', 10n ** 3n],
    ['us', 10n ** 6n],
    ['ns', 10n ** 9n],
  ]) {
    const start = 1714564800n * scale + 1n;
    for (const [gap, verdict] of [
      [2n * scale, 'ok'],
      [2n * scale - 1n, 'violation'],
    ]) {
      const csv = pair(start, start + gap);
      const json = `{"time":${start},"action":"!ping"}\n{"time":${start + gap},"action":"!retry"}`;
      for (const log of [csv, json]) {
        assert.is(outcome(RETRY, log), `${verdict}, time-read-as`);
        assert.is(outcome(UNITLESS, log), 'ok, time-as-written');
        assert.is(outcome(UNITLESS, log, { timeUnit }), verdict);
        assert.is(outcome(RETRY, log, { timeUnit: 's' }), 'ok');
      }
      assert.is(outcome(RETRY, pair(1, 1n + gap), { timeUnit }), verdict);
    }
  }
  assert.is(outcome(RETRY, pair('1.7145648E+12', '1714564801999.9')), 'violation, time-read-as');
  assert.is(outcome(RETRY, pair('1/3', '6001/3'), { timeUnit: 'ms' }), 'ok');
  assert.is(
    outcome(RETRY, pair('2024-05-01T12:00:00Z', '2024-05-01T12:00:02Z'), { timeUnit: 'ms' }),
    'ok',
  );
});

test('until has the unit of the times', () => {
  const type = '!ping(true, {x}) . ?pong(x < 2s)';
  const at = (time, options) => outcome(type, `time,action\n${time},!ping`, options).split(',')[0];
  assert.is(at(5, { timeUnit: 'ms', until: '2004' }), 'open');
  assert.is(at(5, { timeUnit: 'ms', until: 2005n }), 'violation');
  assert.is(at(1714564800000, { until: '1714564801999' }), 'open');
  assert.is(at(1714564800000, { until: '1714564802000' }), 'violation');
});

test('a number that may not be seconds is never read in silence', () => {
  assert.is(outcome(RETRY, pair(20240501120059, 20240501120100)), 'violation, time-read-as');
  assert.is(outcome(RETRY, pair('20240501120059001', '20240501120101001')), 'ok, time-read-as');
  assert.is(outcome(UNITLESS, pair(20240501120059, 20240501120100)), 'ok, time-as-written');
  assert.is(outcome(RETRY, pair(45413.5, 45413.6)), 'violation, time-serial');
  assert.is(outcome(RETRY, pair(9e13, 9e13 + 5)), 'ok, time-large');
  for (const timeField of ['elapsed_ms', 'timeMicros', 'Time (ns)']) {
    const log = pair(0, 5).replace('time', timeField);
    assert.is(outcome(RETRY, log, { timeField }), 'ok, field-has-unit');
    assert.is(outcome(RETRY, log, { timeField, timeUnit: 'ms' }), 'violation');
  }
  assert.is(outcome(RETRY, pair(0, 45413.6)), 'ok');
  assert.is(outcome(RETRY, pair(1714564800, 1714564802)), 'ok');
});

test('the command prints each note once, and names the flag', async () => {
  const log = pair(1714564800000, 1714564800005);
  const run = (type, ...flags) =>
    toast(['monitor', saved('retry.toast', type), '-', ...flags], log);
  assert.match((await run(RETRY)).stderr, /^note: .*milliseconds.*--time-unit.*\n$/);
  assert.match((await run(UNITLESS)).stderr, /^warning: .*--time-unit ms.*\n$/);
  const { code, stderr } = await run(UNITLESS, '--time-unit', 'ms');
  assert.equal([code, stderr], [1, '']);
  assert.equal(
    JSON.parse((await run(RETRY, '--json')).stdout),
    monitor(RETRY, log, { logFile: '<stdin>' }),
  );
});

test('the fields are found as the usual loggers spell them', () => {
  const iso = (ms) => new Date(ms).toISOString();
  const SHAPES = {
    pino: (ms, msg, sessionId) => ({ level: 30, time: ms, pid: 1, sessionId, msg }),
    winston: (ms, message, sid) => ({ level: 'info', message, sid, timestamp: iso(ms) }),
    bunyan: (ms, msg, conn_id) => ({ name: 'a', conn_id, msg, time: iso(ms), v: 0 }),
    logrus: (ms, event, session_id) => ({ event, msg: 'sent', session_id, time: iso(ms) }),
    zap: (ms, msg, session) => ({ ts: ms / 1000, event: 'io', msg, session }),
    ecs: (ms, action, id) => ({
      '@timestamp': iso(ms),
      message: 'x',
      event: { action },
      session: { id },
    }),
    flatEcs: (ms, action, id) => ({
      '@timestamp': iso(ms),
      'event.action': action,
      'session.id': id,
    }),
  };
  const events = [
    [0, '!ping', 'a'],
    [1500, '!ping', 'b'],
    [2000, '!retry', 'a'],
    [2000, '!retry', 'b'],
  ];
  for (const [name, shape] of Object.entries(SHAPES)) {
    const records = events.map(([ms, ...rest]) => shape(1714564800000 + ms, ...rest));
    assert.match(outcome(RETRY, jsonLog(...records)), /^a ok, b violation, field-taken/, name);
  }
  const rows = events.map(([ms, action, id]) => `${id},${ms / 1000},${action}`).join('\n');
  for (const header of ['session_id,time,action', 'Session ID,Timestamp,Event'])
    assert.match(outcome(RETRY, `${header}\n${rows}`), /^a ok, b violation, field-taken/);
});

test("a field's own name wins, and a doubtful id is only pointed out", () => {
  const log = (header, a, b) => `time,action,${header}\n0,!ping,${a}\n2,!retry,${b}`;
  assert.is(outcome(RETRY, log('session,sid,ts,event', 'a,1,9,?x', 'a,2,9,?x')), 'a ok');
  assert.is(outcome(RETRY, log('request_id', 'a', 'b')), 'ok, field-may-be-session');
  assert.is(outcome(RETRY, log('session_id', '', 'b')), 'ok, field-may-be-session');
  assert.is(outcome(RETRY, log('sid', 'a', 'b'), { sessionField: '' }), 'ok');
  const late = jsonLog({ time: 0, action: '!ping' }, { time: 2, action: '!retry', sid: 1 });
  assert.is(outcome(RETRY, late), 'ok, field-may-be-session');
});

test('dots lead into objects, unless a key has them', () => {
  const log = jsonLog(
    { at: { s: 1 }, s: 7, e: { 'a.b': '!ping' } },
    { at: { s: 1 }, 'at.s': 3, e: { a: { b: '!retry' } } },
  );
  assert.is(outcome(RETRY, log, { timeField: 'at.s', actionField: 'e.a.b' }), 'ok');
});

test('a fraction in the next field is pointed out', () => {
  const log = (header, row) => outcome(RETRY, `${header}\n${row}`);
  assert.is(log('action,time,note', '!ping,2024-05-01 12:00:00,900'), 'open, fraction-split');
  assert.is(log('action,time,note', '!ping,12,900'), 'open, fraction-split');
  assert.is(log('time;ms;action', '12;9;!ping'), 'open, fraction-split');
  assert.is(log('action,time,note', '!ping,2024-05-01 12:00:00.1,900'), 'open');
  assert.is(log('time,bytes,action', '12,900,!ping'), 'open');
});

test('an id is the same in every format', async () => {
  const csv = 'session,time,action\n"a ",0,!ping\n"a",2,!retry';
  const json = jsonLog(
    { session: 'a ', time: 0, action: '!ping' },
    { session: 'a', time: 2, action: '!retry' },
  );
  assert.is(outcome(RETRY, csv), 'a ok');
  assert.is(outcome(RETRY, json), 'a ok, id-padded');
  const western = Buffer.from(
    'session,time,action,note\nJos\xe9,0,!ping,"a, b"\n"Jos\xe8",0,!ping,',
    'latin1',
  );
  const { results } = await toastJson(['monitor', saved('retry.toast', RETRY), '-'], western);
  assert.equal(
    results.map(({ session }) => session),
    ['José', 'Josè'],
  );
});

test('a saved run is the log of either side', async () => {
  const text = `type A = !a(1 < x < 2, {x}) . ?b(x = 1/3)
    type B = ?a(1 < y < 2, {y}) . !b(y = 1/3)
    type C = !c
    system S = A | B`;
  const file = saved('pair.toast', text);
  const steps = [
    { kind: 'delay', delay: '3/2' },
    { kind: 'send', side: 'left', label: 'a' },
    { kind: 'receive', side: 'right', label: 'a' },
    { kind: 'delay', delay: '1/3' },
    { kind: 'send', side: 'right', label: 'b' },
    { kind: 'receive', side: 'left', label: 'b' },
  ];
  const trace = { format: 1, name: 'S', steps };
  const { stdout: written } = await toast(['run', file, '--seed', '1', '--json']);
  for (const log of [written, JSON.stringify(trace)])
    for (const name of ['A', 'B', 'S.right'])
      assert.is(outcome(text, log, { name, timeUnit: 'ms' }), 'ok');

  const late = JSON.stringify(trace, null, 2).replace('1/3', '1/2');
  const [{ line, time, action }] = monitor(text, late, { name: 'B' }).results;
  assert.equal([line, time, action], [24, '2', '!b']);
  const other = JSON.stringify({ ...trace, set: { T: '1' } });
  assert.is(outcome(text, other, { name: 'A' }), 'ok, trace-set-otherwise');

  for (const [log, name, message] of [
    [written, 'C', /C is not a side/],
    [written.slice(0, -9), 'A', /not a whole trace/],
    [written.replace('"send"', '"sing"'), 'A', /not a whole trace/],
    [JSON.stringify({ ...trace, rules: 'printed' }), 'A', /run of a process/],
    ['{\n  "time": 1,\n  "action": "!a"\n}', 'A', /one object on each line/],
  ])
    assert.throws(() => monitor(text, log, { name }), message);
});

test.run();
