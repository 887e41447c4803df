import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { delayToNextRegion, gridFor, regionOf } from '../../../../oracle/engines/regions/region.js';
import { verifyInvariant } from '../../../../oracle/engines/regions/verify-by-regions.js';
import { verifyByZones as verifyWith } from '../../../../oracle/engines/zones/verify-by-zones.js';
import { countingSystems } from '../../../../oracle/experiments/generators/counting-systems.js';
import { blindTypes, wellFormedTypes } from '../../../../oracle/experiments/generators/index.js';
import { nearDuals } from '../../../../oracle/experiments/generators/near-duals.js';
import { verifyByZones } from '../../../../oracle/index.js';
import {
  initialSystem,
  isFutureEnabled,
  parseGuard,
  parseType,
  satisfies,
} from '../../../../src/index.js';
import { allowedDelays } from '../../../../src/rules/types/allowed-delays.js';
import { delaysToAct } from '../../../../src/rules/types/future-enabled.js';
import { components } from '../../../../src/support/graph.js';
import { allOptions, clocksOf, head, optionsOf } from '../../../../src/terms/type.js';
import { complement, intersection } from '../../../../src/time/delays.js';
import { comparisonsOf } from '../../../../src/time/guard.js';
import { advance, onClocks, resetClocks } from '../../../../src/time/valuation.js';
import { toast, toastJson } from '../../../support/cli.js';
import { counter, holds } from '../../../support/property.js';
import { system } from '../../../support/states.js';

const messages = (text, kind) =>
  verifyByZones(system(text))
    .warnings.filter(
      ({ warning }) => (warning === 'hurried-sender') === (kind === 'hurried-sender'),
    )
    .map(({ message }) => message);
const zeno = (loop) => `the loop through ${loop} can go on only in bounded time`;

test('a loop is Zeno if it can go on for ever, and only while time converges', () => {
  for (const [text, expected] of [
    ['rec t . !a(x < 1) . t', [zeno('!a')]],
    ['rec t . !a(x = 0, {x}) . ?b(x = 0) . t', [zeno('!a, ?b')]],
    ['rec t . { ?data(x < 3) . t, !timeout(x >= 3) }', [zeno('?data')]],
    ['rec t . !a(x - y < 1, {y}) . t', [zeno('!a')]],
    ['rec t . !a . ?b . t | rec t . ?a(x < 1) . !b . t', [zeno('!a, ?a, !b, ?b')]],
    ['rec t . { !a(true, {y}) . t, !b(x - y <= 2) . t }', []],
    ['rec t . !a . t', []],
    ['rec t . !a(x < 1, {x}) . t', []],
    ['rec t . !a(x - y < 1) . t', []],
    ['rec t . { !a(x < 5) . t, !b(x < 5, {x}) . t }', []],
    ['rec t . { !a(x = 1 and y < 5, {x}) . t, !b }', []],
  ]) {
    assert.equal(messages(text), expected, text);
  }
});

test('an option is dead if neither side takes it', () => {
  assert.equal(messages('!a(x > 2) . { !b(x < 1) . !c, !d }'), [
    'no run takes !b',
    'no run takes !c',
  ]);
  assert.equal(
    messages('{ !a(false) . !b, !c . !d(false) }').map((text) => text.at(-1)),
    ['a', 'd', 'b'],
  );
  assert.equal(messages('!a | { ?a, ?b }'), ['no run takes ?b']);
  assert.equal(messages('{ !a, !b } | ?a'), []);
});

