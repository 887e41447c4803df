import { voiceFor, type Statement } from '../../../../src/support/diagnostic.js';
import { print, type Terminal } from './terminal.js';

/** Prints a remark to standard error. One with no severity only says what is going on. */
export function tell(
  { stderr }: Terminal,
  statement: Statement,
  severity?: 'note' | 'warning',
): void {
  const text = voiceFor('terminal').say(statement);
  print(stderr, [severity ? `${severity}: ${text}` : text]);
}
