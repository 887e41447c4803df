// Maps that cannot be read, or that do not fit their log.
import { quotedBriefly } from './logs.js';
import { counted, type Statement, type Voice } from './voice.js';

export const LOG_MAPS = {
  'not-a-map': ({ path, fault }: { path: string; fault: Statement }, voice: Voice) =>
    `not a map: at ${path || 'the top'}, ${voice.say(fault)}`,
  'map-field-missing': () => 'this field is required',
  'map-field-unknown': ({ name }: { name: string }) =>
    `there is no field ${quotedBriefly(name)} in a map of format 1`,
  'map-group-missing': ({ name }: { name: string }) =>
    `no pattern of "line" has a group named ${quotedBriefly(name)}`,
  'map-without-start': () => 'no rule gives the action start, which this needs',
  'map-record-without-field': ({ name, role }: { name: string; role: string }) =>
    `the map takes this for an event, but it has no field ${quotedBriefly(name)} for the ${role}`,
  'map-matches-nothing': ({ skipped, early }: { skipped: number; early: number }) =>
    early > 0
      ? `no session starts in this log, so nothing was checked: the map skipped ${counted(skipped, 'record')}`
      : `the map matches nothing in this log, so nothing was checked: it skipped ${counted(skipped, 'record')}`,
};
