// A type, with candidates for each of its sides. They are written blindly, so only some conform.
import fc from 'fast-check';
import { printType } from '../../../src/syntax/print/print-types.js';
import { dual } from '../../../src/terms/duality.js';
import type { Type } from '../../../src/terms/type.js';
import { implementation, tapes, type Tape } from './random-processes.js';

/** Each of `ours` declares a process P on p, and each of `theirs` a process Q on q. */
export interface Candidates {
  readonly type: string;
  readonly ours: readonly string[];
  readonly theirs: readonly string[];
}

const several = <T>(items: fc.Arbitrary<T>, maxLength: number): fc.Arbitrary<T[]> =>
  fc.array(items, { minLength: 1, maxLength, size: 'max' });

/** Processes that poll, for types with no delegation. Some have a flaw. */
export function pollingCandidates(types: fc.Arbitrary<Type>): fc.Arbitrary<Candidates> {
  const plans = several(fc.tuple(tapes(), fc.boolean()), 4);
  return fc.tuple(types, plans, plans).map(([S, ours, theirs]) => ({
    type: printType(S),
    ours: ours.map((plan) => implementation('P', 'p', S, ...plan)),
    theirs: theirs.map((plan) => implementation('Q', 'q', dual(S), ...plan)),
  }));
}

/** One choice of a type. Every action resets x, and a session is delegated when its x is 0. */
type Exchange = { readonly weLead: boolean } & (
  | { readonly kind: 'message'; readonly guard: string }
  | { readonly kind: 'timeout'; readonly guards: readonly [early: string, late: string] }
  | { readonly kind: 'delegation'; readonly inner: Exchange }
);

const GUARDS = ['true', 'x < 1', 'x <= 1', 'x = 1', 'x >= 1', 'x > 1'];

/** The last two let both sides send at once. */
const TIMEOUTS = [
  ['x < 1', 'x >= 1'],
  ['x < 1', 'x = 1'],
  ['x <= 1', 'x > 1'],
  ['x <= 1', '1 < x <= 2'],
  ['x <= 1', 'x >= 1'],
  ['true', 'true'],
] as const;

/** The side that leads sends a or s, and the other may time out with b. */
function typeOf([first, ...rest]: readonly (Exchange | undefined)[]): string {
  if (!first) return 'end';
  const [lead, follow] = first.weLead ? '!?' : '?!';
  const then = (δ: string): string => `(${δ}, {x}) . ${typeOf(rest)}`;
  if (first.kind === 'message') return `${lead}a${then(first.guard)}`;
  if (first.kind === 'timeout')
    return `{ ${lead}a(${first.guards[0]}), ${follow}b${then(first.guards[1])} }`;
  return `${lead}s<(x = 0, ${typeOf([first.inner])})>${then('true')}`;
}

/** Ways to take part in an exchange on p and go on as P. Fresh names start with n. */
type Ways = (p: string, P: string, n: string) => readonly string[];

const WAYS: Readonly<Record<'message' | 'timeout', Record<'lead' | 'follow', Ways>>> = {
  message: {
    lead: (p, P, n) => [
      ...['0', '1', '2', 'z < 1', 'z <= 1', 'z > 1'].map((t) => `delay(${t}) . ${p}!a . ${P}`),
      `new ${n}c ${n}d . (delay(1) . ${n}c!go | ${n}d?go . ${p}!a . ${P})`,
      `new ${n}c ${n}d . (delay(z < 1) . ${n}c!go | ${n}d?go . ${p}!a . ${P})`,
      `${p}?b`,
    ],
    follow: (p, P, n) => [
      `${p}?a . ${P}`,
      `delay(1) . ${p}?a . ${P}`,
      ...['1: error', '<= 1: error', `<= 1: ${p}!b`].map((Q) => `${p}?{ a: ${P} } after ${Q}`),
      `def ${n}L = ${p}?{ a: ${P} } after 1: ${n}L in ${n}L`,
      `new ${n}c ${n}d . (${p}?a . ${n}c!go | ${n}d?go . ${P})`,
    ],
  },
  timeout: {
    lead: (p, P, n) => [
      ...['1', 'z < 1', 'z <= 1'].map((t) => `delay(${t}) . ${p}!a`),
      `${p}?b . ${P}`,
      ...['1', '<= 1', '<= 2'].map((e) => `${p}?{ b: ${P} } after ${e}: error`),
      `set(${n}) . delay(z <= 1) . if ${n} < 1 then ${p}!a else ${p}?b . ${P}`,
    ],
    follow: (p, P, n) => [
      `${p}?a`,
      ...['1:', '1: delay(1) .', '<= 1:', '<= 1: delay(1) .'].map(
        (wait) => `${p}?{ a: 0 } after ${wait} ${p}!b . ${P}`,
      ),
      `set(${n}) . ${p}?{ a: 0 } after 1 - ${n}: ${p}!b . ${P}`,
    ],
  },
};

/** A delegated session gets threads of its own, which share nothing with the rest. */
function sideOf(exchanges: readonly Exchange[], endpoint: 'p' | 'q', tape: Tape): string {
  let position = 0;
  function write(
    [first, ...rest]: readonly (Exchange | undefined)[],
    p: string,
    isOurs: boolean,
  ): string {
    if (!first) return '0';
    const P = write(rest, p, isOurs);
    const choice = tape[position++ % tape.length];
    const n = endpoint + String(position);
    const leads = first.weLead === isOurs;
    if (first.kind !== 'delegation') {
      const ways = WAYS[first.kind][leads ? 'lead' : 'follow'](p, `(${P})`, n);
      return ways[choice % ways.length];
    }
    const both = `((${write([first.inner], `${n}e`, !leads)}) | (${P}))`;
    return leads ? `new ${n}f ${n}e . ${p}!s<${n}f> . ${both}` : `${p}?s<${n}e> . ${both}`;
  }
  return `process ${endpoint.toUpperCase()} = ${write(exchanges, endpoint, endpoint === 'p')}\n`;
}

/** Processes that act at the very bounds of their type, with timeouts, threads and delegation. */
export function punctualCandidates(): fc.Arbitrary<Candidates> {
  const weLead = fc.boolean();
  const plain = fc.oneof(
    fc.record({ kind: fc.constant('message'), weLead, guard: fc.constantFrom(...GUARDS) }),
    fc.record({ kind: fc.constant('timeout'), weLead, guards: fc.constantFrom(...TIMEOUTS) }),
  );
  const delegation = fc.record({ kind: fc.constant('delegation'), weLead, inner: plain });
  const exchanges = several<Exchange>(fc.oneof(plain, plain, plain, delegation), 2);
  const plans = several(tapes(), 16);
  return fc.tuple(exchanges, plans, plans).map(([steps, ours, theirs]) => ({
    type: typeOf(steps),
    ours: ours.map((tape) => sideOf(steps, 'p', tape)),
    theirs: theirs.map((tape) => sideOf(steps, 'q', tape)),
  }));
}
