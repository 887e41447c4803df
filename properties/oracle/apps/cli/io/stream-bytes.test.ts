// Logs that are gzipped, and reading that is stopped.
import { PassThrough, Readable } from 'node:stream';
import { gzipSync } from 'node:zlib';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { main } from '../../../../../oracle/apps/cli/main.js';
import { fakeTerminal, saved, toast } from '../../../../support/cli.js';

const TYPE = saved('pinger.toast', 'type Client = !req(true, {x}) . ?ack(x < 2)');
const LOG = 'session,time,action\na,1,!req\nb,2,!req\na,5,?ack\n';
const TALLY = /Client: 2 sessions: 1 open, 1 violation\n$/;

test('gzip is known by its bytes, in a file or a pipe, in parts and in any encoding', async () => {
  const parts = Buffer.concat([gzipSync(LOG.slice(0, 25)), gzipSync(LOG.slice(25))]);
  for (const bytes of [gzipSync(LOG), parts, gzipSync(Buffer.from(`\uFEFF${LOG}`, 'utf16le'))]) {
    assert.match((await toast(['monitor', TYPE, saved('log.1', bytes)])).stdout, TALLY);
    const { terminal, written } = fakeTerminal();
    const stdin = () => Readable.from([...bytes].map((byte) => Buffer.from([byte])));
    assert.is(await main(['monitor', TYPE, '-'], { ...terminal, stdin }), 1);
    assert.match(written.stdout, TALLY);
  }
  assert.match((await toast(['monitor', TYPE, saved('plain.gz', LOG)])).stdout, TALLY);
});

test('gzip that is cut short or damaged is bad input', async () => {
  const bytes = gzipSync(LOG);
  for (const length of [2, 20, bytes.length - 1]) {
    const { code, stderr } = await toast(['monitor', TYPE, '-'], bytes.subarray(0, length));
    assert.is(code, 2);
    assert.match(stderr, /<stdin>.*gzip data is cut short/);
  }
  bytes[bytes.length - 6] ^= 1;
  const { code, stderr } = await toast(['monitor', TYPE, saved('bad.gz', bytes)]);
  assert.is(code, 2);
  assert.match(stderr, /bad\.gz.*gzip data is damaged/);
});

test('a closed output ends the command, though the input goes on', async () => {
  const pipe = new PassThrough();
  pipe.write(LOG);
  const stdout = { write: (_, done) => done?.(new Error('EPIPE')) };
  const terminal = { ...fakeTerminal().terminal, stdin: () => pipe, stdout };
  assert.is(await main(['monitor', TYPE, '-'], terminal), 1);
  assert.ok(pipe.destroyed);
});

/** Presses Ctrl-C once the command has taken the text and asks for more. */
async function interrupted(text, ...flags) {
  const pieces = text ? [text] : [];
  const pipe = new Readable({
    read() {
      if (pieces.length > 0) this.push(pieces.pop());
      else setImmediate(() => process.emit('SIGINT'));
    },
  });
  const { terminal, written } = fakeTerminal();
  const code = await main(['monitor', TYPE, '-', ...flags], { ...terminal, stdin: () => pipe });
  return { code, ...written };
}

test('Ctrl-C prints the open sessions and the tally, and drops half a line', async () => {
  const { code, stdout, stderr } = await interrupted(`${LOG}b,3,?a`);
  assert.is(code, 1);
  assert.match(stdout, /session b: open/);
  assert.match(stdout, TALLY);
  assert.match(stderr, /the rest is not checked/);
  assert.is(process.listenerCount('SIGINT'), 0);
});

test('after Ctrl-C the JSON is whole, and --until finds no silence in what was not read', async () => {
  const { code, stdout } = await interrupted('time,action\n1,!req\n', '--json', '--until', '9');
  assert.is(code, 3);
  assert.equal(
    JSON.parse(stdout).results.map(({ verdict }) => verdict),
    ['open'],
  );
  assert.equal(JSON.parse((await interrupted('', '--json')).stdout).results, []);
  assert.is((await interrupted('')).stdout, 'Client: 0 sessions\n');
});

test.run();
