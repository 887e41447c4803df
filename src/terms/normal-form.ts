// Structural congruence, as a normal form: (νp₁q₁)… def D₁ in … (threads | buffers). The laws used:
// | is a commutative monoid with unit 0; bound names may be changed; a ν or a def may move outwards,
// and be dropped if nothing uses it; a def may be repeated within its own scope; delay(0).P ≡ P.
import { memoise } from '../support/collections.js';
import { say } from '../support/diagnostic.js';
import { LimitError } from '../support/errors.js';
import { reachable } from '../support/graph.js';
import { LIMITS } from '../support/input-limits.js';
import { freeIn, freeInDefinition, fresh } from './free-names.js';
import { spelledAlike } from './process-spelling.js';
import {
  parallel,
  STOP,
  type Definition,
  type Letter,
  type Of,
  type Process,
  type Session,
} from './process.js';
import { expand, renaming, substitute } from './substitution.js';

export interface NormalForm {
  readonly sessions: readonly Session[];
  /** Each may call itself and those before it. */
  readonly definitions: readonly Definition[];
  /** The sequential parts, from left to right. */
  readonly threads: readonly Process[];
  readonly buffers: readonly Of<'buffer'>[];
}

const NO_PARTS: NormalForm = { sessions: [], definitions: [], threads: [], buffers: [] };

export const normalForm = memoise((P: Process) => replaceThread(NO_PARTS, 0, P));

/** The normal form that has P in the place of one thread. */
export function replaceThread(form: NormalForm, index: number, P: Process): NormalForm {
  const sessions = [...form.sessions];
  const definitions = new Map(form.definitions.map((definition) => [definition.name, definition]));
  const threads = new Array<Process>();
  const buffers = [...form.buffers];
  let taken: Set<string> | undefined;

  function openScope({ ends, next }: Of<'scope' | 'new'>): Process {
    const names = (taken ??= new Set([...freeIn(P).names, ...namesIn(form)]));
    const [p, q] = ends.map((name) => {
      const other = fresh(name, (candidate) => names.has(candidate));
      names.add(other);
      return other;
    });
    sessions.push([p, q]);
    return substitute(next, { names: renaming(ends, [p, q]) });
  }

  function openDefinition(Q: Of<'def'>): Process {
    const { definition, next } = Q;
    const calledAs = (name: string, R: Process): Process =>
      substitute(R, { variables: renaming([definition.name], [name]) });
    const as = (name: string): Definition =>
      name === definition.name
        ? definition
        : { ...definition, name, body: calledAs(name, definition.body) };
    const name = fresh(definition.name, (candidate) => {
      const holder = definitions.get(candidate);
      return freeIn(Q).variables.has(candidate) || (!!holder && !isRepeat(holder, as(candidate)));
    });
    if (!definitions.has(name)) definitions.set(name, as(name));
    return calledAs(name, next);
  }

  const pending = [P];
  for (let part = pending.pop(); part; part = pending.pop()) {
    const Q = expand(part);
    if (Q.kind === 'par') pending.push(Q.right, Q.left);
    else if (Q.kind === 'scope') pending.push(openScope(Q));
    else if (Q.kind === 'def') pending.push(openDefinition(Q));
    else if (Q.kind === 'delay' && Q.duration.numerator === 0n) pending.push(Q.next);
    else if (Q.kind === 'buffer') buffers.push(Q);
    else if (Q.kind !== 'stop') threads.push(Q);
    checkWidth(threads.length + pending.length);
  }
  return withoutGarbage({
    sessions,
    definitions: [...definitions.values()],
    threads: form.threads.toSpliced(index, 1, ...threads),
    buffers: buffers.sort((a, b) => (a.writer < b.writer ? -1 : 1)),
  });
}

export function checkWidth(parts: number): void {
  if (parts <= LIMITS.threads) return;
  throw new LimitError(say('parallel-parts-limit', { limit: LIMITS.threads }));
}

function isRepeat(a: Definition, b: Definition): boolean {
  const declaring = (definition: Definition): Process => ({ kind: 'def', definition, next: STOP });
  return a === b || spelledAlike(declaring(a), declaring(b));
}

export function namesIn(form: NormalForm): Set<string> {
  return new Set([...mentionedNames(form), ...form.buffers.map(({ writer }) => writer)]);
}

function threadNames({ definitions, threads }: NormalForm): string[] {
  const names: string[] = [];
  for (const thread of threads) for (const name of freeIn(thread).names) names.push(name);
  for (const definition of definitions)
    for (const name of freeInDefinition(definition).names) names.push(name);
  return names;
}

/** The names in the messages of a buffer. */
export function carried(buffer: Of<'buffer'> | undefined): string[] {
  return (buffer?.letters ?? []).flatMap(({ value }) =>
    value.kind === 'name' ? [value.name] : [],
  );
}

function mentionedNames(form: NormalForm): Set<string> {
  return new Set([...threadNames(form), ...form.buffers.flatMap(carried)]);
}

/** The names that someone can still come to use: a thread's, and those in a message that can be read. */
export function heldNames(form: NormalForm): Set<string> {
  const own = new Set(form.sessions.flat());
  const leaving = form.buffers.filter(({ reader }) => !own.has(reader)).flatMap(carried);
  const readable = (name: string): string[] => carried(bufferOf(form, 'reader', name));
  return new Set(reachable([...threadNames(form), ...leaving], readable));
}

function withoutGarbage(form: NormalForm): NormalForm {
  const byName = new Map(form.definitions.map((definition) => [definition.name, definition]));
  const called = new Set(
    reachable(
      form.threads.flatMap((thread) => [...freeIn(thread).variables]),
      (name) => {
        const definition = byName.get(name);
        return definition ? freeInDefinition(definition).variables : [];
      },
    ),
  );
  const definitions = form.definitions.filter(({ name }) => called.has(name));
  const used = mentionedNames({ ...form, definitions });
  for (const { writer, letters } of form.buffers) if (letters.length > 0) used.add(writer);
  const sessions = form.sessions.filter((ends) => ends.some((name) => used.has(name)));
  const dropped = new Set(form.sessions.filter((ends) => !sessions.includes(ends)).flat());
  const buffers = form.buffers.filter(({ writer }) => !dropped.has(writer));
  return { sessions, definitions, threads: form.threads, buffers };
}

/** The process that a normal form stands for. `core` takes the place of its threads and buffers. */
export function assemble(
  form: NormalForm,
  core = parallel([...form.threads, ...form.buffers]),
): Process {
  let P = core;
  for (const definition of form.definitions.toReversed()) P = { kind: 'def', definition, next: P };
  for (const ends of form.sessions.toReversed()) P = { kind: 'scope', ends, next: P };
  return P;
}

/** The buffer that the endpoint writes, or the one that it reads. */
export function bufferOf(
  { buffers }: NormalForm,
  role: 'writer' | 'reader',
  endpoint: string,
): Of<'buffer'> | undefined {
  return buffers.find((buffer) => buffer[role] === endpoint);
}

export function withLetters(
  form: NormalForm,
  buffer: Of<'buffer'>,
  letters: Of<'buffer'>['letters'],
): NormalForm {
  return { ...form, buffers: form.buffers.map((b) => (b === buffer ? { ...b, letters } : b)) };
}

/** Whether the thread is at a receive whose buffer holds a message. */
export function hasMail(form: NormalForm, P: Process): boolean {
  return mailFor(form, P) !== undefined;
}

/** The first such message. */
export function mailFor(form: NormalForm, P: Process): Letter | undefined {
  return P.kind === 'receive' ? bufferOf(form, 'reader', P.endpoint)?.letters.at(0) : undefined;
}
