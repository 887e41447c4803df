// Does one job at a time, away from the page.
import { InputError, LimitError } from '../../../src/support/errors.js';
import { JOBS, type Reply, type Request } from './jobs.js';

const PROGRESS_MS = 100;

function reply(message: Reply): void {
  postMessage(message);
}

async function work({ job, args, isWatched }: Request): Promise<void> {
  let due = 0;
  function onProgress({ states }: { states: number }): void {
    if (Date.now() < due) return;
    due = Date.now() + PROGRESS_MS;
    reply({ states });
  }
  try {
    const run = JOBS[job] as (...args: unknown[]) => unknown;
    reply({ value: await run(...args, ...(isWatched ? [onProgress] : [])) });
  } catch (error) {
    if (error instanceof InputError) reply({ refusal: error.message });
    else if (error instanceof LimitError) reply({ refusal: `unknown: ${error.message}` });
    else reply({ refusal: `internal error, which is a fault in toast: ${String(error)}` });
  }
}

addEventListener('message', ({ data }: MessageEvent<Request>) => void work(data));
