// The command line of `npm run bench`.
import { Argument, Command } from 'commander';
import { BENCH_EXIT_CODES, withBenchFlags } from '../oracle/apps/cli/bench-flags.js';

export function commandLine(suites: readonly string[]): Command {
  const command = new Command('npm run bench --')
    .description('Time the built package, check each result, and compare with the targets.')
    .addArgument(new Argument('[suites...]', 'what to run, if not all').choices(suites))
    .option('--json', 'print one JSON document');
  return withBenchFlags(command)
    .addHelpText(
      'after',
      `
Example:
  npm run bench -- zones --operation close,subset --dimension 9 --peer ./my-peer

${BENCH_EXIT_CODES}`,
    )
    .exitOverride();
}
