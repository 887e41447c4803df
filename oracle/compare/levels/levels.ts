// The questions that an implementation can be asked, and when two answers mean the same.
import { z } from 'zod';
import { READING_NAMES } from '../../../src/rules/processes/repaired.js';
import type { Configuration } from '../../../src/rules/types/configurations.js';
import type { QueuedConfiguration } from '../../../src/rules/types/queues.js';
import { SIDES, type System } from '../../../src/rules/types/systems.js';
import { equalMessages, equalTypes } from '../../../src/terms/equality.js';
import { equals } from '../../../src/time/rational.js';
import type { Valuation } from '../../../src/time/valuation.js';
import { valuation } from '../../formats/number-json.js';
import {
  configuration,
  guard,
  label,
  process,
  side,
  system,
  type,
} from '../../formats/state-json.js';
import { processStep, systemStep } from '../../formats/step-json.js';
import { name } from '../../formats/tree-json.js';
import type { LevelName } from './level-names.js';

interface Level<Input, Answer> {
  readonly input: z.ZodType<Input>;
  readonly answer: z.ZodType<Answer>;
  readonly same: (a: Answer, b: Answer) => boolean;
}

function level<Input, Answer>(
  input: z.ZodType<Input>,
  answer: z.ZodType<Answer>,
  same: (a: Answer, b: Answer) => boolean,
): Level<Input, Answer> {
  return { input, answer, same };
}

function decision<Input>(input: z.ZodType<Input>): Level<Input, { holds: boolean }> {
  return level(input, z.object({ holds: z.boolean() }), (a, b) => a.holds === b.holds);
}

function transition<Input, State>(
  input: z.ZodType<Input>,
  state: z.ZodType<State>,
  same: (a: State, b: State) => boolean,
): Level<Input, { to: State | null }> {
  const answer = z.object({ to: state.nullable() });
  return level(input, answer, (a, b) => (a.to && b.to ? same(a.to, b.to) : a.to === b.to));
}

function sameValuation(a: Valuation, b: Valuation): boolean {
  return (
    a.size === b.size && [...a].every(([x, value]) => b.has(x) && equals(value, b.get(x) ?? value))
  );
}

function sameConfiguration(a: Configuration, b: Configuration): boolean {
  return sameValuation(a.valuation, b.valuation) && equalTypes(a.type, b.type);
}

function sameSide(a: QueuedConfiguration, b: QueuedConfiguration): boolean {
  const sameQueue =
    a.queue.length === b.queue.length && a.queue.every((m, i) => equalMessages(m, b.queue[i]));
  return sameQueue && sameConfiguration(a, b);
}

function sameSystem(a: System, b: System): boolean {
  return SIDES.every((which) => sameSide(a[which], b[which]));
}

const definitions = {
  satisfaction: decision(z.object({ guard, valuation })),
  past: decision(z.object({ guard, valuation })),
  reset: decision(z.object({ guard, resets: z.array(name), valuation })),
  entailment: decision(z.object({ premise: guard, conclusion: guard })),
  duality: level(z.object({ type }), z.object({ type }), (a, b) => equalTypes(a.type, b.type)),
  configurations: transition(
    z.object({ from: configuration, label }),
    configuration,
    sameConfiguration,
  ),
  queues: transition(z.object({ from: side, label }), side, sameSide),
  systems: transition(z.object({ from: system, step: systemStep }), system, sameSystem),
  formation: decision(z.object({ type, valuation })),
  compatibility: decision(z.object({ system })),
  progress: decision(z.object({ left: type, right: type })),
  processes: level(
    z.object({ process, rules: z.enum(READING_NAMES), steps: z.array(processStep) }),
    z.object({
      taken: z.int(),
      timers: valuation,
      threads: z.int(),
      error: z.boolean(),
      buffers: z.array(z.array(z.string())),
    }),
    (a, b) => {
      const [these, those] = [a, b].map(({ taken, threads, error, buffers }) =>
        JSON.stringify([taken, threads, error, buffers.toSorted()]),
      );
      return these === those && sameValuation(a.timers, b.timers);
    },
  ),
};

export type Input<L extends LevelName> = z.output<(typeof definitions)[L]['input']>;
export type Answer<L extends LevelName> = z.output<(typeof definitions)[L]['answer']>;

/** An answer for each level. It throws a `LimitError` where it does not know. */
export type Implementation = { readonly [L in LevelName]: (input: Input<L>) => Answer<L> };

export const LEVELS = definitions as { readonly [L in LevelName]: Level<Input<L>, Answer<L>> };
