// A run as a sequence chart. Time runs down the page, one row for each step.
import { printRational } from '../../time/rational.js';
import {
  flightsOf,
  journeysOf,
  rowsOf,
  type Chart,
  type Flight,
  type Queue,
  type Row,
} from './chart-rows.js';
import {
  beside,
  BOLD,
  COLOURS,
  dot,
  element,
  label,
  line,
  moved,
  paragraph,
  svgDocument,
  widthOf,
  type Drawing,
  type Point,
} from './svg.js';
import { abridge, shorten } from './text-metrics.js';

const ROW = 28;
const QUEUE_SHOWN = 4;
/** How much of the way across a message is drawn that has not arrived. */
const ON_ITS_WAY = 0.85;

const ARROWHEAD = element(
  'marker',
  {
    id: 'head',
    markerWidth: 10,
    markerHeight: 8,
    refX: 13,
    refY: 4,
    orient: 'auto',
    markerUnits: 'userSpaceOnUse',
  },
  [element('path', { d: 'M0 0L10 4L0 8Z', fill: COLOURS.send })],
);

/** The headings are above row 0. */
const middleOf = (row: number): number => (row + 1.5) * ROW;

function column(heading: string, cells: readonly string[]): Drawing {
  const texts = cells.map((cell) => abridge(cell, 90));
  return {
    width: widthOf(heading, ...texts),
    height: middleOf(cells.length),
    elements: [
      label([0, middleOf(-1)], heading, BOLD),
      ...texts.flatMap((text, row) => (text ? [label([0, middleOf(row)], text)] : [])),
    ],
  };
}

function showQueues(queues: readonly Queue[]): string {
  const full = queues.filter(({ messages }) => messages.length > 0);
  const texts = full.map(({ reader, messages }) => {
    const more = messages.length > QUEUE_SHOWN ? [`+${messages.length - QUEUE_SHOWN}`] : [];
    return `${reader}: [${[...messages.slice(0, QUEUE_SHOWN), ...more].join('; ')}]`;
  });
  return texts.join(', ') || '∅';
}

function lifelines(chart: Chart, rows: readonly Row[], flights: readonly Flight[]): Drawing {
  const parties = [
    ...new Set([
      ...chart.parties,
      ...flights.flatMap(({ writer, reader }) => [writer, reader]),
      ...rows.flatMap(({ actor }) => actor ?? []),
    ]),
  ];
  const names = parties.map((party) => shorten(party, 21));
  // What waits at the start, or after a gap, was not sent on that row: the queues name it.
  const named = flights.filter(({ sent, writer }) => rows[sent].actor === writer);
  const texts = named.map(({ message }) => shorten(message, 21));
  const gap = Math.max(130, widthOf(...names, ...texts) + 28);
  const side = widthOf(...names) / 2 + 8;
  const at = (party: string, row: number): Point => [
    side + parties.indexOf(party) * gap,
    middleOf(row),
  ];
  const isStopped = chart.endings.some(({ isFault }) => isFault);

  const lines = parties.flatMap((party, n) => {
    const [x, y] = at(party, rows.length);
    const cross = [6, -6].map((d) =>
      line(
        [
          [x - 6, y - d],
          [x + 6, y + d],
        ],
        COLOURS.fault,
        { 'stroke-width': 3 },
      ),
    );
    return [
      label(at(party, -1), names[n], { ...BOLD, 'text-anchor': 'middle' }),
      line([at(party, -0.5), [x, y]], 'black'),
      ...(isStopped ? cross : []),
    ];
  });
  const hasLinks = chart.start.links !== undefined;
  const arrows = flights.map(({ writer, reader, sent, until, isReceived }) => {
    const from = at(writer, sent);
    const to = at(reader, isReceived ? until : until - 0.5);
    const short = (n: number): number => Math.round(from[n] + (to[n] - from[n]) * ON_ITS_WAY);
    const isTravelling = hasLinks && !isReceived;
    return line([from, isTravelling ? [short(0), short(1)] : to], COLOURS.send, {
      'stroke-width': 1.5,
      ...((isReceived || isTravelling) && { 'marker-end': 'url(#head)' }),
      ...(!isReceived && { 'stroke-dasharray': '5 4' }),
    });
  });
  const stays = (hasLinks ? flightsOf(rows) : []).map(({ reader, sent, until }) =>
    line([at(reader, sent), at(reader, until)], COLOURS.send, { 'stroke-width': 5, opacity: 0.5 }),
  );
  const captions = named.flatMap(({ writer, reader, sent }, n) => {
    const [from, y] = at(writer, sent);
    const width = widthOf(texts[n]);
    const x = at(reader, sent)[0] > from ? from + 12 : from - 12 - width;
    return [
      element('rect', { x, y: y - 16, width, height: 15, fill: 'white', opacity: 0.8 }),
      label([x, y - 9], texts[n], { fill: COLOURS.send }),
    ];
  });
  const dots = rows.flatMap(({ actor }, row) =>
    actor === undefined ? [] : [dot(at(actor, row), 'black')],
  );
  return {
    width: 2 * side + Math.max(0, parties.length - 1) * gap,
    height: middleOf(rows.length) + 8,
    elements: [...stays, ...lines, ...arrows, ...captions, ...dots],
  };
}

export function chartSvg(chart: Chart): string[] {
  const { notation = printRational } = chart;
  const rows = rowsOf(chart);
  const hasLinks = chart.start.links !== undefined;
  const flights = hasLinks ? journeysOf(rows) : flightsOf(rows);
  const cells = (heading: string, cell: (row: Row) => string): Drawing =>
    column(heading, rows.map(cell));
  const detail = (...what: Parameters<typeof cells>): Drawing[] =>
    chart.isBrief ? [] : [cells(...what)];
  const table = beside(
    [
      cells('', ({ step }) => (step === undefined ? '⋮' : step > 0 ? `${step}.` : '')),
      cells('t', ({ time }) => shorten(notation(time), 21)),
      ...detail('step', ({ event }) => event),
      lifelines(chart, rows, flights),
      ...(hasLinks ? detail('on the way to', ({ links = [] }) => showQueues(links)) : []),
      ...detail('queues', ({ queues }) => showQueues(queues)),
      ...(rows.some(({ clocks }) => clocks) ? detail('clocks', ({ clocks }) => clocks) : []),
    ],
    20,
  );
  const bands = rows.flatMap(({ step }, row) => {
    const band = { x: -6, y: middleOf(row - 0.5), width: table.width + 12, height: ROW };
    if (step === undefined) return [element('rect', { ...band, fill: '#ddd' })];
    return row % 2 === 0 ? [element('rect', { ...band, fill: '#f5f5f5' })] : [];
  });
  const key = hasLinks
    ? 'An arrow goes from a send to its arrival, and is dashed if the message is still on its way. A bar is a wait in the queue.'
    : 'A dashed line is a message that no step shown receives.';
  return svgDocument(
    chart.title,
    [ARROWHEAD],
    [
      { ...table, elements: [...bands, moved([0, 0], table)] },
      ...chart.endings.map(({ text, isFault }) =>
        isFault ? paragraph(`× ${text}`, { ...BOLD, fill: COLOURS.fault }) : paragraph(text),
      ),
      ...(chart.isBrief || flights.every(({ isReceived }) => isReceived && !hasLinks)
        ? []
        : [paragraph(key, { fill: COLOURS.faint })]),
    ],
  );
}
