// Loads the module that `--theory` names.
import { createHash } from 'node:crypto';
import { readFileSync, realpathSync } from 'node:fs';
import { relative } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { promiseHooks } from 'node:v8';
import { say, type Statement } from '../../../../src/support/diagnostic.js';
import { InputError } from '../../../../src/support/errors.js';
import { theoryOf, type Changes, type Theory } from '../../../engines/common/theories/theory.js';
import { thrownText } from '../../../engines/common/theories/own-premises.js';
import { reading, SourceError, sourceOf } from '../../../service/load/sources.js';
import { placeOf } from './fault-place.js';
import { filesReachedFrom, watchImports } from './module-graph.js';
import { attempt } from './read-files.js';
import { blameStrays } from './strays.js';

const LOAD_SECONDS = 10;

type Exports = Record<string, unknown>;

export async function loadTheory(file: string): Promise<Theory> {
  const bytes = bytesOf(file);
  const entry = attempt(file, 'read', () => realpathSync(file));
  const digest = digestOf(bytes);

  /** It is placed by the first of the errors that points into the user's modules. */
  function refusal(statement: Statement, ...errors: unknown[]): InputError {
    const files = filesReachedFrom(entry);
    const place = errors.map((error) => placeOf(error, files)).find(Boolean);
    const path = !place || place.file === entry ? file : relative('.', place.file);
    const source = sourceOf(path, place && bytesOf(path).toString());
    return new SourceError(source, new InputError('theory', statement, place?.at));
  }

  // Watching takes a thread, which a module that imports nothing is spared.
  if (/\b(import|from)\b/.test(bytes.toString())) watchImports();
  blameStrays((error) => refusal(say('theory-stray', { text: textOf(error) }), error));
  const outcome = await importOrStall(`${pathToFileURL(file).href}?${digest}`).catch(
    (error: unknown) => {
      throw refusal(say('theory-not-loaded', { text: textOf(error) }), error);
    },
  );
  if ('waits' in outcome)
    throw refusal(say('theory-stalls', { seconds: outcome.seconds }), ...outcome.waits);
  // A rejection that the module has left unhandled shows itself now, before any work.
  await setImmediate();

  const theory = variantIn(outcome.exports);
  if (theory === undefined)
    throw refusal(say('theory-not-exported', { names: Object.keys(outcome.exports) }));
  // The digests are sorted, so that the files may move.
  const parts = filesReachedFrom(entry)
    .slice(1)
    .map((path) => digestOf(bytesOf(path)));
  const imports = parts.length > 0 && { imports: digestOf(parts.sort().join()) };
  return reading(sourceOf(file), () => theoryOf({ theory }, { file, digest, ...imports }));
}

function bytesOf(path: string): Buffer {
  return attempt(path, 'read', () => readFileSync(path));
}

function digestOf(content: Buffer | string): string {
  return createHash('sha256').update(content).digest('hex');
}

function textOf(thrown: unknown): string {
  return typeof thrown === 'string' ? thrown : thrownText(thrown);
}

interface Stall {
  /** Where each pending promise was made, the latest first. */
  readonly waits: readonly Error[];
  /** Set if a timer or the like might still have ended the wait. */
  readonly seconds?: number;
}

async function importOrStall(url: string): Promise<{ exports: Exports } | Stall> {
  const pending = new Map<Promise<unknown>, Error>();
  const unhook = promiseHooks.createHook({
    init: (promise) => pending.set(promise, new Error()),
    settled: (promise) => pending.delete(promise),
  }) as () => void;
  let giveUp: (stall: Stall) => void;
  const stalled = new Promise<Stall>((resolve) => (giveUp = resolve));
  const stall = (seconds?: number): void => {
    giveUp({ waits: [...pending.values()].reverse(), seconds });
  };
  const onIdle = (): void => {
    stall();
  };
  const timer = setTimeout(stall, LOAD_SECONDS * 1000, LOAD_SECONDS).unref();
  process.once('beforeExit', onIdle);
  try {
    return await Promise.race([import(url).then((exports: Exports) => ({ exports })), stalled]);
  } finally {
    unhook();
    clearTimeout(timer);
    process.off('beforeExit', onIdle);
  }
}

function variantIn(exports: Exports): Changes | undefined {
  const names = Object.keys(exports);
  const objects = names.filter((name) => typeof exports[name] === 'object');
  const name =
    ['default', 'theory'].find((usual) => names.includes(usual)) ??
    (objects.length === 1 ? objects[0] : undefined);
  return name === undefined ? undefined : (exports[name] as Changes | undefined);
}
