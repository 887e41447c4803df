// The action of an event, from its text.
import { say } from '../support/diagnostic.js';
import { InputError } from '../support/errors.js';
import { canonicalName, withoutLookalikes } from '../syntax/parse/lookalikes.js';
import type { Direction } from '../terms/syntax-tree.js';

export interface LoggedAction {
  readonly direction: Direction;
  readonly label: string;
  /** The two together. */
  readonly action: string;
}

const MOST_REMEMBERED = 1024;

/** A slice of the log would keep all the text around it in memory. */
export const copyOf = (text: string): string => Array.from(text).join('');

/** `null` is `start`. A label is read as it is in a type, so that the same text is the same label. */
export function readAction(text: string): LoggedAction | null {
  const plain = withoutLookalikes(text);
  const direction = plain[0];
  const written = plain.slice(1).trim();
  const isMessage = direction === '!' || direction === '?';
  if (isMessage && /^[^\s\p{Cc}<(⟨]+$/u.test(written)) {
    const label = canonicalName(written);
    return { direction, label, action: direction + label };
  }
  if (plain.toLowerCase() === 'start') return null;
  const hasPayload = isMessage && /[<(⟨]/.test(written);
  throw new InputError('log', say('not-an-action', { text, hasPayload }));
}

/** A log repeats a few actions, so each is read once. */
export function actionReader(): (text: string) => LoggedAction | null {
  const known = new Map<string, LoggedAction | null>();
  return (text) => {
    const found = known.get(text);
    if (found !== undefined) return found;
    if (known.size === MOST_REMEMBERED) return readAction(text);
    const copy = copyOf(text);
    const logged = readAction(copy);
    known.set(copy, logged);
    return logged;
  };
}
