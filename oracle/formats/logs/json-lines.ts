// A log of one JSON object on each line.
import { say } from '../../../src/support/diagnostic.js';
import { numberAt, pathTo, recordOn, textOf, valueAt, type JsonRecord } from './json-record.js';
import {
  badLine,
  fieldName,
  ROLES,
  type Emit,
  type LineReader,
  type LogOptions,
  type Role,
} from './log-fields.js';

export function jsonLines(options: LogOptions, emit: Emit): LineReader {
  const [time, action, session] = ROLES.map((role) => fieldReader(role, options));
  const { interpret } = options;
  return {
    read(lines, first) {
      lines.forEach((padded, k) => {
        const text = padded.trim();
        if (text === '') return;
        const record = recordOn(text, first + k);
        const events = interpret
          ? interpret((name) => textOf(record, name), record.line)
          : [{ time: time(record), action: action(record), session: session(record) }];
        for (const event of events)
          emit(record.line, event.time.trim(), event.action.trim(), event.session);
      });
    },
    end: () => undefined,
  };
}

function fieldReader(role: Role, options: LogOptions): (record: JsonRecord) => string {
  const name = fieldName(options, role);
  const isOptional = role === 'session' && options.sessionField === undefined;
  return (record) => {
    const { fields, line } = record;
    const path = pathTo(fields, name, line);
    const value = path ? valueAt(fields, path) : null;
    if (typeof value === 'string') return value;
    if (typeof value === 'number' && path) return numberAt(record, path);
    if (value === null && isOptional) return '';
    if (path) throw badLine(line, say('log-field-kind', { name }));
    throw badLine(line, say('log-field-missing', { name, role }));
  };
}
