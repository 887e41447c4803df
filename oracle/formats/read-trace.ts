import { z } from 'zod';
import { READING_NAMES } from '../../src/rules/processes/repaired.js';
import { compare, ZERO } from '../../src/time/rational.js';
import { PREMISES } from '../engines/common/timing.js';
import { number } from './number-json.js';
import { FORMAT_1, readJson } from './read-json.js';
import { networkStep, processStep } from './step-json.js';

export const theoryNote = z.object({
  file: z.string().optional(),
  digest: z.string().optional(),
  imports: z.string().optional(),
  replaced: z.array(z.enum(PREMISES)),
});

const common = {
  format: FORMAT_1,
  name: z.string(),
  set: z.record(z.string(), z.string()).optional(),
  without: z.array(z.enum(PREMISES)).optional(),
  theory: theoryNote.optional(),
};

const latency = z
  .object({ min: number, max: number.nullable() })
  .refine(({ min, max }) => compare(ZERO, min) <= 0 && (!max || compare(min, max) <= 0), {
    error: 'expected 0 <= min <= max',
    when: ({ issues }) => issues.length === 0,
  });

/** Only the trace of a process has `rules`. */
const trace = z.discriminatedUnion('rules', [
  z.object({
    ...common,
    rules: z.undefined().optional(),
    latency: latency.optional(),
    never: z.array(z.string()).optional(),
    steps: z.array(networkStep),
  }),
  z.object({ ...common, rules: z.enum(READING_NAMES), steps: z.array(processStep) }),
]);

const report = z.object({
  format: FORMAT_1,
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
