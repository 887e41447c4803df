import { EXIT } from './exit-codes.js';
import type { Terminal } from './terminal.js';

/** The terminal of this process. */
export function processTerminal(): Terminal {
  const { stdout, stderr, env } = process;
  // A reader such as `head` may close the pipe. The verdict still decides the exit code.
  stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code === 'EPIPE') return;
    stderr.write(`error: cannot write the output: ${error.message}\n`);
    process.exit(EXIT.badInput);
  });
  stderr.on('error', () => undefined);
  return { stdin: () => process.stdin, stdout, stderr, env };
}
