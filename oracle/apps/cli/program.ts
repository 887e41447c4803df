// The commands and their flags. Each command's code is loaded only when it runs.
import { Command, Option } from 'commander';
import manifest from '../../../package.json' with { type: 'json' };
import { LEVEL_NAMES } from '../../compare/levels/level-names.js';
import { BENCH_EXIT_CODES, withBenchFlags } from './bench-flags.js';
import { clockValues, MAX_SEED, repeated, someOf, wholeNumber } from './flag-values.js';
import {
  censusFlags,
  engineFlag,
  latencyFlag,
  maxStatesFlag,
  neverFlag,
  queueBoundFlag,
  rulesFlag,
  setFlag,
  theoryFlag,
  withoutFlag,
} from './flags.js';
import type { ExitCode } from './io/exit-codes.js';
import type { Terminal } from './io/terminal.js';

const FILES = '.toast files; - is standard input';

const RANGE = '; or try each value of a range, as in TIMEOUT=1..5:0.5';

/** Lets `-:Name` be an operand, which Commander would take for an unknown flag. */
function withNamedStdin(command: Command): Command {
  const parse = command.parseOptions.bind(command);
  command.parseOptions = (args) => {
    const { operands, unknown } = parse(args);
    const flags = unknown.filter((arg) => /^-[^:]/.test(arg));
    return {
      operands: [...operands, ...unknown.filter((arg) => !flags.includes(arg))],
      unknown: flags,
    };
  };
  return command;
}

