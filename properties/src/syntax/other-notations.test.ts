// What people type who come from C, Python, Haskell, LaTeX, UPPAAL, Scribble or the paper.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { check, repair } from '../../../oracle/service/index.js';
import { parseFile, parseProtocol, printFile } from '../../../src/index.js';
import { editGuards } from '../../../src/syntax/edit/edit-guards.js';
import { parseGuard } from '../../../src/syntax/expand/parse-trees.js';
import { formatText } from '../../../src/syntax/format/format-text.js';
import { readProtocol } from '../../../src/syntax/link/read-protocol.js';
import { parseGuard } from '../../../src/syntax/expand/parse-trees.js';
import { folder, saved, toast } from '../../support/cli.js';

const read = (text) => printFile(parseFile(text)).trim();

function refusal(run) {
  try {
    run();
  } catch (error) {
    assert.is(error.name, 'InputError', error.stack);
    return error;
  }
  return assert.unreachable('it was accepted');
}

const COMMENTS = [
  '# c',
  '#c',
  '/* c */',
  '/* {\n "c */',
  '-- c',
  '% c',
  '%c (',
  '(* c *)',
  '{- c -}',
];

const GUARDS = {
  'x < 0.5': ['x < .5', 'x < 1/2', 'x < .5e0'],
  'x < 86400': ['x < 86_400'],
  true: ['x < ∞', 'x <= inf', 'x < Infinity', 'x < \\infty', 'True', '⊤', '\\top'],
  false: ['x > ∞', 'x = inf', 'FALSE', '⊥'],
  'x > 2': ['2 < x < ∞', 'x in (2, ∞)', 'x ∈ (2, inf)'],
  'x <= 3': ['x =< 3', 'x \\leq 3', 'x\\le3', 'x /* c */ <= 3'],
  'x >= 3': ['x => 3', 'x \\geq 3', 'x \\in [3, \\infty)'],
  'x != 3': ['x <> 3', 'x /= 3', 'x \\neq 3', 'x !== 3'],
  'not x < 3': ['!(x<3)', '~(x<3)', 'NOT x < 3', 'NOT(x<3)', '\\neg (x<3)'],
  'x < 1 and y < 2': ['AND', 'And', '&', '/\\', '\\land', '\\wedge'].map((and) => `x<1 ${and} y<2`),
  'x < 1 or y < 2': ['OR', '|', '\\/', '\\lor'].map((or) => `x<1 ${or} y<2`),
  'x >= 0 and x <= 1': ['x in [0,1]'],
  'x - y > 0 and x - y <= 1': ['x - y in (0, 1]'],
};

const FILES = {
  '!a(true, {x})': ['!a(true, {x,})', '!a({x})', '!a({x:=0})', '!a({x = 0})', '!a(true, \\{x\\})'],
  'type A = !a': ['A = !a', 'type A = !a;', 'A = !a;'],
  'type A = !a\nsystem S = !a | A': ['A = !a\nS = !a | A', 'type A = !a; system S = !a | A;'],
  'rec t . !a . t': ['mu t. !a.t', '\\mu t. !a.t', 'mu t.!a.t;'],
  '!a<Map<K,List<V>>>': ['!a< Map<K, List<V>> >', '!a\\langle Map<K,List<V>>\\rangle'],
};

test('each form that can mean one thing reads as our spelling of it', () => {
  const pairs = [
    ...Object.entries(GUARDS).map(([ours, all]) => [`!a(${ours})`, all.map((δ) => `!a(${δ})`)]),
    ...Object.entries(FILES),
    ['!a . ?b', COMMENTS.flatMap((c) => [`${c}\n!a . ?b`, `!a ${c}\n. ?b`, `!a . ?b ${c}`])],
  ];
  for (const [ours, theirs] of pairs) {
    for (const text of theirs) {
      assert.is(read(text), read(ours), text);
      assert.is(read(formatText(text)), read(ours), text);
      if (!text.startsWith('!a(')) continue;
      // With a constant in it, a file is read by other rules of the grammar.
      const symbolic = `const K = .5s; A = ${text}`;
      assert.is(read(symbolic), read(`type A = ${ours}`), symbolic);
      assert.is(read(formatText(symbolic)), read(`type A = ${ours}`), symbolic);
    }
  }
  assert.is(read('!a<(x < inf, ?b)>'), read('!a<(true, ?b)>'));
  assert.is(read('!a(x < inf, {inf})'), '!a(x - inf < 0, {inf})');
  assert.not.throws(() => parseFile(`!a(${'x in (0, 1] or '.repeat(1300)}true)`));
});

