// Mistakes in guards, duality and the transition rules: each replaces a method of the naive rules.
import { printTypeSyntax } from '../../../src/syntax/print/print-types.js';
import type { TypeSyntax } from '../../../src/terms/syntax-tree.js';
import { rational } from '../../../src/time/literal.js';
import { printGuard } from '../../../src/time/print-guard.js';
import {
  absolute,
  compare,
  ratio,
  subtract,
  ZERO,
  type Rational,
} from '../../../src/time/rational.js';
import type { Implementation } from '../levels/levels.js';
import { implementationOf } from './naive-implementation.js';
import { Naive } from './naive-rules.js';

const sound = new Naive();

const float = ({ numerator, denominator }: Rational): number =>
  Number(numerator) / Number(denominator);

const MISTAKES: Record<string, Partial<Naive> & ThisType<Naive>> = {
  '< for <=': { relates: (a, op, b) => sound.relates(a, op === '<=' ? '<' : op, b) },
  '>= for >': { relates: (a, op, b) => sound.relates(a, op === '>' ? '>=' : op, b) },
  '!= taken as >': { relates: (a, op, b) => sound.relates(a, op === '!=' ? '>' : op, b) },
  'a diagonal as an absolute difference': { term: (ν, c) => absolute(sound.term(ν, c)) },
  'a diagonal the wrong way round': {
    term: (ν, c) => (c.minus ? subtract(ZERO, sound.term(ν, c)) : sound.term(ν, c)),
  },
  'floats for time': { plus: (a, b) => rational(String(float(a) + float(b))) },
  'floats for comparisons': {
    relates: (a, op, b) => sound.relates(ratio(BigInt(Math.sign(float(a) - float(b)))), op, ZERO),
  },
  'only two operands of and and or': {
    holds(ν, δ) {
      return sound.holds.call(
        this,
        ν,
        'operands' in δ ? { ...δ, operands: δ.operands.slice(0, 2) } : δ,
      );
    },
  },
  'time sampled at whole numbers': {
    samples: () => Array.from({ length: 20 }, (_, i) => ratio(BigInt(i))),
  },
  'time sampled only at boundaries': {
    samples: (marks) => [ZERO, ...marks.filter((t) => t.numerator > 0n)],
  },
  'past needs a positive delay': {
    eventually: (ν, δ) =>
      sound
        .samples(sound.marks(ν, δ))
        .slice(1)
        .some((t) => sound.holds(sound.later(ν, t), δ)),
  },
  'past taken conjunct by conjunct': {
    eventually: (ν, δ) =>
      (δ.kind === 'and' ? δ.operands : [δ]).every((part) => sound.eventually(ν, part)),
  },
  'a missed reset': { zeroed: (ν, λ) => sound.zeroed(ν, λ.slice(0, 1)) },
  'a reset of every clock': {
    zeroed: (ν, λ) => sound.zeroed(ν, λ.length > 0 ? [...ν.keys()] : []),
  },
  'the guard tested after the reset': {
    act(A, direction, m) {
      const valuation = sound.zeroed(A.valuation, sound.optionFor(A, direction, m)?.resets ?? []);
      return sound.act({ ...A, valuation }, direction, m);
    },
  },
  'a dual that flips a delegated payload': {
    dualOption(i) {
      const payload =
        i.payload.kind === 'sort' ? i.payload : { ...i.payload, type: this.dual(i.payload.type) };
      return { ...sound.dualOption.call(this, i), payload };
    },
  },
  'a dual that stops at rec': {
    dual(S) {
      return S.kind === 'rec' ? S : sound.dual.call(this, S);
    },
  },
  'capture in unfolding': {
    put(S, t, μ): TypeSyntax {
      return S.kind === 'rec'
        ? { ...S, body: this.put(S.body, t, μ) }
        : sound.put.call(this, S, t, μ);
    },
  },
  'only one rec unfolded': {
    options: (S) => (S.kind === 'rec' && S.body.kind === 'rec' ? [] : sound.options(S)),
  },
  'the payload ignored': { sameMessage: (a, b) => a.label === b.label },
  'the guard of a delegation ignored': {
    sameMessage: (a, b) =>
      sound.sameMessage(
        a,
        a.payload.kind === 'session' && b.payload.kind === 'session'
          ? { ...b, payload: { ...b.payload, guard: a.payload.guard } }
          : b,
      ),
  },
  'guards compared as text': { sameGuard: (a, b) => printGuard(a) === printGuard(b) },
  'types compared as text': { sameType: (a, b) => printTypeSyntax(a) === printTypeSyntax(b) },
  'equality allows extra options on one side': {
    pairsUp: (these, those, matches) => these.every((i) => those.some((j) => matches(i, j))),
  },
  'equality matches options by position': {
    pairsUp: (these, those, matches) =>
      these.length === those.length && these.every((i, n) => matches(i, those[n])),
  },
  'the direction ignored': {
    optionFor: (A, _, m) => sound.optionFor(A, '!', m) ?? sound.optionFor(A, '?', m),
  },
  'a negative delay allowed': { tick: (A, t) => sound.tick(A, t) ?? A },
  'a last-in-first-out queue': { enqueue: (A, m) => ({ ...A, queue: [m, ...A.queue] }) },
  'a receive from anywhere in the queue': {
    dequeue: (A) =>
      A.queue
        .map((m, i) => sound.act({ ...A, queue: A.queue.toSpliced(i, 1) }, '?', m))
        .find(Boolean) ?? null,
  },
  'no persistency': { persists: () => true },
  'persistency of sends alone': {
    isFutureEnabled: (A) =>
      sound
        .options(A.type)
        .some((i) => i.direction === '!' && sound.eventually(A.valuation, i.guard)),
  },
  'persistency of every option': {
    persists: (A, then) =>
      sound
        .options(A.type)
        .every(
          ({ guard }) =>
            !sound.eventually(A.valuation, guard) || sound.eventually(then.valuation, guard),
        ),
  },
  'persistency without its hypothesis': { persists: (_, then) => sound.isFutureEnabled(then) },
  'no urgency': { dawdles: () => false },
  'urgency with t′ <= t': { sooner: (A, t) => [...sound.sooner(A, t), t] },
  'urgency tested only now': { sooner: (A, t) => sound.sooner(A, t).slice(0, 1) },
  'any message stops time': { dawdles: (A, t) => A.queue.length > 0 && compare(t, ZERO) > 0 },
  'time asks only the left side': {
    wait({ left, right }, t) {
      const A = sound.time(left, t);
      const B = sound.tick(right, t);
      return A && B && { left: A, right: B };
    },
  },
  'one valuation for both sides': {
    step(pair, step) {
      const to = sound.step(pair, step);
      if (!to || step.kind === 'delay') return to;
      const { valuation } = to[step.side];
      return { left: { ...to.left, valuation }, right: { ...to.right, valuation } };
    },
  },
  'compatibility ignores the clocks': { sameClocks: () => true },
  'compatibility allows two full queues': {
    isCompatible({ left, right }) {
      const A = sound.drained(left);
      return A !== null && sound.isCompatible({ left: A, right });
    },
  },
  'compatibility reads one message': { drained: (A) => (A?.queue.length ? sound.dequeue(A) : A) },
};

export const TRANSITION_FAULTS = Object.entries(MISTAKES).map(
  ([name, mistake]): [string, Partial<Implementation>] => [
    name,
    implementationOf(Object.assign(new Naive(), mistake)),
  ],
);
