// One run of two types, with a latency or without.
import type { SideNames } from '../../../src/checking/system-diagnosis.js';
import { canNetworkProgress } from '../../../src/rules/pairs/network-progress.js';
import {
  initialNetwork,
  OTHER,
  type Latency,
  type Network,
} from '../../../src/rules/pairs/network.js';
import { isCompatible } from '../../../src/rules/types/compatibility.js';
import type { System } from '../../../src/rules/types/systems.js';
import { say, type Statement } from '../../../src/support/diagnostic.js';
import { InputError } from '../../../src/support/errors.js';
import {
  replayNetwork,
  type Arrival,
  type NetworkMove,
  type NetworkStep,
} from '../../engines/common/network-steps.js';
import {
  NETWORK_RULES,
  systemRules,
  type MoveOf,
  type PairRules,
} from '../../engines/common/pair-rules.js';
import { randomMoves } from '../../engines/common/random-run.js';
import { readingAhead } from '../../engines/common/read-ahead.js';
import { lastState, replay } from '../../engines/common/replay.js';
import type { Move } from '../../engines/common/system-steps.js';
import type { Theory } from '../../engines/common/theories/theory.js';
import { receptionFault } from '../../engines/pairs/verify-network.js';
import { isDeafByZones } from '../../engines/zones/network/hearing.js';
import type { SavedTrace } from '../../formats/read-trace.js';
import { systemOf, type LoadedSystem } from '../load/declarations.js';
import { notationOf } from '../text/voices.js';
import { explainNetwork, explainNever, networkView, onTheirWay } from './network-view.js';
import { pairOffer } from './offers.js';
import { remarkLines, timesOf, type Remark, type RunView } from './run-view.js';
import { couldGoOn, inWords, type Simulation } from './simulation.js';
import { faultIn, sideNamesOf, systemView } from './system-view.js';

/** A system, or a type against its dual, by the paper's rules or a variant of them. */
export function systemSimulation(
  declaration: LoadedSystem,
  theory: Theory,
  never: readonly string[] = [],
): Simulation<Move> {
  const start = systemOf(declaration);
  const startsCompatible = isCompatible(start);
  const names = namesOf(declaration);
  const readAhead = readingAhead();
  const simulation = pairSimulation<System, never>(declaration, start, systemRules(theory), never, {
    view: systemView(declaration.name, start, theory, names, notationOf(declaration.source)),
    replay: ({ steps }) =>
      replay(
        start,
        steps.map((step, n) => {
          if (step.kind !== 'arrive') return step;
          throw new InputError('trace', say('arrival-without-latency', { number: n + 1 }));
        }),
        theory,
      ),
    faultIn(moves, called) {
      const reason = faultIn(lastState(start, moves), 'progress', theory, called);
      return reason && { kind: 'stuck', reason };
    },
    explainNever,
  });
  return {
    ...simulation,
    incompatibleAfter: (move) =>
      startsCompatible ? faultIn(readAhead(move), 'compatibility', theory, names) : undefined,
    conclude(moves, incompatibility) {
      const conclusion = simulation.conclude(moves);
      if (!incompatibility) return conclusion;
      const { step, reason } = incompatibility;
      const incompatible = inWords(faultIn(moves[step - 1].derivation.to, 'compatibility', theory));
      return {
        ...conclusion,
        verdict: 'fails',
        fields: { ...conclusion.fields, incompatible },
        remarks: [{ kind: `incompatible at step ${step}`, reason }, ...conclusion.remarks],
      };
    },
  };
}

