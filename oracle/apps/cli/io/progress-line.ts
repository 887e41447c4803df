import { print, type Terminal } from './terminal.js';

export interface ProgressLine {
  show(text: string): void;
  clear(): void;
}

/** One line that a terminal rewrites, or a line every ten seconds for a log. */
export function progressLine({ stderr }: Terminal): ProgressLine {
  const interval = stderr.isTTY ? 100 : 10_000;
  let due = stderr.isTTY ? 0 : performance.now() + interval;
  return {
    show(text) {
      if (performance.now() < due) return;
      due = performance.now() + interval;
      if (stderr.isTTY) stderr.write(`\r${text}\x1b[K`);
      else print(stderr, [text]);
    },
    clear() {
      if (stderr.isTTY) stderr.write('\r\x1b[K');
    },
  };
}
