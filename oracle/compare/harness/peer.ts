// Our side of the protocol of spec/reference/compare.md.
import { z } from 'zod';
import { say, wording } from '../../../src/support/diagnostic.js';
import { InputError } from '../../../src/support/errors.js';
import { readJson } from '../../formats/read-json.js';
import { LEVEL_NAMES, PROTOCOL, type LevelName } from '../levels/level-names.js';
import { Breakdown, launch, type Child, type Command, type Terms } from './child-process.js';

const MAX_OUTPUT_MB = 4;
const QUOTED = 200;

export type Reply =
  | { readonly kind: 'result'; readonly result: unknown }
  | { readonly kind: 'skipped' | 'error' | 'breakdown'; readonly why: string };

export interface Peer {
  readonly name: string;
  readonly levels: readonly LevelName[];
  /** Gives `null` once the restarts have run out, or the peer is closed. */
  ask(level: LevelName, input: unknown): Promise<Reply | null>;
  close(): void;
}

const greeting = z.object({
  protocol: z.literal(PROTOCOL, `this version speaks protocol ${PROTOCOL} only`),
  name: z.string().default('the peer'),
  levels: z.array(z.enum(LEVEL_NAMES)),
});

/** Many serialisers write `null` for a field that is not there. */
const field = <Value>(schema: z.ZodType<Value>): z.ZodType<Value | undefined> =>
  schema.nullish().transform((value) => value ?? undefined);

const reply = z
  .object({
    id: z.int(),
    result: field(z.unknown()),
    skipped: field(z.string()),
    error: field(z.string()),
  })
  .refine(
    (fields) =>
      [fields.result, fields.skipped, fields.error].filter((f) => f !== undefined).length === 1,
    'it needs just one of "result", "skipped" and "error"',
  );

function termsFor([program]: Command, timeoutSeconds: number): Terms {
  return {
    timeoutSeconds,
    maxOutput: MAX_OUTPUT_MB * 2 ** 20,
    perReply: true,
    keptErrors: 500,
    detached: process.platform !== 'win32',
    wording: {
      cannotStart({ code = '', message }) {
        if (program === '') return 'it cannot be started: the command is empty';
        const why = ['ENOENT', 'ENOTDIR'].includes(code) ? 'there is no such program' : message;
        const advice = /\s/.test(program)
          ? 'no shell splits the command, so give its words one by one'
          : 'a script needs its interpreter';
        return `it cannot be started: ${why} (${advice}, as in: toast compare -- python3 peer.py)`;
      },
      ended: (code, signal) =>
        signal ? `it was killed by ${signal}` : `it exited with ${String(code)}`,
      silent: `it gave no reply in ${timeoutSeconds} s (end each reply with a newline and flush it, or raise --timeout)`,
      flooded: `it printed over ${MAX_OUTPUT_MB} MB for one reply`,
    },
  };
}

/** Sends a message, and reads the line that comes back. */
async function exchange<Fields>(
  child: Child,
  message: object,
  schema: z.ZodType<Fields>,
  what: string,
): Promise<Fields> {
  let line = '';
  try {
    [line] = await child.ask(`${JSON.stringify(message)}\n`, 1);
    return readJson(line, () => schema, 'vectors', what);
  } catch (error) {
    if (error instanceof InputError) {
      const printed = { line: line.slice(0, QUOTED), fault: error.diagnostic };
      throw new Breakdown(wording(say('peer-line-unreadable', printed)));
    }
    if (!(error instanceof Breakdown) || !child.errors()) throw error;
    throw new Breakdown(`${error.message}; its last errors: ${child.errors()}`);
  }
}

/** Throws a `Breakdown` if the program does not greet. `signal` closes it at any time. */
export async function connect(
  command: readonly string[],
  { timeout, restarts }: { timeout: number; restarts: number },
  signal: AbortSignal,
): Promise<Peer> {
  let child: Child | undefined;
  let id = 0;
  let startsLeft = restarts;
  const drop = (): void => {
    child?.kill();
    child = undefined;
  };
  signal.addEventListener('abort', drop);

  async function start(): Promise<{ running: Child } & z.infer<typeof greeting>> {
    const running = (child = launch(command, termsFor(command, timeout)));
    try {
      return {
        running,
        ...(await exchange(running, { protocol: PROTOCOL }, greeting, 'a greeting')),
      };
    } catch (error) {
      drop();
      throw error;
    }
  }

  const { name, levels } = await start();
  return {
    name,
    levels,
    async ask(level, input) {
      if (signal.aborted || (!child && startsLeft-- <= 0)) return null;
      try {
        const running = child ?? (await start()).running;
        const fields = await exchange(running, { id: ++id, level, input }, reply, 'a reply');
        if (fields.id !== id)
          throw new Breakdown(`it replied to request ${id} with the id ${fields.id}`);
        if (fields.skipped !== undefined) return { kind: 'skipped', why: fields.skipped };
        return fields.error === undefined
          ? { kind: 'result', result: fields.result }
          : { kind: 'error', why: fields.error };
      } catch (error) {
        if (!(error instanceof Breakdown)) throw error;
        const wasClosed = !child && (signal.aborted as boolean);
        drop();
        return wasClosed ? null : { kind: 'breakdown', why: error.message };
      }
    },
    close: drop,
  };
}
