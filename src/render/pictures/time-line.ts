// Areas over one clock, a row for each.
import type { Area } from './window-areas.js';
import type { Interval } from '../../time/delays.js';
import { delaysSatisfying } from '../../time/guard-delays.js';
import { onClocks, type Clock } from '../../time/valuation.js';
import { axisThrough, beyond, ruler, stopsAmong, type Axis } from './axis.js';
import { hatched } from './hatching.js';
import { COLOURS, dot, element, label, line, moved, paragraph, type Drawing } from './svg.js';

function bar({ lower, upper }: Interval, kind: Area['kind'], axis: Axis, y: number): string[] {
  const from = axis.place(lower.value);
  const to = upper ? axis.place(upper.value) : axis.length;
  const colour = COLOURS[kind];
  return [
    element('rect', { x: from, y: y - 8, width: to - from, height: 16, ...hatched(kind) }),
    line(
      [
        [from, y],
        [to, y],
      ],
      colour,
      { 'stroke-width': 2 },
    ),
    dot([from, y], colour, lower.closed),
    upper
      ? dot([to, y], colour, upper.closed)
      : line(
          [
            [to - 6, y - 6],
            [to + 1, y],
            [to - 6, y + 6],
          ],
          colour,
          { 'stroke-width': 2 },
        ),
  ];
}

export function timeLine(areas: readonly Area[], clock: Clock): Drawing & { isToScale: boolean } {
  const windows = areas.map(({ guard }) => delaysSatisfying(onClocks([clock]), guard));
  const ticks = stopsAmong(
    windows.flat().flatMap(({ lower, upper }) => [lower.value, (upper ?? lower).value]),
  );
  const axis = axisThrough([...ticks, beyond(ticks)], 400);
  const captions = areas.map(({ caption, kind }) =>
    paragraph(caption, { fill: COLOURS[kind] }, 36),
  );
  const left = Math.max(...captions.map(({ width }) => width)) + 24;

  let height = 0;
  const rows = areas.flatMap(({ kind }, n) => {
    const top = height + 7;
    const y = height + 7 + captions[n].height / 2;
    height += captions[n].height + 14;
    const bars = windows[n].flatMap((interval) => bar(interval, kind, axis, y));
    return [
      moved([-left, top], captions[n]),
      ...(bars.length > 0 ? bars : [label([8, y], 'never')]),
    ];
  });
  height += 6;
  const grid = ticks.map(axis.place).map((x) =>
    line(
      [
        [x, 0],
        [x, height],
      ],
      '#ddd',
    ),
  );
  const scale = ruler(axis, ticks, clock);
  const size = { width: left + scale.width, height: height + scale.height };
  const elements = [...grid, ...rows, moved([0, height], scale)];
  return {
    ...size,
    elements: [moved([left, 0], { ...size, elements })],
    isToScale: axis.isToScale,
  };
}
