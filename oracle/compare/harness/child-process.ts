// Another implementation, as a child process that may misbehave in any way.
import { spawn, type ChildProcessWithoutNullStreams } from 'node:child_process';
import type { z } from 'zod';
import { InputError } from '../../../src/support/errors.js';
import { readJson } from '../../formats/read-json.js';

const MAX_OUTPUT = 4 * 1024 * 1024;
const KEPT_ERRORS = 500;
const QUOTED = 200;

/** The program broke the protocol, and cannot be asked again. */
export class Breakdown extends Error {}

export interface Child {
  /** Sends a message, and reads the line that comes back. */
  exchange<Reply>(message: object, schema: z.ZodType<Reply>, what: string): Promise<Reply>;
  /** Kills it, and whatever it started. */
  kill(): void;
}

function cannotStart({ code, message }: NodeJS.ErrnoException): string {
  const isAbsent = ['ENOENT', 'ENOTDIR'].includes(code ?? '');
  return `it cannot be started: ${isAbsent ? 'there is no such program' : message}`;
}

/** Node throws some failures at once, and reports the others as events. */
function spawned([command, ...args]: readonly string[]): ChildProcessWithoutNullStreams {
  if (command === '') throw new Breakdown('it cannot be started: the command is empty');
  try {
    // It leads a process group, so that one signal reaches its children too.
    return spawn(command, args, { detached: process.platform !== 'win32' });
  } catch (error) {
    throw new Breakdown(cannotStart(error as NodeJS.ErrnoException));
  }
}

export function launch(command: readonly string[], timeoutSeconds: number): Child {
  const child = spawned(command);
  let [output, errors, spent] = ['', '', 0];
  let trouble: string | undefined;
  let wake = (): void => undefined;

  function kill(): void {
    process.off('exit', kill);
    try {
      if (child.pid !== undefined) process.kill(-child.pid, 'SIGKILL');
    } catch {
      child.kill('SIGKILL');
    }
    for (const stream of [child.stdin, child.stdout, child.stderr]) stream.destroy();
  }
  function fail(why: string): void {
    trouble ??= why;
    wake();
  }
  function count(text: string): void {
    spent += text.length;
    if (spent <= MAX_OUTPUT) return;
    fail(`it printed over ${MAX_OUTPUT / 1024 / 1024} MB for one reply`);
    kill();
  }

  process.on('exit', kill);
  child.on('error', (error) => {
    fail(cannotStart(error));
  });
  child.on('exit', (code, signal) => {
    // Its last words may still be in the pipes, and a child of its own may hold those open.
    const report = (): void => {
      fail(signal ? `it was killed by ${signal}` : `it exited with ${String(code)}`);
    };
    child.on('close', report);
    setTimeout(report, 200).unref();
  });
  child.stdin.on('error', () => undefined);
  child.stdout.setEncoding('utf8').on('data', (text: string) => {
    output += text;
    count(text);
    if (text.includes('\n')) wake();
  });
  child.stderr.setEncoding('utf8').on('data', (text: string) => {
    errors = (errors + text).slice(-KEPT_ERRORS);
    count(text);
  });

  async function nextLine(): Promise<string> {
    const timer = setTimeout(
      fail,
      1000 * timeoutSeconds,
      `it gave no reply in ${timeoutSeconds} s`,
    );
    while (!output.includes('\n') && !trouble)
      await new Promise<void>((resolve) => (wake = resolve));
    clearTimeout(timer);
    const end = spent > MAX_OUTPUT ? -1 : output.indexOf('\n');
    if (end < 0)
      throw new Breakdown(`${trouble}${errors.trim() && `; its last errors: ${errors.trim()}`}`);
    const line = output.slice(0, end);
    output = output.slice(end + 1);
    return line;
  }

  return {
    async exchange(message, schema, what) {
      if (!trouble) [errors, spent] = ['', 0];
      child.stdin.write(`${JSON.stringify(message)}\n`);
      const line = await nextLine();
      try {
        return readJson(line, () => schema, 'vectors', what);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        throw new Breakdown(
          `it printed ${JSON.stringify(line.slice(0, QUOTED))}, which is ${error.message}`,
        );
      }
    },
    kill,
  };
}
