// Reads a stored JSON document, with an error that names the place and the cause.
import { z } from 'zod';
import { InputError, LimitError, type InputErrorCode } from '../../src/support/errors.js';
import { locator } from '../../src/syntax/parse/positions.js';

/** Schemas recurse. A type takes three levels for each action in a row. */
const MAX_DEPTH = 750;
const TOO_DEEP = `it is past the limit of ${MAX_DEPTH} levels in JSON`;

export const FORMAT_1 = z.literal(1, 'this version reads format 1 only');

/** `what` names the kind of document, as in "a trace". */
export function readJson<Document>(
  text: string,
  schemaFor: (json: unknown) => z.ZodType<Document>,
  code: InputErrorCode,
  what: string,
): Document {
  const json = parseJson(text, code);
  return readValue(json, schemaFor(json), code, what);
}

/** The same, for JSON that is already parsed. */
export function readValue<Value>(
  json: unknown,
  schema: z.ZodType<Value>,
  code: InputErrorCode,
  what: string,
): Value {
  if (depthOf(json) > MAX_DEPTH) throw new InputError('limit', `not ${what}: ${TOO_DEEP}`);
  const parsed = schema.safeParse(json);
  if (parsed.success) return parsed.data;
  const [{ path, message }] = parsed.error.issues;
  throw new InputError(code, `not ${what}: at ${z.core.toDotPath(path) || 'the top'}, ${message}`);
}

function parseJson(text: string, code: InputErrorCode): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    // V8 gives an offset for most faults, and quotes the text around the others.
    const { message } = error as SyntaxError;
    const offset = Number(
      / at position (\d+)[^"]*$/.exec(message)?.[1] ?? offsetOfStrayToken(text),
    );
    const around = `${text.slice(0, offset).trimEnd().slice(-1)}¦${text.slice(offset, offset + 20)}`;
    const cause = CAUSES.find(([pattern]) => pattern.test(`${around}\0${message}`))?.[1];
    const at = text ? locator(text)(offset) : undefined;
    throw new InputError(code, `not JSON: ${cause ?? NO_VALUE}`, at);
  }
}

const NO_VALUE =
  'expected a value: a string in double quotes, a number, true, false, null, […] or {…}';

/** Tried on the character before the fault, a ¦, what follows, a NUL, and the engine's message. */
const CAUSES: readonly (readonly [RegExp, string])[] = [
  [/^¦\0/, 'the file is empty'],
  [/^.¦\0/, 'the text ends too soon, with a bracket or a string still open'],
  [/\0Bad control/, 'a string must close on its line, and hold no tab or control character'],
  [/\0Bad|^\\¦/, 'a backslash in a string must start an escape, such as \\\\ or \\n'],
  [/\0Unexpected non-white/, 'more text follows the end of the document'],
  [/^,¦[\]}]/, 'no comma may come before a closing bracket'],
  [/^.?¦['‘“]/, 'strings take straight double quotes'],
  [/^.?¦(?:\/[/*]|#)/, 'JSON has no comments'],
  [/^\d¦\//, 'a fraction goes in a string, as in "1/2"'],
  [/\0Expected ':'|^"¦.*\0Unexpected (?:number|string)/s, 'a ":" or a "," is missing before this'],
  [/\0Expected ','/, 'expected a "," or the closing bracket'],
  [/\0Expected .*property name/, 'expected the name of a field, in double quotes'],
  [/\0.*(?:number|Exponent)/, 'expected a number like 3, 0.5 or 1e3'],
];

/** The length of the longest prefix in which V8 meets no token that it cannot place. */
function offsetOfStrayToken(text: string): number {
  let good = 0;
  let bad = text.length + 1;
  while (bad - good > 1) {
    const middle = (good + bad) >>> 1;
    try {
      JSON.parse(text.slice(0, middle));
      good = middle;
    } catch (error) {
      if ((error as SyntaxError).message.endsWith('is not valid JSON')) bad = middle;
      else good = middle;
    }
  }
  return good;
}

/** The JSON of a value. Throws a `LimitError` if it would be too deep to read back. */
export function writeValue<Value>(value: Value, schema: z.ZodType<Value>): unknown {
  try {
    const json = schema.encode(value);
    if (depthOf(json) <= MAX_DEPTH) return json;
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
  }
  throw new LimitError(`${TOO_DEEP}: give some states names`);
}

function depthOf(json: unknown): number {
  let depth = 0;
  for (let level = [json]; level.length > 0; depth++) {
    const next: unknown[] = [];
    for (const value of level) {
      if (typeof value === 'object' && value !== null)
        for (const part of Object.values(value)) next.push(part);
    }
    level = next;
  }
  return depth;
}
