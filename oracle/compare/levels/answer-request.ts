// The other side of the protocol: one reply to one line.
import { z } from 'zod';
import { say } from '../../../src/support/diagnostic.js';
import { InputError, LimitError } from '../../../src/support/errors.js';
import { clocksOf, type Type } from '../../../src/terms/type.js';
import { valueOf, type Valuation } from '../../../src/time/valuation.js';
import { readJson, readValue, writeValue } from '../../formats/read-json.js';
import { LEVEL_NAMES, PROTOCOL, type LevelName } from './level-names.js';
import { LEVELS, type Implementation } from './levels.js';

const envelope = z.looseObject({ id: z.int().optional(), protocol: z.unknown().optional() });
const request = z.object({ id: z.int(), level: z.enum(LEVEL_NAMES), input: z.unknown() });

export function replyTo(
  line: string,
  name: string,
  implementation: Partial<Implementation>,
): object {
  let id: number | null = null;
  try {
    const message = readJson(line, () => envelope, 'vectors', 'a request');
    if (message.protocol !== undefined && message.level === undefined) {
      return {
        protocol: PROTOCOL,
        name,
        levels: LEVEL_NAMES.filter((level) => implementation[level]),
      };
    }
    id = message.id ?? null;
    const { level, input } = readValue(message, request, 'vectors', 'a request');
    return { id, result: answerIn(implementation, level, input) };
  } catch (error) {
    if (error instanceof LimitError) return { id, skipped: error.message };
    if (error instanceof InputError) return { id, error: error.message };
    throw error;
  }
}

export function answerIn<L extends LevelName>(
  implementation: Partial<Pick<Implementation, L>>,
  level: L,
  json: unknown,
): unknown {
  const answer = implementation[level];
  if (!answer) throw new LimitError(say('level-not-covered', { level }));
  const input = readValue(json, LEVELS[level].input, 'vectors', `an input of the level ${level}`);
  checkClocks(input);
  return writeValue(answer(input), LEVELS[level].answer);
}

/** A misspelt clock would otherwise be taken as 0 at some levels, and answer another question. */
function checkClocks(input: object): void {
  const { valuation, type, from, system } = input as {
    valuation?: Valuation;
    type?: Type;
  } & Record<'from' | 'system', object | undefined>;
  if (valuation && type) for (const clock of clocksOf(type)) valueOf(valuation, clock);
  const state = from ?? system;
  if (state)
    for (const side of 'left' in state ? (Object.values(state) as object[]) : [state])
      checkClocks(side);
}
