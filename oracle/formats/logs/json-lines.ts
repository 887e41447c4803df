// A log of one JSON object on each line.
import { say } from '../../../src/support/diagnostic.js';
import { chooseFields, pointOutIds } from './field-spellings.js';
import { layoutOf, type Layout } from './json-layout.js';
import {
  namesIn,
  numberAt,
  pathTo,
  recordOn,
  textOf,
  valueAt,
  type JsonRecord,
  type Path,
} from './json-record.js';
import {
  badLine,
  mayLack,
  once,
  ROLES,
  type Emit,
  type LineReader,
  type LogOptions,
} from './log-fields.js';

/** A layout is slow to make, and each line may try them all. */
const LAYOUTS = 12;

export function jsonLines(options: LogOptions, emit: Emit): LineReader {
  const tell = once(options);
  const layouts: Layout[] = [];
  let attempts = 0;
  /** Those of the three fields. The first record settles them. */
  let names: string[] | undefined;

  function byLayout(text: string): string[] | undefined {
    for (const layout of layouts) {
      const values = layout(text);
      if (values) return values;
    }
    return undefined;
  }

  function byParser(record: JsonRecord): string[] {
    const { fields, text, line } = record;
    const field = (name: string): string | undefined => textOf(record, name);
    const chosen = (names ??= chooseFields(namesIn(fields), field, options));
    const paths = chosen.map((name) => pathTo(fields, name, line));
    const values = ROLES.map((role, k) => {
      const value = valueOf(record, paths[k]);
      if (typeof value === 'string') return value;
      if (value === null && mayLack(options, role)) return '';
      if (paths[k]) throw badLine(line, say('log-field-kind', { name: chosen[k] }));
      throw badLine(line, say('log-field-missing', { name: chosen[k], role }));
    });
    if (values[2] === '') pointOutIds(namesIn(fields), options, tell);
    const layout = attempts++ < LAYOUTS ? layoutOf(text, paths) : undefined;
    if (layout?.(text)) layouts.push(layout);
    return values;
  }

  return {
    read(lines, first) {
      for (let k = 0; k < lines.length; k++) {
        const text = lines[k].trim();
        if (text === '') continue;
        const line = first + k;
        if (options.interpret) {
          const record = recordOn(text, line);
          const namesHere = (): string[] => namesIn(record.fields);
          for (const event of options.interpret((name) => textOf(record, name), line, namesHere))
            emit(line, event.time.trim(), event.action.trim(), event.session);
        } else {
          const values = byLayout(text) ?? byParser(recordOn(text, line));
          emit(line, values[0].trim(), values[1].trim(), values[2]);
        }
      }
    },
    end: () => undefined,
  };
}

/** A number comes as its text, and a field that is absent as `null`. */
function valueOf(record: JsonRecord, path: Path | undefined): unknown {
  if (!path) return null;
  const value = valueAt(record.fields, path);
  return typeof value === 'number' ? numberAt(record, path) : value;
}
