// Each kind of area has a pattern of its own, so that colour is never the only sign.
import type { Area } from './window-areas.js';
import { beside, COLOURS, element, label, widthOf, type Attributes, type Drawing } from './svg.js';

const STROKES = {
  send: 'M0 8L8 0M-1 1L1-1M7 9L9 7',
  receive: 'M0 0L8 8M-1 7L1 9M7-1L9 1',
  fault: 'M0 4H8M4 0V8',
};
const MEANINGS = { send: 'send', receive: 'receive', fault: 'a premise fails' };
const KINDS = ['send', 'receive', 'fault'] as const;

export const HATCHINGS = KINDS.map((kind) =>
  element('pattern', { id: kind, width: 8, height: 8, patternUnits: 'userSpaceOnUse' }, [
    element('rect', {
      width: 8,
      height: 8,
      fill: COLOURS[kind],
      opacity: kind === 'fault' ? 0.3 : 0.1,
    }),
    element('path', { d: STROKES[kind], stroke: COLOURS[kind], opacity: 0.6 }),
  ]),
);

export function hatched(kind: Area['kind']): Attributes {
  return { fill: `url(#${kind})` };
}

/** One entry of a legend. The sample has 24 by 16 to itself. */
export function keyed(sample: string, meaning: string): Drawing {
  return { width: 30 + widthOf(meaning), height: 16, elements: [sample, label([30, 8], meaning)] };
}

export function legendOf(areas: readonly Area[]): Drawing {
  const keys = KINDS.filter((kind) => areas.some((area) => area.kind === kind)).map((kind) =>
    keyed(element('rect', { width: 24, height: 16, ...hatched(kind) }), MEANINGS[kind]),
  );
  return beside(keys, 20);
}
