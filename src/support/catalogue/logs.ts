// Logs that cannot be read, or whose events make no sense.
import { firstFew } from '../first-few.js';
import type { Limited } from './values.js';
import type { Voice } from './voice.js';

const NOTATIONS = {
  number: 'a number',
  local: 'a timestamp without a zone',
  zoned: 'a timestamp with a zone',
};

export type TimeNotation = keyof typeof NOTATIONS;

type Mark = 'point' | 'comma';

const FORMS = {
  ms: 'milliseconds since 1970',
  us: 'microseconds since 1970',
  ns: 'nanoseconds since 1970',
  date: 'a date and a time of day',
};

export interface TimeForm {
  readonly time: string;
  readonly form: keyof typeof FORMS;
}

const unitOption = (voice: Voice, unit: string): string =>
  `${voice.option('timeUnit')} ${voice.surface === 'terminal' ? unit : `as "${unit}"`}`;

/** A user's text in a message: on one line, and not too long. */
export function quotedBriefly(text: string): string {
  return JSON.stringify(text.length > 80 ? `${text.slice(0, 80)}…` : text);
}

export const LOGS = {
  'which-endpoint': ({ names }: { names: string[] }, voice: Voice) =>
    `pick the endpoint's type with ${voice.option('name')}: ${firstFew(names, 10)}`,
  'stdin-for-two-inputs': () => 'standard input can be read only once',

  // Lines and fields
  'log-without-event': () => 'the log has no event, so nothing was checked',
  'log-line-limit': ({ limit }: Limited) => `this line is past the limit of ${limit} characters`,
  // Only the command decodes a log. The library is given text.
  'log-encoding': (_: unknown, voice: Voice) =>
    voice.surface === 'terminal'
      ? `this line is in another encoding: name it, as in ${voice.option('encoding')} windows-1252`
      : 'this line is in another encoding than the one that it was decoded from',
  'log-field-twice': ({ name }: { name: string }) => `more than one field is named "${name}"`,

  'log-field-taken': ({ name, role }: { name: string; role: string }, voice: Voice) =>
    `the ${role} is read from the field ${quotedBriefly(name)}; ${voice.option(`${role}Field`)} names another`,
  'log-field-may-be-session': ({ name }: { name: string }, voice: Voice) =>
    `the log is read as one session; if the field ${quotedBriefly(name)} tells sessions apart, ` +
    `name it with ${voice.option('sessionField')}`,
  'log-id-padded': ({ id }: { id: string }) =>
    `spaces around a session id are dropped, as in ${quotedBriefly(id)}`,

  // Units
  'log-field-has-unit': ({ name }: { name: string }, voice: Voice) =>
    `the field ${quotedBriefly(name)} is read as seconds, whatever its name; ${voice.option('timeUnit')} gives its unit`,
  'log-time-read-as': ({ time, form }: TimeForm, voice: Voice) =>
    `a time such as ${time} is read as ${FORMS[form]}; ${voice.option('timeUnit')} gives another unit`,
  'log-time-as-written': ({ time, form }: TimeForm, voice: Voice) =>
    `the time ${time} looks like ${FORMS[form]}, but the type has no units, so the number is taken as it is; ` +
    `if the type counts seconds, ${form === 'date' ? 'write its units' : `give ${unitOption(voice, form)}`}, ` +
    `and if it counts as the log does, ${unitOption(voice, 's')}`,
  'log-time-large': ({ time }: { time: string }, voice: Voice) =>
    `the time ${quotedBriefly(time)} is very large, but is read as seconds; ${voice.option('timeUnit')} gives its unit`,
  'log-time-serial': ({ time }: { time: string }, voice: Voice) =>
    `the time ${time} is read as seconds; if it is a spreadsheet's date, save the dates as ` +
    `ISO 8601 timestamps, and otherwise give its unit with ${voice.option('timeUnit')}`,
  'log-fraction-split': ({ time, next, line }: { time: string; next: string; line: number }) =>
    `on line ${line}, the time ${time} is read without the ${quotedBriefly(next)} in the next field; ` +
    'if that is its fraction, join the two with a point',

  // Saved runs
  'log-trace-damaged': () => 'this is not a whole trace in format 1',
  'log-trace-of-process': () =>
    'this is a run of a process, and only one of a type or a system can be read as a log',
  'log-trace-of-another': ({ name, run }: { name: string; run: string }, voice: Voice) =>
    `the trace is a run of ${quotedBriefly(run)}, and ${name} is not a side of that in this file; ` +
    `${voice.option('name')} picks the side`,

  // JSON lines
  'log-line-not-json': ({ why }: { why: string }) => `this line is not one JSON object: ${why}`,
  'log-line-not-object': () => 'this line is not a JSON object',
  'log-json-layout': () =>
    'a JSON log has one object on each line, with no array or other text around',
  'log-field-kind': ({ name }: { name: string }) =>
    `the field "${name}" is not a string or a number`,
  'log-field-missing': ({ name, role }: { name: string; role: string }, voice: Voice) =>
    `this line has no field "${name}"; ${voice.option(`${role}Field`)} names another`,

  // CSV
  'log-without-header': ({ time, action }: { time: string; action: string }, voice: Voice) =>
    `this is neither JSON lines nor CSV under a header with "${time}" and "${action}"; ` +
    `${voice.option('timeField')} and ${voice.option('actionField')} name other columns`,
  'log-column-missing': ({ name }: { name: string }) => `the header has no column "${name}"`,
  'log-row-length': ({ header, row }: { header: number; row: number }) =>
    `the header has ${header} fields, but this row has ${row}`,
  'log-quote-misplaced': () =>
    'a quote is out of place: quote the whole field, and double each quote in it',
  'log-quote-limit': ({ limit }: Limited) =>
    `a quote is not closed within the limit of ${limit} characters`,
  'log-quote-open': () => 'a quote is never closed',
  'log-mark-ambiguous': ({ time, mark }: { time: string; mark: Mark }, voice: Voice) =>
    `the ${mark} in the time ${time} may group thousands: if it is the decimal mark, ` +
    `give ${voice.option('decimal')} ${voice.surface === 'terminal' ? mark : `as "${mark}"`}`,
  'log-mark-differs': ({ time, mark, decimal }: { time: string; mark: Mark; decimal: Mark }) =>
    `the time ${time} has a ${mark}, but the decimal mark is a ${decimal}`,

  // Events
  'session-id-missing': () => 'this event has no session id, but those before it have one',
  'session-id-unexpected': () => 'this event has a session id, but those before it have none',
  'not-an-action': ({ text, hasPayload }: { text: string; hasPayload: boolean }) =>
    `the action ${quotedBriefly(text)} is not !label, ?label or start` +
    (hasPayload ? '; log the label without its payload' : ''),
  'not-a-time': ({ time, role }: { time: string; role: 'event' | 'until' }) =>
    `${role === 'until' ? 'the "until" time' : 'the time'} ${quotedBriefly(time)} is not ` +
    'a number of seconds or an ISO 8601 timestamp such as 2024-05-01T12:00:00.5Z',
  'time-too-long': ({ limit }: Limited) => `this time is past the limit of ${limit} digits`,
  'no-such-date': ({ time }: { time: string }) =>
    `the calendar has no such time as ${quotedBriefly(time)}`,
  'time-runs-backward': ({ from, to }: { from: string; to: string }) =>
    `time runs backward in this session, from ${from} to ${to}`,
  'time-notation-changes': ({ here, before }: Record<'here' | 'before', TimeNotation>) =>
    `this time is ${NOTATIONS[here]}, but its session began with ${NOTATIONS[before]}`,
  'until-notation-differs': ({ here, until }: Record<'here' | 'until', TimeNotation>) =>
    `this time is ${NOTATIONS[here]}, but "until" is ${NOTATIONS[until]}`,
};
