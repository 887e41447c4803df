// Z3 judges the operations on zones against their definitions, over all the reals at once.
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { guards as anyGuards } from '../../../oracle/experiments/generators/random-guards.js';
import { guards, parseGuard } from '../../../src/index.js';
import { counter, holds } from '../../support/property.js';
import { solve } from '../../support/z3.js';

const CLOCKS = ['x', 'y', 'z'];
const anyGuard = anyGuards({ clocks: CLOCKS, maxConstant: 3 });

function number({ numerator, denominator }) {
  return numerator < 0n
    ? `(- (/ ${-numerator}.0 ${denominator}.0))`
    : `(/ ${numerator}.0 ${denominator}.0)`;
}

/** δ in SMT-LIB, with `term(clock)` for each clock. */
function smt(δ, term = (clock) => clock) {
  if (δ.kind === 'not') return `(not ${smt(δ.operand, term)})`;
  if (δ.operands) return `(${δ.kind} ${δ.operands.map((operand) => smt(operand, term)).join(' ')})`;
  if (δ.kind !== 'compare') return δ.kind;
  const left = δ.minus ? `(- ${term(δ.clock)} ${term(δ.minus)})` : term(δ.clock);
  return `(${δ.operator === '!=' ? 'distinct' : δ.operator} ${left} ${number(δ.constant)})`;
}

async function satisfiable(formula) {
  const clocks = CLOCKS.map((clock) => `(declare-const ${clock} Real) (assert (>= ${clock} 0.0))`);
  const answer = await solve(`${clocks.join(' ')} (assert ${formula})`);
  assert.is.not(answer, 'unknown', formula);
  return answer === 'sat';
}

const means = async (result, definition) =>
  !(await satisfiable(`(distinct ${smt(guards.toGuard(result))} ${definition})`));

const pastOf = (δ) => `(exists ((t Real)) (and (>= t 0.0) ${smt(δ, (clock) => `(+ ${clock} t)`)}))`;

function resetOf(δ, λ) {
  const before = smt(δ, (clock) => (λ.includes(clock) ? `old_${clock}` : clock));
  const olds = λ.map((clock) => `(old_${clock} Real)`).join(' ');
  const facts = λ.map((clock) => `(>= old_${clock} 0.0) (= ${clock} 0.0)`).join(' ');
  return `(exists (${olds}) (and ${facts} ${before}))`;
}

test('Z3 tells a wrong past from the right one', async () => {
  const δ = parseGuard('x < 3 and y > 1');
  assert.ok(await means(guards.fromGuard(parseGuard('x < 3 and x - y < 2')), pastOf(δ)));
  assert.not.ok(await means(guards.fromGuard(parseGuard('x < 3 and x - y <= 2')), pastOf(δ)));
});

test('[long] and, or, not, past and reset mean what Z3 says', async () => {
  await holds(
    fc.asyncProperty(anyGuard, anyGuard, fc.subarray(CLOCKS, { minLength: 1 }), async (a, b, λ) => {
      const A = guards.fromGuard(a);
      const B = guards.fromGuard(b);
      const both = { kind: 'and', operands: [a, b] };
      assert.ok(await means(guards.and(A, B), smt(both)), 'and');
      assert.ok(await means(guards.or([A, B]), `(or ${smt(a)} ${smt(b)})`), 'or');
      assert.ok(await means(guards.not(A), `(not ${smt(a)})`), 'not');
      assert.ok(await means(guards.past(guards.and(A, B)), pastOf(both)), 'past');
      assert.ok(await means(guards.reset(guards.and(A, B), λ), resetOf(both, λ)), 'reset');
    }),
    100,
  );
});

test('[long] emptiness and entailment agree with Z3', async () => {
  const { counts, tally } = counter();
  await holds(
    fc.asyncProperty(anyGuard, anyGuard, async (a, b) => {
      const A = guards.fromGuard(a);
      const B = guards.fromGuard(b);
      const empty = guards.isEmpty(guards.and(A, B));
      const entailed = guards.entails(A, B);
      assert.is(empty, !(await satisfiable(`(and ${smt(a)} ${smt(b)})`)));
      assert.is(entailed, !(await satisfiable(`(and ${smt(a)} (not ${smt(b)}))`)));
      tally(`empty ${empty}`);
      tally(`entailed ${entailed}`);
    }),
    150,
  );
  assert.is(Object.values(counts).filter((count) => count >= 10).length, 4);
});

test.run();
