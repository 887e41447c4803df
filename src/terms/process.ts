// The processes of Eq. 4.
import type { Position } from '../support/errors.js';
import type { Delays } from '../time/delays.js';
import { delaysSatisfying } from '../time/guard-delays.js';
import { clocksRead, type Guard } from '../time/guard.js';
import type { Rational } from '../time/rational.js';
import { onClocks } from '../time/valuation.js';

/** v: a datum, or a name, which is an endpoint or a variable. */
export type Value =
  | { readonly kind: 'datum'; readonly sort: string; readonly text: string }
  | { readonly kind: 'name'; readonly name: string };

export const NOTHING: Value = { kind: 'datum', sort: 'None', text: 'None()' };

export function named(name: string): Value {
  return { kind: 'name', name };
}

/** e: a constant plus multiples of timers. */
export interface Linear {
  readonly constant: Rational;
  readonly terms: readonly { readonly factor: Rational; readonly timer: string }[];
}

/** after e: Q, where a `null` e is ∞. An inclusive one is `after <= e`. */
export interface Timeout {
  readonly after: Linear | null;
  readonly inclusive: boolean;
  readonly next: Process;
}

export interface Branch {
  readonly label: string;
  readonly binder: string | null;
  readonly next: Process;
  readonly at?: Position;
}

/** lv in a buffer. It remembers where it was sent. */
export interface Letter {
  readonly label: string;
  readonly value: Value;
  readonly at?: Position;
}

export interface Lists<Item> {
  readonly values: readonly Item[];
  readonly timers: readonly string[];
  readonly endpoints: readonly string[];
}

/** X(values; timers; endpoints) = P */
export interface Definition {
  readonly name: string;
  readonly parameters: Lists<string>;
  readonly body: Process;
}

export type Process = { readonly at?: Position } & (
  | { readonly kind: 'stop' }
  | { readonly kind: 'error' }
  | { readonly kind: 'set'; readonly timer: string; readonly next: Process }
  | ({ readonly kind: 'send'; readonly endpoint: string; readonly next: Process } & Letter)
  | {
      readonly kind: 'receive';
      readonly endpoint: string;
      readonly branches: readonly Branch[];
      readonly timeout: Timeout | null;
    }
  | { readonly kind: 'if'; readonly guard: Guard; readonly yes: Process; readonly no: Process }
  /** delay(δ).P */
  | { readonly kind: 'vague-delay'; readonly guard: Guard; readonly next: Process }
  | { readonly kind: 'delay'; readonly duration: Rational; readonly next: Process }
  | { readonly kind: 'def'; readonly definition: Definition; readonly next: Process }
  | { readonly kind: 'call'; readonly name: string; readonly actual: Lists<Value> }
  /** The name of a declaration, which abbreviates its body. The body's free names are passed to it. */
  | {
      readonly kind: 'name';
      readonly name: string;
      readonly actual: Lists<Value>;
      readonly meaning: () => Definition;
    }
  /** (νpq)P. As it is written, `new p q`, it abbreviates one with its two empty buffers. */
  | { readonly kind: 'scope' | 'new'; readonly ends: Session; readonly next: Process }
  | { readonly kind: 'par'; readonly left: Process; readonly right: Process }
  /** pq:h, which p writes and q reads. */
  | {
      readonly kind: 'buffer';
      readonly writer: string;
      readonly reader: string;
      readonly letters: readonly Letter[];
    }
);

export type Session = readonly [string, string];
export type Of<Kind extends Process['kind']> = Process & { readonly kind: Kind };

export const STOP: Process = { kind: 'stop' };

/** The parts in parallel, as a balanced tree. */
export function parallel(parts: readonly Process[]): Process {
  if (parts.length < 2) return parts.at(0) ?? STOP;
  const half = Math.ceil(parts.length / 2);
  return { kind: 'par', left: parallel(parts.slice(0, half)), right: parallel(parts.slice(half)) };
}

export function emptyBuffers([p, q]: Session): Of<'buffer'>[] {
  return [
    { kind: 'buffer', writer: p, reader: q, letters: [] },
    { kind: 'buffer', writer: q, reader: p, letters: [] },
  ];
}

/** P with a change made to each process just below it. */
export function mapParts(P: Process, change: (part: Process) => Process): Process {
  switch (P.kind) {
    case 'receive':
      return {
        ...P,
        branches: P.branches.map((branch) => ({ ...branch, next: change(branch.next) })),
        timeout: P.timeout && { ...P.timeout, next: change(P.timeout.next) },
      };
    case 'if':
      return { ...P, yes: change(P.yes), no: change(P.no) };
    case 'def': {
      const definition = { ...P.definition, body: change(P.definition.body) };
      return { ...P, definition, next: change(P.next) };
    }
    case 'par':
      return { ...P, left: change(P.left), right: change(P.right) };
    default:
      return 'next' in P ? { ...P, next: change(P.next) } : P;
  }
}

export function partsOf(P: Process): Process[] {
  const parts: Process[] = [];
  mapParts(P, (part) => parts[parts.push(part) - 1]);
  return parts;
}

/** { t | ⊨ δ[t/x] } */
export function durationsOf(δ: Guard): Delays {
  return delaysSatisfying(onClocks(clocksRead(δ)), δ);
}
