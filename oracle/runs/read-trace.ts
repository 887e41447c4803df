import { z } from 'zod';
import { InputError } from '../../src/errors.js';
import { AXIOMS } from '../../src/processes/derivation.js';
import { READING_NAMES } from '../../src/processes/readings.js';
import { SIDES } from '../../src/rules/systems.js';
import { ratio, type Rational } from '../../src/time/rational.js';
import { rational } from '../../src/time/literal.js';
import { valuation } from '../../src/time/valuation.js';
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

const delayStep = z.object({ kind: z.literal('delay'), delay });

export const systemStep = z.discriminatedUnion('kind', [
  delayStep,
  z.object({ kind: z.enum(['send', 'receive']), side: z.enum(SIDES), label: z.string() }),
]);

const clocks = z.record(z.string(), delay).transform(valuation);

export const processStep = z.discriminatedUnion('kind', [
  delayStep,
  z.object({
    kind: z.literal('reduce'),
    thread: z.int(),
    rule: z.enum(AXIOMS),
    duration: delay.optional(),
  }),
  z.object({
    kind: z.enum(['partner-send', 'partner-receive']),
    session: z.int(),
    label: z.string(),
    clocks: clocks.optional(),
  }),
]);

const common = { format, name: z.string(), without: z.array(z.enum(PREMISES)).optional() };

/** Only the trace of a process has `rules`. */
const trace = z.discriminatedUnion('rules', [
  z.object({ ...common, rules: z.undefined().optional(), steps: z.array(systemStep) }),
  z.object({ ...common, rules: z.enum(READING_NAMES), steps: z.array(processStep) }),
]);

const report = z.object({
  format,
  results: z.array(
    z.object({
      name: z.string(),
      file: z.string(),
      traces: z.record(z.string(), trace),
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
