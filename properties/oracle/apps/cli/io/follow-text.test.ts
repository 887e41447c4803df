// `toast monitor --follow`, by a stopwatch that moves only when the command waits.
import { appendFileSync, renameSync, writeFileSync } from 'node:fs';
import { PassThrough } from 'node:stream';
import { gzipSync } from 'node:zlib';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { main } from '../../../../../oracle/apps/cli/main.js';
import { fakeTerminal, saved, toast } from '../../../../support/cli.js';

const TYPE = saved('live.toast', 'const T = 2s\ntype Client = !req(true, {x}) . ?ack(x < T)');
const HEADER = 'session,time,action\n';
const DAY = 86_400_000;

/**
 * Runs the steps, each at its millisecond, and presses Ctrl-C at `end`. A step is a text to add to
 * the log or a function. Each result comes back with the time `at` which it was printed.
 */
async function followed(source, backlog, steps, { end = 6000, flags = [], stride = 0 } = {}) {
  const pipe = new PassThrough();
  const path = source === 'pipe' ? '-' : saved('live.log', '');
  const add = (text) => (path === '-' ? pipe.write(text) : appendFileSync(path, text));
  const todo = [...Object.entries(steps), [end, () => process.emit('SIGINT')]];
  let now = 0;
  const stopwatch = {
    now: () => now,
    async wait(pause) {
      const to = now + Math.max(pause, stride);
      await new Promise(setImmediate);
      now = Math.max(now, to);
      while (todo.length > 0 && Number(todo[0][0]) <= now) {
        const [, step] = todo.shift();
        if (typeof step === 'string') add(step);
        else step(path, pipe);
      }
      await new Promise(setImmediate);
    },
  };
  const results = [];
  const stdout = {
    write(text, done) {
      for (const line of text.trimEnd().split('\n')) results.push({ ...JSON.parse(line), at: now });
      done?.();
    },
  };
  const { terminal, written } = fakeTerminal();
  add(backlog);
  const args = ['monitor', TYPE, ...flags, path, '--follow', '--json'];
  const code = await main(args, { ...terminal, stdin: () => pipe, stdout, stopwatch });
  const brief = results.map(({ session, verdict }) => `${session} ${verdict}`).join(', ');
  return { code, results, brief, stderr: written.stderr };
}

const isSoonAfter = ({ at }, due) => assert.ok(due <= at && at <= due + 100, `${at}, not ${due}`);

for (const source of ['pipe', 'file']) {
  test(`${source}: a silence is reported when it passes, in each notation of time`, async () => {
    for (const time of [
      '7',
      '1714564800.5',
      '2024-05-01T12:00:00+09:00',
      '2024-05-01 12:00:00',
      '2999-01-01T00:00:00Z',
    ]) {
      const { code, results, brief } = await followed(source, `${HEADER}a,${time},!req\n`, {});
      assert.is(brief, 'a violation');
      assert.is(code, 1);
      const [{ format, cause, blame, line, action }] = results;
      assert.equal([format, cause, blame, line, action], [1, 'expired', 'partner', 2, undefined]);
      isSoonAfter(results[0], 2250);
    }
  });

  test(`${source}: each result is a line, and Ctrl-C adds the open sessions`, async () => {
    const steps = { 1900: 'a,1.9,?ack\n', 5000: 'b,5,!req\n' };
    const { code, brief, results, stderr } = await followed(source, `${HEADER}a,0,!req\n`, steps);
    assert.equal([code, brief], [0, 'a ok, b open']);
    isSoonAfter(results[0], 1900);
    assert.match(stderr, /Client: 2 sessions: 1 ok, 1 open\n$/);
  });

  test(`${source}: a backlog is read whole before the clock counts`, async () => {
    const filler = Array.from({ length: 4000 }, (_, k) => `filler${k},1714564900,start\n`).join('');
    const log = `${HEADER}a,1714564800,!req\n${filler}a,1714564801,?ack\n`;
    const { code, results } = await followed(source, log, {}, { stride: 3000 });
    assert.equal([code, results[0].verdict], [0, 'ok']);
  });

  test(`${source}: a dated backlog in order shows the silences within it`, async () => {
    const { brief, results } = await followed(
      source,
      `${HEADER}a,1714564800,!req\nb,1714564900,!req\n`,
      { 1000: 'b,1714564901,?ack\n' },
    );
    assert.is(brief, 'a violation, b ok');
    isSoonAfter(results[0], 0);
  });

  test(`${source}: sessions with clocks of their own are timed apart`, async () => {
    const { brief, results } = await followed(source, `${HEADER}a,0,!req\nb,500,!req\n`, {
      1000: 'a,1,?ack\nc,3,!req\n',
    });
    assert.is(brief, 'a ok, b violation, c violation');
    isSoonAfter(results[1], 2250);
    isSoonAfter(results[2], 3250);
  });

  test(`${source}: a log that comes more slowly than it was written holds the clock back`, async () => {
    const { brief } = await followed(source, `${HEADER}a,0,!req\n`, {
      1500: 'b,0.2,!req\n',
      3000: 'b,0.4,?ack\nc,0.4,!req\n',
      4500: 'a,0.6,?ack\nc,0.6,?ack\n',
    });
    assert.is(brief, 'b ok, a ok, c ok');
  });

  test(`${source}: a line may be as late as --lag, and a later one gets a warning`, async () => {
    const run = (time, flags) =>
      followed(source, `${HEADER}a,0,!req\n`, { 3000: `a,${time},?ack\n` }, { flags });
    assert.is((await run(1.9, ['--lag', '1.5s'])).brief, 'a ok');
    const late = await run(1.9);
    assert.is(late.brief, 'a violation');
    assert.match(late.stderr, /warning: .*:3 .*may be wrong; give a longer --lag/);
    assert.not.match((await run(3)).stderr, 'warning');
  });

  test(`${source}: the clock waits for the rest of a line`, async () => {
    const { brief, stderr } = await followed(source, `${HEADER}a,0,!req\na,1,?a`, { 5000: 'ck\n' });
    assert.is(brief, 'a ok');
    assert.is(stderr.match(/stops within a line/g).length, 1);
  });

  test(`${source}: a deadline may be further off than a timer reaches`, async () => {
    const options = { flags: ['--set', 'T=40d'], stride: DAY, end: 50 * DAY };
    const { brief, results } = await followed(source, `${HEADER}a,0,!req\n`, {}, options);
    assert.is(brief, 'a violation');
    assert.ok(results[0].at > 40 * DAY && results[0].at < 45 * DAY);
  });
}

