// How the runs of two types on a network are shown, and how their faults are explained.
import {
  describeDeaf,
  describeExpired,
  describeStandstill,
  type Finding,
} from '../../../src/checking/network-diagnosis.js';
import { UNNAMED, type SideNames } from '../../../src/checking/system-diagnosis.js';
import { rulesUsed, showSystem } from '../../../src/render/show-transitions.js';
import { OTHER, type Network } from '../../../src/rules/pairs/network.js';
import { SIDES, type Side } from '../../../src/rules/types/systems.js';
import type { Journey } from '../../../src/support/catalogue/network.js';
import { say, type Statement } from '../../../src/support/diagnostic.js';
import { printRational, showLatency, type Notation } from '../../../src/support/number-text.js';
import { showMessage } from '../../../src/syntax/print/short-forms.js';
import { optionsOf, type Option } from '../../../src/terms/type.js';
import { subtract, ZERO, type Rational } from '../../../src/time/rational.js';
import type { NetworkMove } from '../../engines/common/network-steps.js';
import type { NetworkClaim } from '../../engines/common/network-verdict.js';
import { showStep } from '../../engines/common/replay.js';
import { receptionFault } from '../../engines/pairs/verify-network.js';
import { isDeafByZones } from '../../engines/zones/network/hearing.js';
import { toNetworkTrace } from '../../formats/write-trace.js';
import { passedTimer, type PairMove, type Question } from './passed-timers.js';
import { showQueue, timesOf, type Remark, type RunView } from './run-view.js';
import { sidesOf, snapshotOf } from './system-view.js';

export function networkView(
  name: string,
  start: Network,
  names?: SideNames,
  notation: Notation = printRational,
): RunView<NetworkMove> {
  const called = names ?? { left: 'left', right: 'right' };
  const after = (move?: NetworkMove): Network => move?.derivation.to ?? start;
  const linkTo = (side: Side, { links }: Network): string[] =>
    links[side].map(({ message, age }) => `${showMessage(message)} (age ${notation(age)})`);
  return {
    title: `${name} (latency ${showLatency(start.latency, notation)})`,
    notation,
    parties: SIDES.map((side) => called[side]),
    stateAfter(move) {
      const links = SIDES.filter((side) => after(move).links[side].length > 0).map(
        (side) => `to ${called[side]}: ${showQueue(linkTo(side, after(move)))}`,
      );
      return [showSystem(after(move), notation), ...links].join('   ');
    },
    partsAfter: (move) => [
      ...sidesOf(after(move), called, notation),
      {
        name: 'links',
        facts: SIDES.map((side) => [`to ${called[side]}`, showQueue(linkTo(side, after(move)))]),
      },
    ],
    snapshotAfter(move) {
      const { queues, clocks } = snapshotOf(after(move), called, notation);
      const links = SIDES.map((side, n) => ({
        ...queues[n],
        messages: after(move).links[side].map(({ message }) => showMessage(message)),
      }));
      return { queues, links, clocks };
    },
    eventOf({ step, derivation }, now) {
      const event = showStep(step, names, notation);
      if (step.kind === 'delay') return { event };
      if (step.kind !== 'arrive')
        return { event, actor: called[step.side], receives: step.kind === 'receive' };
      const sent = subtract(now, derivation.from.links[step.side][0].age);
      return { event: `${event} (sent at ${notation(sent)})`, arrivesAt: called[step.side] };
    },
    rulesOf: ({ derivation }) => rulesUsed(derivation),
    traceOf: (moves) => toNetworkTrace(name, start.latency, moves),
  };
}

