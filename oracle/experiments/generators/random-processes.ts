// Processes as `.toast` text: some written to follow a type, and some written blindly.
import fc from 'fast-check';
import { reachable } from '../../../src/support/graph.js';
import {
  allOptions,
  clocksOf,
  head,
  optionsOf,
  statesOf,
  type Option,
  type Type,
} from '../../../src/terms/type.js';
import { renameClocks } from '../../../src/time/guard.js';
import { printGuard } from '../../../src/time/print-guard.js';
import { wellFormedTypes } from './well-formed-types.js';

/** Decides each free choice of `implementation`, by its number. */
export type Tape = readonly number[];

export const tapes = (): fc.Arbitrary<Tape> =>
  fc.array(fc.nat(99), { minLength: 12, maxLength: 12 });

export function plainTypes(): fc.Arbitrary<Type> {
  return wellFormedTypes({ maxConstant: 2, maxDepth: 2, maxOptions: 2 }).filter((S) =>
    allOptions(S).every(({ payload }) => payload.kind === 'sort'),
  );
}

const VALUES: Partial<Record<string, string>> = { Nat: '<1>', Bool: '<true>' };

const FLAWS = [
  'no reset',
  'wrong label',
  'wrong sort',
  'no test',
  'error',
  'early end',
  'deaf',
  'nap',
] as const;

/**
 * Declarations of a process `name` that keeps a timer for each clock of S, and polls until it can
 * send. It may miss a narrow window. With `flawed`, one of its options is broken on purpose too.
 */
export function implementation(
  name: string,
  p: string,
  S: Type,
  tape: Tape,
  flawed: boolean,
): string {
  let position = 0;
  const pick = <T>(items: readonly T[]): T => items[tape[position++ % tape.length] % items.length];
  const victim = pick(allOptions(S));
  const flaw = pick(FLAWS);
  const has = (option: Option, which: typeof flaw): boolean =>
    flawed && option === victim && flaw === which;
  const states = statesOf(S);
  const nameOf = (T: Type): string => `${name}${states.indexOf(head(T))}`;
  const sets = (clocks: readonly string[]): string =>
    clocks.map((x) => `set(${p}${x}) . `).join('');

  function rest(option: Option): string {
    if (has(option, 'error')) return 'error';
    if (has(option, 'early end')) return '0';
    const nap = has(option, 'nap') ? 'delay(0 < z < 1) . ' : '';
    return sets(has(option, 'no reset') ? [] : option.resets) + nap + nameOf(option.continuation);
  }

  function sending(option: Option, otherwise: string): string {
    const value = option.payload.kind === 'sort' ? (VALUES[option.payload.name] ?? '') : '';
    const label = has(option, 'wrong label') ? 'z' : option.label;
    const send = `${p}!${label}${has(option, 'wrong sort') ? '<"s">' : value} . ${rest(option)}`;
    const δ = printGuard(renameClocks(option.guard, (x) => p + x));
    return has(option, 'no test') ? send : `if ${δ} then ${send} else ${otherwise}`;
  }

  function body(T: Type): string {
    const [sends, receives] = ['!', '?'].map((d) => optionsOf(T).filter((i) => i.direction === d));
    if (sends.length + receives.length === 0) return '0';
    const branches = receives.map((i) => `${has(i, 'deaf') ? 'z' : i.label}: ${rest(i)}`);
    const listen = `${p}?{ ${branches.join(', ')} }`;
    if (sends.length === 0) return listen;
    const wait =
      receives.length > 0
        ? `${listen} after ${pick(['1/2', '1/2', '1'])}: `
        : `delay(${pick(['1/2', '1/2', '1', '1/2 <= z <= 1'])}) . `;
    return sends.reduce((otherwise, option) => sending(option, otherwise), wait + nameOf(T));
  }

  // A flaw can leave a state unused, which would then be judged as a process of its own.
  const bodies = new Map(states.map((T) => [nameOf(T), body(T)]));
  const mentioned = (state: string): string[] =>
    bodies.get(state)?.match(new RegExp(`${name}\\d+`, 'g')) ?? [];
  const declarations = [...reachable([nameOf(S)], mentioned)].map(
    (state) => `process ${state} = ${bodies.get(state)}\n`,
  );
  return `process ${name} = ${sets(clocksOf(S))}${nameOf(S)}\n${declarations.join('')}`;
}

/** One thread on the endpoint p, with any of the prefixes. `X` starts it again. */
export function blindThreads(p: string, delegating = false): fc.Arbitrary<string> {
  const x = `${p}x`;
  const y = `${p}y`;
  const labels = fc.constantFrom('a', 'b');
  const prefixes = fc.constantFrom(
    ...['1', '2', 'z < 1', '0 < z <= 2', 'z = 1 or z > 2'].map((duration) => `delay(${duration})`),
    ...[x, y].map((timer) => `set(${timer})`),
    ...[`${p}!a`, `${p}!a`, `${p}!b`, `${p}?a`, `${p}?a`],
    ...(delegating
      ? [
          `new c d . ${p}!a<c> . d!a`,
          `new c d . d!b . ${p}!b<c>`,
          `new c d . c!a<${p}>`,
          `${p}?a<e> . e!a`,
          `${p}?a<e> . ${p}!b<e>`,
        ]
      : []),
  );
  const tests = fc.constantFrom(`${x} < 1`, `${x} <= 2`, `${y} = 1`, `${x} - ${y} > 1`);
  const timeouts = fc.constantFrom('0', '1', '<= 0', '<= 1', `2 - ${x}`, `<= 2 - ${x}`, 'inf');
  let bodies: fc.Arbitrary<string> = fc.constantFrom('0', '0', 'X', 'error');
  for (let depth = 0; depth < 3; depth++) {
    const prefixed = fc.tuple(prefixes, bodies).map((parts) => parts.join(' . '));
    bodies = fc.oneof(
      prefixed,
      prefixed,
      fc.tuple(tests, bodies, bodies).map(([δ, P, Q]) => `if ${δ} then ${P} else ${Q}`),
      fc
        .tuple(labels, bodies, timeouts, bodies)
        .map(([l, P, e, Q]) => `${p}?{ ${l}: ${P} } after ${e}: ${Q}`),
    );
  }
  return bodies.map((body) => `set(${x}) . set(${y}) . def X = ${body} in X`);
}
