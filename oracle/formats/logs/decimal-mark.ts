// Spreadsheets write 1.5 or 1,5, and with the other mark they group thousands.
import { say } from '../../../src/support/diagnostic.js';
import { badLine, type LogOptions } from './log-fields.js';

const MARKED = /^[-+]?\d*([.,])\d+(?:e[-+]?\d+)?$/i;
const MAY_BE_THOUSANDS = /^[-+]?[1-9]\d{0,2}[.,]\d{3}$/;

/** Gives each time of a file with a decimal point. The first plain case settles the file's mark. */
export function withDecimalPoint(
  separator: string,
  decimal: LogOptions['decimal'],
): (time: string, line: number) => string {
  return (time, line) => {
    if (decimal === 'point' && !time.includes(',')) return time;
    const found = MARKED.exec(time);
    if (!found) return time;
    const mark = found[1] === ',' ? 'comma' : 'point';
    if (!decimal && (mark === 'comma' || separator === ';') && MAY_BE_THOUSANDS.test(time)) {
      throw badLine(line, say('log-mark-ambiguous', { time, mark }));
    }
    decimal ??= mark;
    if (mark !== decimal) {
      throw badLine(line, say('log-mark-differs', { time, mark, decimal }));
    }
    return mark === 'comma' ? time.replace(',', '.') : time;
  };
}
