// The answers are model-labelled: a separate region-graph program produced them.
import { readFileSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { formationByRegions } from '../../../oracle/engines/regions/formation-by-regions.js';
import { variant, verifyByRegions, verifyByZones } from '../../../oracle/index.js';
import { failuresOf, initialSystem, parseProtocol, parseType } from '../../../src/index.js';
import { lockStep, statesAlone } from '../../support/alone.js';
import { EXAMPLE_FILES } from '../../support/examples.js';
import { system } from '../../support/states.js';

const examples = new Map(
  EXAMPLE_FILES.filter((file) => !file.startsWith('process-')).flatMap((file) =>
    parseProtocol(readFileSync(`spec/examples/${file}`, 'utf8'))
      .filter(({ judged }) => judged)
      .map((declaration) => [`${file} ${declaration.name}`, declaration]),
  ),
);
const verdictsBy = (engine, start) => {
  const { progress, compatibility } = engine(start);
  return `${progress.verdict} ${compatibility.verdict}`;
};
const verdicts = (start) => {
  assert.is(verdictsBy(verifyByZones, start), verdictsBy(verifyByRegions, start));
  return verdictsBy(verifyByZones, start);
};

/** An example or a type; its failing premises; progress and compatibility against its dual. */
const TYPES = [
  ['timeout.toast Timeout', '', 'holds holds'],
  ['weak-persistency.toast Sender', '', 'holds holds'],
  ['junk.toast Junk', 'feasibility,mixed-choice', 'fails holds'],
  ['junk.toast AmendedByReset', 'mixed-choice', 'holds holds'],
  ['junk.toast AmendedByGuard', 'mixed-choice', 'holds holds'],
  ['unsafe-mixed-choice.toast Unsafe', 'mixed-choice', 'fails fails'],
  ['race.toast Race', 'mixed-choice', 'fails fails'],
  ['deadlines.toast NoDeadline', '', 'holds holds'],
  ['deadlines.toast Deadline', '', 'holds holds'],
  ['deadlines.toast TwoDeadlines', '', 'holds holds'],
  ['ping-pong.toast PingPong', '', 'holds holds'],
  ['mixed-ping-pong.toast MixedPingPong', '', 'holds holds'],
  ['throttling.toast Throttling', '', 'holds holds'],
  ['smtp.toast Client', '', 'holds holds'],
  ['delegation.toast Broker', '', 'holds holds'],
  ['diagonals.toast Diagonals', 'feasibility', 'holds holds'],
  ['sliding-window.toast Window2', '', 'holds holds'],
  ['!a(x<=1).!b(y<=1)', 'feasibility', 'holds holds'],
  ['{!a.?b, ?b.!a}', 'mixed-choice', 'holds fails'],
  ['!a(x<0)', 'initial', 'fails holds'],
  ['!s<(true, !a(x<1))>', 'delegation', 'holds holds'],
];

const SYSTEMS = [
  ['!a(x<=1) | ?a(x>=2)', 'holds'],
  ['!a(x<=1) | ?a(x>2)', 'fails'],
  ['!a(x<=3) | ?a(x<=2)', 'holds'],
  ['!a(x>=3) | ?a(x<=2)', 'fails'],
  ['!a<Nat> | ?a<Bool>', 'fails'],
  ['weak-persistency.toast AsPrinted', 'holds'],
  ['unsafe-mixed-choice.toast AsPrinted', 'fails'],
];

/** These have too many regions. They are well-formed, so Theorem 1 gives their progress. */
const PROTOCOLS = {
  mqtt: 'Mqtt',
  coap: 'Coap',
  websocket: 'WebSocket',
  dhcp: 'Dhcp',
  'http-pool': 'Pool',
};
const LARGE = [
  ...[4, 8, 16].map((slots) => `sliding-window.toast Window${slots}`),
  ...Object.keys(PROTOCOLS).flatMap((file) => [`${file}.toast Client`, `${file}.toast Server`]),
].map((name) => [name, 'holds holds']);
const PAIRS = Object.entries(PROTOCOLS).map(([file, name]) => [`${file}.toast ${name}`]);

for (const [name] of PAIRS) {
  test(name, () => {
    const { left, right } = examples.get(name);
    assert.is(verifyByZones(initialSystem(left, right)).progress.verdict, 'holds');
  });
}

for (const [name, expected] of LARGE) {
  test(name, () => {
    const S = examples.get(name).type;
    assert.equal(failuresOf(S), []);
    assert.is(verdictsBy(verifyByZones, initialSystem(S)), expected);
  });
}

for (const [name, premises, expected] of TYPES) {
  test(name, () => {
    const S = examples.get(name)?.type ?? parseType(name);
    assert.is([...new Set(failuresOf(S).map(({ premise }) => premise))].join(), premises);
    assert.is(formationByRegions(S).join(), premises);
    assert.is(verdicts(initialSystem(S)), expected);
  });
}

for (const [name, progress] of SYSTEMS) {
  test(name, () => {
    const example = examples.get(name);
    const start = example ? initialSystem(example.left, example.right) : system(name);
    assert.is(verdicts(start), `${progress} not-applicable`);
  });
}

test('every example has its answer above', () => {
  const answered = [...TYPES, ...SYSTEMS, ...LARGE, ...PAIRS].map(([name]) => name);
  assert.equal(
    [...examples.keys()].filter((name) => !answered.includes(name)),
    [],
  );
});

test('an endless sender is safe, which a search with bounded queues must not claim', () => {
  const S = parseType('rec t . !a . t');
  assert.equal(failuresOf(S), []);
  assert.equal(lockStep(S), { progress: 'holds', compatibility: 'holds' });
  assert.is(verdictsBy(verifyByRegions, initialSystem(S)), 'unknown unknown');
  assert.is(verdictsBy(verifyByZones, initialSystem(S)), 'holds holds');
});

function progressWithout(premise, text) {
  const theory = variant({ [premise]: null });
  const [byZones, byRegions] = [verifyByZones, verifyByRegions].map(
    (engine) => engine(system(text), { theory }).progress.verdict,
  );
  assert.is(byZones, byRegions);
  return byZones;
}

test('progress needs urgency', () => {
  assert.is(verdicts(system('{!a(x<1), ?b(x>=1)}')), 'holds holds');
  assert.is(progressWithout('urgency', '{!a(x<1), ?b(x>=1)}'), 'fails');
  assert.is(progressWithout('urgency', '!a(x<1)'), 'holds');
});

test('progress needs persistency', () => {
  assert.is(verdicts(system('!a(x<1)')), 'holds holds');
  assert.is(progressWithout('persistency', '!a(x<1)'), 'fails');
  assert.is(progressWithout('persistency', '{!a(x<1), ?b(x>=1)}'), 'holds');
});

test('diagonals do not make an unreachable option reachable', () => {
  const S = examples.get('diagonals.toast Diagonals').type;
  const taken = new Set(statesAlone(S).flatMap(({ enabled }) => enabled.map(({ label }) => label)));
  assert.is([...taken].sort().join(' '), 'a b c d e f g quit');
});

test.run();
