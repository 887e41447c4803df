// A type as a flat graph, with a guard for each choice. spec/reference/certificates.md describes it.
import { say, type Statement } from '../support/diagnostic.js';
import { reachable } from '../support/graph.js';
import type { Direction } from '../terms/syntax-tree.js';
import type { Guard } from '../time/guard.js';
import type { Clock } from '../time/valuation.js';

/** The name of a choice, or `end`. */
export type Target = string;

export interface FlatOption {
  readonly direction: Direction;
  readonly label: string;
  readonly payload:
    | { readonly kind: 'sort'; readonly name: string }
    | { readonly kind: 'session'; readonly guard: Guard; readonly type: Target };
  readonly guard: Guard;
  readonly resets: readonly Clock[];
  readonly next: Target;
}

export interface FlatChoice {
  readonly name: string;
  readonly options: readonly FlatOption[];
}

export interface Certificate {
  readonly name: string;
  /** The type starts at the first. With none, it is `end`. */
  readonly choices: readonly FlatChoice[];
  readonly invariants: readonly { readonly choice: string; readonly guard: Guard }[];
}

/** No choice can be called `end`. */
export const CHOICE_NAME = /^[A-Z][A-Za-z0-9_]*$/;

export function startOf({ choices }: Certificate): Target {
  return choices.at(0)?.name ?? 'end';
}

/** Why this is no certificate at all, if it is none. */
export function malformation(certificate: Certificate): Statement | undefined {
  const { choices, invariants } = certificate;
  const optionsAt = new Map<Target, readonly FlatOption[]>([['end', []]]);
  for (const { name, options } of choices) {
    if (!CHOICE_NAME.test(name)) return say('bad-choice-name', { name });
    if (optionsAt.has(name)) return say('choice-named-twice', { name });
    if (options.length === 0) return say('choice-without-option', { name });
    if (new Set(options.map(({ label }) => label)).size < options.length)
      return say('choice-repeats-label', { name });
    optionsAt.set(name, options);
  }
  const reachedBy = (targets: (option: FlatOption) => Target[]): Set<Target> =>
    new Set(reachable([startOf(certificate)], (at) => optionsAt.get(at)?.flatMap(targets) ?? []));

  const mentioned = reachedBy(({ next, payload }) =>
    payload.kind === 'session' ? [next, payload.type] : [next],
  );
  const dangling = [...mentioned].find((name) => !optionsAt.has(name));
  if (dangling !== undefined) return say('no-such-choice', { name: dangling });
  const stray = choices.find(({ name }) => !mentioned.has(name));
  if (stray) return say('stray-choice', { name: stray.name });

  const wanted = reachedBy(({ next }) => [next]);
  wanted.delete('end');
  for (const { choice } of invariants)
    if (!wanted.delete(choice)) return say('surplus-invariant', { name: choice });
  return wanted.size > 0 ? say('missing-invariant', { name: [...wanted][0] }) : undefined;
}
