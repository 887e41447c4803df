// `toast-model certify` answers as `toast certify` does on the certificates of pairs.
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { nearDuals } from '../../../oracle/experiments/generators/near-duals.js';
import { readCertificates, writeCertificates } from '../../../oracle/formats/certificate-json.js';
import { pairCertificateOf } from '../../../oracle/service/verdicts/find-certificate.js';
import { parseGuard } from '../../../src/syntax/expand/parse-trees.js';
import { parseType } from '../../../src/syntax/link/read-protocol.js';
import { dual } from '../../../src/terms/duality.js';
import { agreed, agreedOnEachField, model, sampled } from '../../support/both-checkers.js';
import { mutantsOf } from '../../support/certificate-mutants.js';
import { toast } from '../../support/cli.js';
import { note, SEED } from '../../support/property.js';

const VERSION_1 = readFileSync('properties/oracle/formats/version-1/certificate.json', 'utf8');

const ofPair = (left, right) => pairCertificateOf(parseType(left), parseType(right));

const SUBTYPES = [
  ['!a(x<=2)', '!a(x<=3)'],
  ['?a(x<=3)', '?a(x<=2)'],
  ['{?a, ?b}', '?a'],
  ['!a', '{!a, !b}'],
  ['{?a(x<5), !t(x>=5)}', '{?a(x<3), !t(x>=3)}'],
  ['!a(x=1,{y}).!b(y=1)', '!a(x<=1).!b(x=2)'],
].map(([fresh, old]) => pairCertificateOf(parseType(fresh), dual(parseType(old))));

const EXAMPLE_1 = ofPair(
  '{ !data<String>(x < 3), ?timeout(x > 4) }',
  '{ ?data<String>(y < 3), !timeout(y > 4) }',
);

/** The two payloads are equal, though they are unfolded and spelt differently. */
const DELEGATING = ofPair(
  '!a<(x < 1, rec t . !b(x <= 2, {x}) . t)>(x < 3) . ?c',
  '?a<(not (x >= 1), !b(x <= 2, {x}) . rec t . !b(x < 2 or x = 2, {x}) . t)>(y < 4) . !c',
);

const PAIRS = [EXAMPLE_1, ...SUBTYPES, DELEGATING, ofPair('end', 'end')];

test('the certificates of compliant pairs are valid, beside that of a type too', async () => {
  const file = writeCertificates([...PAIRS, ...readCertificates(VERSION_1)]);
  assert.is((await agreed(file, 'the pairs')).code, 0);
});

/** Each certificate of a pair with one invariant gone or `true`, or one option's message changed. */
function coarseMutantsOf(pair) {
  const { invariants } = pair;
  const changesOf = ({ direction, label, payload }) => [
    { direction: direction === '!' ? '?' : '!' },
    { label: `${label}_other` },
    ...(payload.kind === 'sort' ? [{ payload: { kind: 'sort', name: 'Other' } }] : []),
  ];
  const changed = ({ options }) =>
    options.flatMap((i, n) => changesOf(i).map((change) => options.with(n, { ...i, ...change })));
  return [
    ...invariants.flatMap((I, n) => [
      { invariants: invariants.toSpliced(n, 1) },
      { invariants: invariants.with(n, { ...I, guard: parseGuard('true') }) },
    ]),
    ...['left', 'right'].flatMap((side) =>
      pair[side].flatMap((choice, n) =>
        changed(choice).map((options) => ({ [side]: pair[side].with(n, { ...choice, options }) })),
      ),
    ),
  ].map((change) => ({ ...pair, ...change }));
}

