// Deafness, by the rules on the regions of one side's own clocks.
import { isDeaf, type Classes } from '../../../src/rules/pairs/reception.js';
import type { QueuedConfiguration } from '../../../src/rules/types/queues.js';
import { memoise } from '../../../src/support/collections.js';
import { say } from '../../../src/support/diagnostic.js';
import { LimitError } from '../../../src/support/errors.js';
import { reachable } from '../../../src/support/graph.js';
import { equalMessages } from '../../../src/terms/equality.js';
import { head, optionsOf, type Type } from '../../../src/terms/type.js';
import { comparisonsOf } from '../../../src/time/guard.js';
import { delayToNextRegion, gridFor, regionOf } from './region.js';

const MOST_REGIONS = 20_000;

function afterSends(S: Type): Type[] {
  return optionsOf(S).flatMap((i) => (i.direction === '!' ? [head(i.continuation)] : []));
}

/** It throws a `LimitError` where the side's constants make too many regions. */
export function isDeafByRegions(side: QueuedConfiguration): boolean {
  const m = side.queue.at(0);
  if (!m) return false;
  const options = [...reachable([head(side.type)], afterSends)].flatMap(optionsOf);
  if (!options.some((i) => i.direction === '?' && equalMessages(i, m))) return true;

  const comparisons = options.flatMap(({ guard }) => comparisonsOf(guard));
  const grid = gridFor([...side.valuation.keys()], comparisons);
  let types = 0;
  let regions = 0;
  const idOf = memoise<Type, number>(() => types++);
  const classes: Classes = {
    keyOf: ({ type, valuation }) => `${idOf(head(type))} ${regionOf(grid, valuation)}`,
    delayToNext({ valuation }) {
      if (++regions > MOST_REGIONS)
        throw new LimitError(say('too-many-states', { most: MOST_REGIONS }));
      return delayToNextRegion(grid, valuation);
    },
  };
  return isDeaf(side, classes);
}
