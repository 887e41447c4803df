import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { main } from '../../oracle/apps/cli/main.js';

export const folder = mkdtempSync(join(tmpdir(), 'toast-test-'));
process.on('exit', () => rmSync(folder, { recursive: true }));

export function saved(name, content) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

export function fakeTerminal({ input = '', isTTY = false, env = {} } = {}) {
  const written = { stdout: '', stderr: '' };
  const stdin = Readable.from([Buffer.from(input)]);
  const output = (name) => ({
    isTTY,
    write(text, done) {
      written[name] += text;
      done?.();
    },
  });
  const terminal = { stdin: () => stdin, stdout: output('stdout'), stderr: output('stderr'), env };
  return { terminal, written };
}

/** Runs the command in this process. Arguments are an array, or a string to split at spaces. */
export async function toast(args, input = '', options = {}) {
  const { terminal, written } = fakeTerminal({ input, ...options });
  const code = await main(Array.isArray(args) ? args : args.split(' '), terminal);
  return { code, ...written };
}

export async function toastJson(args, input) {
  const { code, stdout } = await toast(
    [...(Array.isArray(args) ? args : args.split(' ')), '--json'],
    input,
  );
  return { code, ...JSON.parse(stdout) };
}
