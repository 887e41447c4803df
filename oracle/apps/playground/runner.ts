// The page's side of one worker. Only the latest job is answered, so no answer is for an older text.
import type { Answer, Jobs, Reply, Request } from './jobs.js';

type Result<Job extends keyof Jobs> = Awaited<ReturnType<Jobs[Job]>>;

interface Task {
  readonly request: Request;
  readonly settle: (answer: Answer<unknown>) => void;
  readonly onProgress?: (states: number) => void;
}

/** A new worker is slow to start, so a job that is no longer wanted has this long to end. */
const GRACE_MS = 300;

export class Runner {
  static readonly #all: Runner[] = [];
  #worker?: Worker;
  #running?: Task;
  #wanted?: Task;
  #grace?: ReturnType<typeof setTimeout>;

  constructor() {
    Runner.#all.push(this);
  }

  /** Every job is about the text, so an edit ends them all. */
  static cancelAll(): void {
    for (const runner of Runner.#all) runner.cancel();
  }

  /** Starts the worker before its first job, so that it loads along with the page. */
  warm(): this {
    this.#worker ??= this.#newWorker();
    return this;
  }

  /** The promise never settles if another job, `cancel` or `stop` comes first. */
  run<Job extends keyof Jobs>(
    job: Job,
    args: Parameters<Jobs[Job]>,
    onProgress?: (states: number) => void,
  ): Promise<Answer<Result<Job>>> {
    this.cancel();
    return new Promise((settle) => {
      const request = { job, args, isWatched: onProgress !== undefined };
      this.#wanted = { request, settle: settle as Task['settle'], onProgress };
      if (!this.#running) this.#startWanted();
    });
  }

  cancel(): void {
    this.#wanted = undefined;
    if (!this.#running) return;
    this.#grace ??= setTimeout(() => {
      this.#restart();
    }, GRACE_MS);
  }

  /** Cancels, with no grace. */
  stop(): void {
    this.#wanted = undefined;
    if (this.#running) this.#restart();
  }

  #restart(): void {
    this.#worker?.terminate();
    this.#worker = undefined;
    this.#startWanted();
  }

  #startWanted(): void {
    clearTimeout(this.#grace);
    this.#grace = undefined;
    this.#running = this.#wanted;
    if (this.#running) (this.#worker ??= this.#newWorker()).postMessage(this.#running.request);
  }

  #newWorker(): Worker {
    const worker = new Worker(new URL('worker.js', import.meta.url), { type: 'module' });
    const receive = (reply: Reply): void => {
      if (worker !== this.#worker) return;
      const task = this.#running === this.#wanted ? this.#wanted : undefined;
      if ('states' in reply) return task?.onProgress?.(reply.states);
      if (task) this.#wanted = undefined;
      if ('isBroken' in reply) this.#restart();
      else this.#startWanted();
      task?.settle(reply);
    };
    worker.addEventListener('message', ({ data }: MessageEvent<Reply>) => {
      receive(data);
    });
    worker.addEventListener('error', () => {
      if (worker !== this.#worker) return;
      const task = this.#wanted;
      this.#wanted = undefined;
      this.#restart();
      task?.settle({
        refusal: 'the worker did not load; see that the server runs, and reload the page',
      });
    });
    return worker;
  }
}
