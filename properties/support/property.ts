import { relative } from 'node:path';
import fc from 'fast-check';

export const SEED = Number(process.env.TOAST_SEED ?? 2023);

/** Checks a property. A failure names the shrunk values and the command that replays it. */
export function holds(property, numRuns) {
  const explain = (error) => {
    error.message += `\nReplay: TOAST_SEED=${SEED} npm test -- ${relative('.', process.argv[1])}`;
    throw error;
  };
  try {
    return fc.assert(property, { seed: SEED, numRuns, includeErrorInReport: true })?.catch(explain);
  } catch (error) {
    return explain(error);
  }
}

/** A counter of events, and the function that feeds it. */
export function counter() {
  const counts = new Proxy({}, { get: (target, event) => target[event] ?? 0 });
  return { counts, tally: (event) => void (counts[event] += 1) };
}

/** Checks a property of `toast fuzz`, and gives what it met on the way. */
export function propertyHolds(property, numRuns) {
  const { counts, tally } = counter();
  holds(property.build(tally), numRuns);
  return counts;
}

/** Prints a line that the runner shows even when the file passes. */
export function note(text) {
  console.log(`# ${text}`);
}
