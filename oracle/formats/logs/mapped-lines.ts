// A log that is read by a map: plain text, or else JSON or CSV among other lines.
import { say } from '../../../src/support/diagnostic.js';
import { InputError } from '../../../src/support/errors.js';
import { csvLines, type ParseCsv } from './csv-lines.js';
import { jsonLines } from './json-lines.js';
import type { Emit, Interpret, LineReader, LogOptions } from './log-fields.js';
import { interpreter, type LogMap, type Mapping, type Skipped } from './log-map.js';

/** A line that starts so and is broken may have been an event, so it is refused and not skipped. */
const JSON_RECORD = /^\s*\{\s*"/;

export function mappedLines(
  parseCsv: ParseCsv,
  mapping: Mapping,
  options: LogOptions,
  emit: Emit,
): LineReader {
  const { map, skipped } = mapping;
  const interpret = interpreter(mapping, options);
  const before = { ...skipped };
  let hasEvent = false;
  const noting: Emit = (...event) => {
    hasEvent = true;
    emit(...event);
  };
  const interpreted = { ...options, interpret };
  const format = map.line
    ? textLines(map.line, interpret, skipped, noting)
    : amongOtherLines(
        mapping,
        jsonLines(interpreted, noting),
        csvLines(parseCsv, interpreted, noting),
      );
  return {
    read(lines, first) {
      format.read(lines, first);
    },
    end() {
      format.end();
      if (hasEvent) return;
      const counts = { skipped: skipped.all - before.all, early: skipped.early - before.early };
      throw new InputError('log', say('map-matches-nothing', counts));
    },
  };
}

function textLines(
  patterns: readonly RegExp[],
  interpret: Interpret,
  skipped: Skipped,
  emit: Emit,
): LineReader {
  function readLine(text: string, line: number): void {
    for (const pattern of patterns) {
      const match = pattern.exec(text);
      if (!match) continue;
      const groups = match.groups ?? {};
      for (const event of interpret(
        (name) => groups[name],
        line,
        () => Object.keys(groups),
      )) {
        emit(line, event.time.trim(), event.action.trim(), event.session);
      }
      return;
    }
    skipped.all++;
  }
  return {
    read(lines, first) {
      lines.forEach((text, k) => {
        if (text.trim() !== '') readLine(text, first + k);
      });
    },
    end: () => undefined,
  };
}

/** The first JSON record or CSV header settles the format. */
function amongOtherLines({ map, skipped }: Mapping, json: LineReader, csv: LineReader): LineReader {
  let format: LineReader | undefined;
  function kept(text: string): string {
    if (format === csv || text.trim() === '') return text;
    if (JSON_RECORD.test(text)) format = json;
    else if (!format && opensCsv(text, map)) format = csv;
    else {
      skipped.all++;
      return '';
    }
    return text;
  }
  return {
    read(lines, first) {
      const records = lines.map(kept);
      format?.read(records, first);
    },
    end: () => format?.end(),
  };
}

/** A header is known by a column that the map names. */
function opensCsv(text: string, { time = 'time', events }: LogMap): boolean {
  if (/^"?sep=/i.test(text)) return true;
  const cells = text.split(/[,;\t|]/).map((cell) => cell.replaceAll('"', '').trim().toLowerCase());
  const names = [time, ...events.flatMap(({ when }) => when.map(([name]) => name))];
  return cells.length > 1 && names.some((name) => cells.includes(name.toLowerCase()));
}
