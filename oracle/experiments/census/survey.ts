// Runs the blocks of a census on several threads, and counts their results in order.
import { createRequire } from 'node:module';
import { setImmediate } from 'node:timers/promises';
import { say, type Statement } from '../../../src/support/diagnostic.js';
import { InputError, LimitError } from '../../../src/support/errors.js';
import { without, type Theory } from '../../engines/common/theories/theory.js';
import { surveyBlock, type BlockResult, type Task } from './census-block.js';
import { combined } from './census-table.js';
import { blockAt, blocksOf, type Checkpoint } from './checkpoint.js';

/** What a thread answers. An exception would lose its class on the way. */
export type Reply = BlockResult | { readonly badTheory: Statement };

interface Runner {
  run(task: Task): Promise<BlockResult>;
  destroy(): Promise<void>;
}

/** A census of fewer blocks ends before threads would have started. */
const BLOCKS_FOR_THREADS = 16;
const BLOCKS_AHEAD_FOR_A_THREAD = 8;

/** Yields the census after each further block, with that block's lines. */
export async function* survey(
  from: Checkpoint,
  { jobs, list }: { jobs: number; list: boolean },
  theory = without(from.settings.without),
): AsyncGenerator<{ census: Checkpoint; lines: string }> {
  const { settings, shard } = from;
  const blocks = blocksOf(from);
  const threaded = jobs > 1 && blocks - from.blocksDone >= BLOCKS_FOR_THREADS;
  const runner = threaded ? await threads(jobs) : inThisThread(theory);
  const ahead = threaded ? jobs * BLOCKS_AHEAD_FOR_A_THREAD : 1;
  const pending: Promise<BlockResult>[] = [];
  try {
    for (let census = from; census.blocksDone < blocks;) {
      while (pending.length < Math.min(ahead, blocks - census.blocksDone)) {
        const block = blockAt(shard, census.blocksDone + pending.length);
        const result = runner.run({ settings, block, list });
        // Its failure is thrown in its turn, or does not matter if the census stops before that.
        result.catch(() => undefined);
        pending.push(result);
      }
      const { cells, lines } = await (pending.shift() as Promise<BlockResult>);
      const table = combined([...census.cells, ...cells]);
      census = { ...census, blocksDone: census.blocksDone + 1, cells: table };
      yield { census, lines };
    }
  } finally {
    await runner.destroy();
  }
}

const inThisThread = (theory: Theory): Runner => ({
  // A signal's handler can run only when the event loop does.
  run: (task) => setImmediate().then(() => surveyBlock(task, theory)),
  destroy: () => Promise.resolve(),
});

async function threads(count: number): Promise<Runner> {
  const { Piscina } = await import('piscina');
  const pool = new Piscina<Task, Reply>({
    filename: createRequire(import.meta.url).resolve('#census-block'),
    minThreads: count,
    maxThreads: count,
    // A second task waits in each thread, so that none idles while its result travels.
    concurrentTasksPerWorker: 2,
    resourceLimits: { maxYoungGenerationSizeMb: 48 },
  });
  // A thread can die with no task, and a result can be on its way as the pool ends.
  const waiting = new Set<(error: unknown) => void>();
  pool.on('error', (error) => {
    for (const reject of waiting) reject(error);
  });
  return {
    run: (task) =>
      new Promise<Reply>((resolve, reject) => {
        waiting.add(reject);
        void pool
          .run(task)
          .then(resolve, reject)
          .finally(() => waiting.delete(reject));
      }).then(resultIn, explained),
    destroy: () => pool.destroy(),
  };
}

function resultIn(reply: Reply): BlockResult {
  if ('badTheory' in reply) throw new InputError('theory', reply.badTheory);
  return reply;
}

function explained(error: unknown): never {
  if ((error as NodeJS.ErrnoException).code !== 'ERR_WORKER_OUT_OF_MEMORY') throw error;
  throw new LimitError(say('census-thread-memory'));
}
