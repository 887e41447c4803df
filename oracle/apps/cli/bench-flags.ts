// The flags of the zone benchmark, which `toast bench` and `npm run bench` share.
import { InvalidArgumentError, Option, type Command } from 'commander';
import { DIMENSIONS, OPERATIONS, SOURCES } from '../../compare/zones/format.js';
import { MAX_SEED, someOf, wholeNumber } from './flag-values.js';

export const BENCH_EXIT_CODES =
  'Exit codes: 0 all is well, 1 a wrong answer or a broken peer, 2 bad usage, 3 a missed target.';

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

export function withBenchFlags(command: Command): Command {
  return command
    .option('--quick', 'fewer cases and rounds, for a rough figure', false)
    .optionsGroup('Options of the zone benchmark:')
    .option('--peer <command>', 'time this program too; no shell runs it', peerCommands)
    .option('--no-baseline', 'leave out the C baseline')
    .option('--chart <svg>', 'draw the time of each operation by dimension')
    .option('--seed <n>', 'the seed of the workloads', wholeNumber(0, MAX_SEED), 1)
    .addOption(filter('--operation <list>', OPERATIONS))
    .addOption(filter('--dimension <list>', DIMENSIONS))
    .addOption(filter('--source <list>', SOURCES))
    .option('--timeout <seconds>', 'the wait for one answer of a peer', wholeNumber(1, 86_400), 30)
    .addOption(
      new Option('--write <folder>', 'write the workloads, and time nothing').conflicts([
        'peer',
        'json',
        'chart',
      ]),
    );
}
