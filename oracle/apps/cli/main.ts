import { CommanderError } from 'commander';
import { InputError, LimitError } from '../../../src/support/errors.js';
import { errorLines, TERMINAL } from '../../service/text/diagnostic-lines.js';
import { EXIT, type ExitCode } from './io/exit-codes.js';
import { onStray } from './io/strays.js';
import { print, processTerminal, type Terminal } from './io/terminal.js';
import { buildProgram } from './program.js';

/** Runs `toast` with these arguments, and turns each kind of failure into its exit code. */
export async function main(
  args: readonly string[],
  terminal: Terminal = ownTerminal(),
): Promise<ExitCode> {
  let code: ExitCode = EXIT.holds;
  try {
    await buildProgram(terminal, (result) => (code = result)).parseAsync(args, { from: 'user' });
    return code;
  } catch (error) {
    return reportFailure(error, terminal);
  }
}

/** A command that has the process to itself also answers for what nothing catches. */
function ownTerminal(): Terminal {
  const terminal = processTerminal();
  onStray((error) => process.exit(reportFailure(error, terminal)));
  return terminal;
}

function reportFailure(error: unknown, terminal: Terminal): ExitCode {
  // Commander has printed its own message, or the help that was asked for.
  if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.holds : EXIT.badInput;
  if (error instanceof InputError) {
    print(terminal.stderr, errorLines(error));
    return EXIT.badInput;
  }
  if (error instanceof LimitError) {
    print(terminal.stderr, [`unknown: ${TERMINAL.say(error.statement)}`]);
    return EXIT.unknown;
  }
  // Node would exit with 1, which a script reads as a refutation.
  const detail = error instanceof Error ? error.stack : String(error);
  print(terminal.stderr, [`internal error, which is a fault in toast: ${detail}`]);
  return EXIT.internal;
}
