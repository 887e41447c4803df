// One workload on every contender: check the results, warm up, then take turns.
import { Breakdown, launch, type Command } from '../harness/child-process.js';
import { integers, isSearchStep, VERSION, writeWorkload, type Workload } from './format.js';
import { judgeFor, type Judge } from './judge.js';

/** A contender that is wrong or broken, already worded. */
export class PeerFault extends Error {
  override readonly name = 'PeerFault';
}

export interface Pace {
  readonly warmUpMilliseconds: number;
  readonly roundMilliseconds: number;
  readonly rounds: number;
  readonly timeoutSeconds: number;
}

export interface Timing {
  readonly name: string;
  /** Nanoseconds for one operation, in each round. */
  readonly samples: number[];
}

interface Peer {
  /** Sends the text, and waits for this many lines. `request` names it in an error. */
  ask(request: string, text: string, count?: number): Promise<string[]>;
  fault(cause: string): PeerFault;
  hasStarted(): boolean;
  kill(): void;
}

interface Contender {
  readonly name: string;
  readonly peer: Peer;
  /** What one pass over the cases must add up to. */
  readonly tally: number;
}

const MAX_OUTPUT_MB = 256;
const MAX_PASSES = 2 ** 24;

function startPeer(command: Command, timeoutSeconds: number): Peer {
  let hasStarted = true;
  const child = launch(command, {
    timeoutSeconds,
    maxOutput: MAX_OUTPUT_MB * 2 ** 20,
    perReply: false,
    keptErrors: 2000,
    detached: false,
    wording: {
      cannotStart: ({ message }) => {
        hasStarted = false;
        return `could not start (${message})`;
      },
      ended: (code, signal) =>
        signal ? `was killed by ${signal}` : `exited with code ${String(code)}`,
      silent: `gave no whole answer within ${timeoutSeconds} s (--timeout)`,
      flooded: `wrote more than ${MAX_OUTPUT_MB} MB`,
    },
  });
  function fault(cause: string): PeerFault {
    const said = child.errors() && `\nIts standard error ends:\n${child.errors()}`;
    return new PeerFault(`the peer "${command.join(' ')}" ${cause}${said}`);
  }
  async function ask(request: string, text: string, count = 1): Promise<string[]> {
    try {
      return (await child.ask(text, count)).map((line) => line.trim());
    } catch (error) {
      throw error instanceof Breakdown ? fault(`${error.message}, on ${request}`) : error;
    }
  }
  return { ...child, ask, fault, hasStarted: () => hasStarted };
}

function quoted(line: string): string {
  return JSON.stringify(line.length > 60 ? `${line.slice(0, 60)}…` : line);
}

/** The peer's name, or `null` if it skips this workload. */
async function greet(peer: Peer, workload: Workload): Promise<string | null> {
  const [greeting] = await peer.ask('the workload', writeWorkload(workload));
  const match = new RegExp(`^(ready|skip) ${VERSION} ([\\w.+-]{1,32})$`).exec(greeting);
  if (!match) throw peer.fault(`answered ${quoted(greeting)}, and not "ready ${VERSION} NAME"`);
  return match[1] === 'skip' ? null : match[2];
}

/** Checks every result, and gives their tally. */
async function examine(peer: Peer, workload: Workload, judge: Judge): Promise<number> {
  let tally = 0;
  const lines = await peer.ask('"results"', 'results\n', workload.cases.length);
  for (const [k, line] of lines.entries()) {
    const result = integers(line);
    const fault = result ? judge(k, result) : `${quoted(line)} is not whole numbers`;
    if (!result || fault) throw peer.fault(`is wrong on case ${k + 1}: ${fault ?? ''}`);
    tally += result[0];
  }
  return tally;
}

/** The nanoseconds that this many passes take. */
async function time({ peer, tally }: Contender, passes: number): Promise<number> {
  const request = `"time ${passes}"`;
  const [line] = await peer.ask(request, `time ${passes}\n`);
  const answer = integers(line);
  if (answer?.length !== 2 || answer[0] < 0) {
    throw peer.fault(`answered ${request} with ${quoted(line)}, and not "NANOSECONDS TALLY"`);
  }
  if (answer[1] !== tally * passes) {
    throw peer.fault(`has the tally ${answer[1]} on ${request}, and not ${tally * passes}`);
  }
  return answer[0];
}

/** Runs until the compilers have settled, and gives the passes that fill a round. */
async function warmUp(contender: Contender, pace: Pace): Promise<number> {
  let passes = 1;
  for (let spent = 0; spent < pace.warmUpMilliseconds;) {
    const milliseconds = (await time(contender, passes)) / 1e6;
    spent += milliseconds;
    passes = Math.ceil(passes * Math.min(8, pace.roundMilliseconds / milliseconds));
    if (passes > MAX_PASSES) throw contender.peer.fault('reports times too short to be true');
  }
  return passes;
}

/**
 * The timings of those that take the workload, in the order of their commands. A peer that fails to
 * greet a step of the search may only be older than it, so it is left out and passed to `excuse`.
 */
export async function contest(
  workload: Workload,
  commands: readonly Command[],
  pace: Pace,
  excuse?: (command: Command, fault: PeerFault) => void,
): Promise<Timing[]> {
  const judge = judgeFor(workload);
  const peers = commands.map((command) => startPeer(command, pace.timeoutSeconds));
  try {
    const entries: (Contender & Timing & { passes: number })[] = [];
    for (const [k, peer] of peers.entries()) {
      const name = await greet(peer, workload).catch((error: unknown) => {
        const isExcused = isSearchStep(workload.operation) && peer.hasStarted();
        if (!(error instanceof PeerFault && isExcused)) throw error;
        excuse?.(commands[k], error);
        return null;
      });
      if (name === null) continue;
      if (entries.some((entry) => entry.name === name)) {
        throw peer.fault(`has the name ${name}, which another contender has`);
      }
      const contender = { name, peer, tally: await examine(peer, workload, judge) };
      entries.push({ ...contender, passes: await warmUp(contender, pace), samples: [] });
    }
    for (let round = 0; round < pace.rounds; round++) {
      for (let turn = 0; turn < entries.length; turn++) {
        const entry = entries[(round + turn) % entries.length];
        const nanoseconds = await time(entry, entry.passes);
        entry.samples.push(nanoseconds / entry.passes / workload.cases.length);
      }
    }
    return entries.map(({ name, samples }) => ({ name, samples }));
  } finally {
    for (const peer of peers) peer.kill();
  }
}
