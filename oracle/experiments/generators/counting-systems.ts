// Loops that count up to a deadline on a clock which they seldom or never reset.
import fc from 'fast-check';
import { labelAt } from './generator-scope.js';

/** `.toast` text of one system: a type against its dual, or against a side that takes all at any time. */
export function countingSystems(): fc.Arbitrary<string> {
  const far = fc.integer({ min: 60, max: 150 });
  const near = fc.integer({ min: 1, max: 3 });
  const pace = fc.tuple(fc.constantFrom('=', '=', '<='), near).map(([op, c]) => `x ${op} ${c}`);
  const lap = fc.record({
    pace,
    resets: fc.constantFrom('x', 'x', 'x', 'x, w'),
    also: fc.constantFrom('true', 'true', 'w < 7', 'y - x < 100', 'y > 40'),
    reply: fc.constantFrom('', '?r(x < 1) . ', '?r(x <= 2, {x}) . '),
  });
  const exit = fc.record({
    direction: fc.constantFrom('!', '!', '?'),
    when: fc.constantFrom('>=', '>=', '=', '>'),
    late: fc.integer({ min: -1, max: 2 }),
    also: fc.oneof(fc.constant('true'), pace),
    next: fc.constantFrom('end', 'end', '!z(x = 0)', '!z(x >= 1)'),
  });
  const laps = fc.array(lap, { minLength: 1, maxLength: 2 });
  const exits = fc.array(exit, { minLength: 1, maxLength: 2 });
  return fc.tuple(far, laps, exits, fc.boolean()).map(([deadline, loops, ways, isDual]) => {
    const options = [
      ...loops.map(({ pace, resets, also, reply }) => ({
        direction: '!',
        timing: `(${pace} and ${also} and y < ${deadline}, {${resets}})`,
        next: `${reply}L`,
      })),
      ...ways.map(({ direction, when, late, also, next }) => ({
        direction,
        timing: `(y ${when} ${deadline + late} and ${also})`,
        next,
      })),
    ];
    const choice = (texts: string[]): string => `{ ${texts.join(', ')} }`;
    const left = options.map((i, k) => `${i.direction}${labelAt(k)}${i.timing} . ${i.next}`);
    const right = options.flatMap(({ direction, next }, k) => {
      const reply = next.startsWith('?r') ? '!r(v = 0) . ' : '';
      const rest = next.endsWith('L') ? `${reply}R` : next.replace(/!z.*/, '?z');
      return direction === '!' ? [`?${labelAt(k)}(true, {v}) . ${rest}`] : [];
    });
    const other = isDual ? 'dual(L)' : choice(right);
    return `system Main = L | R\ntype L = ${choice(left)}\ntype R = ${other}`;
  });
}
