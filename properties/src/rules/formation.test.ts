// Fig. 5 and Def. 3.
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { formationByRegions } from '../../../oracle/engines/regions/formation-by-regions.js';
import { formation } from '../../../oracle/experiments/fuzz/type-properties.js';
import { blindTypes } from '../../../oracle/experiments/generators/index.js';
import {
  choice,
  end,
  extend,
  failuresOf,
  guards,
  isFutureEnabled,
  isWellFormed,
  optionsOf,
  parseGuard,
  parseProtocol,
  parseType,
  printGuard,
  rec,
  satisfies,
  valuation,
  variable,
  wellFormedness,
} from '../../../src/index.js';
import { counter, holds, propertyHolds } from '../../support/property.js';
import { firstType } from '../../support/states.js';

const tree = ({ rule, premises, delegated }) => {
  const parts = [...premises, ...delegated];
  return parts.length ? `${rule}(${parts.map(tree).join(' ')})` : rule;
};
const places = (failures) =>
  failures.map(({ premise, at }) => `${premise} ${at.line}:${at.column}`);
const failing = (text) => places(failuresOf(firstType(text)));

test('[end], [var], [rec] and [choice] fire, and the head fixes δ', () => {
  for (const [text, rules, δ] of [
    ['end', 'end', 'true'],
    ['rec t . end', 'rec(end)', 'true'],
    ['{ !a(x = 1), ?b(2 < x < 5) }', 'choice(end end)', 'x < 5'],
    ['!a(x < 3 and y > 1)', 'choice(end)', 'x < 3 and x - y < 2'],
    ['rec t . !a(x < 1, {x}) . t', 'rec(choice(var))', 'x < 1'],
    ['type A = !a . B  type B = ?b . A', 'rec(choice(rec(choice(var))))', 'true'],
    ['!s<(y < 1, ?a(y = 1))>', 'choice(end choice(end))', 'true'],
  ]) {
    const { holds, formation } = wellFormedness(firstType(text));
    assert.ok(holds, text);
    assert.is(tree(formation), rules);
    assert.is(printGuard(guards.toGuard(formation.conclusion.constraint)), δ);
  }
});

test('[var] refuses a variable that A lacks', () => {
  const [t, u] = [parseType('rec t . !a . t'), parseType('rec t . !b . t')];
  assert.is(variable(extend(extend(null, t), u), t).kind, 'derivation');
  assert.equal(variable(extend(null, u), t).violations, [{ premise: 'bound', binder: t }]);
});

test('[rec] refuses when its body does', () => {
  const { formation } = wellFormedness(parseType('rec t . { !a . t, ?b }'));
  assert.equal([formation.rule, formation.kind, formation.violations], ['rec', 'refusal', []]);
});

test('a rule takes no premise about another type', () => {
  const none = new Map();
  assert.is(choice(null, parseType('!a'), [end(null)], none).kind, 'derivation');
  const [a] = optionsOf(parseType('!a'));
  assert.ok(isWellFormed({ kind: 'choice', options: [{ ...a, continuation: { kind: 'end' } }] }));
  for (const misuse of [
    () => choice(null, parseType('!a . { !b, ?c }'), [], none),
    () => choice(null, parseType('!a . { !b, ?c }'), [end(null)], none),
    () => choice(null, parseType('!s<(true, { !b, ?c })>'), [end(null)], none),
    () => rec(null, parseType('rec t . { !a, ?b }'), end(null)),
  ]) {
    assert.throws(misuse, /missing, or is about another type/);
  }
});

test('(feasibility), on both sides of a boundary', () => {
  assert.equal(failing('!a(x < 1) . !b(x < 1)'), []);
  assert.equal(failing('!a(x <= 1) . !b(x < 1)'), ['feasibility 1:1']);
  assert.equal(failing('!a(x <= 1, {x}) . !b(x < 1)'), []);
  assert.equal(failing('!a(y <= 2, {x}) . !b(y - x <= 2)'), []);
  assert.equal(failing('!a(y <= 2, {x}) . !b(y - x < 2)'), ['feasibility 1:1']);
  assert.equal(failing('rec t . !a(x < 1) . ?b . t'), ['feasibility 1:21']);
});

