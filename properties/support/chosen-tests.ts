// A test whose name begins with `[long]` is a long one, and any other is quick. A bundle gets this
// `test` in place of uvu's, so a test of the kind that was not asked for is never registered.
import { test as register } from 'uvu';

export const LONG = '[long]';

/** The runner sets `TOAST_TESTS` to `quick`, `long` or `all`. */
export function isChosen(name) {
  const kind = process.env.TOAST_TESTS ?? 'all';
  return kind === 'all' || name.startsWith(LONG) === (kind === 'long');
}

export const test = Object.assign((name, body) => {
  if (isChosen(name)) register(name, body);
}, register);
