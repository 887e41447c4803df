// `--map`: the format of a map, the logs that it reads, and the maps that we ship.
import { readFileSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { monitor } from '../../../../oracle/service/index.js';
import { saved, toast, toastJson } from '../../../support/cli.js';

const TEXT = 'type Client = !req(true, {x}) . ?ack(x < 3)';
const TYPE = saved('client.toast', TEXT);
const STORED = readFileSync('properties/oracle/formats/version-1/map.json', 'utf8');
const RULES = [
  { when: { kind: 1 }, action: '!req' },
  { when: { kind: ['2', '4'] }, action: '?ack' },
];
const mapOf = (fields) => JSON.stringify({ format: 1, events: RULES, ...fields });
const argsFor = (map, flags) => ['monitor', TYPE, '-', '--map', saved('map.json', map), ...flags];
const run = (map, log, ...flags) => toast(argsFor(map, flags), log);
const brief = ({ results, skipped }) =>
  `${results.map((r) => `${r.session} ${r.verdict} ${r.line}`).join(', ')}; ${skipped}`;
const judged = async (map, log, ...flags) => brief(await toastJson(argsFor(map, flags), log));

const PLAIN = 'up\n1 [a] sent REQ\n\n2 [b] sent REQ\n2 [a] got NEWS\n3 [a] got ACK\n5 [b] got ACK';

test('plain text is read by its patterns, and what is skipped is counted', async () => {
  assert.is(await judged(STORED, PLAIN), 'a ok 6, b violation 7; 2');
  assert.is(brief(monitor(TEXT, PLAIN, { map: STORED })), 'a ok 6, b violation 7; 2');
  const { code, stdout } = await run(STORED, PLAIN);
  assert.is(code, 1);
  assert.match(stdout, 'the map skipped 2 records\n');
});

test('the first pattern and the first rule win', async () => {
  const line = ['^(?<time>\\d) (?<kind>\\d)', '^(?<kind>\\d) (?<time>\\d)'];
  const events = [...RULES, { action: '!other' }];
  assert.is(await judged(mapOf({ line, events }), '0 1\n1 2'), ' ok 2; 0');
});

test('JSON may be nested, and have other records and other lines between', async () => {
  const map = mapOf({
    time: 'at.s',
    events: [
      { when: { 'm.out': true }, action: '!req' },
      { when: { 'm.out': false }, action: '?ack' },
    ],
  });
  const log = [
    '> node server.js, at last',
    '{"at":{"s":1},"m":{"out":true}}',
    '{"msg":"no time here"}',
    '    at main (server.js:1:1)',
    '{ port: 80 }',
    '{"at":{"s":3.99999999999999999999},"m":{"out":false}}',
  ];
  assert.is(await judged(map, log.join('\n')), ' ok 6; 4');
  assert.match((await run(map, `${log[1]}\n{"at":{"s`)).stderr, /:2:1: .*not one JSON object/);
});

test('CSV may have lines above its header, and several values in a cell', async () => {
  const map = mapOf({ split: { field: 'kind', at: ',' } });
  for (const log of ['time,kind\n1,"1,9,4"\n2,', 'time\tkind\n1\t1,9,4\n2\t'])
    assert.is(await judged(map, `Capturing, at this time\n${log}`), ' ok 3; 3');
});

test('flags override the map', async () => {
  const map = mapOf({ time: 'a', session: 'b' });
  const log = 'a,b,c,d,kind\n0,x,0,y,1\n1,x,9,y,2';
  assert.is(await judged(map, log), 'x ok 3; 0');
  const flags = ['--time-field', 'c', '--session-field', 'd'];
  assert.is(await judged(map, log, ...flags), 'y violation 3; 0');
});

test('the unit of a map holds, unless the flag gives another', async () => {
  const map = mapOf({ timeUnit: 'ms' });
  const log = 'time,kind\n0,1\n2999,2';
  assert.is(await judged(map, log), ' ok 3; 0');
  assert.is(await judged(map, log, '--time-unit', 's'), ' violation 3; 0');
});

test('fields that the map does not name are found by their usual spellings', async () => {
  const line = '(?<ts>\\d) (?<sessionId>\\w) (?<kind>\\d)';
  assert.is(await judged(mapOf({ line }), '1 a 1\n2 b 2'), 'a open 1, b violation 2; 0');
  assert.is(
    await judged(mapOf({}), 'ts,session_id,kind\n1,a,1\n2,b,2'),
    'a open 2, b violation 3; 0',
  );
  assert.match((await run(mapOf({}), '{"time":1,"client":"a","kind":1}')).stderr, '"client"');
});

test('a session that began before the log is skipped only on request', async () => {
  const events = [{ when: { kind: 1 }, action: ['start', '!req'] }, RULES[1]];
  const log = 'session,time,kind\na,1,2\nb,2,1\nb,3,2\nb,4,1';
  assert.is(await judged(mapOf({ events }), log), 'a violation 2, b ok 4, b open 5; 0');
  const skipping = mapOf({ events, skipUntilStart: true });
  assert.is(await judged(skipping, log), 'b ok 4, b open 5; 1');
  assert.match((await run(skipping, log)).stdout, '1 of them from sessions whose start');
  assert.match((await run(skipping, 'time,kind\n1,2')).stderr, 'no session starts');
});

test('a log that does not fit its map is bad input', async () => {
  for (const [map, log, message] of [
    [STORED, 'one\ntwo', /matches nothing.*2 records/],
    [STORED, '', /matches nothing/],
    [mapOf({}), PLAIN, /matches nothing.*6 records/],
    [mapOf({}), 'time,kind\n1,7', /matches nothing.*1 record/],
    [mapOf({}), '{"kind":7}\n{"kind":1}', /:2:1: .*no field "time"/],
    [mapOf({ session: 'id' }), 'time,kind\n1,1', /:2:1: .*no field "id"/],
  ]) {
    const { code, stderr } = await run(map, log);
    assert.is(code, 2);
    assert.match(stderr, message);
  }
});

test('a bad map is refused at its place', async () => {
  for (const [map, message] of [
    ['{"format": 1,\n}', /map.json:2:1: .*not JSON/],
    ['[]', /at the top/],
    [STORED.replace('1', '2'), /map.json:2:13: .*at format, .*format 1 only/],
    ['{"format": 1}', /at events, this field is required/],
    [mapOf({ events: [] }), /at least one rule/],
    [STORED.replace('"when"', '"wen"'), /:8:\d+: .*no field "wen"/],
    [STORED.replace('"?ack"', '"ack"'), /:9:\d+: .*at events\[1\].action, the action "ack"/],
    [STORED.replace('"what": "ACK"', '"waht": "ACK"'), /:9:\d+: .*group named "waht"/],
    [STORED.replace('(?<at>', '((?<at>'), /:3:12: .*at line\[0\], .*regular expression/],
    [STORED.replace('"s"', '"sec"'), /:6:15: .*at timeUnit/],
    [mapOf({ skipUntilStart: true }), /no rule gives the action start/],
  ]) {
    const { code, stderr } = await run(map, PLAIN);
    assert.is(code, 2);
    assert.match(stderr, message);
  }
});

const mqtt = async (map, log, flags = '') =>
  brief(
    await toastJson(
      `monitor spec/examples/mqtt.toast - --name Client --set KEEP_ALIVE=11s --map spec/examples/${map}.map.json${flags}`,
      log,
    ),
  );

test("mosquitto's map catches a frozen client, and lets an id connect again", async () => {
  const again = [
    '1714564831: New client connected from 192.0.2.7:50113 as lamp (p5, c1, k10).',
    '1714564831: Sending CONNACK to lamp (0, 5)',
  ];
  const log = readFileSync('spec/examples/mosquitto-log.txt', 'utf8') + again.join('\n');
  assert.is(await mqtt('mosquitto', log), 'lamp ok 20, door violation 19, lamp ok 23; 6');
});

test("under tshark's map, what the broker publishes does not keep a client alive", async () => {
  const capture = (port) =>
    'frame.time_epoch,tcp.stream,tcp.dstport,mqtt.msgtype\n' +
    `100,0,8883,1\n100,0,5000,2\n108,0,${port},"3,3"\n116,0,8883,14`;
  assert.is(await mqtt('tshark-mqtt', capture(8883)), '0 ok 5; 0');
  assert.is(await mqtt('tshark-mqtt', capture(5000)), '0 violation 5; 2');
  const log = readFileSync('spec/examples/mqtt-capture.tsv', 'utf8');
  assert.is(await mqtt('tshark-mqtt', log, ' --until 1714564830'), '0 ok 14, 1 violation 8; 2');
});

test.run();
