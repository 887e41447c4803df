// The paper's theory, or one with some premises dropped or replaced.
import { wellFormedness } from '../../../src/checking/derive-formation.js';
import type { WellFormedness } from '../../../src/rules/types/well-formedness.js';
import type { Type } from '../../../src/terms/type.js';
import type { Valuation } from '../../../src/time/valuation.js';
import {
  PAPER_TIMING,
  PREMISES,
  TIME_PREMISES,
  timingWith,
  type PremiseName,
  type TimePremise,
  type TimePremiseName,
  type Timing,
} from '../../engines/runs/timing.js';
import { formationWith, type FormationChanges } from './varied-formation.js';

/** For each premise that changes, the one in its place, or `null` for none. */
export type Changes = FormationChanges &
  Readonly<Partial<Record<TimePremiseName, TimePremise | null>>>;

export interface Theory extends Timing {
  /** The premises that are not the paper's. */
  readonly changed: readonly PremiseName[];
  readonly wellFormedness: (S: Type, against?: Valuation) => WellFormedness;
}

export function variant(changes: Changes): Theory {
  const unknown = Object.keys(changes).find((name) => !PREMISES.some((known) => known === name));
  if (unknown !== undefined) {
    throw new TypeError(`there is no premise "${unknown}": they are ${PREMISES.join(', ')}`);
  }
  const changed = PREMISES.filter((name) => changes[name] !== undefined);
  const ofTime = TIME_PREMISES.filter((name) => changed.includes(name));
  const timePremises = TIME_PREMISES.flatMap((name) => {
    const premise = ofTime.includes(name) ? changes[name] : PAPER_TIMING.timePremises[name];
    return premise ? [[name, premise] as const] : [];
  });
  // Whatever is unchanged is judged by the very functions of src/rules.
  return {
    changed,
    ...(ofTime.length > 0 ? timingWith(Object.fromEntries(timePremises)) : PAPER_TIMING),
    wellFormedness: changed.length > ofTime.length ? formationWith(changes) : wellFormedness,
  };
}

export function without(premises: readonly PremiseName[] = []): Theory {
  return variant(Object.fromEntries(premises.map((name) => [name, null])));
}

export const PAPER = variant({});
