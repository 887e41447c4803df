// All that the page asks of the service. Each job takes plain data and gives plain data.
import { outlineOf } from '../../service/editor/outline.js';
import { repairOf } from '../../service/editor/repair.js';
import { simulate } from '../../service/editor/simulator.js';
import { certificateFor, formationOf, verdictsOf } from '../../service/editor/verdicts.js';
import { automatonOf, derivationsOf } from '../../service/editor/views.js';
import { windowsAt } from '../../service/editor/windows-at.js';

export const JOBS = {
  windows: windowsAt,
  automaton: automatonOf,
  derivations: derivationsOf,
  outline: outlineOf,
  formation: formationOf,
  verdicts: verdictsOf,
  certificate: certificateFor,
  repair: repairOf,
  simulate,
};

export type Jobs = typeof JOBS;

export interface Request {
  readonly job: keyof Jobs;
  readonly args: readonly unknown[];
  /** Whether the job takes one more argument, to which it reports its progress. */
  readonly isWatched: boolean;
}

export type Answer<Value> = { readonly value: Value } | { readonly refusal: string };
/** A job that broke off may have left its worker in any state. */
export type Reply =
  | Answer<unknown>
  | { readonly refusal: string; readonly isBroken: true }
  | { readonly states: number };
