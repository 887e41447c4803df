// The SVG that the pictures share. Text and attributes are escaped here, and nowhere else.
import { columnsOf } from '../columns.js';
import { escapeXml } from '../xml.js';
import { wrap } from './text-metrics.js';

export type Attributes = Readonly<Record<string, string | number>>;
export type Point = readonly [x: number, y: number];

/** Elements, and the room that they take from the origin. */
export interface Drawing {
  readonly width: number;
  readonly height: number;
  readonly elements: readonly string[];
}

export const COLOURS = { send: '#0b5cad', receive: '#9a5b00', fault: '#c1121f', faint: '#666' };
export const BOLD = { 'font-weight': 'bold' };
const LINE_HEIGHT = 18;
const FONT_SIZE = 13;
const MARGIN = 16;

const rounded = (value: number): number => Math.round(value * 10) / 10;

export function element(
  name: string,
  attributes: Attributes,
  children: readonly string[] = [],
): string {
  const written = Object.entries(attributes).map(
    ([key, value]) => ` ${key}="${typeof value === 'number' ? rounded(value) : escapeXml(value)}"`,
  );
  const open = name + written.join('');
  return children.length > 0 ? `<${open}>${children.join('\n')}</${name}>` : `<${open}/>`;
}

export function widthOf(...lines: string[]): number {
  return Math.max(0, ...lines.map(columnsOf)) * FONT_SIZE * 0.61;
}

/** `y` is the middle of the line. */
export function label([x, y]: Point, text: string, style: Attributes = {}): string {
  return element('text', { x, y: y + 4, ...style }, [escapeXml(text)]);
}

export function pathThrough(points: readonly Point[]): string {
  return `M${points.map((point) => point.map(rounded).join(' ')).join('L')}`;
}

export function line(points: readonly Point[], stroke: string, style: Attributes = {}): string {
  return element('path', { d: pathThrough(points), fill: 'none', stroke, ...style });
}

export function dot([cx, cy]: Point, colour: string, isFilled = true): string {
  const fill = isFilled ? colour : 'white';
  return element('circle', { cx, cy, r: 4, fill, stroke: colour, 'stroke-width': 1.5 });
}

export function moved([x, y]: Point, { elements }: Drawing): string {
  return element('g', { transform: `translate(${rounded(x)} ${rounded(y)})` }, elements);
}

export function paragraph(text: string, style: Attributes = {}, columns = 88): Drawing {
  const lines = wrap(text, columns);
  return {
    width: widthOf(...lines),
    height: lines.length * LINE_HEIGHT,
    elements: lines.map((part, n) => label([0, (n + 0.5) * LINE_HEIGHT], part, style)),
  };
}

export function stacked(parts: readonly Drawing[], gap = 0): Drawing {
  let y = -gap;
  const elements = parts.map((part) => moved([0, (y += gap + part.height) - part.height], part));
  return {
    width: Math.max(0, ...parts.map(({ width }) => width)),
    height: Math.max(0, y),
    elements,
  };
}

export function beside(parts: readonly Drawing[], gap: number): Drawing {
  let x = -gap;
  const elements = parts.map((part) => moved([(x += gap + part.width) - part.width, 0], part));
  return {
    width: Math.max(0, x),
    height: Math.max(0, ...parts.map(({ height }) => height)),
    elements,
  };
}

/** The lines of a file with a title, and the parts one below the other on white. */
export function svgDocument(
  title: string,
  definitions: readonly string[],
  parts: readonly Drawing[],
): string[] {
  const body = stacked([paragraph(title, BOLD), ...parts], 12);
  const [width, height] = [body.width, body.height].map((size) => Math.ceil(size) + 2 * MARGIN);
  const root = {
    xmlns: 'http://www.w3.org/2000/svg',
    width,
    height,
    viewBox: `0 0 ${width} ${height}`,
    'font-family': 'Menlo, DejaVu Sans Mono, Consolas, monospace',
    'font-size': FONT_SIZE,
  };
  return element('svg', root, [
    element('title', {}, [escapeXml(title)]),
    element('defs', {}, definitions),
    element('rect', { width, height, fill: 'white' }),
    moved([MARGIN, MARGIN], body),
  ]).split('\n');
}
