// Each operand, clock and interval of a guard, as the one that decides.
import type { Vector } from '../harness/vector-format.js';
import { entailmentVector, pointVector, resetVector } from './guard-vectors.js';
import { sweep } from './sweep.js';

export function guardSweeps(): Vector[] {
  return sweep(({ list, pick }) => {
    const [x, y, z] = pick('x', 'y', 'z');
    const all = 'x < 1 and y < 1 and z < 1';
    const any = 'x < 1 or y < 1 or z < 1';
    const ν = (decisive: number, others: number): string =>
      list(`${x}=${decisive}`, `${y}=${others}`, `${z}=${others}`, ' ');
    const instants = 'x = 1 or x = 2 or x = 3';
    const [instant, ...others] = pick('x = 1', 'x = 2', 'x = 3');
    return [
      ...(['satisfaction', 'past'] as const).flatMap((level) => [
        pointVector([level, all, ν(1, 0), false, 'one conjunct fails']),
        pointVector([level, any, ν(0, 1), true, 'one disjunct holds']),
        pointVector([
          level,
          `not (${any})`,
          ν(0, 1),
          level === 'past',
          'one disjunct holds under a negation',
        ]),
      ]),
      pointVector(['past', `(${instants}) and ${instant}`, 'x=0', true, 'one window is shared']),
      pointVector([
        'past',
        `not (${instants}) and ${instant}`,
        'x=0',
        false,
        'one instant is cut out',
      ]),
      pointVector([
        'past',
        `not (${list('2 < x < 5', 'x = 1', 'x = 3', ' or ')}) and x = 4`,
        'x=0',
        false,
        'one window holds another',
      ]),
      pointVector([
        'past',
        `((${instants}) or x = 4) and ${instant}`,
        'x=0',
        true,
        'one window of an inner disjunction is shared',
      ]),
      resetVector(['true', 'x y z', ν(1, 0), false, 'one clock that is reset is not 0']),
      resetVector([`${x} > 1`, 'x y z', ν(0, 0), true, 'one clock forgets its bound']),
      resetVector([
        all,
        `${y} ${z}`,
        ν(1, 0),
        false,
        'one clock is not reset, and keeps its bound',
      ]),
      resetVector([
        list('x > 1 and y = 1', 'y = 2', 'y = 3', ' or '),
        'x',
        'x=0 y=1',
        true,
        'one disjunct gives the point',
      ]),
      entailmentVector([instants, others.join(' or '), false, 'one disjunct is not covered']),
      entailmentVector([instant, instants, true, 'one disjunct covers']),
      entailmentVector([all, `${x} < 1`, true, 'one conjunct is needed']),
      entailmentVector([`${y} < 1 and ${z} < 1`, all, false, 'one conjunct does not follow']),
    ];
  });
}
