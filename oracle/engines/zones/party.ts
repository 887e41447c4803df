// One side of a system as a timed automaton: a control for each choice that its type can come to.
import type { Direction } from '../../../src/terms/syntax-tree.js';
import { head, optionsOf, type Option, type Type } from '../../../src/terms/type.js';
import { negate } from '../../../src/time/rational.js';
import type { Clock, Valuation } from '../../../src/time/valuation.js';
import { Constraint } from '../../../src/zones/constraint.js';
import { constraint } from '../../../src/zones/zone-algebra.js';
import type { ClockBounds } from '../../../src/zones/zone-simulation.js';
import { boundsAhead } from './clock-bounds.js';
import { guardCompiler, type CompiledGuard, type Numbering } from './compile-guards.js';
import { anyOf, isAlways, simplified, type Condition } from './conditions.js';
import type { Deadline } from './timed-automaton.js';

export interface OptionEdge {
  readonly option: Option;
  readonly guard: CompiledGuard;
  readonly resets: readonly number[];
  /** The index of the next control. */
  readonly to: number;
}

/** A control, before it is known what is tested ahead of it. */
export interface BareControl {
  readonly index: number;
  /** A choice, or `end`. */
  readonly type: Type;
  readonly branches: readonly OptionEdge[];

  /** Def. 1: where some option is enabled, now or later. */
  readonly futureEnabled: Condition;
  /** Where some option of each direction is enabled now. */
  readonly enabled: Readonly<Record<Direction, Condition>>;
}

export class Control implements BareControl {
  readonly index: number;
  readonly type: Type;
  readonly branches: BareControl['branches'];
  readonly futureEnabled: Condition;
  readonly enabled: BareControl['enabled'];

  constructor(
    bare: BareControl,
    private readonly ahead: () => readonly ClockBounds[],
  ) {
    this.index = bare.index;
    this.type = bare.type;
    this.branches = bare.branches;
    this.futureEnabled = bare.futureEnabled;
    this.enabled = bare.enabled;
  }

  /** Found on demand: a search that never has two zones to compare needs none. */
  get bounds(): ClockBounds {
    return this.ahead()[this.index];
  }
}

export interface Party {
  readonly numbering: Numbering;
  /** The type starts at the first. */
  readonly controls: readonly Control[];
}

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
  // Protocols repeat a few resets many times, and the reader makes each of them one list.
  const numbered = new Map<readonly Clock[], readonly number[]>();

  function branchOf(option: Option): OptionEdge {
    const next = head(option.continuation);
    let to = indexOf.get(next);
    if (to === undefined) indexOf.set(next, (to = indexOf.size));
    let resets = numbered.get(option.resets);
    if (!resets) {
      resets = option.resets.map((clock) => numbering.get(clock) as number);
      numbered.set(option.resets, resets);
    }
    return { option, guard: compile(option.guard), resets, to };
  }

  for (const type of indexOf.keys()) {
    const branches = optionsOf(type).map(branchOf);
    const eventually = anyOf(branches.map(({ guard }) => guard.eventually));
    const futureEnabled = simplified(eventually, offset + ν.size);
    const enabled = { '!': enabledIn(branches, '!'), '?': enabledIn(branches, '?') };
    controls.push({ index: controls.length, type, branches, futureEnabled, enabled });
  }
  return { numbering, controls };
}

function enabledIn(branches: readonly OptionEdge[], direction: Direction): Condition {
  const own = branches.filter(({ option }) => option.direction === direction);
  return anyOf(own.map(({ guard }) => guard.now));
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
    const tests = alsoTested(control).slice();
    const canMiss = !isAlways(control.futureEnabled);
    for (const { guard } of control.branches) {
      for (const test of guard.passing) tests.push(test);
      if (canMiss) for (const test of guard.failing) tests.push(test);
    }
    return { tests, arcs: control.branches };
  });
  let known: readonly ClockBounds[] | undefined;
  const ahead = (): readonly ClockBounds[] =>
    (known ??= boundsAhead(nodes, Math.max(0, ...numbering.values())));
  // Only diagonals can pass a limit, and that must show before any search.
  if (nodes.some(({ tests }) => tests.some(({ i, j }) => i !== 0 && j !== 0))) ahead();
  return { numbering, controls: controls.map((bare) => new Control(bare, ahead)) };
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
