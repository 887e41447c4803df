// One line of JSON, whose fields are found by name and whose numbers stay exact.
import { isObject } from '../../../src/support/checked.js';
import { say } from '../../../src/support/diagnostic.js';
import { badLine, indexOfField } from './log-fields.js';

type Fields = Readonly<Record<string, unknown>>;

/** The keys that lead to a field, from the outermost object. */
export type Path = readonly string[];

export interface JsonRecord {
  readonly fields: Fields;
  readonly text: string;
  readonly line: number;
}

const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.e+-]*/gi;
const STRING_OR_NON_FINITE = /"[^"\\]*(?:\\.[^"\\]*)*"|NaN|-?Infinity/g;
const NUMBER_AFTER_KEY = /\s*:\s*([\d.e+-]+)/iy;

const asString = (token: string): string => (token.startsWith('"') ? token : `"${token}"`);

/** Python writes `NaN` and `Infinity` bare. In a field that is ignored they do no harm. */
function withNonFiniteQuoted(text: string): string {
  return /NaN|Infinity/.test(text) ? text.replace(STRING_OR_NON_FINITE, asString) : text;
}

export function recordOn(written: string, line: number): JsonRecord {
  const text = withNonFiniteQuoted(written);
  try {
    const fields: unknown = JSON.parse(text);
    if (isObject(fields) && !Array.isArray(fields)) return { fields, text, line };
  } catch (error) {
    throw badLine(line, say('log-line-not-json', { why: (error as Error).message }));
  }
  throw badLine(line, say('log-line-not-object'));
}

/** A dot leads into an object, unless a key has that dot in it. */
export function pathTo(fields: Fields, name: string, line: number): Path | undefined {
  if (Object.hasOwn(fields, name)) return [name];
  const keys = Object.keys(fields);
  for (let end = name.length; end > 0; end = name.lastIndexOf('.', end - 1)) {
    const start = name.slice(0, end);
    const index = keys.includes(start) ? keys.indexOf(start) : indexOfField(keys, start, line);
    if (index < 0) continue;
    const key = keys[index];
    if (end === name.length) return [key];
    const inner = fields[key];
    const rest = isObject(inner) ? pathTo(inner, name.slice(end + 1), line) : undefined;
    if (rest) return [key, ...rest];
  }
  return undefined;
}

export function valueAt(fields: unknown, path: Path): unknown {
  let value = fields;
  for (const key of path) value = isObject(value) ? value[key] : undefined;
  return value;
}

/** The number at this path as it is written. `JSON.parse` has rounded it. */
export function numberAt({ text }: JsonRecord, path: Path): string {
  const written = `"${path[path.length - 1]}"`;
  const at = text.indexOf(written);
  // With no escape, the key has this one spelling. If it occurs once, that is the field.
  if (at >= 0 && !text.includes('\\') && !text.includes(written, at + 1)) {
    NUMBER_AFTER_KEY.lastIndex = at + written.length;
    const found = NUMBER_AFTER_KEY.exec(text);
    if (found) return found[1];
  }
  return valueAt(JSON.parse(text.replace(STRING_OR_NUMBER, asString)), path) as string;
}

/** The text of a string, a number or a boolean. */
export function textOf(record: JsonRecord, name: string): string | undefined {
  const path = pathTo(record.fields, name, record.line);
  if (!path) return undefined;
  const value = valueAt(record.fields, path);
  if (typeof value === 'number') return numberAt(record, path);
  return typeof value === 'string' || typeof value === 'boolean' ? String(value) : undefined;
}

/** The names of the values in a record and in the objects just inside it. */
export function namesIn(fields: Fields): string[] {
  return Object.entries(fields).flatMap(([key, value]) => {
    if (!isObject(value)) return [key];
    return Array.isArray(value) ? [] : Object.keys(value).map((inner) => `${key}.${inner}`);
  });
}
