// The protocols among the examples hold under the latency that they state, and bind their timers.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { toast, toastJson } from '../support/cli.js';

/** A file; its system; its verdict on `never`; a latency that it tolerates, and one that it does not. */
const PROTOCOLS = [
  ['mqtt', 'Mqtt', 'holds', '29s', '29.001s'],
  ['websocket', 'WebSocket', 'holds', '4.999s', '5.001s'],
  ['dhcp', 'Dhcp', undefined, '1s', '1.001s'],
  ['http-pool', 'Pool', undefined, '500ms', '501ms'],
  ['coap', 'Coap', undefined, '2s', '300s'],
];

for (const [file, name, never, tolerated, tooLong] of PROTOCOLS) {
  const command = `verify spec/examples/${file}.toast`;

  test(`${name} holds under the positive latency that it states`, async () => {
    const { code, results } = await toastJson(command);
    const result = results.find((each) => each.name === name);
    assert.match(result.latency.max, /^[1-9]/);
    assert.equal(
      [code, result.progress, result.reception, result.never],
      [0, 'holds', 'holds', never],
    );
  });

  test(`${name} tolerates ${tolerated}, and not ${tooLong}`, async () => {
    const codeAt = async (max) => (await toast(`${command} --name ${name} --latency ${max}`)).code;
    assert.equal([await codeAt(tolerated), await codeAt(tooLong)], [0, 1]);
  });
}

test('a pool that waits as long as its server loses a request', async () => {
  const { results } = await toastJson(
    'verify spec/examples/http-pool.toast --name Pool --set POOL_IDLE=5s',
  );
  assert.is(results[0].reception, 'fails');
});

test('the timeout of Fig. 1 fails under a latency of a nanosecond', async () => {
  const { results } = await toastJson('verify spec/examples/timeout.toast --latency 1e-9');
  assert.is(results[0].progress, 'fails');
});

async function mqttClient(events, flags = '') {
  const log = ['time,action', '0,!connect', '0.1,?connack', ...events].join('\n');
  const command = `monitor spec/examples/mqtt.toast - --name Client ${flags}`.trim();
  const [{ verdict, blame }] = (await toastJson(command, log)).results;
  return { verdict, blame };
}

test('an MQTT client that skips its ping is to blame', async () => {
  for (const late of ['95,?close', '75,!pingreq', '61,!disconnect'])
    assert.equal(await mqttClient([late]), { verdict: 'violation', blame: 'self' }, late);
});

test('an MQTT client may subscribe, publish and ping within a keep-alive that is set', async () => {
  const events = ['1,!subscribe', '1.1,?publish', '1.2,?suback', '2,!publish', '7,!pingreq'];
  const session = [...events, '7.1,?pingresp', '9,!disconnect'];
  assert.is((await mqttClient(session, '--set KEEP_ALIVE=5s')).verdict, 'ok');
  assert.is((await mqttClient(session, '--set KEEP_ALIVE=4s')).verdict, 'violation');
});

test.run();
