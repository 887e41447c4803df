// Small graphs of choices in which most options lead back, as the reductions of the search need.
import fc from 'fast-check';
import { printGuard } from '../../../src/time/print-guard.js';
import type { Clock } from '../../../src/time/valuation.js';
import { labelAt } from './generator-scope.js';
import { comparisons } from './random-guards.js';

const STATES = 3;

/** `.toast` text of one system: a type against its dual, or against one with other guards and resets. */
export function loopingSystems(clocks: readonly Clock[]): fc.Arbitrary<string> {
  const bound = comparisons({ clocks, maxConstant: 2 }).map(printGuard);
  const guard = fc.oneof(
    { arbitrary: fc.constant('true'), weight: 3 },
    { arbitrary: bound, weight: 4 },
    fc.tuple(bound, fc.constantFrom('and', 'or'), bound).map((parts) => parts.join(' ')),
  );
  const timing = fc
    .tuple(guard, fc.subarray([...clocks], { maxLength: Math.min(2, clocks.length) }))
    .map(([δ, λ]) => `(${δ}, {${λ.join()}})`);
  const option = fc.record({
    sends: fc.constantFrom(true, true, false),
    ours: timing,
    theirs: fc.option(timing, { freq: 3 }),
    to: fc.nat(STATES),
  });
  const choices = fc.array(fc.array(option, { minLength: 1, maxLength: 3 }), {
    minLength: 1,
    maxLength: STATES,
  });
  return fc.tuple(choices, fc.nat(3)).map(([states, way]) => {
    const declarations = ['L', 'R'].flatMap((side) =>
      states.map((options, k) => {
        const texts = options.map(({ sends, ours, theirs, to }, i) => {
          const timed = side === 'L' || way === 0 ? ours : (theirs ?? ours);
          const next = to === STATES ? 'end' : side + String(to % states.length);
          return `${sends === (side === 'L') ? '!' : '?'}${labelAt(i)}${timed} . ${next}`;
        });
        return `type ${side}${k} = { ${texts.join(', ')} }`;
      }),
    );
    return ['system Main = L0 | R0', ...declarations].join('\n');
  });
}