test('random pairs are valid, and mutants of pairs fail the same obligation at the same place', async () => {
  const random = fc
    .sample(nearDuals(), { seed: SEED, numRuns: 400 })
    .map(([left, right]) => pairCertificateOf(left, right))
    .filter(Boolean);
  assert.ok(random.length >= 50);
  assert.is((await agreed(writeCertificates(random), 'the random pairs')).code, 0);
  const allMutantsOf = (pair) => [...mutantsOf(pair), ...coarseMutantsOf(pair)];
  const mutants = [
    ...PAIRS.flatMap(allMutantsOf),
    ...random.flatMap((pair) => sampled(allMutantsOf(pair), 20)),
  ];
  const { stdout } = await agreed(writeCertificates(mutants), 'the mutants of pairs');
  for (const obligation of ['start', 'live', 'no-deadlock', 'no-clash', 'time', 'accept', 'step'])
    assert.match(stdout, `(${obligation}) fails`);
  const valid = stdout.match(/certificate valid/g).length;
  note(`${random.length} random pairs, and ${mutants.length} mutants, of which ${valid} are valid`);
});

test('a pair is unknown if a delegation loops, or if payloads are too large to compare', async () => {
  const plain = ofPair('!a<(true, !b)>', '?a<(true, !b)>');
  const looping = ([outer, inner]) => [
    outer,
    { ...inner, options: [{ ...inner.options[0], next: outer.name }] },
  ];
  const diamonds = ([outer, inner]) => [
    outer,
    ...Array.from({ length: 40 }, (_, n) => ({
      name: n === 0 ? inner.name : `D${n}`,
      options: ['b', 'c'].map((label) => ({
        ...inner.options[0],
        label,
        next: n === 39 ? 'end' : `D${n + 1}`,
      })),
    })),
  ];
  const cycle = (length) => `<(true, rec t . ${'!b . '.repeat(length)} t)>`;
  const unused = ofPair('!a', '{ ?a, ?z<(true, !b)> }');
  for (const [pair, cause] of [
    [{ ...unused, right: looping(unused.right) }, 'outside the model'],
    [{ ...plain, left: diamonds(plain.left), right: diamonds(plain.right) }, 'written as a tree'],
    [ofPair(`!a${cycle(47)}`, `?a${cycle(53)}`), 'comparing two payloads'],
  ]) {
    const text = writeCertificates([pair]);
    assert.is((await toast('certify -', text)).code, 0);
    const { code, stdout } = model('-', text);
    assert.is(code, 3);
    assert.match(stdout, cause);
  }
});

test('a pair may have twice the clocks of a type', async () => {
  for (const [length, code] of [
    [512, 1],
    [513, 3],
  ]) {
    const pair = ofPair('!a', '?a');
    const operands = Array.from({ length }, (_, n) => parseGuard(`x${n} > 0`));
    const invariants = [{ ...pair.invariants[0], guard: { kind: 'and', operands } }];
    const file = writeCertificates([{ ...pair, invariants }]);
    assert.is((await agreed(file, `${length} clocks`)).code, code);
  }
});

test('what is no certificate of a pair exits with 2', async () => {
  const EDITS = {
    'format 1': (_, json) => (json.format = 1),
    'a repeated invariant': ({ invariants }) => invariants.push(invariants[0]),
    'an invariant of two ends': ({ invariants }) =>
      invariants.push({ ...invariants[0], left: 'end', right: 'end' }),
    'no such choice': ({ invariants: [I] }) => (I.right = 'Gone'),
    'a choice of the other side': ({ invariants: [I] }) => (I.left = I.right),
    'a wrong text of a side': ({ right }) => (right.text += ' '),
    'a wrong text of an invariant': ({ invariants: [I] }) => (I.text = 'false'),
    'a repeated choice': ({ right }) => {
      right.tree.push(right.tree[0]);
      right.text += `\n${right.text}`;
    },
  };
  for (const [what, edit] of Object.entries(EDITS)) {
    const json = JSON.parse(writeCertificates([EXAMPLE_1]));
    edit(json.certificates[0], json);
    assert.is((await agreed(JSON.stringify(json), what)).code, 2, what);
  }
});

test('with any one field left out or of another kind, both give the same answer', async () => {
  await agreedOnEachField(writeCertificates([ofPair('!a(x < 1)', '?a')]));
});

test.run();
