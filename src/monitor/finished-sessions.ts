// An event after `end` is a violation, so no finished session may be forgotten. Each is kept as a
// short line of text, in one of many strings: a Map of objects would take several times the memory.
import type { LogTime } from './log-time.js';

export interface Finished {
  readonly number: number;
  readonly violated: boolean;
  readonly time: LogTime;
}

const BUCKETS = 2 ** 16;

/** FNV-1a. */
function bucketOf(id: string): number {
  let hash = 0x811c9dc5;
  for (let i = 0; i < id.length; i++) hash = Math.imul(hash ^ id.charCodeAt(i), 0x01000193);
  return (hash ^ (hash >>> 16)) & (BUCKETS - 1);
}

const keyOf = (id: string): string => `\n${JSON.stringify(id)}`;

export class FinishedSessions {
  readonly #buckets = new Map<number, string>();

  /** The id must not be here already. */
  add(id: string, { number, violated, time: { seconds, zone } }: Finished): void {
    const bucket = bucketOf(id);
    const fields = `${number},${violated ? 1 : ''},${seconds.numerator},${seconds.denominator},${zone ?? '#'}`;
    // `join` copies, where `+` would keep its operands alive.
    this.#buckets.set(bucket, [this.#buckets.get(bucket), keyOf(id), fields].join(''));
  }

  has(id: string): boolean {
    return this.#buckets.get(bucketOf(id))?.includes(keyOf(id)) ?? false;
  }

  /** Removes the session, and gives it. */
  take(id: string): Finished | undefined {
    const bucket = bucketOf(id);
    const key = keyOf(id);
    const text = this.#buckets.get(bucket) ?? '';
    const start = text.indexOf(key);
    if (start < 0) return undefined;
    const [record] = text.slice(start + key.length).split('\n', 1);
    const rest = text.slice(start + key.length + record.length);
    this.#buckets.set(bucket, [text.slice(0, start), rest].join(''));
    const [number, violated, above, below, zone] = record.split(',');
    const seconds = { numerator: BigInt(above), denominator: BigInt(below) };
    const time = { seconds, zone: zone === '#' ? null : zone };
    return { number: Number(number), violated: violated !== '', time };
  }
}
