// The kinds of argument that are types and processes.
import { BOOLEAN, LIST, OBJECT, oneOf, shape, STRING, tagged } from '../support/checked.js';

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