test('what was valid keeps its meaning', () => {
  for (const [text, meaning = text] of [
    ['process P = p?{ a: 0 } after x --1: 0', 'process P = p?{ a: 0 } after x + 1: 0'],
    ['process P = p?{ a: 0 } after 3\n--1: 0', 'process P = p?{ a: 0 } after 4: 0'],
    ['process P = p?{ a: 0 } after x - -1: 0', 'process P = p?{ a: 0 } after x + 1: 0'],
    ['const K = 1 process P = p?{ a: 0 } after x --1: 0', 'process P = p?{ a: 0 } after x + 1: 0'],
    ['process P = p!2.0', 'process P = p!2 . 0'],
    ['!2.b', '!2 . b'],
    ['type mu = !a . mu process P : mu on p = 0', 'type mu = !a . mu\nprocess P : mu on p = 0'],
  ])
    assert.is(read(text), read(meaning));
  for (const clock of ['AND', 'OR', 'NOT', 'in', 'inf', 'True', 'mu']) {
    assert.is(read(`!a(${clock} != 1)`), `!a(${clock} != 1)`);
    const text = `!a(${clock} < 1 and ${clock} - y != 2 or y - ${clock} > 3, {${clock}})`;
    assert.is(read(text), text);
    assert.is(read(`!a(3 < ${clock})`), `!a(${clock} > 3)`);
  }
  assert.match(read('process P = p!a<"# -- % /* \\\\leq">'), '"# -- % /* \\\\leq"');
});

test('fmt keeps each comment as it was written', () => {
  for (const c of COMMENTS) {
    const once = formatText(`${c}\ntype A = { !a, ${c}\n ?b(x<1 ${c}\n) } /* d */ ${c}\n`);
    assert.is(once.split(c).length, 5, once);
    assert.match(once, '/* d */');
    assert.is(formatText(once), once);
  }
});

test('an edit of a guard leaves the rest in its own notation', () => {
  for (const [text, to, edited] of [
    ['!a({x})', 'x < 1', '!a(x < 1, {x})'],
    ['!a(x \\leq 3 # c\n)', 'x <= 2', '!a(x \\leq 2 # c\n)'],
    ['!a(x < 3 -- c\n AND y < 1)', 'y < 1', '!a( -- c\n y < 1)'],
    ['!a(x < 3 /* c */ AND y < 1)', 'x < 3', '!a(x < 3 /* c */)'],
    ['!a(x in [0,1])', 'x >= 0 and x < 1', '!a(0 <= x < 1)'],
    ['!a(x in [0,1] | y < 2)', '(x >= 0 and x <= 1) or y < 1', '!a(x in [0,1] | y < 1)'],
    ['!a(x in [1,∞))', 'x >= 2', '!a(x >= 2)'],
    ['!a(2 < x < ∞)', 'y < 1', '!a(y < 1)'],
    ['!a(!(x < 3))', 'not x < 1', '!a(!(x < 1))'],
    ['!a(x < ∞)', 'x < 1', '!a(x < 1)'],
  ]) {
    const edit = { at: { line: 1, column: 1 }, part: 'option', to: parseGuard(to) };
    assert.is(editGuards(readProtocol(text).expansion, [edit]).text, edited);
  }
  const { text } = repair('A = !a({y:=0}) . ?b(x in [0,3]); % c');
  assert.match(text, /^A = !a\(.+, \{y:=0\}\) \. \?b\(x in \[0,3\]\); % c$/);
});

test('repair changes an interval, and resets alone, in a file with constants', () => {
  for (const [type, repaired] of [
    ['!a({y}) . ?b(x <= T)', '!a(x <= T, {y}) . ?b(x <= T)'],
    ['!a(x in [1, 5]) . ?b(x < T)', '!a(1 <= x < T) . ?b(x < T)'],
  ])
    assert.is(repair(`const T = 3; A = ${type}`).text, `const T = 3; A = ${repaired}`);
});

test('a "%" that follows no operand, or that words follow, starts a comment', () => {
  for (const text of ['!a(x < 7) % 2', '!a(x < 7 % 2 tries\n)', '!a(x < 7\n% 2\n)'])
    assert.is(read(text), '!a(x < 7)');
});

