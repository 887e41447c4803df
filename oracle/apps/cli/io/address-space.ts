// Lives within `ulimit -v`, of which V8 knows nothing: it aborts when a reservation fails.
import { readFileSync } from 'node:fs';
import { oldGeneration } from '../../../engines/runs/node-heap.js';
import { EXIT } from './exit-codes.js';

const MB = 2 ** 20;

/** What a thread reserves besides its heap, mostly for code. */
const THREAD_BYTES = 1024 * MB;

/** Set for the process that `runFitted` starts. */
const FITTED = 'TOAST_FITTED';

const ABORTS: readonly string[] = ['SIGABRT', 'SIGTRAP', 'SIGILL', 'SIGSEGV', 'SIGBUS'];

/** The bytes that this process may still reserve. Only Linux tells of a limit. */
function freeAddressSpace(): number {
  const field = (file: string, pattern: RegExp): number =>
    Number(pattern.exec(readFileSync(`/proc/self/${file}`, 'latin1'))?.[1]);
  try {
    const limit = field('limits', /^Max address space +(\d+)/m);
    return limit ? limit - 1024 * field('status', /^VmSize:\s+(\d+)/m) : Infinity;
  } catch {
    return Infinity;
  }
}

/** As many of the threads as could each fill a heap, and at least this one. */
export function threadsThatFit(wanted: number): number {
  const heap = oldGeneration(process);
  const fitting = Math.floor((freeAddressSpace() - heap) / (heap + THREAD_BYTES));
  return Math.max(1, Math.min(wanted, fitting));
}

/**
 * Under a limit, runs this command again in a Node that reserves little and whose heap fits, and
 * ends as that does. Gives false if this process is to run the command itself.
 */
export function runFitted(): boolean {
  const { [FITTED]: isFitted, ...env } = process.env;
  Reflect.deleteProperty(process.env, FITTED);
  const free = isFitted ? Infinity : freeAddressSpace();
  if (free === Infinity) return false;

  const old = Math.floor(Math.min(oldGeneration(process), Math.max(free / 2, 24 * MB)) / MB);
  const flags = [
    // With the handler, each WebAssembly memory reserves 10 GB.
    '--disable-wasm-trap-handler',
    `--max-old-space-size=${old}`,
    `--max-semi-space-size=${Math.min(16, Math.ceil(old / 32))}`,
  ];
  const child = process
    .getBuiltinModule('node:child_process')
    .spawn(process.execPath, [...process.execArgv, ...flags, ...process.argv.slice(1)], {
      stdio: 'inherit',
      // Otherwise glibc reserves 64 MB for each of Node's own threads.
      env: { ...env, MALLOC_ARENA_MAX: '1', [FITTED]: '1' },
    });

  // A terminal sends its keys to both processes, and a second Ctrl-C would kill.
  const hasKeys = [0, 1, 2].some(process.getBuiltinModule('node:tty').isatty);
  for (const signal of ['SIGINT', 'SIGQUIT'] as const)
    process.on(signal, () => hasKeys || child.kill(signal));
  for (const signal of ['SIGTERM', 'SIGHUP'] as const) process.on(signal, () => child.kill(signal));

  const giveUp = (cause: string): void => {
    process.stderr.write(`unknown: Node stopped (${cause}) with its memory limited (ulimit -v)\n`);
    process.exitCode = EXIT.unknown;
  };
  child.on('error', ({ message }) => {
    giveUp(message);
  });
  child.on('exit', (code, signal) => {
    if (!signal) process.exitCode = code ?? EXIT.internal;
    else if (ABORTS.includes(signal)) giveUp(signal);
    else process.removeAllListeners(signal).kill(process.pid, signal);
  });
  return true;
}
