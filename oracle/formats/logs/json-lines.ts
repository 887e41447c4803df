// A log of one JSON object on each line.
import { isObject } from '../../../src/support/checked.js';
import { say } from '../../../src/support/diagnostic.js';
import {
  badLine,
  fieldName,
  indexOfField,
  ROLES,
  type Emit,
  type LineReader,
  type LogOptions,
  type Role,
} from './log-fields.js';

type Fields = Readonly<Record<string, unknown>>;

const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.e+-]*/gi;
const STRING_OR_NON_FINITE = /"[^"\\]*(?:\\.[^"\\]*)*"|NaN|-?Infinity/g;
const NUMBER_AFTER_KEY = /\s*:\s*([\d.e+-]+)/iy;

const asString = (token: string): string => (token.startsWith('"') ? token : `"${token}"`);

/** Python writes `NaN` and `Infinity` bare. In a field that is ignored they do no harm. */
function withNonFiniteQuoted(text: string): string {
  return /NaN|Infinity/.test(text) ? text.replace(STRING_OR_NON_FINITE, asString) : text;
}

/** A number as it is written in a valid line. `JSON.parse` has rounded it. */
function sourceOfNumber(text: string, key: string): string {
  const written = `"${key}"`;
  const at = text.indexOf(written);
  // With no escape, the key has this one spelling. If it occurs once, that is the field.
  if (!text.includes('\\') && !text.includes(written, at + 1)) {
    NUMBER_AFTER_KEY.lastIndex = at + written.length;
    const found = NUMBER_AFTER_KEY.exec(text);
    if (found) return found[1];
  }
  const allStrings = text.replace(STRING_OR_NUMBER, asString);
  return (JSON.parse(allStrings) as Record<string, string>)[key];
}

function objectOn(text: string, line: number): Fields {
  try {
    const value: unknown = JSON.parse(text);
    if (isObject(value) && !Array.isArray(value)) return value;
  } catch (error) {
    throw badLine(line, say('log-line-not-json', { why: (error as Error).message }));
  }
  throw badLine(line, say('log-line-not-object'));
}

export function jsonLines(options: LogOptions, emit: Emit): LineReader {
  const [time, action, session] = ROLES.map((role) => fieldReader(role, options));
  return {
    read(lines, first) {
      lines.forEach((padded, k) => {
        const text = withNonFiniteQuoted(padded.trim());
        const line = first + k;
        if (text === '') return;
        const fields = objectOn(text, line);
        emit(
          line,
          time(fields, text, line).trim(),
          action(fields, text, line).trim(),
          session(fields, text, line),
        );
      });
    },
    end: () => undefined,
  };
}

function fieldReader(
  role: Role,
  options: LogOptions,
): (fields: Fields, text: string, line: number) => string {
  const name = fieldName(options, role);
  const isOptional = role === 'session' && options.sessionField === undefined;
  const keyIn = (fields: Fields, line: number): string | undefined => {
    if (Object.hasOwn(fields, name)) return name;
    const keys = Object.keys(fields);
    return keys[indexOfField(keys, name, line)];
  };
  return (fields, text, line) => {
    const key = keyIn(fields, line);
    const value = key === undefined ? null : fields[key];
    if (typeof value === 'string') return value;
    if (typeof value === 'number' && key !== undefined) return sourceOfNumber(text, key);
    if (value === null && isOptional) return '';
    if (key !== undefined) throw badLine(line, say('log-field-kind', { name }));
    throw badLine(line, say('log-field-missing', { name, role }));
  };
}
