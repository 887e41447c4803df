// The steps of a trace in JSON.
import { z } from 'zod';
import { AXIOMS } from '../../src/rules/processes/process-derivation.js';
import { SIDES } from '../../src/rules/types/systems.js';
import { number, valuation } from './number-json.js';

export const delayStep = z.object({ kind: z.literal('delay'), delay: number });

export const systemStep = z.discriminatedUnion('kind', [
  delayStep,
  z.object({ kind: z.enum(['send', 'receive']), side: z.enum(SIDES), label: z.string() }),
]);

export const networkStep = z.discriminatedUnion('kind', [
  ...systemStep.options,
  z.object({ kind: z.literal('arrive'), side: z.enum(SIDES), label: z.string() }),
]);

export const processStep = z.discriminatedUnion('kind', [
  delayStep,
  z.object({
    kind: z.literal('reduce'),
    thread: z.int(),
    rule: z.enum(AXIOMS),
    duration: number.optional(),
  }),
  z.object({
    kind: z.enum(['partner-send', 'partner-receive']),
    session: z.int(),
    label: z.string(),
    clocks: valuation.optional(),
  }),
]);
