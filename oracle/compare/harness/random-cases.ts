// Random questions for each level. Values fall on the boundaries of guards as often as between them.
import fc from 'fast-check';
import { READING_NAMES } from '../../../src/rules/processes/repaired.js';
import type { QueuedConfiguration } from '../../../src/rules/types/queues.js';
import { initialSystem, SIDES, type System } from '../../../src/rules/types/systems.js';
import { linkType } from '../../../src/syntax/link/link-types.js';
import { parseClosedProcess, parseType } from '../../../src/syntax/link/read-protocol.js';
import { dual } from '../../../src/terms/duality.js';
import { allOptions, optionsOf, type Message, type Type } from '../../../src/terms/type.js';
import { ratio, ZERO, type Rational } from '../../../src/time/rational.js';
import { resetClocks, type Valuation } from '../../../src/time/valuation.js';
import { startingState } from '../../engines/processes/monitored-process.js';
import type { ProcessStep } from '../../engines/processes/process-steps.js';
import { randomProcessRun } from '../../engines/processes/random-process-run.js';
import { randomRun } from '../../engines/common/random-run.js';
import { blindTypes } from '../../experiments/generators/blind-types.js';
import { nearDuals } from '../../experiments/generators/near-duals.js';
import { guards } from '../../experiments/generators/random-guards.js';
import { blindThreads } from '../../experiments/generators/random-processes.js';
import { respelt } from '../../experiments/generators/respelt.js';
import { wellFormedTypes } from '../../experiments/generators/well-formed-types.js';
import type { LevelName } from '../levels/level-names.js';
import type { Input } from '../levels/levels.js';

const SCOPE = { clocks: ['x', 'y'], maxConstant: 2, maxDepth: 2, maxOptions: 3 };
const SMALL = { ...SCOPE, maxOptions: 2 };

// Tenths have no exact float, and a float cannot tell a hair's breadth from nothing.
const HAIR = 10n ** 20n;
const times: fc.Arbitrary<Rational> = fc.oneof(
  { arbitrary: fc.nat(6).map((n) => ratio(BigInt(n), 2n)), weight: 8 },
  { arbitrary: fc.nat(30).map((n) => ratio(BigInt(n), 10n)), weight: 1 },
  { arbitrary: fc.nat(2).map((n) => ratio(BigInt(n) * HAIR + 1n, HAIR)), weight: 1 },
);
const valuation: fc.Arbitrary<Valuation> = fc.tuple(times, times).map(
  ([x, y]) =>
    new Map([
      ['x', x],
      ['y', y],
    ]),
);
const guard = fc.oneof(guards(SCOPE, 1), guards(SCOPE, 2));
const types = (scope: typeof SCOPE): fc.Arbitrary<Type> =>
  fc
    .tuple(fc.oneof(blindTypes(scope), wellFormedTypes(scope)), fc.nat(11))
    .map(([S, way]) => linkType(respelt(S, way)));
const type = types(SCOPE);
const picks = fc.nat(11);

/** Mostly a message of the type's first choice, and at times a later one, or one with another payload. */
function messageOf(S: Type, pick: number): Message {
  const options = pick < 9 ? optionsOf(S) : allOptions(S);
  const { label, payload } = options[pick % options.length];
  if (pick === 8 && payload.kind === 'session')
    return { label, payload: { ...payload, guard: { kind: 'false' } } };
  return { label, payload: pick === 7 ? { kind: 'sort', name: 'String' } : payload };
}

const side: fc.Arbitrary<QueuedConfiguration> = fc
  .tuple(valuation, type, fc.array(picks, { maxLength: 2 }))
  .map(([ν, S, queue]) => ({
    valuation: ν,
    type: S,
    queue: queue.map((pick) => messageOf(S, pick)),
  }));

