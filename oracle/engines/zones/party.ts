// One side of a system as a timed automaton: a control for each choice that its type can come to.
import type { Direction } from '../../../src/terms/syntax-tree.js';
import { head, optionsOf, type Option, type Type } from '../../../src/terms/type.js';
import type { Guard } from '../../../src/time/guard.js';
import { negate } from '../../../src/time/rational.js';
import type { Valuation } from '../../../src/time/valuation.js';
import { constraint } from '../../../src/zones/index.js';
import { guardCompiler, type CompiledGuard, type Numbering } from './compile-guards.js';
import { simplified, type Condition } from './conditions.js';
import { outlooks } from './outlook.js';
import type { Deadline, Outlook } from './timed-automaton.js';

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
  readonly outlook: Outlook;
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

/**
 * The party's clocks are numbered after `offset`, and its outlooks are blank up to there. `asked`
 * holds guards from outside the type that its clocks may be held against in any state.
 */
export function partyOf(S: Type, ν: Valuation, offset = 0, asked: readonly Guard[] = []): Party {
  const numbering = new Map(Array.from(ν.keys(), (clock, k) => [clock, offset + k + 1]));
  const compile = guardCompiler(numbering);
  const indexOf = new Map<Type, number>([[head(S), 0]]);
  const branchOf = (option: Option): OptionEdge => {
    const next = head(option.continuation);
    if (!indexOf.has(next)) indexOf.set(next, indexOf.size);
    return {
      option,
      guard: compile(option.guard),
      resets: option.resets.map((clock) => numbering.get(clock) as number),
      to: indexOf.get(next) as number,
    };
  };

  const always = asked.flatMap((δ) => compile(δ).tests);
  const nodes = [];
  for (const type of indexOf.keys()) {
    const arcs = optionsOf(type).map(branchOf);
    nodes.push({ type, arcs, tests: [...always, ...arcs.flatMap(({ guard }) => guard.tests)] });
  }
  const ahead = outlooks(nodes, offset + ν.size);
  const controls = nodes.map(({ type, arcs: branches }, index) => {
    const eventually: Condition[number][] = [];
    const enabled: Record<Direction, Condition[number][]> = { '!': [], '?': [] };
    for (const { option, guard } of branches) {
      eventually.push(...guard.eventually);
      enabled[option.direction].push(...guard.now);
    }
    const futureEnabled = simplified(eventually, offset + ν.size);
    return { index, type, branches, outlook: ahead[index], futureEnabled, enabled };
  });
  return { numbering, controls };
}

/** (persistency) of [time]. */
export function persistency({ futureEnabled }: Control): Deadline[] {
  const isVacuous = futureEnabled.length === 0 || futureEnabled.some((all) => all.length === 0);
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
