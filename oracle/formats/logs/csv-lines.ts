// A log as CSV. The parser gets whole lines, since its own stream holds a record back until more comes.
import type { CsvError } from 'csv-parse/sync';
import { say } from '../../../src/support/diagnostic.js';
import { withDecimalPoint } from './decimal-mark.js';
import { chooseFields, pointOutIds, spellingsAmong } from './field-spellings.js';
import {
  badLine,
  fieldName,
  indexOfField,
  LINE_LENGTH,
  mayLack,
  once,
  ROLES,
  type Emit,
  type LineReader,
  type LogOptions,
} from './log-fields.js';
import { splitFraction } from './split-fraction.js';

/**
 * `parse` of csv-parse, which has one build for Node and one for a browser. Its own types need
 * Node's, which a user of ours may lack.
 */
export type ParseCsv = (text: string, options: object) => string[][];

const SEPARATORS = [',', ';', '\t', '|'];
const TITLE_LINES = 100;
const MESSAGE = /^\s*[!?] ?[\p{L}\p{N}_]\S*\s*$/u;
const TIME = /^\s*\d[\d.,:TZ +-]*$/i;

/** An event must not be passed over as a title. */
function isEvent(cells: readonly string[]): boolean {
  const starts = cells.some((cell) => /^\s*start\s*$/i.test(cell));
  return cells.some((cell) => MESSAGE.test(cell) || (starts && TIME.test(cell)));
}

/** The parser would lose a byte that was not UTF-8, so it passes as two private characters. */
function keepingStrays(parse: ParseCsv): ParseCsv {
  const shifted = (text: string, by: number): string =>
    String.fromCharCode(text.charCodeAt(0) + by);
  const restored = (cell: string): string =>
    cell.replace(/\uE000(.)/g, (_, hidden: string) => shifted(hidden, -0x1000));
  return (text, options) => {
    const safe = text.replace(
      /[\uE000\uDC80-\uDCFF]/gu,
      (stray) => `\uE000${shifted(stray, 0x1000)}`,
    );
    const records = parse(safe, options);
    return safe === text ? records : records.map((cells) => cells.map(restored));
  };
}

/** The records before any fault in the quotes, and that fault. */
function recordsIn(
  parse: ParseCsv,
  text: string,
  delimiter: string,
): { records: string[][]; fault?: string } {
  const options = {
    delimiter,
    record_delimiter: '\n',
    relax_column_count: true,
    // With `trim`, text after a closing quote is still refused: that quote may have swallowed events.
    relax_quotes: true,
    trim: true,
  };
  try {
    return { records: parse(text, options) };
  } catch (error) {
    const { code, records: to } = error as CsvError;
    if (typeof to !== 'number') throw error;
    return { records: to > 0 ? parse(text, { ...options, to }) : [], fault: code };
  }
}

/** As `split`, which is slower on short texts. */
function cellsOf(text: string, separator: string): string[] {
  const cells: string[] = [];
  let from = 0;
  for (let to; (to = text.indexOf(separator, from)) >= 0; from = to + 1)
    cells.push(text.slice(from, to));
  cells.push(text.slice(from));
  return cells;
}