/** The dead and the Zeno options of S alone, on regions. Time diverges if a spare clock keeps reaching 1. */
function byRegions(S) {
  const tick = parseGuard('spare >= 1');
  const clocks = [...clocksOf(S), 'spare'];
  const guards = [tick, ...allOptions(S).map(({ guard }) => guard)];
  const grid = gridFor(clocks, guards.flatMap(comparisonsOf));
  const known = new Map();
  const states = [];
  const stateAt = (type, valuation) => {
    const regions = known.get(head(type)) ?? new Map();
    known.set(head(type), regions);
    const key = regionOf(grid, valuation);
    if (!regions.has(key)) regions.set(key, states[states.push({ type, valuation }) - 1]);
    return regions.get(key);
  };
  stateAt(S, onClocks(clocks));
  for (const from of states) {
    const { type, valuation } = from;
    const open = optionsOf(type).filter(({ guard }) => satisfies(valuation, guard));
    from.arcs = open.map((i) => [i, stateAt(i.continuation, resetClocks(valuation, i.resets))]);
    if (satisfies(valuation, tick)) {
      from.arcs.push([tick, stateAt(type, resetClocks(valuation, ['spare']))]);
    }
    const t = delayToNextRegion(grid, valuation);
    const later = t && { type, valuation: advance(valuation, t) };
    if (later && isFutureEnabled(later)) from.arcs.push([null, stateAt(type, later.valuation)]);
  }
  const componentOf = components(states, ({ arcs }) => arcs.map(([, to]) => to));
  const knots = [...new Set(componentOf.values())].map((members) =>
    members.flatMap(({ arcs }) =>
      arcs.filter(([, to]) => componentOf.get(to) === members).map(([label]) => label),
    ),
  );
  const taken = new Set(states.flatMap(({ arcs }) => arcs.map(([label]) => label)));
  const recurring = new Set(knots.flat());
  const divergent = new Set(knots.filter((knot) => knot.includes(tick)).flat());
  return {
    'dead-option': allOptions(S).filter((i) => !taken.has(i)),
    zeno: allOptions(S).filter((i) => recurring.has(i) && !divergent.has(i)),
  };
}

test('[long] both warnings agree with the regions', () => {
  const { counts, tally } = counter();
  const scope = { maxConstant: 2, maxOptions: 2 };
  const guard = fc.constantFrom(
    'true',
    'x - y <= 1',
    'y - x < 1',
    'x - y > 0',
    'x < 2',
    'y = 0',
    'y >= 1',
  );
  const lap = fc.tuple(guard, fc.subarray(['x', 'y']));
  const loops = fc.array(lap, { minLength: 1, maxLength: 3 }).map((laps) => {
    const options = laps.map(([δ, λ], i) => `!a${i}(${δ}, {${λ}}) . t`);
    return parseType(`rec t . { ${options} }`);
  });
  const property = fc.property(fc.oneof(blindTypes(scope), wellFormedTypes(scope), loops), (S) => {
    const { compatibility, warnings } = verifyByZones(initialSystem(S), { queueBound: 1 });
    fc.pre(compatibility.verdict === 'holds');
    for (const [kind, expected] of Object.entries(byRegions(S))) {
      const found = warnings.filter(({ warning }) => warning === kind).flatMap((w) => w.options);
      assert.ok(found.length === expected.length && found.every((i) => expected.includes(i)), kind);
      if (found.length > 0) tally(kind);
    }
  });
  holds(property, 400);
  assert.ok(counts.zeno > 15 && counts['dead-option'] > 50);
});

test('a warning has a place, and leaves the exit code alone', async () => {
  const { code, results } = await toastJson('verify -', '{ !a, !b(x < 0) }');
  assert.is(code, 0);
  assert.equal(results[0].warnings, [
    {
      warning: 'dead-option',
      message: 'no run takes !b',
      options: [{ action: '!b', line: 1, column: 7, endLine: 1, endColumn: 16 }],
    },
  ]);
  const many = `{ !ok, !no(false)${' . !more'.repeat(12)} }`;
  assert.match((await toast('verify -', many)).stdout, /:1:8: warning: [^]*and 3 more/);
});

test('loops that are too many to examine are reported as such', () => {
  const start = system('rec t . { !a(true, {x}) . t, !b(true, {y}) . t, !c(x < 1 and y < 3) . t }');
  const { progress, warnings } = verifyByZones(start, {
    maxStates: 1,
  });
  assert.equal([progress.verdict, warnings[0].warning], ['holds', 'loops-unexamined']);
});

