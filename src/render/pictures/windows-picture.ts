// The picture of a choice: its areas on a time line or in the plane, with a legend and notes.
import type { Area } from './window-areas.js';
import type { Clock } from '../../time/valuation.js';
import type { Cut } from './arrangement.js';
import { HATCHINGS, keyed, legendOf } from './hatching.js';
import { boundStyle, plane } from './plane.js';
import { beside, dot, line, paragraph, svgDocument } from './svg.js';
import { timeLine } from './time-line.js';

export interface Windows {
  readonly title: string;
  readonly areas: readonly Area[];
  /** One or two, which are all that the areas read. */
  readonly clocks: readonly Clock[];
  readonly cuts: readonly Cut[];
  readonly notes: readonly string[];
}

export function windowsSvg({ title, areas, clocks, cuts, notes }: Windows): string[] {
  const isPlane = clocks.length === 2;
  const drawing = isPlane ? plane(areas, clocks, cuts) : timeLine(areas, clocks[0]);
  const bounds = [true, false].flatMap((isIn) => [
    ...(isPlane
      ? [
          keyed(
            line(
              [
                [0, 8],
                [24, 8],
              ],
              'black',
              boundStyle(isIn),
            ),
            isIn ? 'closed bound' : 'open bound',
          ),
        ]
      : []),
    keyed(dot([12, 8], 'black', isIn), isIn ? 'included' : 'left out'),
  ]);
  const remarks = drawing.isToScale
    ? notes
    : [...notes, 'Not to scale: values keep only their order.'];
  return svgDocument(title, HATCHINGS, [
    drawing,
    legendOf(areas),
    beside(bounds, 20),
    ...remarks.map((note) => paragraph(note)),
  ]);
}
