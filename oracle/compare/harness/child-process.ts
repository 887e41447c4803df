// A program that answers line by line, as a child process that may misbehave in any way.
import { spawn, type ChildProcessWithoutNullStreams } from 'node:child_process';

/** A program and its arguments. No shell sees them. */
export type Command = readonly string[];

/** The program broke the protocol, and cannot be asked again. */
export class Breakdown extends Error {}

export interface Terms {
  readonly timeoutSeconds: number;
  readonly maxOutput: number;
  /** With this, `maxOutput` covers both streams, and it and the errors start anew for each reply. */
  readonly perReply: boolean;
  readonly keptErrors: number;
  /** Whether it leads a process group, so that one signal reaches its children too. */
  readonly detached: boolean;
  readonly wording: {
    readonly cannotStart: (error: NodeJS.ErrnoException) => string;
    readonly ended: (code: number | null, signal: string | null) => string;
    readonly silent: string;
    readonly flooded: string;
  };
}

export interface Child {
  /** Sends the text, and waits for this many lines. Throws a `Breakdown` if they do not come. */
  ask(text: string, count: number): Promise<string[]>;
  /** The end of its standard error. */
  errors(): string;
  kill(): void;
}

export function launch([program, ...args]: Command, terms: Terms): Child {
  try {
    return drive(spawn(program, args, { detached: terms.detached }), terms);
  } catch (error) {
    // Node throws some failures at once, and reports the others as events.
    const breakdown = new Breakdown(terms.wording.cannotStart(error as NodeJS.ErrnoException));
    return { ask: () => Promise.reject(breakdown), errors: () => '', kill: () => undefined };
  }
}

function drive(child: ChildProcessWithoutNullStreams, terms: Terms): Child {
  const { wording } = terms;
  const lines: string[] = [];
  let unfinished = '';
  let errors = '';
  let spent = 0;
  let trouble: string | undefined;
  let wake = (): void => undefined;

  function kill(): void {
    process.off('exit', kill);
    try {
      if (terms.detached && child.pid) process.kill(-child.pid, 'SIGKILL');
    } catch {
      // The group has ended already.
    }
    if (child.pid) child.kill('SIGKILL');
    for (const stream of [child.stdin, child.stdout, child.stderr]) stream.destroy();
  }
  function fail(why: string): void {
    trouble ??= why;
    wake();
  }
  function spend(text: string): void {
    spent += text.length;
    if (spent <= terms.maxOutput) return;
    lines.length = 0;
    fail(wording.flooded);
    kill();
  }

  process.on('exit', kill);
  child.on('error', (error) => {
    fail(wording.cannotStart(error));
  });
  child.on('exit', (code, signal) => {
    // Its last words may still be in the pipes, and a child of its own may hold those open.
    const report = (): void => {
      fail(wording.ended(code, signal));
    };
    child.on('close', report);
    setTimeout(report, 200).unref();
  });
  child.stdin.on('error', () => undefined);
  child.stdout.setEncoding('utf8').on('data', (text: string) => {
    const parts = text.split('\n');
    parts[0] = unfinished + parts[0];
    unfinished = parts.pop() ?? '';
    for (const line of parts) lines.push(line);
    spend(text);
    wake();
  });
  child.stderr.setEncoding('utf8').on('data', (text: string) => {
    errors = (errors + text).slice(-terms.keptErrors);
    if (terms.perReply) spend(text);
  });

  async function ask(text: string, count: number): Promise<string[]> {
    if (terms.perReply && !trouble) {
      errors = '';
      spent = 0;
    }
    const timer = setTimeout(fail, 1000 * terms.timeoutSeconds, wording.silent);
    child.stdin.write(text);
    while (lines.length < count && !trouble) await new Promise<void>((resolve) => (wake = resolve));
    clearTimeout(timer);
    if (lines.length < count) throw new Breakdown(trouble);
    return lines.splice(0, count);
  }
  return { ask, errors: () => errors.trim(), kill };
}