test('a far deadline changes no warning, and its laps are not counted', () => {
  for (const [text, ...expected] of [
    ['{ !ping(x <= 1 and y < D, {x}) . t, ?close(y >= D) }', zeno('!ping')],
    ['{ !b(x = 1, {x}) . t, !c(x = 0 and y < D) . t }', zeno('!c')],
    ['{ !a(x = 2 and y < D, {y}) . t, !b(x < 1 and y <= D, {x}) . t }', zeno('!a'), zeno('!b')],
    [
      '{ !a(x = 30 and y < D, {x}) . t, !b(x = 30 and y >= D, {x}) . rec u . !c(x < 9) . u }',
      zeno('!c'),
    ],
    ['{ !a(x = 30 and y < D, {x}) . t, !b(x = 30 and y >= D, {x}) . rec u . !c . u }'],
    ['{ !ping(x <= 1 and y < D, {x}) . t, !renew(x <= 1 and y >= D, {y}) . t }'],
    ['{ !a(x < 1, {x}) . t, !b(y < D, {x}) . t }', zeno('!b')],
    ['{ !a(x < 1 and y - x < D, {x}) . t, !b }', zeno('!a')],
    ['{ !a(x >= 1, {x}) . t, !b . t, !c(y < D) }'],
    ['{ !a(x < 1, {x}) . t, !b(x < 1 and y > D) . t }'],
  ]) {
    for (const deadline of ['90', '86400', '365d']) {
      const start = system(`rec t . ${text.replaceAll('D', deadline)}`);
      const { progress, warnings } = verifyByZones(start, { maxStates: 1000 });
      assert.is(progress.verdict, 'holds', text);
      assert.equal(warnings.map(({ message }) => message).sort(), expected, `${text} ${deadline}`);
    }
  }
});

test('what only a leap reaches has no Zeno loop, and is dead', () => {
  const text = `rec t . { !a(x = 2 and y < 400, {x}) . t, !b(x <= 2 and y >= 400),
    !odd(x = 0 and y = 301) . rec u . !c(x < 9) . u }`;
  assert.equal(messages(text), ['no run takes !odd', 'no run takes !c']);
});

test('a sender is hurried after a far deadline too', () => {
  const { warnings } = verifyByZones(
    system(`rec t . { !a(x = 30 and y < 365d, {x}) . t, !b(x = 30 and y >= 365d, {x}) . ?ok(x < 5) }
      | rec t . { ?a . t, ?b(true, {z}) . !ok(z < 60) }`),
  );
  assert.ok(warnings.some(({ warning }) => warning === 'hurried-sender'));
});

test('[long] the warnings are those of the search that counts laps', () => {
  const { counts, tally } = counter();
  const property = fc.property(countingSystems(), (text) => {
    const [leaping, counting] = [true, false].map((mayLeap) =>
      verifyWith(system(text), { queueBound: 2, maxStates: 2000, mayLeap }),
    );
    const [found, expected] = [leaping, counting].map(({ warnings }) =>
      warnings.flatMap(({ code, options }) =>
        options.length > 0 ? options.map((i) => `${code} ${i.direction}${i.label}`) : code,
      ),
    );
    fc.pre(counting.limits.length === 0 && !expected.includes('loops-unexamined'));
    assert.equal(found.sort(), expected.sort());
    if (leaping.states < counting.states) for (const one of found) tally(one.split(' ')[0]);
  });
  holds(property, 80);
  assert.ok(counts.zeno > 1 && counts['dead-option'] > 5);
});

test('a type with no loop, or only slow ones, needs no search for Zeno runs', () => {
  const chain = Array.from({ length: 16 }, (_, i) => `!a(x${i} < 9, {x${(i + 1) % 16}})`).join(
    ' . ',
  );
  for (const text of [chain, '!a(true, {x}) . rec t . { !b(x = 1, {x}) . t, !c(y > 30000) }']) {
    assert.equal(messages(text), [], text);
  }
});

