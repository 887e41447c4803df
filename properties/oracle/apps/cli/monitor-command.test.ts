// `toast monitor`: logs as people save them, streaming, and bad input.
import { readFileSync } from 'node:fs';
import { PassThrough, Readable } from 'node:stream';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { main } from '../../../../oracle/apps/cli/main.js';
import { monitor } from '../../../../oracle/service/index.js';
import { fakeTerminal, saved, toast, toastJson } from '../../../support/cli.js';

const TEXT = 'type Client = !req(true, {x}) . ?ack(x < 2.5)';
const TYPE = saved('client.toast', TEXT);
const run = (log, ...flags) => toast(['monitor', TYPE, '-', ...flags], log);
const brief = ({ results }) => results.map((r) => `${r.session} ${r.verdict} ${r.line}`).join(', ');
const jsonLine = (session, time, action) =>
  `{"session":${session},"time":${time},"action":"${action}"}\n`;

const CSV = 'session,time,action\né,1.5,!req\nb,2,!req\né,3.75,?ack\nb,4.5,?ack\n';
const linesFrom = (ok, violation) => `é ok ${ok}, b violation ${violation}`;

test('each way to save a log gives the same results, wherever it is cut into pieces', async () => {
  const semicolons = CSV.replaceAll(',', ';');
  const utf16 = Buffer.from(`\uFEFF${CSV.replaceAll(',', '\t')}`, 'utf16le');
  const CASES = [
    ...[
      CSV,
      CSV.trim(),
      `\uFEFF${CSV}`,
      utf16,
      Buffer.from(utf16).swap16(),
      Buffer.from(CSV, 'utf16le'),
      Buffer.from(CSV, 'latin1'),
    ],
    ...['\r\n', '\r', ',,\n'].map((end) => CSV.replaceAll('\n', end)),
    ...[';', '\t', ' | '].map((separator) => CSV.replaceAll(',', separator)),
    semicolons.replaceAll('.', ','),
    CSV.replace(/[^,\n]+/g, ' "$&" ').replaceAll('.', ','),
    CSV.replace('session,time,action', ' Session ,TIME,Action'),
  ].map((log) => [log, linesFrom(4, 5)]);
  CASES.push(
    [`sep=:\n${CSV.replaceAll(',', ':')}`, linesFrom(5, 6)],
    [`Log of 1 May, "draft\n\n${semicolons.replace('\nb;4', '\n;;\n\nb;4')}`, linesFrom(6, 9)],
    [
      CSV.replace('action', 'action,note').replace('!req', '!req,"a\r\n\r\n""b"",\n"'),
      linesFrom(7, 8),
    ],
    [CSV.replace('\nb,4', '\n\uFEFFsession,time,action\nb,4'), linesFrom(4, 6)],
    [
      Buffer.from(CSV.replaceAll('é', '\x8a'), 'latin1'),
      'Š ok 4, b violation 5',
      '--encoding',
      'windows-1252',
    ],
    [
      CSV.replace('session,time,action', 'id,at,what'),
      linesFrom(4, 5),
      '--session-field',
      'id',
      '--time-field',
      'At',
      '--action-field',
      'what',
    ],
    ['time;action\n1,250;!req\n3,750;?ack\n', ' violation 3', '--decimal', 'comma'],
    ['time;action\n0,5;!req\n2,999;?ack\n', ' ok 3'],
    [
      Buffer.from('time,action,session\n1,!req,\x8a\n1,!req,\xe8\n2,?ack,\xe9', 'latin1'),
      'Š open 2, è open 3, é violation 4',
    ],
    ['time,action,session\n1,!req,💀\n2,?ack,💀', '💀 ok 3'],
    ['time,action,note\n1,!req,5" disk\n2,?ack,{"a":"b"}\n', ' ok 3'],
    ['{"time":1,"action":"!req","rtt":NaN,"in":{"time":-Infinity},"session":"NaN"}', 'NaN open 1'],
    [`\r\n${jsonLine('"é"', 1, '!req')}\n{"Time":"3.4","ACTION":"?ack","session":"é"}`, 'é ok 4'],
  );
  for (const [log, expected, ...flags] of CASES) {
    const bytes = Buffer.from(log);
    for (const pieces of [[bytes], Array.from(bytes, (byte) => Buffer.of(byte))]) {
      const { terminal, written } = fakeTerminal();
      const stdin = () => Readable.from(pieces);
      await main(['monitor', TYPE, '-', '--json', ...flags], { ...terminal, stdin });
      assert.is(written.stderr || brief(JSON.parse(written.stdout)), expected, String(log));
    }
  }
});

