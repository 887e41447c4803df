// A side may let the time for its last send go by while a receive is open. This finds where that is
// the cause of a fault, and the guards that make such a timer binding.
import type { SideNames } from '../../../src/checking/system-diagnosis.js';
import { OTHER, type Latency } from '../../../src/rules/pairs/network.js';
import { delaysToAct } from '../../../src/rules/types/future-enabled.js';
import { SIDES, type Side, type System } from '../../../src/rules/types/systems.js';
import type { Binding } from '../../../src/support/catalogue/network.js';
import { say, type Statement } from '../../../src/support/diagnostic.js';
import { showAction, showOption } from '../../../src/syntax/print/short-forms.js';
import { allOptions, mapOptions, optionsOf, type Option } from '../../../src/terms/type.js';
import { complement, includes, intersection, until } from '../../../src/time/delays.js';
import { allOf, comparisonsOf, type Comparison, type Guard } from '../../../src/time/guard.js';
import { add, equals, type Rational } from '../../../src/time/rational.js';
import { valueOf } from '../../../src/time/valuation.js';
import type { NetworkStep } from '../../engines/common/network-steps.js';
import type { NetworkClaim } from '../../engines/common/network-verdict.js';
import { verifyNetwork } from '../../engines/pairs/verify-network.js';
import { timesOf } from './run-view.js';

/** A move of two types, with a latency or without. */
export interface PairMove {
  readonly step: NetworkStep;
  readonly derivation: { readonly from: System; readonly to: System };
}

export interface Question {
  readonly claim: NetworkClaim;
  readonly latency: Latency;
  readonly never: readonly string[];
}

interface PassedTimer {
  readonly side: Side;
  readonly send: Option;
  /** The index of the delay that passes it, and how far into that delay it does. */
  readonly index: number;
  readonly after: Rational;
  readonly bound: Comparison;
  /** The receives that outlast it. Those that are `open` could be taken before it too. */
  readonly outlasting: readonly Option[];
  readonly open: readonly Option[];
}

const MOST_TIMERS = 4;
const MOST_STATES = 5000;

export function passedTimer(
  moves: readonly PairMove[],
  question: Question,
  names: SideNames,
): { readonly reason: Statement; readonly mend: Statement } | undefined {
  const timers = timersToBind(moves, question, MOST_TIMERS);
  if (!timers) return undefined;
  const [{ side, send, index, after, open }] = timers;
  return {
    reason: say('timer-passed', {
      side: names[side],
      send: showOption(send),
      time: add(timesOf(moves)[index], after),
      open: open.map(showAction),
    }),
    mend: say('mend-bind-timer', { bindings: timers.flatMap(bindingsOf) }),
  };
}

/** A timer is the cause only if a search finds that the fault goes once it binds. */
function timersToBind(
  moves: readonly PairMove[],
  question: Question,
  most: number,
): PassedTimer[] | undefined {
  const { claim, latency, never } = question;
  for (const side of most > 0 ? SIDES : []) {
    const timer = lastPassed(moves, side);
    if (!timer) continue;
    const mended = withBinding(moves[0].derivation.from, timer);
    const then = verifyNetwork(mended, latency, { never, maxStates: MOST_STATES })[claim];
    if (then?.verdict === 'holds') return [timer];
    if (then?.verdict !== 'fails') continue;
    const isSameFault = endOf(then.moves) === endOf(moves);
    if (!isSameFault && !isMissed(timer, moves)) continue;
    const more = timersToBind(then.moves, question, most - 1);
    if (more || !isSameFault) return [timer, ...(more ?? [])];
  }
  return undefined;
}

/** Where in the text a run ends, and with which messages unread. */
function endOf(moves: readonly PairMove[]): string {
  const last = moves.at(-1)?.derivation.to;
  const sides = last ? SIDES.map((side) => last[side]) : [];
  return JSON.stringify(
    sides.map(({ type, queue }) => [optionsOf(type).map(placeOf), queue.at(0)?.label]),
  );
}

/** The side has sent nothing since, and the other would have read the message at that time. */
function isMissed({ side, send, index }: PassedTimer, moves: readonly PairMove[]): boolean {
  const isSilent = moves
    .slice(index)
    .every(({ step }) => step.kind !== 'send' || step.side !== side);
  const reader = moves[index].derivation.from[OTHER[side]];
  return (
    isSilent && allOptions(reader.type).some((i) => i.direction === '?' && i.label === send.label)
  );
}

function lastPassed(moves: readonly PairMove[], side: Side): PassedTimer | undefined {
  for (let index = moves.length - 1; index >= 0; index--) {
    const { step, derivation } = moves[index];
    if (step.kind !== 'delay') continue;
    const state = derivation.from[side];
    const end = delaysToAct(state, ({ direction }) => direction === '!').at(-1)?.upper;
    if (!end || includes(until(end), step.delay)) continue;

    const meets = (option: Option, delays = until(end)): boolean =>
      intersection([delaysToAct(state, (o) => o === option), delays]).length > 0;
    const options = optionsOf(state.type);
    const outlasting = options.filter((i) => meets(i, complement(until(end))));
    const open = outlasting.filter((i) => meets(i));
    if (open.length === 0) continue;

    for (const send of options.filter((i) => i.direction === '!')) {
      const last = delaysToAct(state, (o) => o === send).at(-1)?.upper;
      const deadline = comparisonsOf(send.guard).find(
        ({ clock, minus, constant }) =>
          !minus && equals(add(valueOf(state.valuation, clock), end.value), constant),
      );
      if (!deadline || last?.closed !== end.closed || !equals(last.value, end.value)) continue;
      const bound: Comparison = { ...deadline, operator: end.closed ? '<=' : '<' };
      return { side, send, index, after: end.value, bound, outlasting, open };
    }
  }
  return undefined;
}

/** The guard with the bound, in place of any later one on that clock. */
function bounded(δ: Guard, bound: Comparison): Guard {
  const isLater = (part: Guard): boolean =>
    part.kind === 'compare' &&
    part.clock === bound.clock &&
    !part.minus &&
    part.operator[0] === '<';
  const parts = δ.kind === 'and' ? δ.operands : [δ];
  return allOf([...parts.filter((part) => !isLater(part)), bound]);
}

function bindingsOf({ outlasting, open, bound }: PassedTimer): Binding[] {
  return outlasting.map((option) => ({
    from: showOption(option),
    to: open.includes(option)
      ? showOption({ ...option, guard: bounded(option.guard, bound) })
      : undefined,
    line: option.at?.line,
  }));
}

function placeOf({ label, at }: Option): string {
  return `${label} ${at?.line}:${at?.column}`;
}

/** An edit of the text changes each option that is written there, in a dual too. */
function withBinding(start: System, { outlasting, bound }: PassedTimer): System {
  const places = new Set(outlasting.filter(({ at }) => at).map(placeOf));
  const bind = (option: Option): Option =>
    outlasting.includes(option) || places.has(placeOf(option))
      ? { ...option, guard: bounded(option.guard, bound) }
      : option;
  const [left, right] = SIDES.map((side) => ({
    ...start[side],
    type: mapOptions(start[side].type, bind),
  }));
  return { left, right };
}