/** The same two types, on links that take time. */
export function networkSimulation(
  declaration: LoadedSystem,
  latency: Latency,
  never: readonly string[] = [],
): Simulation<NetworkMove> {
  const start = initialNetwork(systemOf(declaration), latency);
  const names = namesOf(declaration);
  const isUnreceived = (state: Network): boolean => !!receptionFault(state, isDeafByZones);
  return pairSimulation(declaration, start, NETWORK_RULES, never, {
    view: networkView(declaration.name, start, names, notationOf(declaration.source)),
    // Without a latency, a message arrives as it is sent.
    replay: (trace) =>
      replayNetwork(
        start,
        trace.steps.flatMap((step): NetworkStep[] =>
          step.kind === 'send' && !trace.latency
            ? [step, { ...step, kind: 'arrive', side: OTHER[step.side] }]
            : [step],
        ),
      ),
    isAtFault: isUnreceived,
    faultIn(moves, called) {
      const last = moves.at(-1)?.derivation.to ?? start;
      const claim = !canNetworkProgress(last) ? 'progress' : isUnreceived(last) && 'reception';
      return claim ? explainNetwork(start, moves, claim, called) : undefined;
    },
    explainNever: (moves, called) => explainNetwork(start, moves, 'never', called, never),
    pending: (moves, called) =>
      onTheirWay(moves.at(-1)?.derivation.to ?? start, timesOf(moves)[moves.length], called),
  });
}

function namesOf(declaration: LoadedSystem): SideNames | undefined {
  return declaration.kind === 'system' ? sideNamesOf(systemOf(declaration)) : undefined;
}

/** What sets a system apart from a network, besides the rules. */
interface PairKind<State, M> {
  readonly view: RunView<M>;
  replay(trace: Exclude<SavedTrace, { rules: string }>): M[];
  /** A fault that ends a run which has steps left. */
  isAtFault?(state: State): boolean;
  faultIn(moves: readonly M[], names?: SideNames): Remark | undefined;
  explainNever(moves: readonly M[], names?: SideNames): Remark;
  /** What is left to say of a run that could go on. */
  pending?(moves: readonly M[], names?: SideNames): Statement[];
}

function pairSimulation<State extends System, More extends Arrival>(
  declaration: LoadedSystem,
  start: State,
  rules: PairRules<State, More>,
  never: readonly string[],
  kind: PairKind<State, MoveOf<State, More>>,
): Simulation<MoveOf<State, More>> {
  type M = MoveOf<State, More>;
  const { view } = kind;
  const names = namesOf(declaration);
  const after = (move?: M): State => move?.derivation.to ?? start;
  const isForbidden = ({ step }: M): boolean => step.kind === 'send' && never.includes(step.label);
  const endsAt = (move?: M): boolean =>
    (move !== undefined && isForbidden(move)) || kind.isAtFault?.(after(move)) === true;

  function remarksOn(moves: readonly M[], called?: SideNames): Remark[] {
    const sent = moves.findIndex(isForbidden);
    const fault = kind.faultIn(moves, called);
    const faults = [
      ...(sent >= 0 ? [kind.explainNever(moves.slice(0, sent + 1), called)] : []),
      ...(fault ? [fault] : []),
    ];
    if (faults.length > 0) return faults;
    if (rules.isFinished(after(moves.at(-1))))
      return [{ kind: 'finished', reason: say('both-final'), isFault: false }];
    const parts = [couldGoOn(moves), ...(kind.pending?.(moves, called) ?? [])];
    return [{ kind: 'stopped', reason: say('all-of', { parts }), isFault: false }];
  }

  return {
    view: {
      ...view,
      traceOf: (moves) => ({ ...view.traceOf(moves), ...(never.length > 0 && { never }) }),
    },
    *random(seed) {
      if (endsAt()) return;
      for (const move of randomMoves(rules, start, seed)) {
        yield move;
        if (endsAt(move)) return;
      }
    },
    replay(trace) {
      if (trace.rules)
        throw new InputError('trace', say('trace-of-other-kind', { is: 'process', not: 'system' }));
      return kind.replay(trace);
    },
    offer(move) {
      const offer = pairOffer(rules, after(move), view.notation, names);
      return { ...offer, isOver: offer.isOver || endsAt(move) };
    },
    conclude(moves) {
      const remarks = remarksOn(moves, names);
      // A trace calls the sides left and right, in its reasons as in its steps.
      const [{ kind: outcome, reason, isFault = true }] = names ? remarksOn(moves) : remarks;
      return {
        verdict: isFault ? 'fails' : 'holds',
        fields: { outcome, reason: isFault ? inWords(reason) : undefined },
        lines: remarks.flatMap((remark) => remarkLines(declaration.source, remark)),
        remarks,
      };
    },
  };
}
