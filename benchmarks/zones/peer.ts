// Our end of the peer protocol: a process that answers requests, line by line.
import { spawn, type ChildProcessWithoutNullStreams } from 'node:child_process';
import { Failure } from '../failure.js';

/** A program and its arguments. No shell sees them. */
export type Command = readonly string[];

const MAX_OUTPUT = 2 ** 28;
const STDERR_SHOWN = 2000;

export class Peer {
  private readonly child: ChildProcessWithoutNullStreams;
  private readonly lines: string[] = [];
  private unfinished = '';
  private received = 0;
  private stderr = '';
  private ending: string | null = null;
  private wake = (): void => undefined;

  constructor(
    private readonly command: Command,
    private readonly timeoutSeconds: number,
  ) {
    this.child = spawn(command[0], command.slice(1));
    this.child.on('error', ({ message }) => {
      this.end(`could not start (${message})`);
    });
    this.child.on('close', (code, signal) => {
      this.end(signal ? `was killed by ${signal}` : `exited with code ${String(code)}`);
    });
    // A peer that stops reading is reported by its exit, or by its silence.
    this.child.stdin.on('error', () => undefined);
    this.child.stderr.setEncoding('utf8').on('data', (text: string) => {
      this.stderr = (this.stderr + text).slice(-STDERR_SHOWN);
    });
    this.child.stdout.setEncoding('utf8').on('data', (text: string) => {
      this.receive(text);
    });
  }

  /** Sends the text, and waits for this many lines. `request` names it in an error. */
  async ask(request: string, text: string, count = 1): Promise<string[]> {
    const timer = setTimeout(() => {
      this.end(`gave no whole answer within ${this.timeoutSeconds} s (--timeout)`);
    }, this.timeoutSeconds * 1000);
    this.child.stdin.write(text);
    while (this.lines.length < count && this.ending === null) {
      await new Promise<void>((resolve) => (this.wake = resolve));
    }
    clearTimeout(timer);
    if (this.lines.length < count) throw this.fault(`${this.ending ?? ''}, on ${request}`);
    return this.lines.splice(0, count);
  }

  fault(cause: string): Failure {
    const said = this.stderr.trim() && `\nIts standard error ends:\n${this.stderr.trim()}`;
    return new Failure(`the peer "${this.command.join(' ')}" ${cause}${said}`);
  }

  /** Closing the pipes also frees us from any child of the peer that holds them open. */
  stop(): void {
    const { stdin, stdout, stderr } = this.child;
    for (const stream of [stdin, stdout, stderr]) stream.destroy();
    this.child.kill('SIGKILL');
  }

  private receive(text: string): void {
    this.received += text.length;
    if (this.received > MAX_OUTPUT) {
      this.end(`wrote more than ${MAX_OUTPUT / 2 ** 20} MB`);
      this.stop();
      return;
    }
    const parts = text.split('\n');
    parts[0] = this.unfinished + parts[0];
    this.unfinished = parts.pop() ?? '';
    for (const line of parts) this.lines.push(line.trim());
    this.wake();
  }

  private end(cause: string): void {
    this.ending ??= cause;
    this.wake();
  }
}
