// Puts questions to a peer, and judges its replies.
import fc from 'fast-check';
import { say, wording } from '../../../src/support/diagnostic.js';
import { InputError, LimitError } from '../../../src/support/errors.js';
import { readValue } from '../../formats/read-json.js';
import type { LevelName } from '../levels/level-names.js';
import { LEVELS, type Input } from '../levels/levels.js';
import type { Peer, Reply } from './peer.js';
import { CASES } from './random-cases.js';
import { agreedAnswer } from './second-judge.js';
import { vectorOf, type Vector } from './vector-format.js';

export interface Trial {
  readonly vector: Vector;
  readonly status: 'passed' | 'failed' | 'skipped' | 'not-run';
  readonly detail?: string;
  /** The peer's answer, where it is another than ours. */
  readonly result?: unknown;
}

export async function tryVector(peer: Pick<Peer, 'ask'>, vector: Vector): Promise<Trial> {
  return { vector, ...judge(vector, await peer.ask(vector.level, vector.input)) };
}

function judge({ level, expected }: Vector, reply: Reply | null): Omit<Trial, 'vector'> {
  if (!reply) return { status: 'not-run' };
  if (reply.kind === 'skipped') return { status: 'skipped', detail: reply.why };
  if (reply.kind !== 'result') {
    return {
      status: 'failed',
      detail: reply.kind === 'error' ? `it replied with an error: ${reply.why}` : reply.why,
    };
  }
  const { result } = reply;
  try {
    return agree(level, expected, result)
      ? { status: 'passed' }
      : { status: 'failed', detail: 'its answer is wrong', result };
  } catch (error) {
    if (error instanceof LimitError) return { status: 'skipped', detail: error.message };
    if (!(error instanceof InputError)) throw error;
    const detail = wording(say('peer-result-unreadable', { fault: error.diagnostic }));
    return { status: 'failed', detail, result };
  }
}

function agree<L extends LevelName>(level: L, ours: unknown, theirs: unknown): boolean {
  const { answer, same } = LEVELS[level];
  const [a, b] = [ours, theirs].map((json) => readValue(json, answer, 'vectors', 'an answer'));
  return same(a, b);
}

/** Tries fresh cases until one fails. Gives the trials, of which a failing last one has been shrunk. */
export async function fuzzLevel<L extends LevelName>(
  peer: Pick<Peer, 'ask'>,
  level: L,
  { seed, runs }: { seed: number; runs: number },
): Promise<Trial[]> {
  const trials: Trial[] = [];
  let smallest: Trial | undefined;
  let isOver = false;
  const fails = async (input: Input<L>): Promise<boolean> => {
    const answer = isOver ? null : agreedAnswer(level, input);
    if (!answer) return false;
    const tests = `a random case, from --seed ${seed}`;
    const trial = await tryVector(
      peer,
      vectorOf(level, [input, answer], { tests, source: 'generated' }),
    );
    isOver = trial.status === 'not-run';
    if (trial.status === 'failed') smallest = trial;
    else if (!smallest) trials.push(trial);
    return trial.status === 'failed';
  };
  const property = fc.asyncProperty(CASES[level], async (input) => !(await fails(input)));
  const { failed, errorInstance } = await fc.check(property, { seed, numRuns: runs });
  if (failed && !smallest) throw errorInstance;

  for (let before: Trial | undefined; smallest && smallest !== before;) {
    before = smallest;
    const { length } = JSON.stringify(before.vector.input);
    for (const json of simplifications(before.vector.input)) {
      const { data: input } = LEVELS[level].input.safeParse(json);
      const isShorter = input && JSON.stringify(LEVELS[level].input.encode(input)).length < length;
      if (isShorter && (await fails(input))) break;
    }
  }
  return smallest ? [...trials, smallest] : trials;
}

const SIMPLEST: Readonly<Partial<Record<string, unknown>>> = {
  continuation: { kind: 'end' },
  payload: { kind: 'sort', name: 'None' },
  next: { kind: 'stop' },
};
const GUARD_KINDS = ['compare', 'not', 'and', 'or'];

/** Each JSON value that is one step simpler. Many are no valid question, and the caller skips those. */
export function* simplifications(json: unknown, key = ''): Generator {
  if (typeof json !== 'object' || json === null) return;
  if (Array.isArray(json)) {
    for (const i of json.keys()) yield json.toSpliced(i, 1);
    for (const [i, item] of json.entries())
      for (const less of simplifications(item)) yield json.with(i, less);
    return;
  }
  const node = json as Record<string, unknown>;
  if (SIMPLEST[key]) yield SIMPLEST[key];
  if (GUARD_KINDS.includes(node.kind as string)) yield { kind: 'true' };
  for (const part of ['operand', 'operands', 'body', 'next', 'yes', 'no']) {
    if (node[part]) yield* [node[part]].flat();
  }
  for (const [field, value] of Object.entries(node)) {
    for (const less of simplifications(value, field)) yield { ...node, [field]: less };
  }
}