/** Why the run refutes the claim. For `never`, it ends with the forbidden send. */
export function explainNetwork(
  start: Network,
  moves: readonly NetworkMove[],
  claim: NetworkClaim,
  names: SideNames = UNNAMED,
  never?: readonly string[],
): Remark {
  const last = moves.at(-1)?.derivation.to ?? start;
  const unread = (side: Side): Finding =>
    describeDeaf(names[side], last[side], nextFor(side, start, moves), lastTaken(side, moves));
  function unreceived(): Finding[] {
    const found = receptionFault(last, isDeafByZones);
    if (!found) return [];
    const { side, fault } = found;
    return [
      fault === 'expired' && last[side].queue.length === 0
        ? describeExpired(names[side], last[side])
        : unread(side),
    ];
  }
  const findings = {
    progress: () => describeStandstill(last, names, unread),
    reception: unreceived,
    never: () => [forbidden(moves, names)],
  }[claim]();
  // The forbidden message has only just left, and the sentence about it says so.
  const before = claim === 'never' ? moves[moves.length - 1].derivation.from : last;
  const travelling = onTheirWay(before, timesOf(moves)[moves.length], names);
  const question = {
    claim,
    latency: start.latency,
    never: claim === 'never' ? (never ?? lastLabel(moves)) : [],
  };
  return remarkOn(
    [...findings, ...travelling.map((reason) => ({ reason }))],
    moves,
    question,
    names,
  );
}

/** For a run without a latency that ends with the forbidden send. */
export function explainNever(moves: readonly PairMove[], names: SideNames = UNNAMED): Remark {
  // Each run of the paper is a run at latency 0, so what mends the one mends the other.
  const latency = { min: ZERO, max: ZERO };
  const question = { claim: 'never', latency, never: lastLabel(moves) } as const;
  return remarkOn([forbidden(moves, names)], moves, question, names);
}

/** A statement for each link that is not empty. */
export function onTheirWay({ links }: Network, now: Rational, names = UNNAMED): Statement[] {
  return SIDES.filter((side) => links[side].length > 0).map((side) =>
    say('on-its-way', {
      side: names[side],
      link: links[side].map(({ message, age }) => ({
        message: showMessage(message),
        sent: subtract(now, age),
      })),
    }),
  );
}

const KINDS = { progress: 'stuck', reception: 'unreceived', never: 'forbidden' };

function remarkOn(
  findings: readonly Finding[],
  moves: readonly PairMove[],
  question: Question,
  names: SideNames,
): Remark {
  const timer = passedTimer(moves, question, names);
  const parts = [...findings, ...(timer ? [timer] : [])].map(({ reason }) => reason);
  return {
    kind: KINDS[question.claim],
    reason: say('all-of', { parts }),
    at: findings.find(({ at }) => at)?.at,
    ...(timer && { mends: [timer.mend] }),
  };
}

function lastLabel(moves: readonly PairMove[]): string[] {
  return moves.slice(-1).flatMap(({ step }) => (step.kind === 'send' ? [step.label] : []));
}

function forbidden(moves: readonly PairMove[], names: SideNames): Finding {
  const step = moves.at(-1)?.step;
  if (step?.kind !== 'send') throw new Error('a run that refutes "never" ends with a send');
  const time = timesOf(moves)[moves.length];
  return {
    reason: say('forbidden-send', { side: names[step.side], label: step.label, time }),
    at: lastTaken(step.side, moves)?.at,
  };
}

function lastTaken(side: Side, moves: readonly PairMove[]): Option | undefined {
  const taken = moves.flatMap(({ step, derivation }) =>
    step.kind === 'delay' || step.kind === 'arrive' || step.side !== side
      ? []
      : optionsOf(derivation.from[side].type).filter(({ label }) => label === step.label),
  );
  return taken.at(-1);
}

/** The head of a side's queue at the end. The order is kept, so counting tells which message it is. */
function nextFor(side: Side, start: Network, moves: readonly NetworkMove[]): Journey {
  const times = timesOf(moves);
  const timesTo = (kind: string, actor: Side): Rational[] =>
    moves.flatMap(({ step }, n) =>
      step.kind === kind && 'side' in step && step.side === actor ? [times[n]] : [],
    );
  const arrival = timesTo('receive', side).length - start[side].queue.length;
  return {
    message: showMessage((moves.at(-1)?.derivation.to ?? start)[side].queue[0]),
    sent: timesTo('send', OTHER[side])[arrival - start.links[side].length],
    arrived: timesTo('arrive', side)[arrival],
  };
}
