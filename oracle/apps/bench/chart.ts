// The zone benchmark as a picture: a panel for each operation, and in it a line for each library.
import {
  beside,
  BOLD,
  COLOURS,
  element,
  label,
  line,
  paragraph,
  pathThrough,
  stacked,
  svgDocument,
  widthOf,
  type Drawing,
  type Point,
} from '../../../src/render/pictures/svg.js';
import { distinct, namesIn, timeIn, type Row } from './rows.js';

const PLOT = { left: 58, top: 26, width: 140, height: 180, inset: 10 };
const ACROSS = 5;
const GRID = '#ddd';

/** Okabe and Ito's colours. With five shapes, 35 libraries differ in one or the other. */
const PALETTE = ['#56b4e9', '#0072b2', '#d55e00', '#000000', '#009e73', '#cc79a7', '#e69f00'];
const CORNERS = [16, 4, 3, 5, 6];

function rowsOf<T>(items: readonly T[], across: number): T[][] {
  const length = Math.ceil(items.length / across);
  return Array.from({ length }, (_, k) => items.slice(k * across, (k + 1) * across));
}

function grid(parts: readonly Drawing[], gap: number): Drawing {
  return stacked(
    rowsOf(parts, ACROSS).map((row) => beside(row, gap)),
    gap / 2,
  );
}

/** The line of the k-th library, with a mark at each of `marked`. */
function series(k: number, points: readonly Point[], marked = points): string[] {
  const colour = PALETTE[k % PALETTE.length];
  const corners = CORNERS[k % CORNERS.length];
  const angles = Array.from({ length: corners }, (_, n) => (2 * Math.PI * n) / corners);
  const mark = ([x, y]: Point): string => {
    const outline = angles.map((a): Point => [x + 4 * Math.sin(a), y - 4 * Math.cos(a)]);
    return element('path', { d: `${pathThrough(outline)}Z`, fill: colour });
  };
  return [line(points, colour, { 'stroke-width': 1.5 }), ...marked.map(mark)];
}

function key(name: string, k: number): Drawing {
  const sample = series(
    k,
    [
      [0, 9],
      [28, 9],
    ],
    [[14, 9]],
  );
  return { width: 34 + widthOf(name), height: 18, elements: [...sample, label([34, 9], name)] };
}

/** Where the value lies between the two ends, from 0 to 1, on a logarithmic scale. */
function share(value: number, least: number, most: number): number {
  return least === most ? 0.5 : Math.log(value / least) / Math.log(most / least);
}

function duration(nanoseconds: number): string {
  const units = ['ns', 'µs', 'ms', 's'];
  const k = units.findLastIndex((_, power) => power === 0 || nanoseconds >= 1000 ** power);
  return `${nanoseconds / 1000 ** k} ${units[k]}`;
}

/** The rows are those of one operation, by rising dimension. */
function panel(rows: readonly Row[], names: readonly string[]): Drawing {
  const { left, top, width, height, inset } = PLOT;
  const dimensions = rows.map(({ dimension }) => dimension);
  // A time of 0 has no place on this scale.
  const lines = names.map((name) =>
    rows
      .map((row) => ({ dimension: row.dimension, time: timeIn(row, name)?.value ?? 0 }))
      .filter(({ time }) => time > 0),
  );
  const powers = lines.flat().map(({ time }) => Math.log10(time));
  const lowest = Math.floor(Math.min(...powers));
  const highest = Math.floor(Math.max(...powers)) + 1;
  const ticks = Array.from({ length: highest - lowest + 1 }, (_, k) => Number(`1e${lowest + k}`));

  const x = (dimension: number): number =>
    left +
    inset +
    (width - 2 * inset) * share(dimension, Math.min(...dimensions), Math.max(...dimensions));
  const y = (time: number): number => top + height * (1 - share(time, 10 ** lowest, 10 ** highest));
  const small = { 'font-size': 11, fill: COLOURS.faint };
  const level = (time: number): string[] => [
    element('path', { d: `M${left} ${y(time).toFixed(1)}h${width}`, stroke: GRID }),
    label([left - 6, y(time)], duration(time), { ...small, 'text-anchor': 'end' }),
  ];
  const below = (dimension: number): string =>
    label([x(dimension), top + height + 12], `${dimension}`, { ...small, 'text-anchor': 'middle' });
  return {
    width: left + width,
    height: top + height + 24,
    elements: [
      label([left, 9], rows[0].operation, BOLD),
      ...ticks.flatMap(level),
      ...dimensions.map(below),
      ...lines.flatMap((times, k) => {
        const points = times.map(({ dimension, time }): Point => [x(dimension), y(time)]);
        return points.length > 0 ? series(k, points) : [];
      }),
    ],
  };
}

export function zoneChart(rows: readonly Row[], heading: string): string[] {
  const names = namesIn(rows);
  const parts = distinct(rows.map(({ source }) => source)).flatMap((source) => {
    const own = rows.filter((row) => row.source === source);
    const panels = distinct(own.map(({ operation }) => operation))
      .map((operation) => own.filter((row) => row.operation === operation))
      .map((each) => panel(each, names));
    return [paragraph(`On ${source} zones`, BOLD), grid(names.map(key), 24), grid(panels, 12)];
  });
  const scales = 'Lower is faster. Both axes are logarithmic, and each panel has its own times.';
  const remarks = [scales, heading].map((text) => paragraph(text, { fill: COLOURS.faint }));
  const title = 'The time of one zone operation, by dimension (clocks + 1)';
  return svgDocument(title, [], [stacked(remarks), ...parts]);
}
