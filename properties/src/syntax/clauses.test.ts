import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { fileToJson, textOfJson } from '../../../oracle/formats/protocol-json.js';
import { parseFile } from '../../../src/syntax/expand/parse-trees.js';
import { formatText } from '../../../src/syntax/format/format-text.js';
import { parseProtocol, readProtocol } from '../../../src/syntax/link/read-protocol.js';
import { printFile } from '../../../src/syntax/print/print-types.js';
import { rational } from '../../../src/time/literal.js';

const TEXT = 'const L = 50ms\nsystem S = !a | ?a with never a, latency L..2 * L, never end\n';

test('a system has its clauses, in exact numbers, only if they are written', () => {
  const [S] = parseProtocol(TEXT);
  assert.equal(S.latency, { min: rational('0.05'), max: rational('0.1') });
  assert.equal(S.never, ['a', 'end']);
  assert.equal(
    readProtocol(TEXT, 'main', { set: { L: '1' } }).declarations[0].latency.max,
    rational('2'),
  );
  assert.equal(parseProtocol('!a | ?a with latency 1/3')[0].latency.min, rational('0'));
  const [plain] = parseProtocol('!a | ?a');
  assert.not('latency' in plain || 'never' in plain);
});

test('the clauses pass through fmt, printFile and JSON', () => {
  assert.is(formatText(TEXT), TEXT);
  assert.is(formatText('!a|?a with latency 1 .. 2 s'), '!a | ?a with latency 1..2s\n');
  const printed = 'system S = !a | ?a with latency 0.05..0.1, never a, never end\n';
  assert.is(printFile(parseFile(TEXT)), printed);
  assert.is(textOfJson(fileToJson(parseFile(TEXT))).text, printed);
});

test('no word is reserved', () => {
  const text = `system S = !with | with
    with = ?with(latency < never)
    system T = with | if with latency latency
    never = !latency
    type if = !with
    const latency = 1`;
  const declared = parseProtocol(text);
  assert.equal(
    declared.map(({ name }) => name),
    ['S', 'with', 'T', 'never', 'if'],
  );
  assert.equal(declared[2].latency.max, rational('1'));
});

test('a bad clause is an error at its place', () => {
  for (const [text, message, column] of [
    ['!a | ?a with latency -1', /cannot be negative/, 22],
    ['!a | ?a with latency 1..1 - 2', /cannot be negative/, 25],
    ['!a | ?a with latency 2..1', /least latency, 2, is above/, 22],
    ['!a | ?a with latency 1, latency 2', /one latency/, 33],
    ['!a | ?a with latency L', /unbound name "L"/, 22],
    ['!a | ?a with never a, b', /expected "latency" or "never"/, 23],
    ['!a | ?a with latency 1 never a', /expected ","/, 24],
    ['!a with latency 1', /only a system/, 4],
  ]) {
    assert.throws(
      () => parseProtocol(text),
      (error) => message.test(error.message) && error.at.column === column,
      text,
    );
  }
});

test.run();
