// What every public function does with bad arguments.
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import * as generators from '../oracle/experiments/generators/index.js';
import * as oracle from '../oracle/index.js';
import * as service from '../oracle/service/index.js';
import * as library from '../src/index.js';
import * as zones from '../src/zones/index.js';

const { guards, initialSystem, InputError, parseFile, parseProtocol, parseType, rational } =
  library;

const S = parseType('rec t . !a(x < 2, {x}) . t');
const system = initialSystem(S);
const [subject] = parseProtocol('process P = 0');
const zone = zones.universe(1);

const FUNCTIONS = [library, oracle, service, zones, generators]
  .flatMap((entry) => Object.entries(entry))
  .map(([name, f]) =>
    f === zones.ZoneBuffer ? [`${name}.constructor`, (clocks) => new f(clocks)] : [name, f],
  )
  .concat(Object.entries(guards).map(([name, f]) => [`guards.${name}`, f]))
  .filter(
    ([name, f]) => typeof f === 'function' && !(f.prototype instanceof Error) && name !== 'toJson',
  );

function refusal(call) {
  try {
    call();
  } catch (error) {
    return error instanceof InputError ? error.message : `deep inside: ${error}`;
  }
  return 'accepted';
}

/** Something of each kind that a function requires. */
const SAMPLES = [
  ...[S, S.body, system, system.left, subject, subject.process, S.body.options[0], parseFile('!a')],
  ...[rational('1'), system.left.valuation, library.parseGuard('true'), '!', '<', 1, [], {}, null],
  ...[library.action('!', S.body.options[0]), library.end(null), new Map(), () => true],
  ...[
    { timers: new Map(), process: subject.process },
    { thread: 1, rule: 'Set' },
  ],
  ...[library.READINGS.repaired, guards.fromGuard(library.parseGuard('true'))],
  ...[zone, zones.constraint(1, 0, '<', 1), zones.matrix(1, []), zones.ceilings([1])],
];

test('every export refuses by name a wrong argument, in each place that it requires', () => {
  assert.ok(FUNCTIONS.length > 90);
  const WRONG = Symbol('wrong');
  for (const [name, f] of FUNCTIONS) {
    const refusalOf = (args) => refusal(() => f(...args, WRONG, WRONG, WRONG, WRONG));
    const isRefusal = (message) => message.startsWith(`${name}: the argument `);
    let good = [];
    for (let place = 0; place < Math.max(1, f.length); place++) {
      const message = refusalOf(good);
      assert.ok(isRefusal(message) && message.endsWith('not a symbol'), `${name}: ${message}`);
      if (place + 1 >= f.length) break;
      // A sample suits this place if the complaint moves on to the next.
      const parameter = message.split(' must ')[0];
      const longer = SAMPLES.map((sample) => [...good, sample]);
      good = longer.find(
        (args) =>
          !refusalOf(args).startsWith(parameter) &&
          isRefusal(refusalOf(args)) &&
          refusalOf(args).endsWith('not a symbol'),
      );
      assert.ok(good, `${name} does not check argument ${place + 2}`);
    }
  }
});

test('a refusal says what is wrong, and what was expected', () => {
  const CASES = [
    [
      () => oracle.enumerateTypes({ max_constant: 0 }),
      'enumerateTypes: there is no option "max_constant"; did you mean "maxConstant"?',
    ],
    [
      () => oracle.verifyByZones(S),
      'verifyByZones: the argument start must be a system, as `initialSystem` makes it, not an object of kind "rec"',
    ],
    [() => oracle.verifyByZones({ left: S, right: S }), 'the argument start.left must be a side'],
    [
      () => oracle.verifyByRegions(system, { queueBound: '3' }),
      'the option queueBound must be a whole number of at least 0, or Infinity, not the string "3"',
    ],
    [() => oracle.verifyByRegions(system, 3), 'options must be an object of options, not 3'],
    [() => oracle.verifyInvariant(system, () => true, { bound: 1 }), 'they are queueBound,'],
    [() => oracle.verifyProcess(subject, { theory: oracle.variant({}) }), 'no option "theory"'],
    [() => oracle.verifyProcess(subject.process), 'must be the declaration of a process'],
    [() => oracle.variant({ urgency: false }), 'the premise urgency must be a function, or null'],
    [() => oracle.replay(system, [{ kind: 'delay', delay: 1 }]), 'but entry 0 is'],
    [() => oracle.randomRun(system, 1, { urgency: null }), 'theory must be a theory'],
    [() => generators.blindTypes({ depth: 1 }), 'blindTypes: there is no option "depth"'],
    [() => service.check('!a', { at: { x: true } }), 'the option at.x must be an exact number'],
    [
      () => library.isWellFormed('!a'),
      'must be a type, as `parseType` makes it, not the string "!a"',
    ],
    [() => library.isWellFormed(S, { x: '1' }), 'against must be a valuation'],
    [() => library.isWellFormed(S, new Map([['x', 1]])), 'against must be a valuation'],
    [() => library.dual({ ...S.body.options[0].continuation }), 'must be a type'],
    [() => library.valuation(new Map([['x', '1']])), 'not a Map'],
    [() => library.wait(system, 1), 'wait: the argument t must be a rational'],
    [() => library.weaken(null, library.end(null), S), 'but entry 0 is'],
    [() => zones.union([zone, undefined]), 'but entry 1 is undefined'],
    [() => zones.isSubset(null, 'x'), 'isSubset: the argument b must be a zone, or null'],
  ];
  for (const [call, message] of CASES) assert.match(refusal(call), message);
});

test('a function serves as a callback', () => {
  const types = [S, parseType('!a(x < 0)')];
  assert.equal(types.map(library.dual).map(library.printType), [
    'rec t . ?a(x < 2, {x}) . t',
    '?a(x < 0)',
  ]);
  assert.equal(types.map(library.isWellFormed), [true, false]);
  assert.is([initialSystem(types[1])].map(oracle.verifyByZones)[0].progress.verdict, 'fails');
  assert.is([zone].map(zones.up)[0].clocks, 1);
});

test('an option that is undefined has its default, and a bound may be infinite', () => {
  const count = (scope) => [...oracle.enumerateTypes({ options: 1, ...scope })].length;
  assert.is(count({ maxConstant: undefined, guards: undefined }), count({}));
  const drawn = (scope) =>
    fc.sample(generators.blindTypes(scope), { seed: 1, numRuns: 3 }).map(library.printType);
  assert.equal(drawn({ clocks: undefined }), drawn());
  const options = { queueBound: Infinity, maxStates: Infinity, theory: undefined, warnings: false };
  for (const verify of [oracle.verifyByZones, oracle.verifyByRegions])
    assert.is(verify(initialSystem(parseType('!a')), options).progress.verdict, 'holds');
});

test.run();
