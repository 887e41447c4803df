import { z } from 'zod';
import { InputError } from '../../src/errors.js';
import { SIDES } from '../../src/rules/systems.js';
import { ratio, type Rational } from '../../src/time/rational.js';
import { rational } from '../../src/time/literal.js';
import { readJson } from '../json.js';
import { PREMISES } from '../variants/premises.js';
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
  without: z.array(z.enum(PREMISES)).optional(),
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
  const schemaFor = (json: unknown): z.ZodType<SavedTrace | SavedReport> =>
    typeof json === 'object' && json !== null && 'results' in json ? report : trace;
  return readJson(text, schemaFor, 'trace', 'a trace');
}
