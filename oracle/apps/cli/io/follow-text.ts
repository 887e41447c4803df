// The text of a live log, and between its pieces the moments at which nothing was left to read.
import { statSync } from 'node:fs';
import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';
import { say } from '../../../../src/support/diagnostic.js';
import { GrowingFile } from './growing-file.js';
import { attempt } from './read-files.js';
import { isGzip, shownPath } from './stream-bytes.js';
import { streamText, textDecoder } from './stream-text.js';
import { tell } from './tell.js';
import type { Stopwatch, Terminal } from './terminal.js';

/** A number is a reading of the stopwatch: all that was written before it has been given. */
type Pieces<More = never> = AsyncGenerator<string | number | More>;

/** The file begins again, so its last line is over. */
const RESTART = Symbol('restart');

/** In milliseconds. No timer is set for a deadline, so none can be too far off. */
const POLL = 25;
const HALF_LINE_NOTE = 2000;

const STOPWATCH: Stopwatch = {
  now: () => performance.now(),
  async wait(milliseconds) {
    await sleep(milliseconds);
    // After a stall, Node runs its timers before it looks for input.
    await nextTurn();
  },
};

async function* fromStream(texts: AsyncIterator<string>, stopwatch: Stopwatch): Pieces {
  for (;;) {
    const next = texts.next();
    // A race with `next` would leave a callback on it for each poll of a long silence.
    const read = { isOver: false, wake: (): void => undefined };
    const settle = (): void => {
      read.isOver = true;
      read.wake();
    };
    next.then(settle, settle);
    const isSilentFor = (pause: number): Promise<boolean> =>
      new Promise((resolve) => {
        read.wake = () => {
          resolve(!read.isOver);
        };
        if (read.isOver) read.wake();
        else void stopwatch.wait(pause).then(read.wake);
      });
    // The first pause is short, so that a busy log has such moments too.
    for (let at = stopwatch.now(), pause = 1; await isSilentFor(pause); pause = POLL) {
      yield at;
      at = stopwatch.now();
    }
    const piece = await next;
    if (piece.done) return;
    yield piece.value;
  }
}

async function* fromSource(
  path: string,
  terminal: Terminal,
  stop: AbortSignal,
  encoding?: string,
): Pieces<typeof RESTART> {
  const { stopwatch = STOPWATCH } = terminal;
  const whole = streamText(path, terminal, stop, encoding);
  if (path === '-' || !attempt(path, 'read', () => statSync(path).isFile())) {
    yield* fromStream(whole, stopwatch);
    return;
  }
  let decoder = textDecoder(encoding);
  let isAtStart = true;
  const file = attempt(path, 'read', () => new GrowingFile(path));
  try {
    while (!stop.aborted) {
      const at = stopwatch.now();
      const news = attempt(path, 'read', () => file.read());
      if (typeof news === 'string') {
        if (news === 'truncated') tell(terminal, say('log-truncated', { path }), 'warning');
        yield decoder.end();
        yield RESTART;
        decoder = textDecoder(encoding);
      } else if (news.length === 0) {
        yield at;
        await stopwatch.wait(POLL);
      } else if (isAtStart && isGzip(news)) {
        yield* whole;
        return;
      } else {
        isAtStart = false;
        yield decoder.write(news);
        // Ctrl-C must be heard in a long backlog too.
        await nextTurn();
      }
    }
  } finally {
    file.close();
  }
}

/** A pipe ends when its writer closes it, and a file only when `stop` aborts. */
export async function* followText(
  path: string,
  terminal: Terminal,
  stop: AbortSignal,
  encoding?: string,
): Pieces {
  let isMidLine = false;
  let heldSince: number | undefined;
  for await (const piece of fromSource(path, terminal, stop, encoding)) {
    if (piece === RESTART) {
      if (isMidLine) yield '\n';
      isMidLine = false;
    } else if (typeof piece === 'string') {
      if (piece !== '') isMidLine = !/[\r\n]/.test(piece.slice(-1));
      if (heldSince !== Infinity) heldSince = undefined;
      yield piece;
    } else if (!isMidLine) {
      yield piece;
    } else if (piece - (heldSince ??= piece) >= HALF_LINE_NOTE) {
      // Half a line shows that the writer holds text back, which may be the event that is due.
      tell(terminal, say('log-half-line', { path: shownPath(path) }), 'note');
      heldSince = Infinity;
    }
  }
}
