// What travels with an endpoint that is handed on.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { verifyProcess } from '../../../../oracle/engines/process-zones/verify-process.js';
import { endingOf } from '../../../../oracle/engines/processes/ending.js';
import { startingState } from '../../../../oracle/engines/processes/monitored-process.js';
import { replayProcess } from '../../../../oracle/engines/processes/process-steps.js';
import { mainOf } from '../../../../oracle/experiments/fuzz/process-properties.js';

const subject = (text) => mainOf(`process Main : ${text}`);
const verdict = (text) => verifyProcess(subject(text)).claims.conformance.verdict;
const ONE = '?d<(true, !a)>';
const TWO = '?d<(true, ?d<(true, !a)>)>';
const forwarding = (T) => `?s<(true, ${T})> . !t<(true, ${T})> on p = p?s<e> . p!t<e>`;

test('the endpoints in a buffer go with it, and so does the duty to serve them', () => {
  for (const text of [
    forwarding(ONE),
    forwarding(TWO),
    forwarding('?d<(x > 1, !a(x < 1))>'),
    '!s<(true, !d<(true, !a)>)> . !t<(true, ?d<(true, !a)>)> on p = new a b . p!s<a> . p!t<b>',
    `?s<(true, ${TWO})> . !t<(true, ${ONE})> on p = p?s<e> . e?d<f> . p!t<f>`,
    `?s<(true, ${ONE})> . !t<(true, ?m<(true, ${ONE})>)> on p = p?s<e> . new a b . b!m<e> . p!t<a>`,
    `!t<(true, ?m<(true, ?n<(true, ?z)>)>)> on p = new a b . new c d . new e f . f!z . d!n<e> . b!m<c> . p!t<a>`,
  ]) {
    assert.is(verdict(text), 'holds', text);
  }
});

test('an endpoint that the process has taken out of the buffer stays its duty', () => {
  const type = `?s<(true, ${ONE} . ?z)> . !t<(true, ?z)> on p = p?s<e> . e?d<f> . p!t<e>`;
  assert.equal([type, `${type} . f!a`].map(verdict), ['fails', 'holds']);
});

test('what was sent on an endpoint is checked, even if it is handed on within its own message', () => {
  const text = (last) =>
    `!t<(true, ?m<(true, ?n<(true, end)>)> . ?z)> on p = new a b . new c d . b!m<c> . b!${last} . d!n<b> . p!t<a>`;
  assert.equal(['z', 'wrong'].map(text).map(verdict), ['holds', 'fails']);
});

test('the rules hand on a whole chain of unread endpoints', () => {
  const reduce = (rule) => ({ kind: 'reduce', thread: 1, rule });
  const sends = ['s', 'd', 'd'].map((label, k) => ({
    kind: 'partner-send',
    session: k + 1,
    label,
  }));
  const steps = [
    ...sends,
    reduce('Recv'),
    reduce('Send'),
    { kind: 'partner-receive', session: 1, label: 't' },
  ];
  const { to } = replayProcess(startingState(subject(forwarding(TWO))), steps).at(-1);
  assert.is(endingOf(to).outcome, 'finished');
});

test.run();
