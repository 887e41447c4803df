// Reads a stored JSON document, with an error that names the place and the cause.
import { z } from 'zod';
import { InputError, type InputErrorCode } from '../src/errors.js';
import { locator } from '../src/syntax/positions.js';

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
  let parsed: z.ZodSafeParseResult<Value>;
  try {
    parsed = schema.safeParse(json);
  } catch (error) {
    if (error instanceof RangeError)
      throw new InputError('limit', `not ${what}: it is nested too deeply`);
    throw error;
  }
  if (parsed.success) return parsed.data;
  const [{ path, message }] = parsed.error.issues;
  throw new InputError(code, `not ${what}: at ${z.core.toDotPath(path) || 'the top'}, ${message}`);
}

function parseJson(text: string, code: InputErrorCode): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    // V8 gives an offset for most faults, and quotes the text around the others.
    const [cause, offset] = (error as SyntaxError).message.split(
      /(?: in JSON)? at position (\d+).*$/,
    );
    const at = offset ? locator(text)(Number(offset)) : undefined;
    throw new InputError(code, `not JSON: ${cause}`, at);
  }
}
