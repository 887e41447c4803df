import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { verifyNetwork } from '../../../../oracle/engines/pairs/verify-network.js';
import { assumptionsOf } from '../../../../oracle/service/load/assumptions.js';
import { declarationNamed, systemOf } from '../../../../oracle/service/load/declarations.js';
import { explainNetwork } from '../../../../oracle/service/simulate/network-view.js';
import { initialNetwork } from '../../../../src/rules/pairs/network.js';
import { wording } from '../../../../src/support/diagnostic.js';

/** The remark on the claim, or `undefined` if it holds. */
function remarkOn(text, claim) {
  const declaration = declarationNamed(text, 'P');
  const { latency, never } = assumptionsOf(declaration);
  const system = systemOf(declaration);
  const { verdict, moves } = verifyNetwork(system, latency, { never })[claim];
  assert.is.not(verdict, 'unknown');
  return moves && explainNetwork(initialNetwork(system, latency), moves, claim);
}

const pair = (client, server, more = '') =>
  `type C = ${client}\ntype S = ${server}\nsystem P = C | S with latency 1${more}`;
const SERVER = '{ ?ping(y <= 90, {y}).S, !news(y <= 90).S, !close(y > 90) }';

for (const [client, claim, written] of [
  ['{ !ping(x = 60, {x}).C, ?news.C }', 'reception', ['?news(x <= 60)']],
  ['{ !ping(x = 60, {x}).C, ?news.C }', 'never', ['?news(x <= 60)']],
  ['{ !ping(x > 50 and x < 60, {x}).C, ?news.C }', 'never', ['?news(x < 60)']],
  ['{ !ping(x = 60, {x}).C, ?news(x < 500).C }', 'never', ['?news(x <= 60)']],
  ['{ !ping(x = 60, {x}).C, ?news.C, ?close }', 'never', ['?news(x <= 60)', '?close(x <= 60)']],
  [
    '{ !ping(x = 60, {x}).{ !ping(x = 30, {x}).C, ?more.C }, ?news.C }',
    'never',
    ['?news(x <= 60)', '?more(x <= 30)'],
  ],
]) {
  test(`the mend cures ${claim} of ${client}`, () => {
    const server = client.includes('x = 30') ? SERVER.replace('!news(y <= 90).S, ', '') : SERVER;
    const text = (C) => pair(C, server, ', never close');
    const { reason, mends } = remarkOn(text(client), claim);
    assert.match(wording(reason), /let its timer for !ping.* pass at t = 60, because \?news/);
    const { bindings } = mends[0].values;
    assert.equal(
      bindings.map(({ to }) => to),
      written,
    );
    const mended = bindings.reduce((C, { from, to }) => C.replace(from, to), client);
    assert.is(remarkOn(text(mended), claim), undefined);
  });
}

for (const [why, client, server] of [
  ['a stray message', '{ !ping(x = 60, {x}).C, ?news.C }', '{ ?ping.S, !stray(y = 100) }'],
  ['a timer that is too slow', '{ !ping(x = 95, {x}).C, ?news.C }', SERVER],
  ['a timer that binds', '{ !ping(x = 90, {x}).C, ?news(x <= 90).C }', SERVER],
  ['a receive that opens later', '{ !req(x < 40), ?close<Nat>(x >= 40) }', '!close(y = 50)'],
  ['a send that nobody reads', '{ !hello(x < 5), ?news<Nat> }', '!news(y = 10)'],
]) {
  test(`no timer is blamed for ${why}`, () => {
    const { reason, mends } = remarkOn(pair(client, server), 'reception');
    assert.is(mends, undefined);
    assert.not.match(wording(reason), 'timer');
  });
}

test.run();
