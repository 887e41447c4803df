import { indented } from '../../service/text/report-text.js';
import { sweepsOf, type Tried } from '../../service/text/stretches.js';
import { print, printHeadline, titled, type Terminal } from './io/terminal.js';

/** What `check` and `verify` print for a range in `--set`. */
export function printSweeps(
  terminal: Terminal,
  paths: readonly string[],
  tried: readonly Tried[],
): void {
  for (const { source, title, extent, lines } of sweepsOf(tried)) {
    printHeadline(terminal, titled(source, paths, title), [extent]);
    print(terminal.stdout, indented(lines));
  }
}