test('(feasibility) takes the past of a union, not of its hull', () => {
  const next = '{ !b(x <= 2 and y <= 0), !c(x <= 0 and y <= 2) }';
  assert.equal(failing(`!a(x = 1 and y = 1) . ${next}`), ['feasibility 1:1']);
});

test('(mixed-choice), on both sides of a boundary and between any two options', () => {
  assert.equal(failing('{ !a(x < 1), ?b(x >= 1) }'), []);
  assert.equal(failing('{ !a(x <= 1), ?b(x >= 1) }'), ['mixed-choice 1:1']);
  assert.equal(failing('{ ?a, ?b }'), []);
  assert.equal(failing('{ ?a(x = 1), ?b(x = 2), !c(x = 3), !d(x = 1) }'), ['mixed-choice 1:1']);
});

test('(delegation), on both sides of a boundary', () => {
  assert.equal(failing('!s<(x < 1, !a(x < 1))>'), []);
  assert.equal(failing('!s<(x <= 1, !a(x < 1))>'), ['delegation 1:1']);
  // δ′ says where the delegated session starts, so ν₀ does not matter to it.
  assert.equal(failing('!s<(x - y = 1, !a(x - y = 1))>'), []);
});

test('a failure inside a delegated type is a cause of (delegation)', () => {
  const failures = failuresOf(parseType('!s<(true, !t<(true, !a . { !b(x < 1), ?c(x < 1) })>)>'));
  assert.equal(places(failures), ['delegation 1:1']);
  assert.equal(places(failures[0].causes), ['feasibility 1:21', 'mixed-choice 1:26']);
});

test('a delegated type is judged in ∅', () => {
  assert.equal(failing('rec t . !s<(true, t)>'), ['delegation 1:9']);
  assert.equal(failing('type A = { !b . B, !s<(true, B)> }  type B = !c . A'), ['delegation 1:10']);
  assert.equal(failing('rec t . !s<(true, rec u . !a . u)> . t'), []);
});

test('a state of a cycle is ill-formed as a payload if any state of the cycle is', () => {
  const text = 'type T = { !a . A, !s<(true, B)> }\ntype A = { !b . B, ?c }\ntype B = !d . A';
  assert.equal(failing(text), ['delegation 1:10', 'mixed-choice 2:10']);
});

test('a failure that only a payload leads to stays a cause', () => {
  const text =
    'type T = { !s<(true, A)>, !a . B }\ntype A = { !b . B, ?c }\ntype B = !t<(true, A)>';
  assert.equal(failing(text), ['delegation 1:10', 'delegation 3:10']);
});

test('(initial), against ν₀ or any ν', () => {
  const S = parseType('!a(x <= 2 and x - y > 0)');
  assert.equal(places(failuresOf(S)), ['initial 1:1']);
  assert.ok(isWellFormed(S, valuation({ x: '2' })));
  assert.not.ok(isWellFormed(S, valuation({ x: '2', y: '2' })));
});

test('each failing premise is listed once, where it fails', () => {
  const shared = 'type A = !a . { !b . B, !c . B, !d . dual(B) }\ntype B = { !e, ?f, ?g }';
  assert.equal(failing(shared), ['mixed-choice 2:10']);
  const [{ instances }, ...others] = failuresOf(parseType('{ !a . !z(x < 1), !b . !z(x < 2) }'));
  assert.equal([instances.map(({ options }) => options[0].label), others], [['a', 'b'], []]);
});

test('a cause that two delegations share is given with both', () => {
  const failures = failuresOf(
    firstType(
      'type A = !s<(true, !a . B)> . !t<(true, !a . B)> . !u<(true, B)>\ntype B = { !a, ?b }',
    ),
  );
  assert.equal(
    failures.flatMap(({ causes }) => places(causes)),
    Array(3).fill('mixed-choice 2:10'),
  );
});

