// One run of a system or of a process, taken a move at a time.
import type { ReadingName } from '../../../src/rules/processes/repaired.js';
import { say, wording, type Statement } from '../../../src/support/diagnostic.js';
import { InputError } from '../../../src/support/errors.js';
import { endingOf, unreadFault } from '../../engines/processes/ending.js';
import { startingState } from '../../engines/processes/monitored-process.js';
import { replayProcess, type ProcessMove } from '../../engines/processes/process-steps.js';
import { randomProcessRun } from '../../engines/processes/random-process-run.js';
import type { SavedTrace } from '../../formats/read-trace.js';
import { subjectOf, type LoadedProcess } from '../load/declarations.js';
import { notationOf } from '../text/voices.js';
import { processOffer, type Offer } from './offers.js';
import { processView } from './process-view.js';
import { remarkLines, type Remark, type RunView } from './run-view.js';
import { timeoutMends } from './timeout-mends.js';

export interface Simulation<M> {
  readonly view: RunView<M>;
  random(seed: number): Iterable<M>;
  replay(trace: SavedTrace): M[];
  /** What the user can pick from after this move. */
  offer(after?: M): Offer<M>;
  /** Why a system that began compatible is not so after this move, if it is not. */
  incompatibleAfter?(move: M): Statement | undefined;
  conclude(moves: readonly M[], incompatibility?: Incompatibility): Conclusion;
}

/** The first step of a run after which the sides are incompatible. */
export interface Incompatibility {
  readonly step: number;
  readonly reason: Statement;
}

/** `fields` go into the trace, `lines` into the report, and `remarks` into the chart. */
export interface Conclusion {
  readonly verdict: string;
  readonly fields: object;
  readonly lines: string[];
  readonly remarks: Remark[];
}

export const couldGoOn = ({ length }: readonly unknown[]): Statement =>
  say('could-go-on', { steps: length });

export const inWords = (reason?: Statement): string | undefined => reason && wording(reason);

/** A process. One with a type runs against a partner. */
export function processSimulation(
  declaration: LoadedProcess,
  rules: ReadingName,
): Simulation<ProcessMove> {
  const start = startingState(subjectOf(declaration), rules);
  const notation = notationOf(declaration.source);
  return {
    view: processView(declaration.name, start, rules, notation),
    random: (seed) => randomProcessRun(start, seed),
    replay(trace) {
      if (!trace.rules)
        throw new InputError('trace', say('trace-of-other-kind', { is: 'system', not: 'process' }));
      return replayProcess(start, trace.steps);
    },
    offer: (after) => processOffer(after?.to ?? start, notation),
    conclude(moves) {
      const last = moves.at(-1)?.to ?? start;
      const ending = endingOf(last);
      const unread = unreadFault(last, ending);
      const outcome = ending?.outcome ?? 'stopped';
      const isFault = !['finished', 'stopped', 'crossed'].includes(outcome);
      const mends = timeoutMends(declaration.process, start, moves);
      const remarks = [
        ...(unread ? [{ ...unread, kind: 'unread' }] : []),
        { kind: outcome, reason: couldGoOn(moves), ...ending, isFault, mends },
      ];
      return {
        verdict: outcome === 'crossed' ? 'unknown' : unread || isFault ? 'fails' : 'holds',
        fields: {
          outcome,
          reason: inWords(ending?.reason),
          ...ending?.at,
          unread: inWords(unread?.reason),
        },
        lines: remarks.flatMap((remark) => remarkLines(declaration.source, remark)),
        remarks,
      };
    },
  };
}
