// The flags of `toast export`.
import { Option, type Command } from 'commander';
import type { ExportOptions } from './export.js';
import type { ExitCode, Terminal } from './terminal.js';

export function addExport(
  program: Command,
  terminal: Terminal,
  finish: (code: ExitCode) => void,
): void {
  program
    .command('export')
    .description('write the formation obligations or the derivation for another tool')
    .argument('<file>', 'a .toast file; - is standard input')
    .addOption(
      new Option('--to <format>', 'the format').choices(['smtlib', 'latex']).makeOptionMandatory(),
    )
    .option('--name <name>', 'export only this declaration')
    .option('-o, --output <file>', 'write to this file (default: standard output)')
    .option('--standalone', 'for latex: write a whole document')
    .addHelpText('after', '\nExample:\n  toast export smtp.toast --to smtlib -o smtp.smt2')
    .action(async (file: string, options: ExportOptions) => {
      finish(await (await import('./export.js')).exportFile(file, options, terminal));
    });
}
