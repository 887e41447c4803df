// The command line of `npm run bench`.
import { Argument, Command, InvalidArgumentError, Option } from 'commander';
import { MAX_SEED, someOf, wholeNumber } from '../oracle/apps/cli/flag-values.js';
import { OPERATIONS } from './zones/format.js';
import { SOURCES } from './zones/pools.js';
import { DIMENSIONS } from './zones/suite.js';

/** A filter, as a list with commas. */
function filter(flags: string, choices: readonly (string | number)[]): Option {
  const parse = someOf(choices.map(String));
  return new Option(flags, `only some of ${choices.join(',')}`)
    .default(choices, 'all')
    .argParser((text) => {
      const names = parse(text);
      return choices.filter((choice) => names.includes(String(choice)));
    });
}

/** Splits a command into words at the spaces outside quotes. Each flag adds one more peer. */
function peerCommands(text: string, earlier: string[][] = []): string[][] {
  const QUOTED = /"([^"]*)"|'([^']*)'/g;
  if (/["']/.test(text.replace(QUOTED, '')))
    throw new InvalidArgumentError('A quote is left open.');
  const words = (text.match(/(?:"[^"]*"|'[^']*'|[^\s"'])+/g) ?? []).map((word) =>
    word.replace(QUOTED, '$1$2'),
  );
  if (!words[0]) throw new InvalidArgumentError('It names no program.');
  return [...earlier, words];
}

export function commandLine(suites: readonly string[]): Command {
  return new Command('npm run bench --')
    .description('Time the built package, check each result, and compare with the targets.')
    .addArgument(new Argument('[suites...]', 'what to run, if not all').choices(suites))
    .option('--quick', 'fewer cases and rounds, for a rough figure', false)
    .option('--json', 'print one JSON document')
    .optionsGroup('Options of the zones suite:')
    .option('--peer <command>', 'time this program too; no shell runs it', peerCommands)
    .option('--no-baseline', 'leave out the C baseline')
    .option('--seed <n>', 'the seed of the workloads', wholeNumber(0, MAX_SEED), 1)
    .addOption(filter('--operation <list>', OPERATIONS))
    .addOption(filter('--dimension <list>', DIMENSIONS))
    .addOption(filter('--source <list>', SOURCES))
    .option('--timeout <seconds>', 'the wait for one answer of a peer', wholeNumber(1, 86_400), 30)
    .addOption(
      new Option('--write <folder>', 'write the workloads, and time nothing').conflicts([
        'peer',
        'json',
      ]),
    )
    .addHelpText(
      'after',
      `
Example:
  npm run bench -- zones --operation close,subset --dimension 9 --peer ./my-peer

Exit codes: 0 no target missed, 1 a miss, a wrong result or a broken peer, 2 bad usage.`,
    )
    .exitOverride();
}
