// Figs. 2 to 4 and Def. 5, written a second time and as simply as can be. `null` is a refusal.
import type { Direction, TypeSyntax } from '../../../src/terms/syntax-tree.js';
import { compare, type Rational } from '../../../src/time/rational.js';
import type { Valuation } from '../../../src/time/valuation.js';
import type { Step } from '../../engines/common/system-steps.js';
import { NaiveTypes, type NaiveMessage, type NaiveOption } from './naive-types.js';

export interface NaiveSide {
  readonly valuation: Valuation;
  readonly type: TypeSyntax;
  readonly queue: readonly NaiveMessage[];
}

export type NaiveSystem = Readonly<Record<'left' | 'right', NaiveSide>>;

export class Naive extends NaiveTypes {
  optionFor(A: NaiveSide, direction: Direction, m: NaiveMessage): NaiveOption | undefined {
    return this.options(A.type).find((i) => i.direction === direction && this.sameMessage(i, m));
  }

  act(A: NaiveSide, direction: Direction, m: NaiveMessage): NaiveSide | null {
    const i = this.optionFor(A, direction, m);
    if (!i || !this.holds(A.valuation, i.guard)) return null;
    return { ...A, valuation: this.zeroed(A.valuation, i.resets), type: i.continuation };
  }

  tick(A: NaiveSide, t: Rational): NaiveSide | null {
    return t.numerator < 0n ? null : { ...A, valuation: this.later(A.valuation, t) };
  }

  enqueue(A: NaiveSide, m: NaiveMessage): NaiveSide {
    return { ...A, queue: [...A.queue, m] };
  }

  dequeue(A: NaiveSide): NaiveSide | null {
    return A.queue.length > 0 ? this.act({ ...A, queue: A.queue.slice(1) }, '?', A.queue[0]) : null;
  }

  isFutureEnabled(A: NaiveSide): boolean {
    return this.options(A.type).some(({ guard }) => this.eventually(A.valuation, guard));
  }

  persists(A: NaiveSide, then: NaiveSide): boolean {
    return !this.isFutureEnabled(A) || this.isFutureEnabled(then);
  }

  /** One delay of each kind that is shorter than t. */
  sooner(A: NaiveSide, t: Rational): Rational[] {
    const marks = this.options(A.type).flatMap(({ guard }) => this.marks(A.valuation, guard));
    return this.samples([t, ...marks]).filter((u) => compare(u, t) < 0);
  }

  dawdles(A: NaiveSide, t: Rational): boolean {
    return this.sooner(A, t).some((u) =>
      this.dequeue({ ...A, valuation: this.later(A.valuation, u) }),
    );
  }

  time(A: NaiveSide, t: Rational): NaiveSide | null {
    const then = this.tick(A, t);
    return then && this.persists(A, then) && !this.dawdles(A, t) ? then : null;
  }

  wait({ left, right }: NaiveSystem, t: Rational): NaiveSystem | null {
    const A = this.time(left, t);
    const B = this.time(right, t);
    return A && B && { left: A, right: B };
  }

  step(pair: NaiveSystem, step: Step): NaiveSystem | null {
    if (step.kind === 'delay') return this.wait(pair, step.delay);
    const { side, label } = step;
    if (step.kind === 'receive') {
      const A = pair[side].queue.at(0)?.label === label ? this.dequeue(pair[side]) : null;
      return A && { ...pair, [side]: A };
    }
    const m = this.options(pair[side].type).find((i) => i.label === label);
    const A = m && this.act(pair[side], '!', m);
    const other = side === 'left' ? 'right' : 'left';
    return A ? { ...pair, [side]: A, [other]: this.enqueue(pair[other], m) } : null;
  }

  drained(A: NaiveSide | null): NaiveSide | null {
    return A?.queue.length ? this.drained(this.dequeue(A)) : A;
  }

  sameClocks(a: Valuation, b: Valuation): boolean {
    return [...a].every(([clock, value]) => compare(value, b.get(clock) ?? value) === 0);
  }

  isCompatible({ left, right }: NaiveSystem): boolean {
    const A = this.drained(left);
    const B = this.drained(right);
    if (!A || !B || (left.queue.length > 0 && right.queue.length > 0)) return false;
    return this.sameClocks(A.valuation, B.valuation) && this.sameType(A.type, this.dual(B.type));
  }
}
