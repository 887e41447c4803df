// Fig. 5 and Def. 3.
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { formationByRegions } from '../../../../oracle/engines/regions/formation-by-regions.js';
import { formation } from '../../../../oracle/experiments/fuzz/type-properties.js';
import { blindTypes } from '../../../../oracle/experiments/generators/index.js';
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
  weaken,
  wellFormedness,
} from '../../../../src/index.js';
import { reachable } from '../../../../src/support/graph.js';
import { resolve } from '../../../../src/terms/type.js';
import { counter, holds, propertyHolds } from '../../../support/property.js';
import { firstType } from '../../../support/states.js';

const tree = ({ rule, premises, delegated }) => {
  const parts = [...premises, ...delegated];
  return parts.length ? `${rule}(${parts.map(tree).join(' ')})` : rule;
};
const places = (failures) =>
  failures.map(({ premise, at }) => `${premise} ${at.line}:${at.column}`);
const failing = (text) => places(failuresOf(firstType(text)));

/** Four declarations that share, loop and delegate. */
function declarations() {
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
  const body = fc
    .array(option, { minLength: 1, maxLength: 2 })
    .map((options) => `{ ${options.map(([d, T, δ, S], i) => `${d}l${i}${T}${δ} . ${S}`)} }`);
  return fc
    .tuple(body, body, body, body)
    .map((bodies) => bodies.map((body, i) => `type ${'ABCD'[i]} = ${body}`).join('\n'));
}

const stepsOf = (root) => [...reachable([root], (node) => [...node.premises, ...node.delegated])];

test('[end], [var], [rec] and [choice] fire, and the head fixes δ', () => {
  for (const [text, rules, δ] of [
    ['end', 'end', 'true'],
    ['rec t . end', 'rec(end)', 'true'],
    ['{ !a(x = 1), ?b(2 < x < 5) }', 'choice(end end)', 'x < 5'],
    ['!a(x < 3 and y > 1)', 'choice(end)', 'x < 3 and x - y < 2'],
    ['rec t . !a(x < 1, {x}) . t', 'rec(choice(var))', 'x < 1'],
    ['type A = !a . B  type B = ?b . A', 'rec(choice(rec(choice(weaken(var)))))', 'true'],
    ['!s<(y < 1, ?a(y = 1))>', 'choice(end choice(end))', 'true'],
  ]) {
    const { holds, formation } = wellFormedness(firstType(text));
    assert.ok(holds, text);
    assert.is(tree(formation), rules);
    assert.is(printGuard(guards.toGuard(formation.conclusion.constraint)), δ);
  }
});

