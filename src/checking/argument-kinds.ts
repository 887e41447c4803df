// The kinds of argument that are terms, states and steps of the rules.
import { AXIOMS } from '../rules/processes/process-derivation.js';
import {
  BOOLEAN,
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
} from '../support/checked.js';
import { RATIONAL, VALUATION } from '../time/time-kinds.js';

const TYPE_NODES = { end: {}, choice: { options: LIST }, rec: { body: OBJECT } };

export const TYPE = tagged('a type, as `parseType` makes it', {
  ...TYPE_NODES,
  name: { declared: BOOLEAN, meaning: OBJECT },
});
export const CHOICE = tagged('a type of kind "choice"', { choice: TYPE_NODES.choice });
export const RECURSION = tagged('a type of kind "rec"', { rec: TYPE_NODES.rec });

export const TYPE_SYNTAX = tagged('the syntax tree of a type', {
  ...TYPE_NODES,
  name: { name: STRING },
  dual: { operand: OBJECT },
});
export const FILE_SYNTAX = shape('a file, as `parseFile` makes it', { declarations: LIST });

export const DIRECTION = oneOf(['!', '?']);
export const MESSAGE = shape('a message or an option', { label: STRING, payload: OBJECT });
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

export const CERTIFICATE = shape('a certificate', {
  name: STRING,
  choices: LIST,
  invariants: LIST,
});
export const FEDERATION = shape('a union of zones, as `guards.fromGuard` makes it', {
  clocks: LIST,
  zones: LIST,
});
export const ENVIRONMENT = orNull(
  shape('an environment, as `extend` makes it', { binder: RECURSION, constraint: FEDERATION }),
);
export const FORMATION = shape('a step of Fig. 5', { conclusion: OBJECT, premises: LIST });
export const DELEGATED = mapOf('a Map from options to steps of Fig. 5', FORMATION);

// Steps and labels are also of the kinds "send", "receive" and "delay", so the fields decide.
const NEXT = { next: OBJECT };
export const PROCESS = tagged('a process', {
  stop: {},
  error: {},
  set: NEXT,
  send: NEXT,
  receive: { branches: LIST },
  if: { yes: OBJECT },
  'vague-delay': NEXT,
  delay: NEXT,
  def: NEXT,
  call: { actual: OBJECT },
  name: { actual: OBJECT },
  scope: NEXT,
  new: NEXT,
  par: { left: OBJECT },
  buffer: { letters: LIST },
});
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
