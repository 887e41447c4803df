// One side of a system as a timed automaton: a control for each choice that its type can come to.
import type { Direction } from '../../../src/terms/syntax-tree.js';
import { head, optionsOf, type Option, type Type } from '../../../src/terms/type.js';
import { negate } from '../../../src/time/rational.js';
import type { Valuation } from '../../../src/time/valuation.js';
import { Constraint } from '../../../src/zones/constraint.js';
import { constraint } from '../../../src/zones/zone-algebra.js';
import type { ClockBounds } from '../../../src/zones/zone-simulation.js';
import { boundsAhead } from './clock-bounds.js';
import { guardCompiler, type CompiledGuard, type Numbering } from './compile-guards.js';
import { isAlways, simplified, type Condition } from './conditions.js';
import type { Deadline } from './timed-automaton.js';

export interface OptionEdge {
  readonly option: Option;
  readonly guard: CompiledGuard;
  readonly resets: readonly number[];
  /** The index of the next control. */
  readonly to: number;
}

export interface Control {
  readonly index: number;
  /** A choice, or `end`. */
  readonly type: Type;
  readonly branches: readonly OptionEdge[];
  readonly bounds: ClockBounds;
  /** Def. 1: where some option is enabled, now or later. */
  readonly futureEnabled: Condition;
  /** Where some option of each direction is enabled now. */
  readonly enabled: Readonly<Record<Direction, Condition>>;
}

export interface Party {
  readonly numbering: Numbering;
  /** The type starts at the first. */
  readonly controls: readonly Control[];
}

/** A control, before it is known what is tested ahead of it. */
export type BareControl = Omit<Control, 'bounds'>;

/** The controls of S, whose clocks are numbered after `offset`. */
export function controlsOf(
  S: Type,
  ν: Valuation,
  offset = 0,
): { numbering: Numbering; controls: BareControl[] } {
  const numbering = new Map(Array.from(ν.keys(), (clock, k) => [clock, offset + k + 1]));
  const compile = guardCompiler(numbering);
  const indexOf = new Map<Type, number>([[head(S), 0]]);
  const controls: BareControl[] = [];
  for (const [type, index] of indexOf) {
    const eventually: Condition[number][] = [];
    const enabled: Record<Direction, Condition[number][]> = { '!': [], '?': [] };
    const branches = optionsOf(type).map((option): OptionEdge => {
      const next = head(option.continuation);
      const guard = compile(option.guard);
      if (!indexOf.has(next)) indexOf.set(next, indexOf.size);
      eventually.push(...guard.eventually);
      enabled[option.direction].push(...guard.now);
      const resets = option.resets.map((clock) => numbering.get(clock) as number);
      return { option, guard, resets, to: indexOf.get(next) as number };
    });
    const futureEnabled = simplified(eventually, offset + ν.size);
    controls.push({ index, type, branches, futureEnabled, enabled });
  }
  return { numbering, controls };
}

/**
 * A simulation keeps every guard true. Where a choice can be missed it keeps them false as well, for
 * Def. 1. `alsoTested` gives what else the search asks about the clocks at a control.
 */
export function partyOf(
  { numbering, controls }: ReturnType<typeof controlsOf>,
  alsoTested: (control: BareControl) => readonly Constraint[] = () => [],
): Party {
  const nodes = controls.map((control) => {
    const tests = [...alsoTested(control)];
    for (const { guard } of control.branches) {
      for (const test of guard.passing) tests.push(test);
      if (!isAlways(control.futureEnabled)) for (const test of guard.failing) tests.push(test);
    }
    return { tests, arcs: control.branches };
  });
  const ahead = boundsAhead(nodes, Math.max(0, ...numbering.values()));
  return {
    numbering,
    controls: controls.map(({ index, type, branches, futureEnabled, enabled }) => ({
      index,
      type,
      branches,
      futureEnabled,
      enabled,
      bounds: ahead[index],
    })),
  };
}

/** Where one of the branches that has one of the labels is enabled. */
export function enabling(branches: readonly OptionEdge[], labels: readonly string[]): Condition {
  return branches.flatMap(({ option, guard }) => (labels.includes(option.label) ? guard.now : []));
}

/** Whether a receive has a strict lower bound, before which (urgency) stops time with nothing to take. */
export function opensStrictly({ enabled }: BareControl): boolean {
  return enabled['?'].some((piece) => piece.some(({ i, bound }) => i === 0 && bound.strict));
}

/** (persistency) of [time]. */
export function persistency({ futureEnabled }: BareControl): Deadline[] {
  const isVacuous = futureEnabled.length === 0 || isAlways(futureEnabled);
  return isVacuous ? [] : [{ when: futureEnabled, within: futureEnabled }];
}

/** (urgency) of [time], while this branch would take the head of the queue. */
export function urgency({ guard }: OptionEdge): Deadline[] {
  // A convex piece opens when its last lower bound is reached. So time may pass while one is not.
  return guard.now.map((piece, k) => ({
    when: [guard.eventually[k]],
    within: piece
      .filter(({ i }) => i === 0)
      .map(({ j, bound }) => [constraint(j, 0, '<=', negate(bound.value))]),
  }));
}
