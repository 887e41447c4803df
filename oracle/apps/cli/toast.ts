#!/usr/bin/env node
// The bin. It runs only as built by esbuild.config.js, beside the bundle of `main.ts`.
import { existsSync, readFileSync } from 'node:fs';
import { Script } from 'node:vm';
import { runFitted } from './io/memory-limits.js';
import type { main } from './main.js';

const LINGER_MS = 1000;

/**
 * Compiling the commands takes longer than checking a protocol, so the build saves V8's bytecode.
 * Another version of V8 rejects it, and compiles the source as usual.
 */
function loadMain(command?: string): typeof main {
  const filename = `${__dirname}/commands.js`;
  const cache = `${__dirname}/${command === 'verify' ? command : 'commands'}.cache`;
  const cachedData = existsSync(cache) ? readFileSync(cache) : undefined;
  const script = new Script(readFileSync(filename, 'latin1'), { filename, cachedData });
  type Bundle = (load: NodeJS.Require, path: string) => typeof main;
  return (script.runInThisContext() as Bundle)(require, filename);
}

/**
 * Node 20 has no middle tier, and hands code to its dear optimiser so soon that this can take a third
 * of a short search. A change of flags voids saved bytecode, Node's own too, so it comes after loading.
 */
function optimiseLater(): void {
  if (!process.versions.v8.startsWith('11.3.')) return;

  process.getBuiltinModule('node:v8').setFlagsFromString('--interrupt-budget=600000');
}

/** A user's theory may import the library, so the commands must then be modules that share it. */
async function run(args: string[]): ReturnType<typeof main> {
  if (!args.some((arg) => /^--theory(=|$)/.test(arg))) {
    const command = loadMain(args[0]);
    if (args[0] === 'verify') optimiseLater();
    return command(args);
  }
  const modules = './main.js';
  const code = await ((await import(modules)) as { main: typeof main }).main(args);
  // A timer that the theory has left must not keep a finished command alive.
  setTimeout(() => {
    process.stdout.write('', () => process.stderr.write('', () => process.exit(code)));
  }, LINGER_MS).unref();
  return code;
}

if (!runFitted()) {
  void run(process.argv.slice(2)).then((code) => {
    process.exitCode = code;
  });
}
