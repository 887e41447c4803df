// From the text of a log, in pieces of any size, to its events.
import { once } from './log-fields.js';
import { mayBeTrace, traceLines } from './trace-lines.js';
import { inSeconds } from './time-unit.js';
import type { LogEvent } from '../../../src/monitor/session-monitor.js';
import { say } from '../../../src/support/diagnostic.js';
import { InputError } from '../../../src/support/errors.js';
import { csvLines, type ParseCsv } from './csv-lines.js';
import { jsonLines } from './json-lines.js';
import { badLine, LINE_LENGTH, type Emit, type LineReader, type LogOptions } from './log-fields.js';
import type { Mapping } from './log-map.js';
import { mappedLines } from './mapped-lines.js';

const MISREAD = /[\uFFFD\uDC80-\uDCFF]/u;

export interface LogReader {
  /** Hands over the event of each line that this text completes. */
  write(text: string): void;
  end(): void;
}

/** An `InputError` of `observe` gets the line of its event. */
export function logReader(
  parseCsv: ParseCsv,
  options: LogOptions & { readonly file?: string; readonly mapping?: Mapping },
  observe: (event: LogEvent) => void,
): LogReader {
  let format: LineReader | undefined;
  /** Unknown until the first event. */
  let hasIds: boolean | undefined;
  let partial = '';
  let line = 1;
  let isAfterCr = false;

  const tell = once(options);

  const emitter =
    (timeOf: (time: string) => string): Emit =>
    (at, time, action, written) => {
      // CSV cannot tell padding from an id's own spaces, and an id is the same in every format.
      let session = written.trim();
      if (session !== written) tell('padding', say('log-id-padded', { id: written }));
      if (MISREAD.test(action) || MISREAD.test(session)) {
        // A guess at a label could blame the innocent. Two ids could differ in just the bytes lost.
        if (MISREAD.test(action) || session.includes('\uFFFD'))
          throw badLine(at, say('log-encoding'));
        session = asWestern(session);
      }
      hasIds ??= session !== '';
      if (hasIds !== (session !== '')) {
        throw badLine(at, say(hasIds ? 'session-id-missing' : 'session-id-unexpected'));
      }
      try {
        observe({ time: timeOf(time), action, session, file: options.file, line: at });
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        throw new InputError(error.code, error.diagnostic, { line: at, column: 1 });
      }
    };
  const emit = emitter(inSeconds(options));
  if (options.mapping) format = mappedLines(parseCsv, options.mapping, options, emit);

  function formatOf(opening: string): LineReader {
    // The times of a trace are those of the type, whatever their size.
    if (mayBeTrace(opening)) return traceLines(options, emitter(String));
    return opening.startsWith('{') ? jsonLines(options, emit) : csvLines(parseCsv, options, emit);
  }

  function read(lines: string[]): void {
    if (lines.length === 0) return;
    const opening = format ? undefined : lines.find((text) => text.trim() !== '')?.trim();
    if (opening) format = formatOf(opening);
    format?.read(lines, line);
    line += lines.length;
  }

  return {
    write(text) {
      if (text === '') return;
      const rest = isAfterCr ? text.replace(/^\n/, '') : text;
      const lines = rest.split(rest.includes('\r') ? /\r\n?|\n/ : '\n');
      isAfterCr = text.endsWith('\r');
      lines[0] = partial + lines[0];
      const overlong = lines.findIndex(({ length }) => length > LINE_LENGTH);
      partial = lines[lines.length - 1];
      read(lines.slice(0, overlong < 0 ? -1 : overlong).map(withoutMark));
      if (overlong >= 0) throw badLine(line, say('log-line-limit', { limit: LINE_LENGTH }));
    },
    end() {
      if (partial !== '') read([withoutMark(partial)]);
      format?.end();
      if (hasIds === undefined) throw new InputError('log', say('log-without-event'));
    },
  };
}

/**
 * Reads the bytes that were not UTF-8, which come as lone surrogates, as Windows-1252. In any other
 * code page the id is only shown wrongly, since different bytes stay different.
 */
function asWestern(id: string): string {
  return id.replace(/[\uDC80-\uDCFF]+/gu, (strays) => {
    const bytes = Uint8Array.from(strays, (stray) => stray.charCodeAt(0) & 0xff);
    // Without `stream`, some versions of Node read Latin-1.
    return new TextDecoder('windows-1252').decode(bytes, { stream: true });
  });
}

/** Files that were joined have a byte-order mark at the start of each. */
function withoutMark(line: string): string {
  return line.startsWith('\uFEFF') ? line.slice(1) : line;
}