test('longer labels and sorts pass through JSON, traces and certificates', async () => {
  const type = 'type A = !mail-from<Map<K,byte[]>>(x < 1) . ?2.05<java.util.List[Int]>';
  const text = `${type}\nprocess P : A on p = p!mail-from<Map<K,byte[]>()> . p?2.05<v> . 0\n`;
  const file = saved('names.toast', text);
  const { stdout: json } = await toast(`export ${file} --to json`);
  assert.is((await toast('export - --to json', json)).stdout, json);
  for (const command of [
    `verify ${file} --certificate ${folder}/names.json`,
    `certify ${folder}/names.json`,
    ...['A', 'P'].flatMap((name) => [
      `run ${file} --name ${name} --seed 1 --save ${folder}/${name}.json`,
      `run ${file} --name ${name} --replay ${folder}/${name}.json`,
    ]),
  ]) {
    const { code, stderr } = await toast(command);
    assert.is(code, 0, `${command}: ${stderr}`);
  }
  for (const [from, to] of [
    ['"mail-from"', '"a . !b"'],
    ['"Map<K,byte[]>"', '"K> . !b<K"'],
  ])
    assert.match((await toast('check -', json.replace(from, to))).stderr, 'this is not a name');
});

const REFUSED = [
  ['!a /* c', 'never closed with "*/"'],
  ['!a {- c', 'never closed with "-}"'],
  ['/* /* c */ */ !a', 'do not nest'],
  ['#define N 5\n!a', 'const NAME = 3'],
  ['!a#b . ?c', 'start a comment with "//"'],
  ['!a --c', 'start a comment with "//"'],
  ['<!-- c -->\n!a', 'start a comment with "//"'],
  ['; c\n!a', 'start a comment with "//"'],
  ['!a(x % 2 == 0)', 'no remainder'],
  ['const N = 5 % 2', 'no remainder'],
  ['const N = 5 % M\n', 'no remainder'],
  ['const N =\n  7 % 2\ntype A = !a', 'no remainder'],
  ['!a(x < 7 % 2\n)', 'no remainder'],
  ['!a(x < 7 % 2 and y > 1\n and y < 2)', 'no remainder'],
  ['type W(n, t) = !a . W((n + 1) % t, t)', 'no remainder'],
  ['const N = 5 -- 30', '"5 - -3"'],
  ['const M = 1 const N = 5 --M', '"5 - -3"'],
  ['!a(x < 5 -- 3\n)', '"5 - -3"'],
  ['!a(x < 1 => y)', '"not A or B"'],
  ['!a(x < 1 => y > 2)', '"not A or B"'],
  ["!a({x' = 0})", 'write "{x}" to reset x'],
  ['!a /* a /* b */ c */', 'do not nest'],
  ['!a(x < 3 . !b', '"(" of this guard is never closed'],
  ['type A = { !a, ?b', 'this "{" is never closed'],
  ['type A = !a(x <\ntype B = !b', 'before this one is not finished'],
  ['!a(x < 1min 30s)', '1min + 30s'],
  ['!a(x < 1.000.000)', 'write a number like'],
  ['!a(x =! 3)', 'write "!="'],
  ['!a(x in {1, 2})', 'x = 1 or x = 2'],
  ['!a(x < 3, {x := 0; y := 0})', 'resets follow the guard'],
  ['!a(x < 3,)', 'leave out the comma'],
  ['!a(x < 3 xor y > 2)', 'the connectives'],
  ['type C = !a\ntype S = ?a\nC | S', 'system CS = C | S'],
  ['$!a$', 'math delimiters'],
  ['!a(x < \\frac{1}{2})', 'as 1/3'],
  ['!a(x < 0x10)', 'a number like'],
  ['!a(x < 5.)', 'a number like'],
  ['!a(x < 2^3)', 'no powers'],
  ['!a(x < 2,5)', 'comma in a number'],
  ['!a(∞ > x)', 'upper bound'],
  ['!a(x<5, y>2)', 'join conditions with "and"'],
  ['!a(x<5, 2<y, {x})', 'join conditions with "and"'],
  ['!a(x > 1 and < 3)', 'names its clock'],
  ['!a(x<1 -> y<2)', 'not A or B'],
  ['!a(x in [0..1])', 'an interval is written'],
  ['!a(x not in [0,1])', 'not (x in'],
  ['!a[x<3]', 'in round brackets'],
  ['!a when x<3', 'in round brackets'],
  ['!a(true, {x:=10})', 'only be reset to 0'],
  ['!a({x:=0.5})', 'only be reset to 0'],
  ['!a(x<3, x)', 'resets follow the guard'],
  ['!a(x<3, x:=0)', 'resets follow the guard'],
  ['!a(x<3; {x})', 'resets follow the guard'],
  ['!a(x<3){x}', 'resets follow the guard'],
  ['!a({x}, x<3)', 'resets follow the guard'],
  ['!a<String, Int>', '<Tuple<String, Int>>'],
  ['!a<(String, Int)>', '<Tuple<String, Int>>'],
  ['!a(String, Int)', '<Tuple<String, Int>>'],
  ['!a(Int)', 'a sort is written "<Int>"'],
  ['!a<n: Int>', 'write "<Int>"'],
  ['!a<char*>', 'a sort is a name'],
  ['!a<Maybe Int>', 'a sort is a name'],
  ['!a<!b.end>', 'delegated session'],
  ['!<Int>', 'needs a label'],
  ['!"mail from"', 'no quotes'],
  ['!http/1', 'one word'],
  ['!a.2b', 'one word'],
  ['!1.0', 'write 1_0'],
  ['{ !mail, Q }', 'copy the options of the type Q'],
  ['{ !a | ?b }', 'a comma separates'],
  ['!a + ?b', 'a choice is written'],
  ['&{ a: end }', 'a choice is written'],
  ['!{ a, b }', 'a choice is written'],
  ['!a; ?b', 'leads from one step'],
  ['!a -> ?b', 'leads from one step'],
  ['type A = !a ?b', 'leads from one step'],
  ['type A = c!a', 'the direction comes first'],
  ['!a . 0', 'ends with "end"'],
  ['mu t { !a . t }', 'rec t . !a . t'],
  ['system S = !a | ?a | ?b', 'exactly two parties'],
  ['!a | ?a | ?b', 'exactly two parties'],
  ['system S = !a || ?a', 'one "|"'],
  ['type A = !a | ?a', 'system A = S | T'],
  ['type A := !a', 'type A = …'],
  ['A = B', 'type A = …'],
  ['type A = !a\nP = p!a', 'type P = …'],
  ['data A = !a', 'starts with "type"'],
  ['clock x;\ntype A = !a', 'need no declaration'],
  ['global protocol P(role A, role B) {}', 'no roles'],
  ['process P = def L(n) = if n < 4 then L(n+1) else p!a in L(0)', 'cannot compute with a value'],
  ['process P = p!a(3)', 'write "<3>"'],
  ['process P = if (x < 3) { p!a }', 'then P else Q'],
  ['process P = p!a; p!b', 'leads from one step'],
  ['process P = sleep(3) . p!a', 'delay(3)'],
  ['process P = def L(n) = if n < 4 then L(n) else 0 in L(0)', 'the value "n" is no timer'],
  ['process P = if x < 1 then p!a', 'then P else Q'],
  ['process P = p!a . end', 'ends with "0"'],
  ['process P = !a', 'as in "p!a"'],
  ['process P = p?{ a -> 0 }', 'a receive is written'],
  ['process P = p?a after 3: 0', 'a receive is written'],
  ['process P = p?{ a: 0 } after 3 -> 0', 'a receive is written'],
  ['process P = delay 3 . 0', 'write "delay(3)"'],
  ['process P = x := 0 . 0', 'set(x)'],
  ['process P = (νp q) 0', 'new p q'],
  ['const N = 5 % 2.5 # c', 'start a comment'],
  ['!a . stop', 'ends with "end"'],
  ['!a()', 'nothing in them'],
  ['!a(x<5, y=2)', 'join conditions'],
  ['!a(x<5; y>2)', 'join conditions'],
  ['!a(x<5 y>2)', 'join conditions'],
  ['!a(\\mathtt{true})', 'write true'],
  ['!250 OK', 'one word'],
  ['!a:Int', '"<Int>"'],
  ['!a<Int -> Int>', 'a sort is a name'],
  ['type my-type = !a', 'write my_type'],
  ['type A<T> = !a', 'parameters are numbers'],
  ['type A = send a', '"!label<Sort>" to send'],
  ['type A = !a, ?b', 'a choice is written'],
  ['{ !a, { !b, !c } }', 'do not nest'],
  ['system S = A, B', 'two parties'],
  ['system S = !a', 'two parties'],
  ['a(Int) from C to S;', 'no roles'],
  ['let A = !a', 'starts with "type"'],
  ['process P : !a = p!a', 'name the endpoint'],
];

