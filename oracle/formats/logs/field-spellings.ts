// The names under which programs log the three fields.
import { say } from '../../../src/support/diagnostic.js';
import {
  fieldName,
  ROLES,
  type Field,
  type LogOptions,
  type Role,
  type Tell,
} from './log-fields.js';

/** In order of preference, and as `folded` gives them. */
const SPELLINGS: Record<Role, readonly string[]> = {
  time: [
    ...['time', 'timestamp', 'ts', 'datetime', 'eventtime', 'asctime', 'timemillis'],
    ...['timeunixnano', 'frametimeepoch', 'epoch', 'date', 't'],
  ],
  action: ['action', 'eventaction', 'event', 'eventname', 'eventtype', 'msg', 'message', 'm'],
  session: ['session', 'sessionid', 'sessid', 'sess', 'sid', 'connectionid', 'connid', 'conn'],
};

/** These may as well change within a session, so they are only pointed out. */
const MAY_BE_SESSION =
  /session|^(?:connection|client|peer|tcpstream)$|(?:conn|connection|client|correlation|conversation|call|trace|stream|request|req)id$/;

/** As in `elapsed_ms`, `timeMicros` and `Time (ns)`. */
const NAMES_A_UNIT =
  /(?:(?:^|[\W_])[mµun]s|[a-z][MUN]s|[Mm]illis|[Mm]icros|[Nn]anos)(?:ec\w*)?\W*$/;
/** Too short for an epoch whose size shows its unit. */
const SHORT_NUMBER = /^\s*\d{1,11}(?:[.,]\d+)?\s*$/;

const FITS: Record<Role, RegExp> = {
  time: /^\s*\d/,
  action: /^\s*(?:[!?]|start\s*$)/i,
  session: /\S/,
};

/** `session_id`, `sessionId` and `session.id` are one spelling. */
const folded = (name: string): string => name.toLowerCase().replace(/[\s_.@-]/g, '');

/** Those of the names that may stand for a role, the likeliest first. None if the user named it. */
export function spellingsAmong(
  names: readonly string[],
  role: Role,
  options: LogOptions,
): string[] {
  if (options[`${role}Field`] !== undefined) return [];
  return SPELLINGS[role].flatMap((spelling) => names.filter((name) => folded(name) === spelling));
}

/** The role's own name always wins. */
export function chooseField(
  role: Role,
  names: readonly string[],
  field: Field,
  options: LogOptions,
): string {
  const found = spellingsAmong(names, role, options);
  if (found.some((name) => name.trim().toLowerCase() === role)) return role;
  const fitting = found.find((name) => FITS[role].test(field(name) ?? ''));
  const name = fitting ?? (role === 'session' ? undefined : found.at(0));
  if (name === undefined) return fieldName(options, role);
  options.note?.(say('log-field-taken', { name: name.trim(), role }));
  return name;
}

/** The names of the three fields, by the first record. */
export function chooseFields(
  names: readonly string[],
  field: Field,
  options: LogOptions,
): string[] {
  const chosen = ROLES.map((role) => chooseField(role, names, field, options));
  const [name] = chosen;
  if (!options.timeUnit && NAMES_A_UNIT.test(name) && SHORT_NUMBER.test(field(name) ?? '')) {
    options.note?.(say('log-field-has-unit', { name }), 'warning');
  }
  return chosen;
}

/** For a record without an id. Sessions that are read as one can hide a violation. */
export function pointOutIds(names: readonly string[], options: LogOptions, tell: Tell): void {
  if (options.sessionField !== undefined) return;
  const others = names.filter((name) => name.trim().toLowerCase() !== 'session');
  const name =
    spellingsAmong(others, 'session', options).at(0) ??
    others.find((other) => MAY_BE_SESSION.test(folded(other)));
  if (name !== undefined) tell('ids', say('log-field-may-be-session', { name: name.trim() }));
}
