import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { certify, verify } from '../../../oracle/service/index.js';
import { clockText, nameText } from '../../../src/certificates/certificate-text.js';
import { SHOWN, shownTitle } from '../../../src/certificates/shown-names.js';
import { toast } from '../../support/cli.js';

const WORDS = ['ping', "x'", 'données', 'запрос', 'α', '請求', 'リクエスト', '요청', 'अनुरोध'];
const MISLEADING = [
  'p\u0430y', // One Cyrillic letter
  '\u0440\u0430\u0443', // All Cyrillic
  'pa\u200By',
  'pay\u3164',
  '\uFF50ay',
  'e\u0301',
  'a\u202Eb',
  '\u05D0',
  'a\nb',
  'a\u001B[2K',
  'a\u2010b',
  'a\u01C3b',
  'a\\u{62}',
  'a(true) . end, !b',
  'A: certificate valid',
];

test('a name that cannot mislead is shown as it is', () => {
  for (const name of [...WORDS, 'keep-alive', '5.7.1']) assert.is(SHOWN.label(name), name);
  for (const name of [...WORDS, 'a.B', 'std::Map<K,List<V>>', 'Byte[]', 'Byte[4]'])
    assert.is(SHOWN.sort(name), name);
  for (const name of WORDS) assert.is(SHOWN.clock(name), name);
  for (const name of [...WORDS, 'Wait(1, 4)', 'Wait(-1/2, 0.25)', 'smtp-v1.2', 'my protocol'])
    assert.is(shownTitle(name), name);
});

test('one that could pass for syntax or for another name keeps its escapes', () => {
  for (const name of MISLEADING) {
    for (const show of [SHOWN.label, SHOWN.sort, SHOWN.clock, shownTitle])
      assert.is(show(name), nameText(name));
  }
  for (const name of ['A>', 'A<B', 'A<B>C', 'A,B']) assert.is(SHOWN.sort(name), nameText(name));
  for (const name of ['x-y', 'true', '3', '3é']) assert.is(SHOWN.clock(name), clockText(name));
});

test('certify shows names as written, and its JSON keeps the stored text', async () => {
  const text = 'type Wait(a, b) = !keep-alive<List<Int>>(a <= é <= b)';
  const { certificate } = verify(text, { name: 'Wait(1, 4)', certificate: true });
  const { code, stdout } = await toast('certify -', certificate);
  assert.is(code, 0);
  assert.match(stdout, 'Wait(1, 4): certificate valid\n');
  assert.match(stdout, '!keep-alive<List<Int>>(é >= 1 and é <= 4)');
  assert.match(certify(certificate).results[0].type, '!keep\\u{2d}alive');
});

test.run();