test('a long wait between short ones is not counted out in search of Zeno runs', async () => {
  const { results } = await toastJson('verify spec/examples/dhcp.toast');
  assert.equal(
    results.map(({ warnings }) => warnings),
    [[], [], []],
  );
});

test('a sender is hurried by a side that can only wait, and by no other', () => {
  const hurried = (text) =>
    messages(text, 'hurried-sender').map((message) => message.split(', which')[0]);
  for (const [text, ...expected] of [
    [
      '!req(true, {x}) . ?ok(x < 5) | ?req(true, {y}) . !ok(y < 60)',
      '!ok has the deadline y < 60, but ?ok has the deadline x < 5',
    ],
    ['!a | ?a(x <= 2)', '!a has no deadline, but ?a has the deadline x <= 2'],
    ['?a(x < 2) | !a(y <= 2)', '!a has the deadline y <= 2, but ?a has the deadline x < 2'],
    [
      '!a(y < 9) | { ?a(x < 2), ?b(x < 4) }',
      '!a has the deadline y < 9, but ?b has the deadline x < 4',
    ],
    [
      '{ !ok(y < 9), ?stop } | { !stop(x < 1), ?ok(x < 5) }',
      '!ok has the deadline y < 9, but ?ok has the deadline x < 5',
    ],
    [
      // Each run to !ok has had a queue that the summary does not keep whole.
      '!a(z = 0) . rec t . { !c(z = 0) . t, !d(z = 0) . ?go . ?ok(z < 5) } | ?a(y >= 1) . rec t . { ?c . t, ?d . !go(y <= 1) . !ok(y < 60) }',
      '!ok has the deadline y < 60, but ?ok has the deadline z < 5',
    ],
    ['!req(true, {x}) . ?ok(x < 5) | ?req(true, {y}) . !ok(y < 5)'],
    ['{ !ok(y < 9), ?late } | { ?ok(x < 5), !late(x >= 5) }'],
    ['{ !ok(y < 9), ?late } | { ?ok(x < 5), !late(x = 5) }'],
    ['!a . ?b(x < 5) | ?a(true, {y}) . { ?c, !b(x < 5) }'],
    ['?a(x < 5)'],
  ]) {
    assert.equal(hurried(text), expected, text);
  }
});

/** The labels that the rules let a side send too late for the other, in some region. */
function hurriedByRegions(start) {
  const labels = new Set();
  const inspect = (state) => {
    for (const [sender, waiter] of [
      [state.left, state.right],
      [state.right, state.left],
    ]) {
      const isSend = ({ direction }) => direction === '!';
      if (waiter.queue.length > 0 || delaysToAct(waiter, isSend).length > 0) continue;
      const tooLate = intersection([allowedDelays(sender), complement(allowedDelays(waiter))]);
      for (const option of optionsOf(sender.type).filter(isSend)) {
        if (intersection([tooLate, delaysToAct(sender, (i) => i === option)]).length > 0)
          labels.add(option.label);
      }
    }
    return true;
  };
  const { verdict } = verifyInvariant(start, inspect, { queueBound: 3, maxStates: 1500 });
  return verdict === 'holds' ? [...labels].sort() : null;
}

test('[long] hurried senders agree with the regions', () => {
  const { counts, tally } = counter();
  const property = fc.property(
    nearDuals({ clocks: ['x'], maxConstant: 2, maxOptions: 2 }),
    (types) => {
      const expected = hurriedByRegions(initialSystem(...types));
      fc.pre(expected !== null);
      const { warnings } = verifyByZones(initialSystem(...types));
      const found = warnings.filter(({ warning }) => warning === 'hurried-sender');
      assert.equal([...new Set(found.map(({ options }) => options[0].label))].sort(), expected);
      tally(expected.length > 0);
    },
  );
  holds(property, 250);
  assert.ok(counts.true > 20 && counts.false > 20);
});

test.run();
