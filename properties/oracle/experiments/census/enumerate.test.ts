import { createHash } from 'node:crypto';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { guardsOf } from '../../../../oracle/experiments/census/alphabet.js';
import {
  DEFAULT_CENSUS_SCOPE,
  GUARD_SHAPES,
} from '../../../../oracle/experiments/census/census-scope.js';
import { enumerationOf } from '../../../../oracle/experiments/census/enumerate.js';
import { enumerateTypes } from '../../../../oracle/index.js';
import { equalTypes, parseType, printGuard, printType } from '../../../../src/index.js';
import { equivalentGuards } from '../../../../src/time/guard-equivalence.js';

const scopeOf = (fields) => ({ ...DEFAULT_CENSUS_SCOPE, maxConstant: 0, ...fields });
const orders = (items) =>
  items.length < 2
    ? [items]
    : items.flatMap((item, i) => orders(items.toSpliced(i, 1)).map((rest) => [item, ...rest]));

/** Every text with exactly `size` options: each order, each label from a pool, each clock. */
function* texts(size, variables, pool) {
  if (size === 0) yield* ['end', ...(pool.recursion ? variables : [])];
  const t = `t${variables.length}`;
  function* choices(left, labels) {
    if (left === 0) yield [];
    for (let own = 1; own <= left; own++) {
      for (const label of labels) {
        const others = labels.filter((other) => other !== label);
        for (const option of options(own, label)) {
          for (const rest of choices(left - own, others)) yield [option, ...rest];
        }
      }
    }
  }
  function* options(own, label) {
    for (let inner = 0; inner < own; inner++) {
      const sessions = pool.delegation ? [...texts(inner, [], pool)] : [];
      const payloads = sessions.flatMap((S) => pool.guards.map((δ) => `<(${δ}, ${S})>`));
      for (const payload of inner === 0 ? ['', ...payloads] : payloads) {
        for (const next of texts(own - 1 - inner, [...variables, t], pool)) {
          for (const timing of pool.guards.flatMap((δ) =>
            pool.resets.map((λ) => `(${δ}, {${λ}})`),
          )) {
            yield* ['!', '?'].map((direction) => `${direction}${label}${payload}${timing}.${next}`);
          }
        }
      }
    }
  }
  if (size > 0) for (const all of choices(size, pool.labels)) yield `rec ${t}.{${all}}`;
}

/** One text for all the renamings and reorderings of a type. */
function canonical(type, { labels }) {
  const spell = (S, path, rename) => {
    if (S.kind === 'end') return '';
    if (S.kind === 'name') return path.indexOf(S.meaning.body);
    if (S.kind === 'rec') return spell(S.body, path, rename);
    const options = S.options.map(({ direction, label, payload, guard, resets, continuation }) => [
      direction + rename(label),
      [guard, payload.guard ?? guard].map((δ) => printGuard(δ).replace(/[xy]/g, rename)),
      resets.map(rename).sort(),
      payload.type ? `<${spell(payload.type, [], rename)}>` : '',
      spell(continuation, [...path, S], rename),
    ]);
    return `{${options.map((parts) => parts.join(';')).sort()}}`;
  };
  const names = [...labels, 'x', 'y'];
  const renamings = orders(labels).flatMap((ls) => orders(['x', 'y']).map((xs) => [...ls, ...xs]));
  return renamings.map((to) => spell(type, [], (name) => to[names.indexOf(name)])).sort()[0];
}

for (const [fields, guards, resets] of [
  [{ options: 3, clocks: 0, guards: ['true'] }, ['true'], ['']],
  [{ options: 2, clocks: 2, guards: ['eq'] }, ['x = 0', 'y = 0'], ['', 'x', 'y', 'x,y']],
  [{ options: 2, clocks: 0, guards: ['true', 'false'], delegation: true }, ['true', 'false'], ['']],
  [
    { options: 1, clocks: 2, guards: ['gt'], delegation: true },
    ['x > 0', 'y > 0'],
    ['', 'x', 'y', 'x,y'],
  ],
  [{ options: 3, clocks: 0, guards: ['true'], recursion: false }, ['true'], ['']],
]) {
  test(`brute force finds the same types in ${JSON.stringify(fields)}`, () => {
    const scope = scopeOf(fields);
    const pool = { ...scope, guards, resets, labels: [...'abc'.slice(0, scope.options)] };
    const expected = new Set();
    for (let size = 0; size <= scope.options; size++) {
      for (const text of texts(size, [], pool)) expected.add(canonical(parseType(text), pool));
    }
    const found = [...enumerateTypes(scope)].map((S) => canonical(S, pool));
    assert.equal(found.sort(), [...expected].sort());
    assert.is(enumerationOf(scope).members, expected.size);
  });
}

test('the count by Burnside is the count by walking, and sizes never fall', () => {
  for (const fields of [
    { options: 4, clocks: 0, guards: ['true'] },
    { options: 1, clocks: 3, maxConstant: 1, guards: GUARD_SHAPES },
    { options: 2, clocks: 3, guards: ['eq'], recursion: false },
    { options: 3, clocks: 0, guards: ['true'], delegation: true },
  ]) {
    const { members, between } = enumerationOf(scopeOf(fields));
    const sizes = Array.from(between(0, Infinity), ({ size }) => size);
    assert.is(sizes.length, members);
    assert.ok(sizes.every((size, i) => i === 0 || size >= sizes[i - 1]));
  }
});

test('no two guards of a scope mean the same', () => {
  const guards = guardsOf(scopeOf({ clocks: 2, maxConstant: 1, guards: GUARD_SHAPES }));
  assert.is(guards.length, 106);
  for (const [i, a] of guards.entries()) {
    assert.not.ok(
      guards.slice(0, i).some((b) => equivalentGuards(a, b)),
      printGuard(a),
    );
  }
});

test('each type prints as text that parses to it, in the order that checkpoints rely on', () => {
  const scope = scopeOf({ options: 2, clocks: 2, guards: ['true', 'eq'] });
  const digest = createHash('sha256');
  for (const { index, type } of enumerationOf(scope).between(0, Infinity)) {
    assert.ok(equalTypes(parseType(printType(type)), type));
    digest.update(`${index} ${printType(type)}\n`);
  }
  assert.is(digest.digest('hex').slice(0, 16), 'c5d49a44b94961b1');
});

test.run();