test('JSON numbers are read as they are written', () => {
  const a = '9007199254740992';
  const b = '9007199254740993';
  const log = [
    jsonLine(a, '1700000000.000000001', '!req'),
    jsonLine(b, '1700000000.000000001', '!req'),
    `{"in":{"time":0},"action":"?ack","session":${a},"time" : 17000000025E-1}\n`,
    `{"note":"\\"time\\":0","ti\\u006de":1700000002.500000001,"action":"?ack","session":"${b}"}`,
  ];
  assert.is(brief(monitor(TEXT, log.join(''))), `${a} ok 3, ${b} violation 4`);
});

test('a violation is printed while the pipe is still open', async () => {
  for (const log of [
    CSV,
    CSV.replaceAll('\n', '\r'),
    'time,action\n"1","?ack"\n',
    jsonLine(1, 1, '?ack'),
  ]) {
    const pipe = new PassThrough();
    const { terminal, written } = fakeTerminal();
    const exit = main(['monitor', TYPE, '-'], { ...terminal, stdin: () => pipe });
    pipe.write(log);
    for (let k = 0; k < 500 && !written.stdout; k++) await new Promise((go) => setTimeout(go, 2));
    const early = written.stdout;
    pipe.end();
    assert.match(early, /violation[^]*blame: partner\n$/);
    assert.is(await exit, 1);
  }
});

test('a log that cannot be read is refused at its place', async () => {
  const event = jsonLine(1, 1, '!req');
  const CASES = [
    ['', /^<stdin>: error: the log has no event/],
    ['time,action\n', /no event/],
    ['hello\nworld\n', /:1:1: .*neither JSON lines nor CSV/],
    [`1,?ack\n${CSV}`, /:1:1: .*neither/],
    ...['1,!keep-alive', '1;?v1.2', '0,start'].map((row) => [`${row}\n${CSV}`, /:1:1: .*neither/]),
    ['{"time":null,"action":"!req"}', /:1:1: .*"time" is not a string or a number/],
    ['{"time":NaN,"action":"!req"}', /:1:1: .*"NaN" is not a number/],
    ['time,action\n1,!req<Int>', /:2:1: .*without its payload/],
    ['time,action,note\n1,!req,"a\n2,!req,"b"\n3,?ack,\n', /:2:1: .*out of place/],
    [`[${event}]`, /:1:1: .*no array/],
    [`${event}{"time":2,`, /:2:1: .*not one JSON object/],
    [`${event}[]`, /:2:1: .*not a JSON object/],
    [`${event}{"time":2}`, /:2:1: .*no field "action"/],
    [`${event}{"time":[2]}`, /:2:1: .*"time" is not a string or a number/],
    [`${event}{"time":2,"action":"?ack"}`, /:2:1: .*no session id/],
    [event + jsonLine(1, 0.5, '?ack'), /:2:1: .*backward/],
    [`${event}${' '.repeat(2 ** 20 + 1)}`, /:2:1: .*past the limit/],
    ['time,action,Time\n', /:1:1: .*more than one field/],
    ['action,time\n!req,1,5\n', /:2:1: .*2 fields, but this row has 3/],
    ['time,action\n1\n', /:2:1: .*this row has 1/],
    ['time,action\n1,!req\n2,"?ack\n3,x\n', /:3:1: .*never closed/],
    ['time,action\n1,!req\n2,"?a"ck\n', /:3:1: .*out of place/],
    [`time,action\n1,"${`${'x'.repeat(1023)}\n`.repeat(1024)}`, /:2:1: .*not closed within/],
    ['time;action\n1,250;!req\n', /:2:1: .*--decimal comma/],
    ['time;action\n1.250;!req\n', /:2:1: .*--decimal point/],
    ['time;action\n0,5;!req\n1.250;?ack', /:3:1: .*decimal mark is a comma/],
    [Buffer.from('time,action\n1,!réq', 'latin1'), /:2:1: .*--encoding/],
    [Buffer.from(CSV, 'latin1'), /:2:1: .*--encoding/, '--encoding', 'utf-8'],
    [CSV, /not an encoding/, '--encoding', 'morse'],
    [CSV, /no column "id"/, '--session-field', 'id'],
    [CSV, /"until" time "soon" is not a number/, '--until', 'soon'],
  ];
  for (const [log, message, ...flags] of CASES) {
    const { code, stdout, stderr } = await run(log, ...flags);
    assert.match(stderr, message);
    assert.equal([code, stdout], [2, '']);
  }
  const { code, stdout } = await run(`${CSV}oops\n`);
  assert.equal([code, stdout.split(': ')[0]], [2, '<stdin>:5']);
  assert.match(
    (await toast(['monitor', TYPE, 'absent.csv'])).stderr,
    'absent.csv: error: cannot read',
  );
  assert.match((await toast('monitor - -')).stderr, 'only once');
});