const labelled = fc
  .tuple(side, fc.constantFrom('send', 'receive', 'delay', 'silent', 'delay', 'send'), picks, times)
  .map(([from, kind, pick, delay]): Input<'queues'> => {
    if (kind === 'silent') return { from, label: { kind } };
    if (kind === 'delay') return { from, label: { kind, delay: pick === 11 ? ratio(-1n) : delay } };
    return { from, label: { kind, message: messageOf(from.type, pick) } };
  });

const pairs: fc.Arbitrary<readonly [Type, Type]> = fc.oneof(
  fc
    .tuple(types(SMALL), fc.nat(11))
    .map(([S, way]) => [S, linkType(respelt(dual(S), way))] as const),
  nearDuals(SMALL),
);

/** A state that a run reaches. */
const reached: fc.Arbitrary<System> = fc
  .tuple(pairs, fc.noShrink(fc.nat()), fc.nat(5))
  .map(([[S1, S2], seed, length]) => {
    let state = initialSystem(S1, S2);
    for (const { derivation } of randomRun(state, seed)) {
      if (length-- === 0) break;
      state = derivation.to;
    }
    return state;
  });

/** The side with one more message in its queue, which it can read at once to be as it was. */
function withBacklog({ valuation: ν, type: S, queue }: QueuedConfiguration): QueuedConfiguration {
  const option = { ...optionsOf(parseType('?early'))[0], continuation: S };
  return { valuation: ν, type: { kind: 'choice', options: [option] }, queue: [option, ...queue] };
}

const processes = fc
  .tuple(
    blindThreads('p'),
    blindThreads('q'),
    fc.constantFrom(...READING_NAMES),
    fc.noShrink(fc.nat()),
    fc.nat(16),
    times,
  )
  .map(([P, Q, rules, seed, length, delay]): Input<'processes'> => {
    const process = parseClosedProcess(`new p q . (${P} | ${Q})`);
    const steps: ProcessStep[] = [];
    for (const { step } of randomProcessRun(startingState({ process, claim: null }, rules), seed)) {
      if (steps.length === length) break;
      steps.push(step);
    }
    return { process, rules, steps: [...steps, { kind: 'delay', delay }] };
  });

export const CASES: { readonly [L in LevelName]: fc.Arbitrary<Input<L>> } = {
  satisfaction: fc.record({ guard, valuation }),
  past: fc.record({ guard, valuation }),
  reset: fc
    .tuple(guard, fc.subarray(SCOPE.clocks, { minLength: 1 }), valuation, picks)
    .map(([δ, resets, ν, pick]) => ({
      guard: δ,
      resets,
      valuation: pick < 10 ? resetClocks(ν, resets) : ν,
    })),
  entailment: fc.record({ premise: guard, conclusion: guard }),
  duality: fc.record({ type }),
  configurations: labelled,
  queues: labelled,
  systems: fc
    .tuple(reached, fc.constantFrom(...SIDES), picks, times)
    .map(([from, which, pick, delay]) => {
      const { type: S, queue } = from[which];
      if (queue.length > 0 && pick < 6)
        return { from, step: { kind: 'receive', side: which, label: queue[0].label } };
      const option = pick < 8 ? optionsOf(S).at(pick % 2) : undefined;
      return {
        from,
        step: option
          ? { kind: 'send', side: which, label: option.label }
          : { kind: 'delay', delay },
      };
    }),
  formation: fc.record({
    type,
    valuation: fc.oneof(fc.constant(new Map(SCOPE.clocks.map((x) => [x, ZERO]))), valuation),
  }),
  compatibility: fc.tuple(reached, picks).map(([system, pick]) => {
    const left = {
      ...system.left,
      valuation: resetClocks(system.left.valuation, [...system.left.valuation.keys()]),
    };
    if (pick > 9) return { system: { ...system, left } };
    const right = pick === 9 ? withBacklog(system.right) : system.right;
    return { system: { left: pick > 7 ? withBacklog(system.left) : system.left, right } };
  }),
  progress: pairs.map(([left, right]) => ({ left, right })),
  processes,
};
