#!/usr/bin/env node
import { main } from './main.js';
import { EXIT } from './terminal.js';

const { stdout, stderr, env, argv } = process;

// A reader such as `head` may close the pipe. The verdict still decides the exit code.
stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code === 'EPIPE') return;
  stderr.write(`error: cannot write the output: ${error.message}\n`);
  process.exit(EXIT.badInput);
});
stderr.on('error', () => undefined);

// No top-level await: the bin is bundled as CommonJS, which Node starts sooner than a module.
void main(argv.slice(2), { stdin: () => process.stdin, stdout, stderr, env }).then((code) => {
  process.exitCode = code;
});