test('[var] refuses a variable that A lacks', () => {
  const t = parseType('rec t . !a . t');
  const u = parseType('rec t . !b . t');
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

test('a rule takes no premise from another environment', () => {
  const d = parseType('rec t . !s<(true, t)>');
  const B = extend(null, d);
  const [o] = d.body.options;
  const μ = parseType('rec t . !a . t');
  const A = extend(null, μ);
  const body = (A) => choice(A, μ.body, [variable(A, μ)], new Map());
  for (const misuse of [
    () => rec(null, d, choice(B, d.body, [end(B)], new Map([[o, variable(B, d)]]))),
    () => choice(null, μ.body, [variable(A, μ)], new Map()),
    () => rec(null, μ, body(extend(B, μ))),
    () => rec(B, μ, body(A)),
  ]) {
    assert.throws(misuse, /in another environment/);
  }
  assert.is(
    rec(null, μ, choice(extend(null, μ), μ.body, [variable(A, μ)], new Map())).kind,
    'derivation',
  );
});

test('[var] takes δ from A, [choice] takes γ from its premise, and [rec] holds A to δ', () => {
  const μ = parseType('rec t . !a(x < 1) . t');
  const body = (δ) => {
    const A = { binder: μ, constraint: guards.fromGuard(parseGuard(δ)), outer: null };
    return choice(A, μ.body, [variable(A, μ)], new Map());
  };
  assert.is(body('x = 0').violations[0].premise, 'feasibility');
  assert.throws(() => rec(null, μ, body('x < 2')), /in another environment/);
  assert.is(rec(null, μ, body('not x >= 1')).kind, 'derivation');
});

test('[weaken] adds to A, and drops a variable only with the step that discharges it', () => {
  const t = parseType('rec t . !a . t');
  const u = parseType('rec u . !b . u');
  const A = extend(null, t);
  const other = wellFormedness(u).formation;
  const body = choice(A, t.body, [variable(A, t)], new Map());
  assert.is(weaken(extend(A, u), body).kind, 'derivation');
  assert.is(weaken(extend(extend(null, u), t), body).kind, 'derivation');
  assert.is(weaken(null, body, rec(null, t, body)).kind, 'derivation');
  assert.is(weaken(A, variable(null, t)).kind, 'refusal');
  for (const discharges of [[], [other], [body], [end(null)], [variable(A, t)]])
    assert.throws(() => weaken(null, body, ...discharges), /assumes a variable that A lacks/);
});

test('[long] whatever the rules derive in ∅ is well-formed, from any premises in any environments', () => {
  const { counts, tally } = counter();
  const texts = fc.oneof(
    declarations(),
    fc.constantFrom('rec t . !s<(true, t)>', 'rec t . { !a . rec u . !b<(true, t)> . u, !c . t }'),
  );
  const dice = fc.noShrink(fc.infiniteStream(fc.noBias(fc.nat())));
  holds(
    fc.property(texts, dice, (text, rolls) => {
      const pick = (items) => items[rolls.next().value % items.length];
      const partsOf = (S) =>
        S.kind === 'rec'
          ? [S.body]
          : optionsOf(S).flatMap((i) => [i.continuation, i.payload.type ?? []].flat());
      const roots = parseProtocol(text).map(({ type }) => resolve(type));
      const types = [...reachable(roots, (S) => partsOf(S).map(resolve))];
      const binders = types.filter(({ kind }) => kind === 'rec');
      const environments = [null];
      for (const μ of [...binders, ...binders]) environments.push(extend(pick(environments), μ));
      // The search's own steps are there to be borrowed, also those inside a refusal.
      const steps = roots.flatMap((S) => stepsOf(wellFormedness(S).formation));
      const pool = [end(null), ...steps.filter(({ kind }) => kind === 'derivation')];
      const borrow = (S, A) => {
        const fitting = pool.filter(({ conclusion }) => resolve(conclusion.type) === resolve(S));
        const premise = pick(fitting) ?? end(A);
        return pick([true, false]) ? weaken(A, premise) : premise;
      };
      const rules = {
        end: (A) => end(A),
        rec: (A, μ) =>
          pick([true, false]) ? variable(A, μ) : rec(A, μ, borrow(μ.body, extend(A, μ))),
        choice: (A, S) => {
          const sessions = S.options.filter(({ payload }) => payload.type);
          const delegated = sessions.map((i) => [i, borrow(i.payload.type, pick([null, A]))]);
          return choice(
            A,
            S,
            S.options.map((i) => borrow(i.continuation, A)),
            new Map(delegated),
          );
        },
        weaken: (A) => {
          const exits = pool.filter(({ rule }) => rule === 'rec' || rule === 'weaken');
          const discharges = [pick(exits), pick(exits)].slice(pick([0, 1, 2])).filter(Boolean);
          const inner = discharges[0]?.premises[0].conclusion.environment;
          const near = pool.filter(({ conclusion }) => conclusion.environment === inner);
          return weaken(A, pick(pick([pool, near])) ?? pick(pool), ...discharges);
        },
      };
      const failing = new Map(types.map((S) => [S, formationByRegions(S, ['initial'])]));
      for (let tries = 0; tries < 200; tries++) {
        const S = pick(types);
        const A = pick([null, pick(environments), pick(pool).conclusion.environment]);
        let step;
        try {
          step = rules[pick([S.kind, S.kind, 'weaken'])](A, S);
        } catch (error) {
          assert.match(error.message, /^a premise of/);
          if (!/another type/.test(error.message)) tally('wrong environment');
          continue;
        }
        if (step.kind === 'refusal') continue;
        pool.push(step);
        const faults = failing.get(resolve(step.conclusion.type)) ?? [];
        if (A) tally(faults.length > 0 ? 'ill-formed under assumptions' : 'under assumptions');
        else {
          assert.equal(faults, []);
          const isDischarged = step.rule === 'weaken' && step.premises[0].conclusion.environment;
          tally(isDischarged ? 'discharged' : step.rule);
        }
      }
    }),
    200,
  );
  for (const event of [
    'rec',
    'choice',
    'discharged',
    'wrong environment',
    'ill-formed under assumptions',
  ])
    assert.ok(counts[event] >= 30, event);
});

test('a state that a cycle shares is cited with the steps that discharge its variables', () => {
  const S = firstType('type A = { !a . B, !b . C }  type B = { !c . C, !d . A }  type C = !e . B');
  const { rule, premises } = wellFormedness(S).formation.premises[0].premises[1];
  assert.equal(
    [rule, premises.map(({ conclusion }) => conclusion.type.variable)],
    ['weaken', ['C', 'B']],
  );
});

test('a part that two places share without a name is derived in ∅', () => {
  const μ = parseType('rec t . { !a . !c, !b<(true, end)> . t }');
  const [a, b] = μ.body.options;
  b.payload.type = a.continuation;
  assert.ok(isWellFormed(μ));
});

test('a cycle that cites its states from every depth has steps in proportion to its text', () => {
  const n = 1000;
  const states = Array.from({ length: n }, (_, i) => i);
  const text = [
    `type Root = { ${states.map((i) => `!a${i} . T${i && n - i}`)} }`,
    ...states.map((i) => `type T${i} = { !a . T${(i + 1) % n}, !b . T${(i * 7) % n}, !c . Root }`),
  ];
  const { holds, formation } = wellFormedness(firstType(text.join('\n')));
  assert.ok(holds);
  assert.ok(stepsOf(formation).flatMap(({ premises }) => premises).length < 40 * n);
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

test('[long] they agree too from every state of declarations that share, loop and delegate', () => {
  const { counts, tally } = counter();
  holds(
    fc.property(declarations(), (text) => {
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