test('real time is counted in the unit of the log', async () => {
  for (const [time, ...flags] of [
    ['1714564800000'],
    ['1714564800000000001'],
    ['500', '--time-unit', 'ms'],
    ['500', '--time-unit', 'us'],
  ]) {
    const { brief, results } = await followed('file', `${HEADER}a,${time},!req\n`, {}, { flags });
    assert.is(brief, 'a violation');
    isSoonAfter(results[0], 2250);
  }
});

test('a deadline passes later by the tolerance', async () => {
  const flags = ['--tolerance', '1s'];
  const steps = { 2900: 'b,2.9,?ack\n' };
  const log = `${HEADER}a,0,!req\nb,0,!req\n`;
  const { brief, results } = await followed('file', log, steps, { flags });
  assert.is(brief, 'b ok, a violation');
  isSoonAfter(results[1], 3250);
});

test('a pipe that closes ends the command, and its sessions stay open', async () => {
  const steps = { 1000: (_, pipe) => pipe.end() };
  const { code, brief, results } = await followed('pipe', `${HEADER}a,0,!req\n`, steps);
  assert.equal([code, brief], [0, 'a open']);
  isSoonAfter(results[0], 1000);
});

test('a rotated file is read to its end, and its sessions go on in the new one', async () => {
  const { brief, stderr } = await followed('file', `${HEADER}a,0,!req\nb,0,!req\n`, {
    100: (path) => renameSync(path, `${path}.1`),
    200: (path) => writeFileSync(path, ''),
    300(path) {
      appendFileSync(`${path}.1`, 'a,0.3,?ack');
      appendFileSync(path, `${HEADER}b,0.3,?ack\n`);
    },
  });
  assert.is(brief, 'a ok, b ok');
  assert.not.match(stderr, 'warning');
});

test('a truncated file is read from its start, even if it is longer than before', async () => {
  for (const text of ['a,1,?ack\n', `${HEADER}a,1.000000000,?ack\n`]) {
    const steps = { 1000: (path) => writeFileSync(path, text) };
    const { brief, stderr } = await followed('file', `${HEADER}a,0,!req\n`, steps);
    assert.is(brief, 'a ok');
    assert.match(stderr, /warning: .*was truncated/);
  }
});

test('of several logs the last is followed, and only its sessions are timed', async () => {
  const flags = [saved('live.log.1.gz', gzipSync(`${HEADER}a,0,!req\nb,0,start\n`))];
  const { brief, stderr } = await followed('file', `${HEADER}b,1,!req\n`, {}, { flags });
  assert.is(brief, 'b violation, a open');
  assert.match(stderr, /note: only .*live\.log is followed/);
});

test('a gzipped file is read to its end, and the lines are as without --follow', async () => {
  const args = ['monitor', TYPE, saved('old.gz', gzipSync(`${HEADER}a,0,!req\na,3,?ack\n`))];
  assert.equal(await toast([...args, '--follow']), await toast(args));
});

test('flags that do not fit, and a missing file, are bad input', async () => {
  for (const [flags, cause] of [
    ['- --follow --until 3', /cannot be used with/],
    ['- --lag 1s', /--lag needs --follow/],
    ['- --follow --lag -1s', /--lag cannot be negative/],
    ['- --follow --lag 1week', /--lag.*1week/],
    ['no-such.log --follow', /no such file/],
  ]) {
    const { code, stderr } = await toast(['monitor', TYPE, ...flags.split(' ')]);
    assert.is(code, 2);
    assert.match(stderr, cause);
  }
});

test.run();
