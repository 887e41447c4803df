// Does one job at a time, away from the page.
import { voiceFor } from '../../../src/support/diagnostic.js';
import { InputError, LimitError } from '../../../src/support/errors.js';
import { JOBS, type Reply, type Request } from './jobs.js';

const PROGRESS_MS = 100;
const EDITOR = voiceFor('editor');

function reply(message: Reply): void {
  postMessage(message);
}

/** Browsers tell these faults apart only by their words. */
function causeOf(error: string): string {
  if (/call stack|too much recursion/.test(error))
    return 'the text nests too deeply for a browser; give some states names, or use the command line';
  if (/imported module|module script/.test(error))
    return 'a part of the page did not load; see that the server runs, and reload the page';
  return `internal error, which is a fault in toast: ${error}`;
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
    if (error instanceof InputError) reply({ refusal: EDITOR.say(error.diagnostic) });
    else if (error instanceof LimitError)
      reply({ refusal: `unknown: ${EDITOR.say(error.statement)}` });
    else reply({ refusal: causeOf(String(error)), isBroken: true });
  }
}

addEventListener('message', ({ data }: MessageEvent<Request>) => void work(data));
