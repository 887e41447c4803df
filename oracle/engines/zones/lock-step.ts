// Two types in step, where each message is received as it is sent, so that no queue is left. A type
// and its dual are the special case in which one set of clocks and guards serves both sides.
import { OTHER } from '../../../src/rules/pairs/network.js';
import type { System } from '../../../src/rules/types/systems.js';
import { memoise } from '../../../src/support/collections.js';
import { equalMessages } from '../../../src/terms/equality.js';
import { builtDuals, head, optionsOf, type Option, type Type } from '../../../src/terms/type.js';
import type { Zone } from '../../../src/zones/zone-forms.js';
import { joined } from './clock-bounds.js';
import { avoiding, both, inside, insideBoth, isAlways } from './conditions.js';
import { duty, maySend } from './duty.js';
import {
  controlsOf,
  enabling,
  partyOf,
  persistency,
  type Control,
  type OptionEdge,
} from './party.js';
import type { Exchange, Model } from './system-model.js';
import type { Edge } from './timed-automaton.js';

export interface LockStepLocation {
  readonly left: Control;
  /** Absent if the right is the very dual of the left, whose options are then one text with it. */
  readonly rightType?: Type;
  /** A dual has none: the left's guards and resets are its own, though they may be written apart. */
  readonly right?: Control;
}

/**
 * The queues must be empty. `stuck` finds a side that is expired, or a deadlock, and `incompatible` a
 * clash or a message that is refused. With `isDual`, the system must be compatible.
 */
export function lockStep(start: System, { isDual }: { isDual: boolean }): Model<LockStepLocation> {
  const sides = isDual ? [start.left] : [start.left, start.right];
  const valuation = sides.flatMap((side) => [...side.valuation.values()]);
  const [lefts, rights] = sides.map(({ type, valuation: ν }, n) => {
    const bare = controlsOf(type, ν, n * start.left.valuation.size);
    return partyOf(bare, isDual ? undefined : testedByPartner).controls;
  }) as [readonly Control[], (readonly Control[])?];
  const locations: Map<Type, LockStepLocation>[] = [];
  // So the dual of a large type is never built.
  const isMirror = isDual && builtDuals.get(head(start.right.type)) === lefts[0].type;
  const mirrors = isMirror ? lefts.map((left): LockStepLocation => ({ left })) : [];

  function locationOf(index: number, S: Type, right?: Control): LockStepLocation {
    const rightType = head(S);
    const known = (locations[index] ??= new Map<Type, LockStepLocation>());
    const location = known.get(rightType) ?? { left: lefts[index], rightType, right };
    known.set(rightType, location);
    return location;
  }

  /** [exchange], for each option of the left that the right can answer. */
  function edges({ left, rightType, right }: LockStepLocation): Edge<LockStepLocation, Exchange>[] {
    if (!rightType) {
      return left.branches.map(({ option, guard, resets, to }) => ({
        label: new Handover([option]),
        guard: guard.now,
        resets,
        target: () => mirrors[to],
      }));
    }
    const answers = optionsOf(rightType);
    const indexOf = new Map(answers.map(({ label }, k) => [label, k]));
    const all: Edge<LockStepLocation, Exchange>[] = [];
    for (const own of left.branches) {
      const k = indexOf.get(own.option.label);
      const other = k === undefined ? undefined : right?.branches[k];
      if (k === undefined || (other && !isAnswer(own, other))) continue;
      all.push({
        label: new Handover([own.option, answers[k]]),
        guard: other ? other.guard.now.flatMap((more) => both(own.guard.now, more)) : own.guard.now,
        resets: other ? [...own.resets, ...other.resets] : own.resets,
        target: () => locationOf(own.to, answers[k].continuation, other && rights?.[other.to]),
      });
    }
    return all;
  }

  const dutyAt = memoise((control: Control) => duty(control, valuation.length));
  return {
    start: isMirror ? mirrors[0] : locationOf(0, start.right.type, rights?.[0]),
    valuation,
    edges,
    // Of a type and its dual, one is obliged wherever (persistency) binds.
    deadlines: ({ left, right }) =>
      right ? [...dutyAt(left), ...dutyAt(right)] : persistency(left),
    bounds: ({ left, right }) =>
      right ? joined(valuation.length, [left.bounds, right.bounds]) : left.bounds,
    stuck: ({ left, right }, zone) =>
      expired(left, zone) ?? (right ? (expired(right, zone) ?? deadlock(left, right, zone)) : null),
    incompatible({ left, right }, zone) {
      const clash = insideBoth(zone, left.enabled['!'], right?.enabled['!'] ?? left.enabled['?']);
      return clash ?? (right ? (refusal(left, right, zone) ?? refusal(right, left, zone)) : null);
    },
    sending:
      (labels) =>
      ({ left, right }, zone) =>
        inside(zone, enabling(sendsOf(left, right), labels)).at(0) ?? null,
  };
}

/** A send and its receive. The left's option comes first. Only a run asks for the steps. */
class Handover implements Exchange {
  constructor(readonly options: readonly Option[]) {}

  get steps(): Exchange['steps'] {
    const [{ label, direction }] = this.options;
    const side = direction === '!' ? 'left' : 'right';
    return [
      { kind: 'send', side, label },
      { kind: 'receive', side: OTHER[side], label },
    ];
  }
}

/** A dual's sends are the left's receives. */
function sendsOf(left: Control, right?: Control): readonly OptionEdge[] {
  if (!right) return left.branches;
  return [...left.branches, ...right.branches].filter(({ option }) => option.direction === '!');
}

/** A refusal needs a receive to be disabled. (duty) and a deadlock need that of sends that can be missed. */
const testedByPartner: Parameters<typeof partyOf>[1] = (control) => {
  const canMiss = !isAlways(maySend(control));
  return control.branches.flatMap(({ option, guard }) =>
    option.direction === '?' || canMiss ? guard.failing : [],
  );
};

function isAnswer({ option: i }: OptionEdge, { option: j }: OptionEdge): boolean {
  return i.direction !== j.direction && equalMessages(i, j);
}

function expired({ type, futureEnabled }: Control, zone: Zone): Zone | null {
  return type.kind === 'end' ? null : avoiding(zone, futureEnabled);
}

function deadlock(left: Control, right: Control, zone: Zone): Zone | null {
  if (left.type.kind === 'end' && right.type.kind === 'end') return null;
  return avoiding(zone, [...maySend(left), ...maySend(right)]);
}

function refusal(sender: Control, reader: Control, zone: Zone): Zone | null {
  const byLabel = new Map(reader.branches.map((branch) => [branch.option.label, branch]));
  for (const send of sender.branches) {
    if (send.option.direction === '?') continue;
    const receive = byLabel.get(send.option.label);
    const taken = receive && isAnswer(send, receive) ? receive.guard.now : [];
    for (const part of inside(zone, send.guard.now)) {
      const fault = avoiding(part, taken);
      if (fault) return fault;
    }
  }
  return null;
}
