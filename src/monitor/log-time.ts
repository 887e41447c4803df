// The times of a log, read and printed exactly.
import type { TimeNotation } from '../support/catalogue/logs.js';
import { say } from '../support/diagnostic.js';
import { InputError } from '../support/errors.js';
import { LIMITS } from '../support/input-limits.js';
import { printLiteral, rational, type Exact } from '../time/literal.js';
import { add, floor, ratio, subtract, type Rational } from '../time/rational.js';

export interface LogTime {
  /** For a timestamp they count from 1970, in UTC if it has a zone. */
  readonly seconds: Rational;
  /** `Z` or `+01:00`; empty for a timestamp without a zone, and `null` for a number. */
  readonly zone: string | null;
}

const DECIMAL = /^(\d{1,20})(?:\.(\d{1,20}))?$/;
const TIMESTAMP =
  /^(\d{4}-\d\d-\d\d|\d{8})[T ](\d\d):?(\d\d)(?::?(\d\d)(?:[.,](\d+))?)? ?(Z|UTC|[-+]\d\d(?::?\d\d)?)?$/i;
/** So many digits are a safe integer. */
const SAFE_DIGITS = 15;
/** The first second of the year 10000, which has no timestamp. */
const END_OF_CALENDAR = 253_402_300_800n;

/** The last time that had a fraction. The next is likely to differ only in those digits. */
let lastSecond: { before: string; after: string; whole: bigint; zone: string | null } | undefined;

export function readLogTime(time: Exact, role: 'event' | 'until' = 'event'): LogTime {
  if (typeof time !== 'string') return { seconds: rational(time), zone: null };
  const known = inLastSecond(time);
  if (known) return known;
  const decimal = DECIMAL.exec(time);
  if (decimal) return withFraction(time, BigInt(decimal[1]), decimal.at(2), null);
  const timestamp = TIMESTAMP.exec(time);
  if (timestamp) return readTimestamp(timestamp);
  try {
    return { seconds: rational(time.replace(/^\+?(?:(?=\.\d)|(?=\d))/, '0')), zone: null };
  } catch (error) {
    if (!(error instanceof InputError) || error.code === 'limit') throw error;
    throw new InputError('log', say('not-a-time', { time, role }));
  }
}

function inLastSecond(time: string): LogTime | undefined {
  if (!lastSecond) return undefined;
  const { before, after, whole, zone } = lastSecond;
  const end = time.length - after.length;
  const places = end - before.length;
  if (places < 1 || places > SAFE_DIGITS) return undefined;
  if (time.slice(0, before.length) !== before || time.slice(end) !== after) return undefined;
  let above = 0;
  let below = 1;
  for (let k = before.length; k < end; k++) {
    const digit = time.charCodeAt(k) - 48;
    if (digit < 0 || digit > 9) return undefined;
    above = above * 10 + digit;
    below *= 10;
  }
  return { seconds: plus(whole, fractionOf(above, below)), zone };
}

const THOUSANDTHS = Array.from({ length: 1000 }, (_, k) => ratio(BigInt(k), 1000n));

/** Of safe integers, where `below` is a power of ten. */
function fractionOf(above: number, below: number): Rational {
  if (below <= 1000) return THOUSANDTHS[above * (1000 / below)];
  let factor = 1;
  for (const prime of [2, 5])
    while (above % (factor * prime) === 0 && below % (factor * prime) === 0) factor *= prime;
  return { numerator: BigInt(above / factor), denominator: BigInt(below / factor) };
}

/** Adding a whole number keeps a fraction in lowest terms. */
function plus(whole: bigint, { numerator, denominator }: Rational): Rational {
  return { numerator: whole * denominator + numerator, denominator };
}

function withFraction(
  time: string,
  whole: bigint,
  digits: string | undefined,
  zone: string | null,
): LogTime {
  if (digits === undefined) return { seconds: ratio(whole), zone };
  if (digits.length >= LIMITS.digits) {
    throw new InputError('limit', say('time-too-long', { limit: LIMITS.digits }));
  }
  const start = time.search(/[.,]/) + 1;
  lastSecond = {
    before: time.slice(0, start),
    after: time.slice(start + digits.length),
    whole,
    zone,
  };
  return (
    inLastSecond(time) ?? {
      seconds: plus(whole, ratio(BigInt(digits), 10n ** BigInt(digits.length))),
      zone,
    }
  );
}

function readTimestamp(match: RegExpExecArray): LogTime {
  const hours = Number(match[2]);
  const minutes = Number(match[3]);
  const seconds = Number(match.at(4) ?? 0);
  const day = midnightOf(match[1]);
  const zone = zoneOf(match.at(6));
  const isZone = zone.length < 2 || (zone.slice(1, 3) < '24' && zone.slice(4) < '60');
  if (day === null || hours > 23 || minutes > 59 || seconds > 59 || !isZone) {
    throw new InputError('log', say('no-such-date', { time: match[0] }));
  }
  // Whole seconds are far below 2⁵³, so this sum is exact.
  const whole = day + hours * 3600 + minutes * 60 + seconds - offsetOf(zone);
  return withFraction(match[0], BigInt(whole), match.at(5), zone);
}

let lastDay: { date: string; midnight: number | null } | undefined;

function midnightOf(date: string): number | null {
  if (date !== lastDay?.date) {
    const iso = date.replace(/^(\d{4})(\d\d)/, '$1-$2-');
    const day = new Date(`${iso}T00:00:00Z`);
    // `Date` takes 30 February for a day in March.
    const isReal = day.getUTCDate() === Number(iso.slice(8));
    lastDay = { date, midnight: isReal ? day.getTime() / 1000 : null };
  }
  return lastDay.midnight;
}

function zoneOf(written = ''): string {
  if (written === '' || written === 'Z') return written;
  if (!/^[-+]/.test(written)) return 'Z';
  return `${written.slice(0, 3)}:${written.length > 3 ? written.slice(-2) : '00'}`;
}

function offsetOf(zone: string): number {
  if (zone.length < 2) return 0;
  const size = Number(zone.slice(1, 3)) * 3600 + Number(zone.slice(4)) * 60;
  return zone.startsWith('-') ? -size : size;
}

/** Times of different notations have no order. */
export function notationOf({ zone }: LogTime): TimeNotation {
  if (zone === null) return 'number';
  return zone === '' ? 'local' : 'zoned';
}

export function later({ seconds, zone }: LogTime, delay: Rational): LogTime {
  return { seconds: add(seconds, delay), zone };
}

/** What a timestamp cannot hold, such as a third of a second, is added after it. */
export function printLogTime({ seconds, zone }: LogTime): string {
  if (zone === null) return printLiteral(seconds);
  const local = add(seconds, ratio(BigInt(offsetOf(zone))));
  const whole = floor(local) < END_OF_CALENDAR ? floor(local) : END_OF_CALENDAR - 1n;
  const clock = new Date(Number(whole) * 1000).toISOString().slice(0, 19);
  const rest = printLiteral(subtract(local, ratio(whole)));
  return rest.startsWith('0') ? clock + rest.slice(1) + zone : `${clock}${zone} + ${rest} s`;
}
