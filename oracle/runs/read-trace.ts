import { z } from 'zod';
import { InputError } from '../../src/errors.js';
import { SIDES } from '../../src/rules/systems.js';
import { locator } from '../../src/syntax/positions.js';
import { ratio, type Rational } from '../../src/time/rational.js';
import { rational } from '../../src/time/literal.js';
import { TRACE_FORMAT } from './trace.js';

/** A long run can halve its delays past the digits of a literal, and its trace must still open. */
function readDelay(text: string): Rational {
  const fraction = /^(\d+)(?:\/(0*[1-9]\d*))?$/.exec(text);
  if (!fraction) return rational(text);
  const [, above, below = '1'] = fraction;
  return ratio(BigInt(above), BigInt(below));
}

const delay = z.string().transform((text, context) => {
  try {
    return readDelay(text);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    context.addIssue(error.message);
    return z.NEVER;
  }
});

const format = z.literal(TRACE_FORMAT, `this version reads format ${TRACE_FORMAT} only`);

const trace = z.object({
  format,
  name: z.string(),
  steps: z.array(
    z.discriminatedUnion('kind', [
      z.object({ kind: z.literal('delay'), delay }),
      z.object({ kind: z.enum(['send', 'receive']), side: z.enum(SIDES), label: z.string() }),
    ]),
  ),
});

const report = z.object({
  format,
  results: z.array(
    z.object({
      name: z.string(),
      file: z.string(),
      traces: z.object({ progress: trace.optional(), compatibility: trace.optional() }),
    }),
  ),
});

export type SavedTrace = z.infer<typeof trace>;
export type SavedReport = z.infer<typeof report>;

/** Reads a saved trace, or the output of `toast verify --json`. */
export function readSaved(text: string): SavedTrace | SavedReport {
  const json = parseJson(text);
  const isReport = typeof json === 'object' && json !== null && 'results' in json;
  const parsed = (isReport ? report : trace).safeParse(json);
  if (parsed.success) return parsed.data;
  const [{ path, message }] = parsed.error.issues;
  throw new InputError(
    'trace',
    `not a trace: at ${z.core.toDotPath(path) || 'the top'}, ${message}`,
  );
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    // V8 gives an offset for most faults, and quotes the text around the others.
    const [cause, offset] = (error as SyntaxError).message.split(
      /(?: in JSON)? at position (\d+).*$/,
    );
    throw new InputError(
      'trace',
      `not JSON: ${cause}`,
      offset ? locator(text)(Number(offset)) : undefined,
    );
  }
}
