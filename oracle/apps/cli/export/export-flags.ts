// The flags of `toast export`.
import { Option, type Command } from 'commander';
import type { ExitCode } from '../io/exit-codes.js';
import type { Terminal } from '../io/terminal.js';
import type { ExportOptions } from './export-command.js';

export function addExport(
  program: Command,
  terminal: Terminal,
  finish: (code: ExitCode) => void,
): void {
  program
    .command('export')
    .description('draw a type, or write it out for another tool')
    .argument('<file>', 'a .toast file; - is standard input')
    .addOption(
      new Option('--to <format>', 'the format')
        .choices(['smtlib', 'latex', 'dot', 'svg', 'windows', 'tchecker', 'uppaal', 'json'])
        .makeOptionMandatory(),
    )
    .option('--name <name>', 'export only this declaration')
    .option('-o, --output <file>', 'write to this file (default: standard output)')
    .option('--standalone', 'for latex: write a whole document')
    .option('--choice <state>', 'for windows: a state as --to svg names it, or LINE:COLUMN')
    .option('--clocks <names>', 'for windows: the one or two clocks to show, as in x,y')
    .addHelpText('after', '\nExample:\n  toast export smtp.toast --to smtlib -o smtp.smt2')
    .action(async (file: string, options: ExportOptions) => {
      finish(await (await import('./export-command.js')).exportFile(file, options, terminal));
    });
}
