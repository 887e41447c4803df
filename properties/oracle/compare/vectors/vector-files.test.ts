import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import Ajv from 'ajv/dist/2020.js';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { localPeer } from '../../../../oracle/compare/harness/local-peer.js';
import { tryVector } from '../../../../oracle/compare/harness/trial.js';
import { LEVEL_NAMES } from '../../../../oracle/compare/levels/level-names.js';
import { LEVELS } from '../../../../oracle/compare/levels/levels.js';
import { FAULTS } from '../../../../oracle/compare/naive/planted-faults.js';
import { vectorFiles } from '../../../../oracle/compare/vectors/vector-files.js';
import { note } from '../../../support/property.js';

const read = (name) => readFileSync(`spec/vectors/${name}`, 'utf8');
const vectors = LEVEL_NAMES.flatMap((level) => JSON.parse(read(`${level}.json`)).vectors);

test('[long] the files are those that "npm run vectors" writes', () => {
  const files = vectorFiles();
  assert.equal(readdirSync('spec/vectors').sort(), [...files.keys()].sort());
  for (const [name, text] of files) assert.ok(read(name) === text, `${name} is stale`);
  assert.ok(vectors.length >= 1000);
  assert.is(new Set(vectors.map(({ id }) => id)).size, vectors.length);
  note(`${vectors.length} vectors, and ${FAULTS.size} planted faults`);
});

/** For each level: how many vectors the first release had, and the SHA-256 of their JSON. */
const RELEASED = {
  compatibility: [84, 'b3851ed49d75e6d6'],
  configurations: [120, 'c2e22b23bf03648f'],
  duality: [44, '9d29c9dd3eaee083'],
  entailment: [82, '46788ac603ec1a8c'],
  formation: [116, 'f3559e0b87793999'],
  past: [109, 'bd964d89e3ac8900'],
  processes: [77, '22f768ee1229411b'],
  progress: [92, '11a4de31a7c489c7'],
  queues: [149, '956a10bb8f604a1e'],
  reset: [84, '566fe102568f0d25'],
  satisfaction: [138, 'de379800795c3508'],
  systems: [119, 'd8a2d575279cccbe'],
};

test('the released vectors still open each file, with the same ids and content', () => {
  for (const [level, [count, digest]] of Object.entries(RELEASED)) {
    const released = vectors.filter((vector) => vector.level === level).slice(0, count);
    const hash = createHash('sha256').update(JSON.stringify(released));
    assert.is(hash.digest('hex').slice(0, 16), digest, level);
  }
});

test('another validator accepts each file by the published schema, and refuses a float', () => {
  const isValid = new Ajv({ strict: false }).compile(JSON.parse(read('schema.json')));
  for (const level of LEVEL_NAMES) assert.ok(isValid(JSON.parse(read(`${level}.json`))), level);
  assert.not.ok(isValid(JSON.parse(read('past.json').replace('"constant":"2"', '"constant":2'))));
});

test('each text means what the tree beside it does', () => {
  for (const { id, level, input } of vectors) {
    const textOnly = JSON.parse(
      JSON.stringify(input, (key, value) => (key === 'tree' ? undefined : value)),
    );
    const again = LEVELS[level].input.encode(LEVELS[level].input.decode(textOnly));
    assert.ok(JSON.stringify(again) === JSON.stringify(input), id);
  }
});

test('each rule fires and each premise refuses in a vector with a written answer', () => {
  const subjects = new Set(
    vectors
      .filter(({ source }) => source !== 'generated')
      .map(({ rule, premise }) => [rule, premise].join(' ').trim()),
  );
  const premises = {
    act: 'choice option guard',
    unfold: 'body',
    tick: 'non-negative',
    snd: 'send',
    rcv: 'queue receive',
    que: '',
    time: 'configuration persistency urgency',
    'com-l': 'sender',
    'com-r': 'sender',
    'par-l': 'left',
    'par-r': 'right',
    wait: 'left right',
    end: '',
    var: 'feasibility delegation',
    rec: '',
    choice: 'feasibility mixed-choice delegation initial',
    'Def. 5': 'one-queue same-clocks dual-types left-receives right-receives',
    ...Object.fromEntries(
      ['Set', 'Send', 'Rec', 'Scope', 'ParL', 'ParR', 'Def', 'Str'].map((rule) => [rule, '']),
    ),
    ...Object.fromEntries(['IfT', 'IfF', 'Det'].map((rule) => [rule, 'condition'])),
    Recv: 'label',
    Timeout: 'deadline label',
    Delay: 'defined urgency deadline',
  };
  const wanted = Object.entries(premises).flatMap(([rule, all]) =>
    ['', ...all.split(' ')].map((p) => `${rule} ${p}`.trim()),
  );
  assert.equal(
    wanted.filter((subject) => !subjects.has(subject)),
    [],
  );
});

test('the vectors alone catch every planted fault, by a wrong answer', async () => {
  assert.ok(FAULTS.size >= 30);
  // The levels take turns, since the first few vectors of the right level catch most faults.
  const turns = vectors
    .map((vector, i) => ({ vector, turn: i - vectors.findIndex((v) => v.level === vector.level) }))
    .sort((a, b) => a.turn - b.turn)
    .map(({ vector }) => vector);
  const catches = async (peer) => {
    for (const vector of turns.filter(({ level }) => peer.levels.includes(level))) {
      if ((await tryVector(peer, vector)).detail === 'its answer is wrong') return true;
    }
    return false;
  };
  const missed = [];
  for (const [name, faulty] of FAULTS) if (!(await catches(localPeer(faulty)))) missed.push(name);
  assert.equal(missed, []);
});

test.run();