test('open sessions exit with 0, unless --until is past their deadline', async () => {
  const log = 'time,action\n2024-05-01 12:00:00Z,!req\n';
  assert.is((await run(log)).code, 0);
  const { code, stdout } = await run(log, '--until', '2024-05-01T14:00:02.5+02:00');
  assert.is(code, 1);
  assert.match(stdout, 'silence from here until 2024-05-01T12:00:02.5Z');
  assert.match(stdout, '?ack in [2024-05-01T12:00:00Z, 2024-05-01T12:00:02.5Z)\n  blame: partner');
});

test('a session with an id goes on in the next log, and one without does not', async () => {
  const logs = ['1,!req,a', '2,?ack,a', '1,!req,', '0,!req,\n1,?ack,'].map((rows, k) =>
    saved(`${k}.csv`, `time,action,session\n${rows}`),
  );
  const report = await toastJson(['monitor', TYPE, ...logs]);
  assert.is(brief(report), 'a ok 2,  open 2,  ok 3');
  assert.equal(
    report.results.map(({ file }) => file),
    logs.slice(1),
  );
});

test('an event after the end takes the ok back, and ids stay text', async () => {
  const log = ['!req', '?ack', '!req']
    .map((a) => jsonLine('"a\\nb\\u001b[0m\\u202e"', 1, a))
    .join('');
  const { stdout } = await run(log);
  assert.match(stdout, '<stdin>:3: session "a\\nb\\u001b[0m\uFFFD": violation');
  assert.match(stdout, /Client: 1 session: 1 violation\n$/);
  const json = (await run(log, '--json')).stdout;
  assert.match(json, '"a\\nb\\u001b[0m\\u202e"');
  const ended = await toast(['monitor', saved('ended.toast', 'end'), '-'], log);
  assert.match(ended.stdout, /ended: 1 session: 1 violation\n$/);
  assert.equal(
    monitor(TEXT, log).results.map(({ cause }) => cause),
    ['after-end'],
  );
});

test('a label is read as in the type, and a delegation is checked by its label', () => {
  const type = '!keep‑alive . ?v1.2 . !250-ok<(z < 1, ?b(z < 2))>(x < 4) . ?café';
  const log = 'time,action\n1,!keep‑alive\n2,?v1.2\n3,!250-ok\n4,?cafe\u0301';
  assert.is(brief(monitor(type, log)), ' ok 5');
});

test('a verdict names the constants that were set', async () => {
  const file = saved('set.toast', 'const T = 2s\ntype A = W(T)\ntype W(t) = !a(x < 2 * t)');
  const args = ['monitor', file, '-'];
  const log = 'time,action\n1,!a\n';
  assert.is((await toast(args, log)).stdout, 'A: 1 session: 1 ok\n');
  args.push('--set', 'T=500ms');
  assert.match((await toast(args, log)).stdout, 'A (with T = 0.5): 1 session: 1 violation');
  assert.equal((await toastJson(args, log)).results[0].set, { T: '0.5' });
});

test('--json keeps many results in order, and the last line can still change the first', async () => {
  const ids = Array.from({ length: 2100 }, (_, k) => `${'é'.repeat(200)}${k}`);
  const rows = [
    ...ids.map((id) => `${id},1,!req`),
    ...ids.filter((_, k) => k % 7 !== 1).map((id) => `${id},2,?ack`),
    `${ids[0]},3,!req`,
  ];
  const { results } = await toastJson(
    ['monitor', TYPE, '-'],
    `session,time,action\n${rows.join('\n')}`,
  );
  assert.equal(
    results.map(({ session, verdict }) => [session, verdict]),
    ids.map((id, k) => [id, k === 0 ? 'violation' : k % 7 === 1 ? 'open' : 'ok']),
  );
});

test('it asks which type is meant', async () => {
  const two = saved('two.toast', 'type A = !a\ntype B = ?a');
  const log = 'time,action\n1,?a\n';
  assert.match((await toast(['monitor', two, '-'], log)).stderr, '--name: A, B');
  assert.is(
    (await toast(['monitor', two, '-', '--name', 'B'], log)).stdout,
    'B: 1 session: 1 ok\n',
  );
});

test('the service gives the document of the command', async () => {
  const file = 'spec/examples/timeout.toast';
  const logFile = 'spec/examples/timeout-log.csv';
  const { stdout } = await toast(['monitor', file, logFile, '--json']);
  const [text, log] = [file, logFile].map((path) => readFileSync(path, 'utf8'));
  assert.equal(monitor(text, log, { file, logFile }), JSON.parse(stdout));
});

test.run();