test('each witness shows what its failure claims', () => {
  const { counts, tally } = counter();
  const stuckAt = (valuation, type) => !isFutureEnabled({ valuation, type });
  holds(
    fc.property(blindTypes(), (S) => {
      for (const { premise, instances } of failuresOf(S)) {
        for (const { witness, options } of instances) {
          const [option] = options;
          if (premise === 'initial') assert.ok(stuckAt(witness, S));
          if (premise === 'mixed-choice')
            assert.ok(options.every(({ guard }) => satisfies(witness, guard)));
          if (premise === 'feasibility') {
            assert.ok(stuckAt(witness, option.continuation));
            assert.ok(
              guards.contains(guards.reset(guards.fromGuard(option.guard), option.resets), witness),
            );
          }
          tally(premise);
        }
      }
    }),
    500,
  );
  assert.ok(counts.initial > 10 && counts['mixed-choice'] > 50 && counts.feasibility > 50);
});

test(formation.statement, () => {
  const met = propertyHolds(formation, 800);
  for (const event of ['well-formed', 'feasibility', 'mixed-choice', 'delegation', 'initial']) {
    assert.ok(met[event] >= 20, event);
  }
});

test('they agree too from every state of declarations that share, loop and delegate', () => {
  const name = fc.constantFrom('end', 'end', 'A', 'B', 'C', 'D', 'dual(A)', 'dual(D)');
  const option = fc.tuple(
    fc.constantFrom('!', '!', '!', '?'),
    fc.oneof(
      fc.constant(''),
      fc.constant(''),
      name.map((S) => `<(x < 1, ${S})>`),
    ),
    fc.constantFrom('', '(x < 1)', '(x >= 1, {x})'),
    name,
  );
  const choice = fc
    .array(option, { minLength: 1, maxLength: 2 })
    .map((options) => `{ ${options.map(([d, T, δ, S], i) => `${d}l${i}${T}${δ} . ${S}`)} }`);
  const files = fc
    .tuple(choice, choice, choice, choice)
    .map((bodies) => bodies.map((body, i) => `type ${'ABCD'[i]} = ${body}`).join('\n'));
  const { counts, tally } = counter();
  holds(
    fc.property(files, (text) => {
      for (const { type } of parseProtocol(text)) {
        for (const S of type.kind === 'rec'
          ? [type, type.body, optionsOf(type)[0].continuation]
          : [type]) {
          const byZones = [...new Set(failuresOf(S).map(({ premise }) => premise))].sort();
          assert.equal(byZones, formationByRegions(S));
          assert.is(isWellFormed(S), byZones.length === 0);
          tally(byZones.join());
        }
      }
    }),
    300,
  );
  assert.ok(counts[''] > 100 && counts.delegation > 100);
});

test('a chain of 10,000 states and 60 doublings are derived without unrolling', () => {
  const chain = (n, body) =>
    Array.from({ length: n }, (_, i) => `type T${i} = ${body(`T${i + 1}`)}\n`).join('');
  assert.ok(
    isWellFormed(firstType(`${chain(10_000, (next) => `!a . ${next}`)}type T10000 = ?b . T0`)),
  );
  const doubling = chain(60, (next) => `{ !a<(true, ${next})> . ${next}, !b . dual(${next}) }`);
  assert.ok(isWellFormed(firstType(`${doubling}type T60 = end`)));
  assert.is(failuresOf(firstType(`${doubling}type T60 = { !a, ?b }`)).length, 61);
});

test('a guard that is never true has no past', () => {
  assert.ok(guards.isEmpty(guards.past(guards.fromGuard(parseGuard('x < 1 and x > 1')))));
  assert.equal(failing('!a . !b(false)'), ['feasibility 1:1']);
});

test.run();
