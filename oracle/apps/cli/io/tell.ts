import type { Statement } from '../../../../src/support/diagnostic.js';
import { remarkLine, TERMINAL } from '../../../service/text/diagnostic-lines.js';
import { print, type Terminal } from './terminal.js';

/** Prints a remark to standard error. One with no severity only says what is going on. */
export function tell(
  { stderr }: Terminal,
  statement: Statement,
  severity?: 'note' | 'warning',
): void {
  print(stderr, [severity ? remarkLine(severity, statement) : TERMINAL.say(statement)]);
}