test('each other form is refused with its cause and our spelling', () => {
  const wrong = REFUSED.flatMap(([text, cause]) => {
    const { message } = refusal(() => parseProtocol(text));
    return message.includes(cause) && !message.includes('""') ? [] : [`${text}: ${message}`];
  });
  assert.equal(wrong, []);
});

const linesOf = (text) => {
  const error = refusal(() => check(text));
  return [error, ...error.others].map(({ at, code }) => `${at.line} ${code}`).sort();
};

test('each declaration shows one error, of whatever stage', async () => {
  const text = [
    'type A = !a . Missing',
    'type B = !b(x <) . !c(y <)',
    'type Fine = !a . B . // type C = ',
    'type C = { !a, ?a }',
    'type Uses = !a . { ?a . B, ?b . C, ?c . Fine }',
    'type D = rec t . t',
    'type Uses = end',
    'process P = if x < 1 then 0 else 0',
    'type E = {',
  ].join('\n');
  const expected = ['1 unbound-name', '2 syntax', '4 duplicate-label', '4 syntax'];
  expected.push('6 unguarded-recursion', '7 duplicate-declaration', '8 unset-timer', '9 syntax');
  assert.equal(linesOf(text), expected);
  const { code, stderr } = await toast('check -', text);
  assert.is(code, 2);
  assert.is(stderr.match(/(?<=^<stdin>:)\d/gm).join(''), '12446789');
  assert.is(refusal(() => formatText(text)).others.length, 3);
});

