// [time] and [wait] with other side conditions, put together from the parts of the rules.
import {
  allowedDelays,
  persistentDelays,
  urgentDelays,
} from '../../../src/rules/types/allowed-delays.js';
import { tick } from '../../../src/rules/types/configurations.js';
import {
  conclude,
  delay,
  refuse,
  refused,
  type Outcome,
} from '../../../src/rules/types/derivation.js';
import { canProgress } from '../../../src/rules/types/progress.js';
import type { QueuedConfiguration } from '../../../src/rules/types/queues.js';
import { SIDES, wait, type System } from '../../../src/rules/types/systems.js';
import { includes, intersection, type Delays } from '../../../src/time/delays.js';
import type { Rational } from '../../../src/time/rational.js';

/** The delays that a side condition of [time] allows: one interval, which starts at 0. */
export type TimePremise = (side: QueuedConfiguration) => Delays;

export const TIME_PREMISES = ['persistency', 'urgency'] as const;
export type TimePremiseName = (typeof TIME_PREMISES)[number];

/** How time passes. */
export interface Timing {
  /** The side conditions in force. */
  readonly timePremises: Readonly<Partial<Record<TimePremiseName, TimePremise>>>;
  readonly allowedDelays: (system: System) => Delays;
  readonly wait: (from: System, t: Rational) => Outcome<System>;
  readonly canProgress: (system: System) => boolean;
}

export const PAPER_TIMING: Timing = {
  timePremises: { persistency: persistentDelays, urgency: urgentDelays },
  allowedDelays,
  wait,
  canProgress: (system) => canProgress(system),
};

/** The side conditions in force that are not the paper's. Zones cannot express them. */
export function ownTimePremises({ timePremises }: Timing): TimePremiseName[] {
  return TIME_PREMISES.filter(
    (name) => timePremises[name] && timePremises[name] !== PAPER_TIMING.timePremises[name],
  );
}

export function timingWith(timePremises: Timing['timePremises']): Timing {
  function time(from: QueuedConfiguration, t: Rational): Outcome<QueuedConfiguration> {
    const configuration = tick({ valuation: from.valuation, type: from.type }, t);
    if (refused(configuration)) return refuse('time', 'configuration', configuration);
    for (const name of TIME_PREMISES) {
      const delays = timePremises[name]?.(from);
      if (delays && !includes(delays, t)) return refuse('time', name);
    }
    const to = { ...configuration.to, queue: from.queue };
    return conclude('time', [from, delay(t), to], configuration);
  }

  const premises = Object.values(timePremises);
  const allowed = (system: System): Delays =>
    intersection(SIDES.flatMap((side) => premises.map((premise) => premise(system[side]))));
  return {
    timePremises,
    allowedDelays: allowed,
    wait(from, t) {
      const [left, right] = SIDES.map((side) => time(from[side], t));
      if (refused(left)) return refuse('wait', 'left', left);
      if (refused(right)) return refuse('wait', 'right', right);
      return conclude('wait', [from, delay(t), { left: left.to, right: right.to }], left, right);
    },
    canProgress: (system) => canProgress(system, allowed(system)),
  };
}

/** The premises that a variant of the theory can drop or replace. */
export const PREMISES = [
  'feasibility',
  'mixed-choice',
  'delegation',
  'initial',
  'urgency',
  'persistency',
] as const;

export type PremiseName = (typeof PREMISES)[number];
