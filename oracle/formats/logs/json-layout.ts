// Most lines of a log differ only in their values. A pattern reads those faster than a parser.
import { valueAt, type Path } from './json-record.js';

/** The text of the fields of a line that has this layout. */
export type Layout = (text: string) => string[] | undefined;

const LONGEST_LINE = 2000;
/** A key with its colon, a value, or punctuation. */
const TOKEN = /("(?:[^"\\]|\\.)*"\s*:)|("(?:[^"\\]|\\.)*"|[\w.+-]+)|[^]/g;

const PLAIN = String.raw`[^"\\\x00-\x1f]*`;
const NUMBER = String.raw`-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][-+]?\d+)?`;
const STRING = String.raw`"${PLAIN}(?:\\(?:["\\/bfnrt]|u[\da-fA-F]{4})${PLAIN})*"`;
const ANY_VALUE = `(?:${STRING}|${NUMBER}|true|false|null)`;

/**
 * The layout of a line of valid JSON, in which each path leads to a string or a number. Only valid
 * JSON with the same keys matches it. A field with no path is empty.
 */
export function layoutOf(text: string, paths: readonly (Path | undefined)[]): Layout | undefined {
  if (text.length > LONGEST_LINE) return undefined;
  const tokens = Array.from(text.matchAll(TOKEN), (match) => ({
    written: match[0],
    isValue: match.at(2) !== undefined,
  }));
  // The parser says which token a path leads to, even where a key is repeated.
  const numbered: unknown = JSON.parse(
    tokens.map(({ written, isValue }, k) => (isValue ? k : written)).join(''),
  );
  const places = paths.map((path) => path && valueAt(numbered, path));
  const parts = tokens.map(({ written, isValue }, k) => {
    if (!isValue) return written.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
    if (!places.includes(k)) return ANY_VALUE;
    return written.startsWith('"') ? `"(${PLAIN})"` : `(${NUMBER})`;
  });
  const pattern = new RegExp(`^${parts.join('')}$`);
  const captured = [...tokens.keys()].filter((k) => places.includes(k));
  const groups = places.map((place) => captured.findIndex((k) => k === place) + 1);
  return (line) => {
    const match = line.length > LONGEST_LINE ? null : pattern.exec(line);
    return match ? groups.map((group) => (group > 0 ? match[group] : '')) : undefined;
  };
}
