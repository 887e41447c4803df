// Areas over two clocks: all in one panel, and then each alone, where no bound can hide another.
import type { Area } from './window-areas.js';
import { satisfies } from '../../time/guard.js';
import { equals, ZERO, type Rational } from '../../time/rational.js';
import type { Clock } from '../../time/valuation.js';
import { arrange, type Corner, type Cut } from './arrangement.js';
import { axisThrough, ruler, stopsAmong, tickText } from './axis.js';
import { hatched } from './hatching.js';
import { outlineOf, type Outline } from './outline.js';
import {
  beside,
  COLOURS,
  dot,
  element,
  label,
  line,
  moved,
  paragraph,
  pathThrough,
  stacked,
  widthOf,
  type Attributes,
  type Drawing,
  type Point,
} from './svg.js';
import { shorten } from './text-metrics.js';

const TOP = 26;

export function boundStyle(isIn: boolean): Attributes {
  return isIn ? { 'stroke-width': 2.5 } : { 'stroke-width': 1.5, 'stroke-dasharray': '4 4' };
}

function paint(
  { faces, edges, corners }: Outline,
  kind: Area['kind'],
  at: (corner: Corner) => Point,
): string[] {
  const d = faces.map((face) => `${pathThrough(face.map(at))}Z`).join('');
  return [
    ...(d ? [element('path', { d, ...hatched(kind) })] : []),
    // White under the dashes, or an axis would fill their gaps.
    ...edges
      .filter(({ isIn }) => !isIn)
      .map(({ ends }) => line(ends.map(at), 'white', { 'stroke-width': 1.5 })),
    ...edges.map(({ ends, isIn }) => line(ends.map(at), COLOURS[kind], boundStyle(isIn))),
    ...corners.map(({ corner, isIn }) => dot(at(corner), COLOURS[kind], isIn)),
  ];
}

export function plane(
  areas: readonly Area[],
  clocks: readonly Clock[],
  cuts: readonly Cut[],
): Drawing & { isToScale: boolean } {
  const arrangement = arrange(cuts);
  const corners = arrangement.faces.flat();
  const [across, up] = [0, 1].map((n) =>
    axisThrough(
      corners.map((corner) => corner[n]),
      220,
    ),
  );
  const [xs, ys] = [0, 1].map((n): Rational[] =>
    stopsAmong(
      corners.filter((corner) => equals(corner[1 - n], ZERO)).map((corner) => corner[n]),
    ).slice(0, -1),
  );
  const at = ([x, y]: Corner): Point => [across.place(x), up.length - up.place(y)];

  const scale = ruler(across, xs, clocks[0]);
  const name = shorten(clocks[1], 15);
  const left = widthOf(...ys.map(tickText)) + 10;
  const frame = [
    ...xs.map(across.place).map((x) =>
      line(
        [
          [x, 0],
          [x, up.length],
        ],
        '#ddd',
      ),
    ),
    ...ys.flatMap((value) => {
      const [, y] = at([ZERO, value]);
      return [
        line(
          [
            [0, y],
            [across.length, y],
          ],
          '#ddd',
        ),
        label([-8, y], tickText(value), { 'text-anchor': 'end' }),
      ];
    }),
    line(
      [
        [0, 0],
        [0, up.length],
      ],
      COLOURS.faint,
    ),
    label([-4, -12], name),
    moved([0, up.length], scale),
  ];
  const size = { width: left + scale.width, height: TOP + up.length + scale.height };
  const panel = (caption: string, fill: string, painted: readonly string[]): Drawing =>
    stacked([
      { ...size, elements: [moved([left, TOP], { ...size, elements: [...frame, ...painted] })] },
      paragraph(caption, { fill }, Math.floor(size.width / widthOf('x'))),
    ]);

  const layers = areas.map(({ guard, kind }) => {
    const contains = (point: Corner): boolean =>
      satisfies(new Map(clocks.map((clock, n) => [clock, point[n]])), guard);
    return paint(outlineOf(arrangement, contains), kind, at);
  });
  const panels = [
    ...(areas.length > 1 ? [panel('all together', 'black', layers.flat())] : []),
    ...areas.map(({ caption, kind }, n) => panel(caption, COLOURS[kind], layers[n])),
  ];
  const perRow = panels.length === 4 ? 2 : 3;
  const rows = panels.flatMap((_, n) =>
    n % perRow === 0 ? [beside(panels.slice(n, n + perRow), 24)] : [],
  );
  return { ...stacked(rows, 16), isToScale: across.isToScale && up.isToScale };
}
