// The steps of a network, named so that a trace can hold them, and taken by its rules.
import { describeRefusal } from '../../../src/checking/system-diagnosis.js';
import { arrive, par, post, wait, type Network } from '../../../src/rules/pairs/network.js';
import {
  refuse,
  refused,
  type Derivation,
  type Outcome,
} from '../../../src/rules/types/derivation.js';
import { SIDES, type Side } from '../../../src/rules/types/systems.js';
import { say } from '../../../src/support/diagnostic.js';
import { InputError } from '../../../src/support/errors.js';
import { NONE } from '../../../src/terms/syntax-tree.js';
import { optionsOf } from '../../../src/terms/type.js';
import type { Communication, Step } from './system-steps.js';

/** The message leaves its link for the queue of `side`. */
export interface Arrival {
  readonly kind: 'arrive';
  readonly side: Side;
  readonly label: string;
}

export type NetworkStep = Step | Arrival;

export interface NetworkMove {
  readonly step: NetworkStep;
  readonly derivation: Derivation<Network>;
}

export function takeOnNetwork(network: Network, step: NetworkStep): Outcome<Network> {
  if (step.kind === 'delay') return wait(network, step.delay);
  const { kind, side, label } = step;
  if (kind === 'send') {
    const option = optionsOf(network[side].type).find((candidate) => candidate.label === label);
    return post(network, side, option ?? { label, payload: NONE });
  }
  // These rules take the head, whatever it is. A step that names another message is not that step.
  const next = kind === 'arrive' ? network.links[side].at(0)?.message : network[side].queue.at(0);
  const isOther = next !== undefined && next.label !== label;
  if (kind === 'arrive') return isOther ? refuse('arrive', 'link') : arrive(network, side);
  return isOther ? refuse('rcv', 'queue') : par(network, side);
}

/** Every τ step that the rules allow at this instant. */
export function networkMoves(network: Network): NetworkMove[] {
  const steps = SIDES.flatMap((side) => {
    const heads = [
      { kind: 'receive', message: network[side].queue.at(0) },
      { kind: 'arrive', message: network.links[side].at(0)?.message },
    ] as const;
    const sends = optionsOf(network[side].type).map(
      (message) => ({ kind: 'send', message }) as const,
    );
    return [...heads, ...sends].flatMap(({ kind, message }): (Communication | Arrival)[] =>
      message ? [{ kind, side, label: message.label }] : [],
    );
  });
  return steps.flatMap((step) => {
    const derivation = takeOnNetwork(network, step);
    return refused(derivation) ? [] : [{ step, derivation }];
  });
}

/** Takes the steps by the rules. Throws an `InputError` at the first that they refuse. */
export function replayNetwork(start: Network, steps: readonly NetworkStep[]): NetworkMove[] {
  let state = start;
  return steps.map((step, index) => {
    const derivation = takeOnNetwork(state, step);
    if (refused(derivation)) {
      const why = describeRefusal(derivation);
      throw new InputError('trace', say('step-refused', { number: index + 1, why }));
    }
    state = derivation.to;
    return { step, derivation };
  });
}
