// A fraction of a second that stands in the next column is lost, and a verdict may turn on it.
const WHOLE_TIME = /^\d+$|:\d\d:\d\d$/;
const FRACTION = /^\s*(?:\d{3}){1,3}(?:Z|[-+][\d:]+)?\s*$/;
const FRACTION_NAME = /^\s*(?:[mµun]s|[mun]secs?|(?:milli|micro|nano)(?:s|seconds?)?)\s*$/i;

/** Tells whether the cell after the time of a row could be its fraction. */
export function splitFraction(
  header: readonly string[],
  separator: string,
  [time, action, session]: readonly number[],
): (row: readonly string[]) => boolean {
  const next = time + 1;
  if (next >= header.length || next === action) return () => false;
  if (FRACTION_NAME.test(header[next]))
    return (row) => row.length > next && WHOLE_TIME.test(row[time].trim());
  // A decimal comma shifts the cells after it, which shows unless the action comes before.
  const mayShift = separator === ',' && action < time;
  if (!mayShift && next === session) return () => false;
  return (row) =>
    FRACTION.test(row.at(next) ?? '') &&
    WHOLE_TIME.test(row[time].trim()) &&
    (mayShift || row[time].includes(':'));
}
