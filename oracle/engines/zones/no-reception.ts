// Warns of a pair that has progress by the paper's rules, but fails reception at latency 0.
import { warningOn, type Warning } from '../../../src/checking/option-warning.js';
import { initialNetwork, OTHER, type Network } from '../../../src/rules/pairs/network.js';
import { isExpired } from '../../../src/rules/pairs/reception.js';
import { SIDES, type Side, type System } from '../../../src/rules/types/systems.js';
import { memoise } from '../../../src/support/collections.js';
import { say } from '../../../src/support/diagnostic.js';
import { unlessPastLimit } from '../../../src/support/errors.js';
import { showAction } from '../../../src/syntax/print/short-forms.js';
import { optionsOf, type Message, type Option } from '../../../src/terms/type.js';
import { ZERO } from '../../../src/time/rational.js';
import { replayNetwork, type NetworkMove } from '../common/network-steps.js';
import type { Bounds } from '../common/verdict.js';
import { avoiding, isAlways } from './conditions.js';
import { duty } from './duty.js';
import { passages, stranded } from './elapse.js';
import type { SymbolicState } from './explore-zones.js';
import { decideNetworkByZones } from './network/decide-network.js';
import { hearsWhen, isDeafByZones } from './network/hearing.js';
import { controlsOf, urgency, type Control } from './party.js';
import type { QueueLocation, SideState } from './queue-locations.js';
import type { Deadline } from './timed-automaton.js';

type State = SymbolicState<QueueLocation, unknown>;

/** The states must cover all that the paper's rules reach. */
export function noReception(start: System, states: readonly State[], bounds: Bounds): Warning[] {
  const network = initialNetwork(start, { min: ZERO, max: ZERO });
  const run = unlessPastLimit(() => {
    if (!states.some(suspicion(start))) return undefined;
    const queueBound = bounds.mayRaise ? undefined : bounds.queueBound;
    return decideNetworkByZones(network, {
      ...bounds,
      queueBound,
      claims: ['reception'],
      isAfterRuns: true,
    }).runs.reception;
  });
  return run ? [warningAfter(network, replayNetwork(network, run))] : [];
}

/** Whether a side may be deaf in a state, or be expired after a delay that a network allows. */
function suspicion(start: System): (state: State) => boolean {
  const dutyAt = memoise((control: Control) =>
    duty(control, start.left.valuation.size + start.right.valuation.size),
  );
  const hearing = memoise(({ type, valuation }: System[Side]) => {
    const { controls } = controlsOf(type, valuation);
    return memoise(({ index }: Control) =>
      memoise((message: Message) => hearsWhen(controls, controls[index], message, valuation.size)),
    );
  });
  const urgencyOf = ({ receiver }: SideState): Deadline[] => (receiver ? urgency(receiver) : []);

  function isSuspect({ location, zone }: State, side: Side): boolean {
    const own = location[side];
    const { type, futureEnabled } = own.control;
    const mayBeDeaf =
      own.queue.length > 0 &&
      stranded(zone, urgencyOf(own), own.receiver?.guard.now ?? []) !== null &&
      !isAlways(hearing(start[side])(own.control)(own.queue[0]));
    if (mayBeDeaf) return true;
    if (type.kind === 'end' || isAlways(futureEnabled)) return false;
    const deadlines = [own, location[OTHER[side]]].flatMap((one) => [
      ...urgencyOf(one),
      ...dutyAt(one.control),
    ]);
    const later = passages(zone, deadlines).flatMap(({ ends }) => ends);
    return [zone, ...later].some((part) => avoiding(part, futureEnabled));
  }
  return (state) => state.status !== 'covered' && SIDES.some((side) => isSuspect(state, side));
}

function warningAfter(start: Network, moves: readonly NetworkMove[]): Warning {
  const last = moves.at(-1)?.derivation.to ?? start;
  for (const side of SIDES) {
    const options = optionsOf(last[side].type);
    if (isExpired(last[side])) {
      const values = { side, actions: options.map(showAction) };
      return warningOn(options, 'no-reception', say('side-can-expire', values));
    }
    if (isDeafByZones(last[side])) {
      const { queue } = last[side];
      const { label } = queue[0];
      const receive = options.find((i) => i.direction === '?' && i.label === label);
      const send = sendsOf(OTHER[side], start, moves).at(-queue.length - last.links[side].length);
      const places = [receive, send].flatMap((option) => option ?? []);
      const values = {
        side,
        label,
        actions: options.map(showAction),
        isOffered: receive !== undefined,
      };
      return warningOn(places, 'no-reception', say('side-can-be-deaf', values));
    }
  }
  throw new Error('a trace that the search found ends in no fault');
}

function sendsOf(side: Side, start: Network, moves: readonly NetworkMove[]): Option[] {
  return moves.flatMap(({ step }, k) => {
    if (step.kind !== 'send' || step.side !== side) return [];
    const before = k > 0 ? moves[k - 1].derivation.to : start;
    return optionsOf(before[side].type).filter(({ label }) => label === step.label);
  });
}
