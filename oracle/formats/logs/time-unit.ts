// A time that is a number has a unit, which is given, or plain from its size, or else the second.
import { readLogTime } from '../../../src/monitor/log-time.js';
import { say } from '../../../src/support/diagnostic.js';
import { printLiteral, rational, type Exact } from '../../../src/time/literal.js';
import { divide, ratio } from '../../../src/time/rational.js';
import { once, TIME_UNITS, type LogOptions, type TimeUnit } from './log-fields.js';

const PLACES = { s: 0, ms: 3, us: 6, ns: 9 };
const DIGITS = /^\d+$/;
/** 1990 to 2100, in seconds from 1970 and in a spreadsheet's days. */
const EPOCH = { from: 631_152_000, to: 4_102_444_800 };
const SERIAL = { from: 32_874, to: 73_051 };

/** Twelve digits or more, which no epoch in seconds has, or an exponent. */
const MAY_BE_LARGE = /^\+?\d{12}|^[\d.+]+[eE]/;
const PACKED_DATE =
  /^((?:19|20)\d\d(?:0[1-9]|1[0-2])[0-3]\d)([0-2]\d[0-5]\d[0-5]\d)(?:\.(\d+)|(\d{3}|\d{6})?)$/;

/** Exact, and a timestamp stays as it is. */
function scaled(time: string, unit: TimeUnit, role: 'event' | 'until'): string {
  const places = PLACES[unit];
  if (places === 0) return time;
  if (time.length > places && DIGITS.test(time)) {
    return `${time.slice(0, -places)}.${time.slice(-places)}`;
  }
  const { seconds, zone } = readLogTime(time, role);
  return zone === null ? printLiteral(divide(seconds, ratio(10n ** BigInt(places)))) : time;
}

/** The float only picks a unit. No time is computed from it. */
function epochUnitOf(time: string): TimeUnit | undefined {
  const size = Number(time);
  return TIME_UNITS.find((unit) => {
    const seconds = size / 10 ** PLACES[unit];
    return EPOCH.from <= seconds && seconds < EPOCH.to;
  });
}

/** Gives each time of one log in seconds, or as a timestamp. */
export function inSeconds(
  options: LogOptions,
  role: 'event' | 'until' = 'event',
): (time: string) => string {
  const { timeUnit, writesUnits } = options;
  if (timeUnit) return (time) => scaled(time, timeUnit, role);
  const tell = once(options);
  let isFirst = role === 'event';

  return (time) => {
    if (isFirst && SERIAL.from <= Number(time) && Number(time) < SERIAL.to) {
      tell('serial', say('log-time-serial', { time }));
    }
    // A log that starts at 0 may well go on to such a number.
    isFirst = false;
    if (!MAY_BE_LARGE.test(time)) return time;
    const form = epochUnitOf(time) ?? (PACKED_DATE.test(time) ? 'date' : undefined);
    if (form === undefined && Number(time) > EPOCH.to)
      tell('large', say('log-time-large', { time }));
    if (form === undefined || form === 's') return time;
    // Without units, the constants of the type may be in the unit of the log.
    if (!writesUnits) {
      tell(form, say('log-time-as-written', { time, form }), 'warning');
      return time;
    }
    tell(form, say('log-time-read-as', { time, form }));
    if (form !== 'date') return scaled(time, form, role);
    return time.replace(PACKED_DATE, '$1T$2.$3$4').replace(/\.$/, '');
  };
}

export function untilInSeconds(until: Exact | undefined, options: LogOptions): string | undefined {
  if (until === undefined) return undefined;
  return inSeconds(
    options,
    'until',
  )(typeof until === 'string' ? until : printLiteral(rational(until)));
}
