// The sets of valuations that the picture of a choice shows. All of this is exact.
import { constraintOf } from '../../rules/types/formation.js';
import { showAction, showOption } from '../../syntax/print/short-forms.js';
import { enabling, type Choice, type Option } from '../../terms/type.js';
import {
  allOf,
  anyOf,
  clocksRead,
  FALSE,
  mapComparisons,
  MIRRORED,
  satisfies,
  TRUE,
  type Guard,
} from '../../time/guard.js';
import { printGuard } from '../../time/print-guard.js';
import { negate, ZERO } from '../../time/rational.js';
import { onClocks, type Clock } from '../../time/valuation.js';
import { isEmpty, reset } from '../../zones/federation.js';
import { fromGuard } from '../../zones/from-guard.js';
import { toGuard } from '../../zones/to-guard.js';

export interface Area {
  readonly kind: 'send' | 'receive' | 'fault';
  readonly caption: string;
  readonly guard: Guard;
}

/** δ with 0 in the place of these clocks. */
function atZero(δ: Guard, λ: readonly Clock[]): Guard {
  return mapComparisons(δ, (c) => {
    const { kind, clock, operator, constant } = c;
    const minus = c.minus === undefined || λ.includes(c.minus) ? undefined : c.minus;
    if (!λ.includes(clock)) return { kind, clock, minus, operator, constant };
    if (minus === undefined) return satisfies(onClocks(λ), c) ? TRUE : FALSE;
    return { kind, clock: minus, operator: MIRRORED[operator], constant: negate(constant) };
  });
}

function fault(premise: string, δ: Guard): Area[] {
  const zones = fromGuard(δ);
  if (isEmpty(zones)) return [];
  const guard = toGuard(zones);
  return [{ kind: 'fault', caption: `${premise} fails: ${printGuard(guard)}`, guard }];
}

/** The part of δᵢ that the resets take outside γᵢ. */
function infeasible({ guard, resets, continuation }: Option): Guard {
  return allOf([
    guard,
    { kind: 'not', operand: atZero(toGuard(constraintOf(continuation)), resets) },
  ]);
}

/** The window of each option, and then where a premise fails. */
export function areasOf({ options }: Choice, failsInitial: boolean): Area[] {
  const origin = allOf(
    clocksRead(anyOf(options.map(({ guard }) => guard))).map((clock) => ({
      kind: 'compare',
      clock,
      operator: '=',
      constant: ZERO,
    })),
  );
  return [
    ...options.map((option): Area => ({
      kind: option.direction === '!' ? 'send' : 'receive',
      caption: showOption(option),
      guard: option.guard,
    })),
    ...(failsInitial ? fault('initial', origin) : []),
    ...fault('mixed-choice', allOf([enabling(options, '!'), enabling(options, '?')])),
    ...options.flatMap((i) => fault(`feasibility of ${showAction(i)}`, infeasible(i))),
  ];
}

/** The values of these clocks that lie in the area for some value of the others. */
export function projected(area: Area, shown: readonly Clock[]): Area {
  const hidden = clocksRead(area.guard).filter((clock) => !shown.includes(clock));
  if (hidden.length === 0) return area;
  return { ...area, guard: atZero(toGuard(reset(fromGuard(area.guard), hidden)), hidden) };
}