export function csvLines(parseCsv: ParseCsv, options: LogOptions, emit: Emit): LineReader {
  const parse = keepingStrays(parseCsv);
  const names = ROLES.map((role) => fieldName(options, role));
  let separators = SEPARATORS;
  let rows: LineReader | undefined;
  let firstTitle: number | undefined;

  const noHeader = (line: number): Error =>
    badLine(line, say('log-without-header', { time: names[0], action: names[1] }));

  function readHeader(text: string, line: number): LineReader | undefined {
    const declared = /^"?sep=(.)"?[\s,;]*$/i.exec(text);
    if (declared) separators = [declared[1]];
    if (declared || text.trim() === '') return undefined;
    firstTitle ??= line;
    if (/^\s*(?:\[\s*)?\{\s*(?:"|$)/.test(text)) {
      throw badLine(firstTitle, say('log-json-layout'));
    }
    if (options.interpret) {
      // No name is known to look for, so the header is the first line, at its widest.
      const splits = separators.map((separator) => ({
        separator,
        cells: recordsIn(parse, text, separator).records.at(0) ?? [],
      }));
      const [widest] = splits.sort((a, b) => b.cells.length - a.cells.length);
      return csvRows(parse, widest, options, emit);
    }
    for (const separator of separators) {
      const cells = recordsIn(parse, text, separator).records.at(0) ?? [];
      if (isEvent(cells)) throw noHeader(firstTitle);
      const [hasTime, hasAction, hasSession] = ROLES.map(
        (role, k) =>
          indexOfField(cells, names[k], line) >= 0 ||
          spellingsAmong(cells, role, options).length > 0,
      );
      if (!hasTime || !hasAction) continue;
      if (!hasSession && !mayLack(options, 'session')) {
        throw badLine(line, say('log-column-missing', { name: names[2] }));
      }
      return csvRows(parse, { separator, cells }, options, emit);
    }
    if (line - firstTitle >= TITLE_LINES) throw noHeader(firstTitle);
    return undefined;
  }

  return {
    read(lines, first) {
      let k = 0;
      for (; !rows && k < lines.length; k++) rows = readHeader(lines[k], first + k);
      if (k < lines.length) rows?.read(lines.slice(k), first + k);
    },
    end() {
      if (!rows && firstTitle !== undefined) throw noHeader(firstTitle);
      rows?.end();
    },
  };
}

interface Header {
  readonly separator: string;
  readonly cells: readonly string[];
}

function csvRows(parse: ParseCsv, header: Header, options: LogOptions, emit: Emit): LineReader {
  const { separator, cells } = header;
  const pointed = withDecimalPoint(separator, options.decimal);
  const isBlank = (cell: string): boolean => cell.trim() === '';
  /** The lines of a record whose quote is still open, and the number of the next record's line. */
  let unclosed = '';
  let line = 0;
  const columnsByName = new Map<string, number>();
  let readEvent: ((row: string[]) => void) | undefined;

  const misfit = (row: string[]): Error =>
    badLine(line, say('log-row-length', { header: cells.length, row: row.length }));
  const isAsInHeader = (cell: string, k: number): boolean => cell.trim() === cells.at(k)?.trim();

  function readRow(row: string[]): void {
    if (row.every(isBlank)) return;
    if (row.length > cells.length && !row.slice(cells.length).every(isBlank)) throw misfit(row);
    // Files that were joined repeat their header.
    if (row.every(isAsInHeader)) return;
    if (options.interpret) {
      for (const event of options.interpret(
        (name) => cellOf(row, name),
        line,
        () => cells,
      ))
        emitCells(event.time, event.action, event.session);
    } else {
      readEvent ??= eventReader(row);
      readEvent(row);
    }
  }

  function emitCells(time: string, action: string, session: string): void {
    emit(line, pointed(time.trim(), line), action.trim(), session.trim());
  }

  /** The first row settles which columns are the three fields. */
  function eventReader(first: string[]): (row: string[]) => void {
    const columns = chooseFields(cells, (name) => cellOf(first, name), options).map((name) =>
      indexOfField(cells, name, line),
    );
    const [time, action, session] = columns;
    const needed = Math.max(...columns) + 1;
    const isSplit = splitFraction(cells, separator, columns);
    const tell = once(options);
    if (session < 0 || isBlank(first.at(session) ?? '')) pointOutIds(cells, options, tell);
    return (row) => {
      if (row.length < needed) throw misfit(row);
      if (isSplit(row)) {
        const [whole, next] = row.slice(time).map((cell) => cell.trim());
        tell('fraction', say('log-fraction-split', { time: whole, next, line }));
      }
      emitCells(row[time], row[action], session < 0 ? '' : row[session]);
    };
  }

  function cellOf(row: string[], name: string): string | undefined {
    const column = columnsByName.get(name) ?? indexOfField(cells, name, line);
    columnsByName.set(name, column);
    return column < 0 ? undefined : row.at(column)?.trim();
  }

  function readQuoted(text: string): void {
    const first = line;
    const { records, fault } = recordsIn(parse, text, separator);
    for (const row of records) {
      readRow(row);
      line++;
      for (const cell of row) if (cell.includes('\n')) line += cell.split('\n').length - 1;
    }
    if (fault && fault !== 'CSV_QUOTE_NOT_CLOSED') {
      throw badLine(line, say('log-quote-misplaced'));
    }
    unclosed = fault
      ? text
          .split('\n')
          .slice(line - first)
          .join('\n')
      : '';
  }

  return {
    read(lines, first) {
      if (unclosed === '') line = first;
      if (lines.some((text) => text.includes('"'))) {
        readQuoted(`${unclosed}${lines.join('\n')}\n`);
      } else if (unclosed !== '') {
        unclosed += `${lines.join('\n')}\n`;
      } else {
        // With no quote there is nothing to parse, and this is several times as fast.
        for (; line - first < lines.length; line++)
          readRow(cellsOf(lines[line - first], separator));
      }
      if (unclosed.length > LINE_LENGTH) {
        throw badLine(line, say('log-quote-limit', { limit: LINE_LENGTH }));
      }
    },
    end() {
      if (unclosed !== '') throw badLine(line, say('log-quote-open'));
    },
  };
}
