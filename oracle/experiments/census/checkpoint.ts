// The stored form of a census, whole or in part. spec/reference/census.md describes it.
import { say, wording, type Statement } from '../../../src/support/diagnostic.js';
import type { TheoryNote } from '../../engines/common/theories/theory.js';
import { z } from 'zod';
import { InputError } from '../../../src/support/errors.js';
import { PREMISES } from '../../engines/common/timing.js';
import { readJson } from '../../formats/read-json.js';
import { theoryNote } from '../../formats/read-trace.js';
import { BLOCK, prepare, type Settings } from './census-block.js';
import { GUARD_SHAPES } from './census-scope.js';
import { combined, countOf, type Cell } from './census-table.js';

export interface Shard {
  /** From 1. */
  readonly index: number;
  readonly count: number;
}

export interface Checkpoint {
  readonly format: 1 | 2;
  readonly settings: Settings;
  readonly shard: Shard;
  /** How many of the shard's blocks are counted in the cells. They are its first. */
  readonly blocksDone: number;
  /** The length of the file that `--list` had written by then. */
  readonly listedBytes?: number;
  /** Of the last of those bytes, so that no other file is taken for it. */
  readonly listedDigest?: string;
  readonly cells: readonly Cell[];
}

const count = z.int().nonnegative();
const verdict = z.enum(['holds', 'fails', 'unknown']);

const checkpoint = z.object({
  format: z.literal([1, 2], wording(say('formats-1-and-2-only'))),
  settings: z.object({
    scope: z.object({
      options: count,
      clocks: count,
      maxConstant: count,
      guards: z.array(z.enum(GUARD_SHAPES)),
      recursion: z.boolean(),
      delegation: z.boolean(),
    }),
    engine: z.enum(['zones', 'regions', 'both']),
    without: z.array(z.enum(PREMISES)),
    theory: theoryNote.optional(),
    queueBound: count,
    maxStates: count,
  }),
  shard: z
    .object({ index: count.min(1), count })
    .refine((shard) => shard.index <= shard.count, wording(say('no-such-shard'))),
  blocksDone: count,
  listedBytes: count.optional(),
  listedDigest: z.string().optional(),
  cells: z.array(
    z.object({
      wellFormed: z.boolean(),
      progress: verdict,
      compatibility: verdict,
      count,
      smallest: z.object({ type: z.string(), size: count, weight: count, index: count }),
    }),
  ),
});

/** A reader of format 1 would skip `theory`, and take the results for the paper's. */
export function formatOf({ theory }: Settings): Checkpoint['format'] {
  return theory ? 2 : 1;
}

export function readCheckpoint(text: string): Checkpoint {
  const versioned = checkpoint.refine(({ format, settings }) => format === formatOf(settings), {
    path: ['format'],
    error: wording(say('format-against-theory')),
  });
  return readJson(text, () => versioned, 'census', 'a census');
}

/** Shards take the blocks in turn, so that each gets its share of every size. */
export function blockAt({ index, count }: Shard, position: number): number {
  return position * count + index - 1;
}

export function blocksOf({ settings, shard }: Pick<Checkpoint, 'settings' | 'shard'>): number {
  const all = Math.ceil(prepare(settings).enumeration.candidates / BLOCK);
  return Math.max(0, Math.ceil((all - shard.index + 1) / shard.count));
}

export function isComplete(census: Checkpoint): boolean {
  return census.blocksDone === blocksOf(census);
}

/** A theory is known by its text, so its file may move. */
export function theoryMismatch(a?: TheoryNote, b?: TheoryNote): Statement | undefined {
  if (a?.digest !== b?.digest) return say('census-theory-differs', { its: a, ours: b });
  // An older checkpoint says nothing of imports.
  if (!a?.imports || !b?.imports || a.imports === b.imports) return undefined;
  return say('theory-imports-differ', { file: b.file });
}

/** The first setting that differs, or `undefined` if none does. */
export function mismatch(a: Settings, b: Settings): Statement | undefined {
  const fields = ({ scope, ...rest }: Settings): Record<string, unknown> => ({
    ...scope,
    ...rest,
    theory: null,
  });
  const these = fields(a);
  const those = fields(b);
  const show = JSON.stringify;
  const field = Object.keys(these).find((name) => show(these[name]) !== show(those[name]));
  const theories = theoryMismatch(a.theory, b.theory);
  if (theories || !field) return theories;
  return say('census-setting-differs', { field, its: these[field], ours: those[field] });
}

/** The whole census, from each of its shards, finished and given once. */
export function merge(parts: readonly (readonly [name: string, census: Checkpoint])[]): Checkpoint {
  const [firstName, { settings, shard }] = parts[0];
  const { count } = shard;
  const refuse = (fault: Statement): never => {
    throw new InputError('census', fault);
  };
  const names = new Map<number, string>();
  for (const [name, part] of parts) {
    const { index } = part.shard;
    const difference =
      part.shard.count === count
        ? mismatch(part.settings, settings)
        : say('census-shards-differ', { its: part.shard.count, ours: count });
    if (difference) refuse(say('shard-mismatch', { name, firstName, difference }));
    const earlier = names.get(index);
    if (earlier !== undefined) refuse(say('shard-repeated', { index, count, earlier, name }));
    if (!isComplete(part)) refuse(say('shard-unfinished', { index, count, name }));
    names.set(index, name);
  }
  for (let index = 1; index <= count; index++) {
    if (names.has(index)) continue;
    refuse(say('shard-missing', { index, count, missing: count - names.size }));
  }

  const cells = combined(parts.flatMap(([, part]) => part.cells));
  const { members } = prepare(settings).enumeration;
  if (countOf(cells) !== members) {
    refuse(say('shards-miscount', { held: countOf(cells), members }));
  }
  const whole = { settings, shard: { index: 1, count: 1 } };
  return { format: formatOf(settings), ...whole, blocksDone: blocksOf(whole), cells };
}
