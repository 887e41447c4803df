// Lives within `ulimit -v` or a small heap. V8 aborts at either, and no handler can catch that.
import { readFileSync } from 'node:fs';
import { oldGeneration } from '../../../engines/common/node-heap.js';
import { EXIT } from './exit-codes.js';

const MB = 2 ** 20;

/** What a thread reserves besides its heap, mostly for code. */
const THREAD_BYTES = 1024 * MB;

/** A large file can fill such a heap before any search has begun to watch it. */
const SMALL_HEAP = 256 * MB;

/** Holds our process id, for the process that `runFitted` starts. */
const PARENT = 'TOAST_PARENT';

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

/** The flags for a Node that reserves little, and whose heap fits in so many bytes. */
function flagsWithin(free: number): string[] {
  const old = Math.floor(Math.min(oldGeneration(process), Math.max(free / 2, 24 * MB)) / MB);
  return [
    // With the handler, each WebAssembly memory reserves 10 GB.
    '--disable-wasm-trap-handler',
    `--max-old-space-size=${old}`,
    `--max-semi-space-size=${Math.min(16, Math.ceil(old / 32))}`,
  ];
}

/**
 * Under a limit, runs this command again in a second Node, so that an abort there becomes a message
 * and an exit code. Gives false if this process is to run the command itself.
 */
export function runFitted(): boolean {
  const { env } = process;
  const parent = env[PARENT];
  if (parent) {
    Reflect.deleteProperty(process.env, PARENT);
    // A kill cannot be passed on, and a census must not go on writing after one.
    setInterval(() => {
      if (process.ppid !== Number(parent)) process.kill(process.pid, 'SIGKILL');
    }, 100).unref();
    return false;
  }
  const free = freeAddressSpace();
  const isHeapSet = /max.old.space.size/.test([env.NODE_OPTIONS, process.execArgv].join());
  const isLimited = free < Infinity;
  if (!isLimited && !(isHeapSet && oldGeneration(process) <= SMALL_HEAP)) return false;

  const flags = isLimited ? flagsWithin(free) : [];
  const child = process
    .getBuiltinModule('node:child_process')
    .spawn(process.execPath, [...process.execArgv, ...flags, ...process.argv.slice(1)], {
      stdio: 'inherit',
      // Otherwise glibc reserves 64 MB for each of Node's own threads.
      env: { ...env, MALLOC_ARENA_MAX: '1', [PARENT]: `${process.pid}` },
    });

  // A terminal sends its keys to both processes, and a second Ctrl-C would kill.
  const hasKeys = [0, 1, 2].some(process.getBuiltinModule('node:tty').isatty);
  for (const signal of ['SIGINT', 'SIGQUIT'] as const)
    process.on(signal, () => hasKeys || child.kill(signal));
  for (const signal of ['SIGTERM', 'SIGHUP'] as const) process.on(signal, () => child.kill(signal));

  const giveUp = (cause: string): void => {
    const limit = isLimited ? 'ulimit -v' : '--max-old-space-size';
    process.stderr.write(`unknown: Node stopped (${cause}), with too little memory (${limit})\n`);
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
