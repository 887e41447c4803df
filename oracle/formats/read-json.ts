// Reads a stored JSON document, with an error that names the place and the cause.
import { z } from 'zod';
import { say } from '../../src/support/diagnostic.js';
import { InputError, LimitError, type InputErrorCode } from '../../src/support/errors.js';
import { locator } from '../../src/syntax/parse/positions.js';
import { firstJsonFault } from './json-faults.js';

/** Schemas recurse. A type takes three levels for each action in a row. */
const MAX_DEPTH = 750;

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
  if (depthOf(json) > MAX_DEPTH)
    throw new InputError('limit', say('json-too-deep', { what, limit: MAX_DEPTH }));
  const parsed = schema.safeParse(json);
  if (parsed.success) return parsed.data;
  const [{ path, message }] = parsed.error.issues;
  throw new InputError(
    code,
    say('json-misfit', { what, path: z.core.toDotPath(path), text: message }),
  );
}

function parseJson(text: string, code: InputErrorCode): unknown {
  try {
    return JSON.parse(text);
  } catch {
    const { fault, offset } = firstJsonFault(text, MAX_DEPTH);
    const at = text ? locator(text)(offset) : undefined;
    throw new InputError(code, say('not-json', { fault }), at);
  }
}

/** The JSON of a value. Throws a `LimitError` if it would be too deep to read back. */
export function writeValue<Value>(value: Value, schema: z.ZodType<Value>): unknown {
  try {
    const json = schema.encode(value);
    if (depthOf(json) <= MAX_DEPTH) return json;
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
  }
  throw new LimitError(say('too-deep-for-json', { limit: MAX_DEPTH }));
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
