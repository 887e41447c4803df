// The kinds of argument that are states and steps of the rules.
import { AXIOMS } from './rules/processes/process-derivation.js';
import {
  either,
  FUNCTION,
  LIST,
  listOf,
  mapOf,
  NUMBER,
  OBJECT,
  oneOf,
  optional,
  orNull,
  shape,
  STRING,
  tagged,
} from './support/checked.js';
import { DIRECTION, MESSAGE, PROCESS, RECURSION, TYPE } from './terms/term-kinds.js';
import { RATIONAL, VALUATION } from './time/time-kinds.js';
import { FEDERATION } from './zones/zone-kinds.js';

const ACTION_FIELDS = { direction: DIRECTION, message: MESSAGE };
export const ACTION = tagged('an action, as `action` makes it', { action: ACTION_FIELDS });
export const LABEL = tagged('an action, a delay or τ', {
  action: ACTION_FIELDS,
  delay: { duration: RATIONAL },
  silent: {},
});

export const CONFIGURATION = shape('a configuration, { valuation, type }', {
  valuation: VALUATION,
  type: TYPE,
});
export const QUEUED = shape('a side, { valuation, type, queue }', {
  valuation: VALUATION,
  type: TYPE,
  queue: listOf(MESSAGE),
});
export const SYSTEM = shape('a system, as `initialSystem` makes it', {
  left: QUEUED,
  right: QUEUED,
});
export const SYSTEM_OR_SIDE = either(SYSTEM, QUEUED);

const OF_TYPE = shape('a certificate', { name: STRING, choices: LIST, invariants: LIST });
const OF_PAIR = shape('a certificate', { name: STRING, left: LIST, right: LIST, invariants: LIST });
export const CERTIFICATE = { ...either(OF_TYPE, OF_PAIR), what: OF_TYPE.what };
export const ENVIRONMENT = orNull(
  shape('an environment, as `extend` makes it', { binder: RECURSION, constraint: FEDERATION }),
);
export const FORMATION = shape('a step of Fig. 5', { conclusion: OBJECT, premises: LIST });
export const DELEGATED = mapOf('a Map from options to steps of Fig. 5', FORMATION);

export const PROCESS_STATE = shape('a state, { timers, process }', {
  timers: VALUATION,
  process: PROCESS,
});
export const INSTANT = shape('a step, { thread, rule }', {
  thread: NUMBER,
  rule: oneOf(AXIOMS),
  duration: optional(RATIONAL),
});
export const READING = shape('one of the `READINGS`', { delay: FUNCTION, timeout: FUNCTION });
