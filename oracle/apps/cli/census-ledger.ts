// What a census writes as it goes: its checkpoint and its list, which must stay in step.
import { createHash } from 'node:crypto';
import { existsSync, rmSync } from 'node:fs';
import { say } from '../../../src/support/diagnostic.js';
import { InputError } from '../../../src/support/errors.js';
import type { Settings } from '../../experiments/census/census-block.js';
import { countOf } from '../../experiments/census/census-table.js';
import {
  formatOf,
  isComplete,
  mismatch,
  readCheckpoint,
  type Checkpoint,
  type Shard,
} from '../../experiments/census/checkpoint.js';
import { reading, usage } from '../../service/load/sources.js';
import { errorLines } from '../../service/text/diagnostic-lines.js';
import { appender } from './io/appender.js';
import { isStream } from './io/paths.js';
import { readSource } from './io/read-files.js';
import { tell } from './io/tell.js';
import { flushed, print, type Terminal } from './io/terminal.js';
import { outputsBeside } from './io/write-files.js';

const CHECKPOINT_SIZE = 1024 * 1024;
const SAVE_EVERY_MS = 1000;

export interface Ledger {
  readonly start: Checkpoint;
  /** Gives false, and records nothing, if the reader of the list has gone. */
  record(census: Checkpoint, lines: string): Promise<boolean>;
  close(): Promise<void>;
}

export async function loadCensus(path: string, terminal: Terminal): Promise<Checkpoint> {
  const tooLarge = usage(say('census-too-large', { path }));
  const source = await readSource(path, terminal, CHECKPOINT_SIZE, tooLarge);
  return reading(source, () => readCheckpoint(source.text));
}

export async function openLedger(
  settings: Settings,
  shard: Shard,
  { checkpoint, list }: { checkpoint?: string; list?: string | true },
  terminal: Terminal,
): Promise<Ledger> {
  const listPath = typeof list === 'string' ? list : undefined;
  const claimOutput = outputsBeside([settings.theory?.file]);
  claimOutput('--list', listPath, 'list');
  const listFile = listPath === undefined || isStream(listPath) ? undefined : listPath;
  // Resuming unasked would leave a hole in a list that goes to a stream.
  let path = checkpoint ?? (list && !listFile ? undefined : defaultPath(settings, shard, listFile));
  const kept = claimOutput('--checkpoint', path, 'checkpoint');
  let latest: Checkpoint = {
    format: formatOf(settings),
    settings,
    shard,
    blocksDone: 0,
    cells: [],
  };
  if (path !== undefined && existsSync(path)) {
    latest = resumable(path, await loadCensus(path, terminal), latest, listFile);
    tell(terminal, say('census-resumed', { path, types: countOf(latest.cells) }));
  }
  const { listedBytes: bytes = 0, listedDigest: digest } = latest;
  const file = listPath === undefined ? undefined : appender(listPath, { bytes, digest });
  let savedAt = performance.now();

  async function save(): Promise<void> {
    if (path === undefined) return;
    savedAt = performance.now();
    try {
      const mark = file?.sync();
      const stored = { ...latest, listedBytes: mark?.bytes, listedDigest: mark?.digest };
      await kept?.write(`${JSON.stringify(stored, null, 2)}\n`);
    } catch (error) {
      if (checkpoint !== undefined || !(error instanceof InputError)) throw error;
      print(terminal.stderr, errorLines(error));
      tell(terminal, say('no-checkpoint'), 'warning');
      path = undefined;
    }
  }
  if (checkpoint !== undefined) await save();

  return {
    start: latest,
    async record(census, lines) {
      file?.write(lines);
      if (list === true && !(await flushed(terminal.stdout, lines))) return false;
      latest = census;
      if (performance.now() - savedAt >= SAVE_EVERY_MS) await save();
      return true;
    },
    async close() {
      const finished = isComplete(latest);
      if (checkpoint !== undefined || !finished) await save();
      else if (path !== undefined) rmSync(path, { force: true });
      file?.close();
      if (!finished && path !== undefined) {
        tell(terminal, say('census-saved', { path }));
      }
    },
  };
}

/** It ignores what the theory imports, as it did in the release whose checkpoints must be found. */
function defaultPath(settings: Settings, shard: Shard, list?: string): string {
  const theory = settings.theory && { ...settings.theory, imports: undefined };
  const identity = [{ ...settings, theory }, shard, list];
  const digest = createHash('sha256').update(JSON.stringify(identity)).digest('hex');
  return `toast-census-${digest.slice(0, 10)}.json`;
}

function resumable(path: string, saved: Checkpoint, fresh: Checkpoint, list?: string): Checkpoint {
  const [its, ours] = [saved, fresh].map(({ shard }) => `${shard.index}/${shard.count}`);
  let difference = mismatch(saved.settings, fresh.settings);
  if (its !== ours) difference ??= say('census-shard-differs', { its, ours });
  if ((saved.listedBytes === undefined) !== (list === undefined)) {
    difference ??= say('census-list-differs', { hadList: list === undefined });
  }
  if (difference) throw usage(say('another-census', { path, difference }));
  return { ...saved, settings: fresh.settings };
}