test('an error that only follows from another is not shown', () => {
  for (const text of [
    'process P = new p q . (Q | q?a .)\nprocess Q = p!a',
    'process P = set(x) . Q .\nprocess Q = if x < 1 then 0 else 0',
    'tpye A = !a\ntype B = !b . A',
    'type A = !a tpye B = !b\ntype C = !c . B',
    'type A = { !a\ntype B = !b . A',
    'type end = !a\ntype B = !b',
    'const N = 2 +\ntype A = !a(x < 1 / (N - 1))',
    'type W(n) = !a(x < n\ntype A = W(1)',
  ])
    assert.is(linesOf(text).length, 1, text);
});

test('a numeric flag takes any exact spelling of a whole number', async () => {
  for (const number of ['1e6', '1_000', '2.5e3'])
    assert.is((await toast(`verify - --max-states ${number}`, '!a')).code, 0);
  for (const number of ['1e-1', '1.0000000000000001', '1.000', '1e99', '1,000', '10k'])
    assert.match((await toast(`verify - --max-states ${number}`, '!a')).stderr, 'whole number');
  assert.is((await toast('check - --at x=.5', '!a(x < 1)')).code, 0);
});

test('a trace that is not JSON gets its place, and the cause in plain words', async () => {
  const file = saved('traced.toast', '!a');
  for (const [json, place, cause] of [
    ['{\n "a": [1,]}', '2:10', 'no comma may come before'],
    ['{"a": 1,}', '1:9', 'no comma may come before'],
    ["{'a': 1}", '1:2', 'double quotes'],
    ['{a: 1}', '1:2', 'the name of a field'],
    ['{"a": 1/2}', '1:8', 'a fraction goes in a string'],
    ['{"a": 1 "b": 2}', '1:9', 'expected a ","'],
    ['{"a" 1}', '1:6', 'a ":"'],
    ['{"a": True}', '1:7', 'expected a value'],
    ['{// c\n}', '1:2', 'no comments'],
    ['{"a": [', '1:8', 'ends too soon'],
    ['{}\n{}', '2:1', 'more text follows'],
    ['{"a": "b\n"}', '1:9', 'close on its line'],
  ]) {
    const { stderr } = await toast(`run ${file} --replay -`, json);
    assert.match(stderr, `<stdin>:${place}: error: not JSON: `);
    assert.match(stderr, cause);
  }
});

test.run();
