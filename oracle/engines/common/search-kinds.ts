// The kinds of argument that searches and runs take.
import { READING_NAMES } from '../../../src/rules/processes/repaired.js';
import { SIDES } from '../../../src/rules/types/systems.js';
import {
  atLeast,
  BOOLEAN,
  either,
  FUNCTION,
  NUMBER,
  OBJECT,
  oneOf,
  optional,
  optionsAmong,
  orNull,
  shape,
  STRING,
  tagged,
} from '../../../src/support/checked.js';
import { PROCESS, TYPE } from '../../../src/terms/term-kinds.js';
import { RATIONAL } from '../../../src/time/time-kinds.js';

export const THEORY = shape('a theory, as `variant` makes it', {
  timePremises: OBJECT,
  allowedDelays: FUNCTION,
  wait: FUNCTION,
  canProgress: FUNCTION,
});
export const RULES = oneOf(READING_NAMES);

export const SUBJECT = shape('the declaration of a process, as `parseProtocol` makes it', {
  process: PROCESS,
  claim: optional(orNull(shape('{ type, endpoint }', { type: TYPE, endpoint: STRING }))),
});

const COMMUNICATION = { side: oneOf(SIDES), label: STRING };
const SYSTEM_STEPS = { delay: { delay: RATIONAL }, send: COMMUNICATION, receive: COMMUNICATION };
export const STEP = tagged('a step of a system', SYSTEM_STEPS);

export const WATCHERS = { isMemoryShort: FUNCTION, onProgress: FUNCTION };
const BOUNDS = {
  queueBound: either(atLeast(0), { what: 'Infinity', fits: (v) => v === Infinity }),
  maxStates: {
    what: 'a number of at least 0',
    fits: (v: unknown) => typeof v === 'number' && v >= 0,
  },
  ...WATCHERS,
};

const LABELS = {
  what: 'an array of labels',
  fits: (v: unknown) => Array.isArray(v) && v.every((label) => typeof label === 'string'),
};

/** Every search of a system takes `warnings`, so that one object serves both engines. */
export const SEARCH_OPTIONS = optional(
  optionsAmong({ ...BOUNDS, theory: THEORY, warnings: BOOLEAN, never: LABELS }),
);
export const NETWORK_OPTIONS = optional(
  optionsAmong({ ...BOUNDS, engine: oneOf(['zones', 'regions']), never: LABELS }),
);
export const SUBTYPE_OPTIONS = optional(
  optionsAmong({ maxStates: BOUNDS.maxStates, ...WATCHERS, engine: oneOf(['zones', 'regions']) }),
);
export const PROCESS_OPTIONS = optional(optionsAmong({ ...BOUNDS, rules: RULES }));

const PARTNER = { session: NUMBER, label: STRING };
export const ANY_STEP = tagged('a step', {
  ...SYSTEM_STEPS,
  arrive: SYSTEM_STEPS.send,
  reduce: { thread: NUMBER, rule: STRING },
  'partner-send': PARTNER,
  'partner-receive': PARTNER,
});
export const MOVE = shape('a move', { step: ANY_STEP });
