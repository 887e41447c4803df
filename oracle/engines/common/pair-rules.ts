// What it takes to step through two types, by the paper's rules or on a network.
import {
  canNetworkProgress,
  delaysInTime,
  delaysOnNetwork,
  delaysToArrive,
  isNetworkFinished,
} from '../../../src/rules/pairs/network-progress.js';
import type { Network } from '../../../src/rules/pairs/network.js';
import type { Derivation, Outcome } from '../../../src/rules/types/derivation.js';
import { isFinished } from '../../../src/rules/types/progress.js';
import { SIDES, type System } from '../../../src/rules/types/systems.js';
import { intersection, type Delays } from '../../../src/time/delays.js';
import { networkMoves, takeOnNetwork, type Arrival } from './network-steps.js';
import { communications, take, type Step } from './system-steps.js';
import type { Timing } from './timing.js';

/** `More` is the kind of step that these rules have beyond those of Fig. 4. */
export interface MoveOf<State, More> {
  readonly step: Step | More;
  readonly derivation: Derivation<State>;
}

export interface PairRules<State extends System, More extends Arrival> {
  take(state: State, step: Step | More): Outcome<State>;
  /** Every τ step at this instant. */
  moves(state: State): MoveOf<State, More>[];
  allowedDelays(state: State): Delays;
  /** The next message of each link, and the delays after which it may arrive. */
  arrivals(state: State): { readonly step: More; readonly delays: Delays }[];
  canProgress(state: State): boolean;
  isFinished(state: State): boolean;
}

export function systemRules(timing: Timing): PairRules<System, never> {
  return {
    take: (state, step) => take(state, step, timing),
    moves: communications,
    allowedDelays: (state) => timing.allowedDelays(state),
    arrivals: () => [],
    canProgress: (state) => timing.canProgress(state),
    isFinished,
  };
}

export const NETWORK_RULES: PairRules<Network, Arrival> = {
  take: takeOnNetwork,
  moves: networkMoves,
  allowedDelays: delaysOnNetwork,
  arrivals: (state) =>
    SIDES.flatMap((side) =>
      state.links[side].slice(0, 1).map(({ message: { label } }) => ({
        step: { kind: 'arrive', side, label } as const,
        delays: intersection([delaysToArrive(state, side), delaysInTime(state, side)]),
      })),
    ),
  canProgress: canNetworkProgress,
  isFinished: isNetworkFinished,
};
