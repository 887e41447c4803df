// A type as a flat graph, with a guard for each choice. spec/reference/certificates.md describes it.
import { say, type Statement } from '../support/diagnostic.js';
import { reachable } from '../support/graph.js';
import type { Direction } from '../terms/syntax-tree.js';
import type { Guard } from '../time/guard.js';
import type { Clock, Valuation } from '../time/valuation.js';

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

export const SIDES = ['left', 'right'] as const;
export type Side = (typeof SIDES)[number];
export type Both<Value> = Readonly<Record<Side, Value>>;

/** An invariant calls the left side's clock x `left_x`, and the right side's `right_x`. */
export interface PairCertificate extends Both<readonly FlatChoice[]> {
  readonly name: string;
  /** A pair that is not listed has `false`, but two ends have `true`. */
  readonly invariants: readonly (Both<Target> & { readonly guard: Guard })[];
}

export type AnyCertificate = Certificate | PairCertificate;

export interface BrokenObligation extends Partial<Both<Target>> {
  readonly obligation: 'start' | 'live' | 'time' | 'step' | 'no-clash' | 'no-deadlock' | 'accept';
  /** For a pair it is `(left, right)`, and those two are given as well. */
  readonly choice: string;
  /** In a pair, the side that is not live, or that sends. */
  readonly side?: Side;
  /** The option of a `step` or an `accept`, or the two options of a clash. */
  readonly labels: readonly string[];
  /** For `time` it is the valuation before the delay, and for `step` the one after the resets. */
  readonly witness: Valuation;
}

export function isPair(certificate: AnyCertificate): certificate is PairCertificate {
  return !('choices' in certificate && Array.isArray(certificate.choices));
}

export function pairName({ left, right }: Both<Target>): string {
  return `(${left}, ${right})`;
}

/** No choice can be called `end`. */
export const CHOICE_NAME = /^[A-Z][A-Za-z0-9_]*$/;

export function startOf(choices: readonly FlatChoice[]): Target {
  return choices.at(0)?.name ?? 'end';
}

/** Why this is no certificate at all, if it is none. */
export function malformation(certificate: AnyCertificate): Statement | undefined {
  if (isPair(certificate)) return pairMalformation(certificate);
  const { choices, invariants } = certificate;
  const fault = graphMalformation(choices);
  if (fault) return fault;
  const wanted = new Set(ownChoices(choices).map(({ name }) => name));
  for (const { choice } of invariants)
    if (!wanted.delete(choice)) return say('surplus-invariant', { name: choice });
  return wanted.size > 0 ? say('missing-invariant', { name: [...wanted][0] }) : undefined;
}

function pairMalformation(certificate: PairCertificate): Statement | undefined {
  for (const side of SIDES) {
    const targets = new Set(['end', ...certificate[side].map(({ name }) => name)]);
    const stray = certificate.invariants.find((invariant) => !targets.has(invariant[side]));
    const fault =
      graphMalformation(certificate[side]) ??
      (stray && say('no-such-choice', { name: stray[side] }));
    if (fault) return say('on-one-side', { side, fault });
  }
  const settled = new Set([pairName({ left: 'end', right: 'end' })]);
  for (const name of certificate.invariants.map(pairName)) {
    if (settled.has(name)) return say('surplus-invariant', { name });
    settled.add(name);
  }
  return undefined;
}

/** The choices that the start reaches by `next` alone. Only a delegated session gets to the others. */
export function ownChoices(choices: readonly FlatChoice[]): FlatChoice[] {
  const named = new Map(choices.map((choice) => [choice.name, choice]));
  const after = ({ options }: FlatChoice): FlatChoice[] =>
    options.flatMap(({ next }) => named.get(next) ?? []);
  return [...reachable(choices.slice(0, 1), after)];
}

function graphMalformation(choices: readonly FlatChoice[]): Statement | undefined {
  const optionsAt = new Map<Target, readonly FlatOption[]>([['end', []]]);
  for (const { name, options } of choices) {
    if (!CHOICE_NAME.test(name)) return say('bad-choice-name', { name });
    if (optionsAt.has(name)) return say('choice-named-twice', { name });
    if (options.length === 0) return say('choice-without-option', { name });
    if (new Set(options.map(({ label }) => label)).size < options.length)
      return say('choice-repeats-label', { name });
    optionsAt.set(name, options);
  }
  const targets = ({ next, payload }: FlatOption): Target[] =>
    payload.kind === 'session' ? [next, payload.type] : [next];
  const mentioned = new Set(
    reachable([startOf(choices)], (at) => optionsAt.get(at)?.flatMap(targets) ?? []),
  );
  const dangling = [...mentioned].find((name) => !optionsAt.has(name));
  if (dangling !== undefined) return say('no-such-choice', { name: dangling });
  const stray = choices.find(({ name }) => !mentioned.has(name));
  return stray && say('stray-choice', { name: stray.name });
}