export function buildProgram(terminal: Terminal, finish: (code: ExitCode) => void): Command {
  const program = new Command('toast')
    .description('Check, verify and run timed session types with mixed choice (TOAST).')
    .version(manifest.version)
    .addHelpText('after', '\nExit codes: 0 all holds, 1 refuted, 2 bad input or usage, 3 unknown.')
    .exitOverride()
    .hook('preAction', async (_, command) => {
      const { theory: file } = command.opts<{ theory?: string }>();
      if (file === undefined) return;
      const { loadTheory } = await import('./io/load-theory.js');
      command.setOptionValue('theory', await loadTheory(file));
    })
    .configureOutput({
      writeOut: (text) => terminal.stdout.write(text),
      writeErr: (text) => terminal.stderr.write(text),
    });
  const command = (name: string, description: string, example: string): Command =>
    program
      .command(name)
      .description(description)
      .option('--json', 'print one JSON document')
      .addHelpText('after', `\nExample:\n  toast ${name} ${example}`);
  /** A command takes its arguments, its options and the terminal, in that order. */
  const runs =
    (load: () => Promise<(...args: never[]) => ExitCode | Promise<ExitCode>>) =>
    async (...args: unknown[]): Promise<void> => {
      finish(await (await load())(...([...args.slice(0, -1), terminal] as never[])));
    };
  const seed = (): Option =>
    new Option('--seed <n>', 'the seed (default: a new one)').argParser(
      wholeNumber(-MAX_SEED - 1, 2 ** 32 - 1),
    );

  command('check', 'decide whether each type is well-formed (Fig. 5)', 'smtp.toast --proof')
    .argument('<files...>', FILES)
    .option('--name <name>', 'judge only this declaration')
    .addOption(setFlag(RANGE))
    .option('--proof', 'print the derivation')
    .option('--at <valuation>', 'check against these clocks, as in x=1,y=1/2', clockValues)
    .addOption(withoutFlag())
    .addOption(theoryFlag())
    .action(runs(async () => (await import('./check-command.js')).checkFiles));

  command('repair', 'shrink the guards of each type until it is well-formed', 'race.toast --write')
    .argument('<files...>', FILES)
    .option('--name <name>', 'repair only this declaration')
    .addOption(setFlag())
    .addOption(
      new Option('--keep <side>', 'which keep an overlap (default: receives)').choices([
        'receives',
        'sends',
      ]),
    )
    .option('--write', 'change the files, and show no diff')
    .action(runs(async () => (await import('./repair-command.js')).repair));

  command('verify', 'search every run of each type, system and process', 'smtp.toast')
    .argument('<files...>', FILES)
    .option('--name <name>', 'judge only this declaration')
    .addOption(setFlag(RANGE))
    .addOption(latencyFlag('; max finds the most that is tolerated'))
    .option('--step <time>', 'how finely --latency max is found (default: 0.001)')
    .addOption(neverFlag())
    .addOption(engineFlag())
    .addOption(queueBoundFlag())
    .addOption(maxStatesFlag())
    .option('--no-warnings', 'give only the verdicts, and save the search for warnings')
    .addOption(rulesFlag())
    .option('--chart <svg>', 'draw the trace as a sequence chart')
    .option('--whole-trace', 'print every step of a long counterexample')
    .option('--certificate <file>', 'write a certificate for each safe type and compliant pair')
    .addOption(withoutFlag())
    .addOption(theoryFlag())
    .action(runs(async () => (await import('./verify-command.js')).verifyFiles));

  withNamedStdin(
    command(
      'subtype',
      'decide whether a new type may replace an old one',
      'v2.toast v1.toast:Server',
    ),
  )
    .argument('<new>', 'FILE or FILE:Name; - is standard input')
    .argument('<old>', 'the same, for the type that it replaces')
    .addOption(setFlag())
    .addOption(engineFlag())
    .addOption(maxStatesFlag())
    .option('--certificate <file>', 'write a certificate for each subtype')
    .action(runs(async () => (await import('./subtype-command.js')).subtypeFiles));

  command('certify', 'check the certificates that verify wrote, with no search', 'smtp.cert.json')
    .argument('<file>', 'a file of certificates; - is standard input')
    .action(runs(async () => (await import('./certify-command.js')).certify));

  command(
    'run',
    'step through one run, naming the rules used',
    'smtp.toast --seed 1 --save run.json',
  )
    .argument('<file>', 'a .toast file; - is standard input')
    .option('--name <name>', 'what to run (default: the first system, or process, or type)')
    .addOption(setFlag())
    .addOption(seed())
    .option('--steps <n>', 'the most steps of a random run', wholeNumber(0), 100)
    .addOption(
      new Option('-i, --interactive', 'pick each step').conflicts(['seed', 'steps', 'replay']),
    )
    .addOption(
      new Option(
        '--replay <trace>',
        'replay a saved trace, or the output of verify --json',
      ).conflicts(['seed', 'steps']),
    )
    .option('--save <trace>', 'save the run as a trace')
    .addOption(latencyFlag())
    .addOption(neverFlag())
    .addOption(rulesFlag())
    .option('--chart <svg>', 'draw the trace as a sequence chart')
    .addOption(withoutFlag())
    .addOption(theoryFlag())
    .action(runs(async () => (await import('./run-command.js')).run));

  command('monitor', "check one endpoint's log against its type", 'smtp.toast client.jsonl')
    .argument('<file>', 'a .toast file')
    .argument('<logs...>', 'JSON lines, CSV, or text under --map; - is standard input')
    .option('--name <name>', "the endpoint's type")
    .addOption(setFlag())
    .option('--until <time>', 'a deadline that passes in silence by this time is a violation')
    .option('--map <file>', "how a program's own log reads as events")
    .option('--tolerance <time>', 'move every bound of a guard outward by this much, as in 50ms')
    .addOption(
      new Option('--follow', 'wait for more lines, and report a deadline when it passes').conflicts(
        'until',
      ),
    )
    .option('--lag <time>', 'how late a line may arrive under --follow (default: 250ms)')
    .option('--time-field <name>', 'the field with the time (default: time)')
    .addOption(
      new Option('--time-unit <unit>', 'of times that are numbers').choices([
        's',
        'ms',
        'us',
        'ns',
      ]),
    )
    .option('--action-field <name>', 'the field with the action (default: action)')
    .option('--session-field <name>', "the field with the session's id (default: session)")
    .addOption(
      new Option('--decimal <mark>', 'the decimal mark in CSV').choices(['point', 'comma']),
    )
    .option('--encoding <name>', 'as in windows-1252 (default: UTF-8 or UTF-16)')
    .action(runs(async () => (await import('./monitor-command.js')).monitor));

  censusFlags()
    .reduce(
      (census, flag) => census.addOption(flag),
      command('census', 'judge every type in a scope', '--options 2 --clocks 2 --without urgency'),
    )
    .action(runs(async () => (await import('./census-command.js')).census));

  command('findings', 'derive again what the manual says about the paper', 'without-urgency')
    .argument('[ids...]', 'only these findings')
    .option('--thorough', 'use the larger scope, where a finding has one')
    .action(runs(async () => (await import('./findings-command.js')).findings));

  command('fuzz', 'test Theorem 1 and the other properties on random types', '--seconds 60')
    .addOption(seed())
    .option('--runs <n>', 'cases for each property (default: 100)', wholeNumber(1))
    .option('--seconds <n>', 'stop after about this long', wholeNumber(1))
    .addOption(new Option('--forever', 'go on until Ctrl-C').conflicts(['runs', 'seconds']))
    .option('--property <names...>', 'test only these properties')
    .addOption(withoutFlag())
    .addOption(theoryFlag())
    .action(runs(async () => (await import('./fuzz-command.js')).fuzz));

  command('compare', 'test another implementation', '--fuzz -- python3 my_toast.py')
    .usage('[options] -- <command...>')
    .argument('<command...>', 'the program and its arguments')
    .showHelpAfterError(
      'Put -- between our flags and your program, as in: toast compare --fuzz -- python3 -u peer.py',
    )
    .option('--level <names>', 'test only these levels', someOf(LEVEL_NAMES))
    .option('--vectors <file>', 'run these vectors, not ours', repeated)
    .addOption(
      new Option('--fuzz [n]', 'also send n random cases for each level')
        .preset('100')
        .argParser(wholeNumber(1)),
    )
    .addOption(seed())
    .option('--save <file>', 'where to add what --fuzz finds', 'toast-disagreements.json')
    .option('--known-failures <file>', 'the ids of the vectors that may fail')
    .option('--junit <file>', 'also write the report as JUnit XML')
    .option('--timeout <seconds>', 'the wait for one reply', wholeNumber(1, 86_400), 10)
    .option('--restarts <n>', 'how often to start a broken program again', wholeNumber(0), 10)
    .action(runs(async () => (await import('./compare-command.js')).compare));

  withBenchFlags(
    command('bench', 'time zone libraries beside ours', '--peer ./my-peer --chart zones.svg'),
  )
    .addOption(
      new Option('--template', 'print a peer in C, to start from').conflicts([
        'peer',
        'json',
        'chart',
        'write',
      ]),
    )
    .addHelpText('after', `\n${BENCH_EXIT_CODES}`)
    .action(runs(async () => (await import('./bench-command.js')).bench));

  program
    .command('serve')
    .description('answer the questions of "compare" by our rules, as JSON lines')
    .addHelpText('after', '\nExample:\n  toast serve < requests.jsonl')
    .action(runs(async () => (await import('./serve-command.js')).serve));

  program
    .command('fmt')
    .description('lay out files in the canonical way, keeping their comments')
    .argument('<files...>', FILES)
    .option('--check', 'change nothing, and exit with 1 if a file would change')
    .addOption(setFlag())
    .addHelpText('after', '\nExample:\n  toast fmt --check smtp.toast')
    .action(runs(async () => (await import('./fmt-command.js')).fmt));

  program
    .command('export')
    .description('draw a type, or write it out for another tool')
    .argument('<file>', 'a .toast file, or certificates for smtlib; - is standard input')
    .addOption(
      new Option('--to <format>', 'the format (default: by the ending of --output)').choices([
        'smtlib',
        'latex',
        'dot',
        'svg',
        'windows',
        'tchecker',
        'uppaal',
        'json',
      ]),
    )
    .option('--name <name>', 'export only this declaration')
    .addOption(setFlag())
    .option('-o, --output <file>', 'write to this file (default: standard output)')
    .option('--standalone', 'for latex: write a whole document')
    .option('--choice <state>', 'for windows: a state as --to svg names it, or LINE:COLUMN')
    .option('--clocks <names>', 'for windows: the one or two clocks to show, as in x,y')
    .addHelpText('after', '\nExample:\n  toast export smtp.toast -o smtp.svg')
    .action(runs(async () => (await import('./export-command.js')).exportFile));

  program
    .command('playground')
    .description('serve the page for a browser, on this machine only')
    .option('--port <n>', 'the port (default: any free one)', wholeNumber(0, 65_535))
    .addOption(
      new Option('--out <folder>', 'only write its files, for a static host').conflicts('port'),
    )
    .addHelpText('after', '\nExample:\n  toast playground --port 8080')
    .action(runs(async () => (await import('./playground-command.js')).playground));

  return program;
}
