import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { roundTrip } from '../../../oracle/experiments/fuzz/type-properties.js';
import { guards } from '../../../oracle/experiments/generators/random-guards.js';
import {
  dual,
  equalTypes,
  optionsOf,
  parseFile,
  parseGuard,
  parseProtocol,
  parseType,
  printFile,
  printGuard,
  printType,
} from '../../../src/index.js';
import { holds, propertyHolds } from '../../support/property.js';
import { firstType } from '../../support/states.js';

const canonical = (text) => printType(parseType(text));
const judged = (text) =>
  parseProtocol(text)
    .flatMap((d) => (d.judged ? d.name : []))
    .join(' ');

test('what is left out has a default', () => {
  assert.is(canonical('{ !a<None>(true, {}).end, }'), '!a');
});

test('the precedence of not, and, or', () => {
  assert.equal(parseGuard('not x<1 and y<1 or z<1'), parseGuard('((not (x<1)) and y<1) or z<1'));
});

test('a number may come first, and bounds chain', () => {
  assert.equal(parseGuard('1 < x - y <= 2'), parseGuard('x - y > 1 and x - y <= 2'));
  assert.is(printGuard(parseGuard('3 >= x')), 'x <= 3');
  assert.is(printGuard(parseGuard('x-y<-2')), 'x - y < -2');
});

test("the paper's notation is accepted", () => {
  assert.is(
    canonical('μα.!a⟨Nat⟩(¬x ≤ 1 ∧ x − y ≥ −2 ∨ x ≠ 3, ∅).α'),
    'rec α . !a<Nat>(not (x <= 1) and x - y >= -2 or x != 3) . α',
  );
  assert.is(
    canonical('!a(x == 1 && y == 1 || false) // a comment'),
    '!a(x = 1 and y = 1 or false)',
  );
});

test('labels, clocks, sorts and types are separate name spaces', () => {
  const text =
    'rec x . { ?error<end>(end < 1, {rec}) . x, ?x(x < 1), !type, !250, !notes(notes < 1) }';
  assert.is(canonical(text), text);
  assert.is(
    canonical('!__proto__(constructor < 1, {__proto__})'),
    '!__proto__(constructor < 1, {__proto__})',
  );
});

test('a bound variable hides a declaration', () => {
  const text = 'type A = rec B . !a . B  type B = ?b';
  assert.ok(equalTypes(firstType(text), parseType('rec t . !a . t')));
  assert.is(judged(text), 'A B');
  assert.ok(equalTypes(parseType('rec t . !a . rec t . !b . t'), parseType('!a . rec u . !b . u')));
});

test('mutually recursive declarations equal their rec form', () => {
  assert.ok(equalTypes(firstType('type A = !a.B  type B = ?b.A'), parseType('rec t . !a.?b.t')));
  assert.ok(equalTypes(firstType('type A = !a.dual(A)'), parseType('rec t . !a.?a.t')));
  assert.ok(equalTypes(parseType('rec t . !a.dual(t)'), parseType('rec t . !a.?a.t')));
});

test('only the entry points of a file are judged', () => {
  assert.is(judged('type B = !b  type A = !a.B'), 'A');
  assert.is(judged('type A = !a<(true, B)>  type B = !b'), 'A');
  assert.is(judged('type A = !a.B  type B = !b.A  type C = !c.C'), 'A C');
  assert.is(judged('type A = !a.B  type B = !b.A  type C = !c.B'), 'C');
  assert.is(judged('type A = !a  system S = A | dual(A)'), 'A S');
});

test('positions count lines, and code points within a line', () => {
  const options = optionsOf(parseType('{\r\n  !𝑎, ?b,\r\t!c }'));
  assert.equal(
    options.map(({ at }) => `${at.line}:${at.column}`),
    ['2:3', '2:7', '3:2'],
  );
});

test('a type part way through a rec prints closed', () => {
  const [{ continuation }] = optionsOf(parseType('rec t . !a . rec u . { ?b . t, ?c . u }'));
  assert.is(
    printType(continuation),
    'rec u . { ?b . rec t . !a . rec u . { ?b . t, ?c . u }, ?c . u }',
  );
});

test('an unfolding too wide or too deep to write out is refused', () => {
  const innermost = (levels, targets) => {
    const level = (_, i) =>
      `rec t${i} . { ${targets(i)
        .map((j) => `?b${j} . t${j}, `)
        .join('')}!a . `;
    let S = parseType(
      `${Array.from({ length: levels }, level).join('')}!z . t${levels - 1}${' }'.repeat(levels)}`,
    );
    for (let i = 0; i < levels; i++) S = optionsOf(S).at(-1).continuation;
    return S;
  };
  const everyOuter = (i) => [...Array(i).keys()];
  const nextOuter = (i) => everyOuter(i).slice(-1);
  const small = innermost(4, everyOuter);
  assert.ok(equalTypes(parseType(printType(small)), small));
  assert.throws(() => printType(innermost(30, everyOuter)), /limit of 100000 copied nodes/);
  assert.throws(() => printType(innermost(1000, nextOuter)), /limit of 1200 levels/);
});

test('declared names print as names', () => {
  const S = firstType('type A = { !a.B, !b.A, !c.dual(A) }  type B = ?b');
  assert.is(printType(dual(S)), 'rec A . { ?a . dual(B), ?b . A, ?c . dual(A) }');
});

test('a file prints to text that parses to the same tree', () => {
  const text =
    'type A = dual(rec t . !a<(x < 1, B)> . t)\ntype B = end\nsystem S = A | !a(x = 1/3) . B\n';
  assert.is(printFile(parseFile(text)), text);
  assert.is(printFile(parseFile('!a|?a')), '!a | ?a\n');
});

test('a printed guard parses to the same tree', () => {
  const anyGuard = guards({ clocks: ['x', 'y'], maxConstant: 2 }, 3);
  holds(
    fc.property(anyGuard, (δ) => assert.equal(parseGuard(printGuard(δ)), δ)),
    3000,
  );
});

test(roundTrip.statement, () => {
  propertyHolds(roundTrip, 500);
});

test.run();
