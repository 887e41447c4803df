// Where each claim about a process fails.
import { constrainAll, type Zone } from '../../../src/zones/zone-algebra.js';
import { waitsForEver } from '../processes/ending.js';
import { misuse, nextToCheck, received } from '../processes/partners.js';
import { hopeless } from '../zones/backward-reach.js';
import { ALWAYS, avoiding, type Condition } from '../zones/conditions.js';
import type { FaultFinder, Findings } from '../zones/search-zones.js';
import type { Automaton } from '../zones/timed-automaton.js';
import { alarmsOf, asleep, early } from './alarms.js';
import { partnerReceives } from './partner-edges.js';
import { hasFailed } from './process-automaton.js';
import type { Program } from './process-clocks.js';
import { isFrozen, partnerMustSend } from './process-deadlines.js';
import type { ProcessEdge } from './process-edges.js';
import type { ProcessLocation } from './process-locations.js';

/** What the forward search saw. */
export interface Explored {
  readonly automaton: Automaton<ProcessLocation, ProcessEdge>;
  readonly program: Program;
  readonly locations: ReadonlySet<ProcessLocation>;
  readonly found: Findings<string, ProcessLocation, ProcessEdge>;
}

export function isDeadlocked(location: ProcessLocation, program: Program): boolean {
  const { form, isPassing } = location;
  return (
    !isPassing &&
    form.threads.length > 0 &&
    form.threads.every(waitsForEver) &&
    !isFrozen(location, program)
  );
}

/** The faults against the type that one state shows. */
export function violation(location: ProcessLocation, zone: Zone, program: Program): Zone | null {
  if (location.isPassing) return null;
  if (hasFailed(location)) return zone;
  const { form, monitors } = location;
  const due = nextToCheck(form, monitors);
  if (due < 0 && misuse(form, monitors)) return zone;
  const needs: Condition[] =
    due >= 0
      ? partnerReceives(location, program, due).needs
      : received(form, monitors).flatMap(({ control }) =>
          control.type.kind === 'end' ? [] : [control.futureEnabled],
        );
  return needs.reduce<Zone | null>((fault, need) => fault ?? avoiding(zone, need), null);
}

export function amongStates(
  find: FaultFinder<ProcessLocation>,
  program: Program,
): FaultFinder<ProcessLocation> {
  return (location, zone) => {
    const settled = !location.isPassing && constrainAll(zone, asleep(alarmsOf(location, program)));
    return settled ? find(location, settled) : null;
  };
}

/** The states from which neither time nor a message can pass, whatever instant steps follow. */
export function timeStops(
  { automaton, program, found }: Explored,
  isTyped: boolean,
): FaultFinder<ProcessLocation> {
  const isMessage = ({ mark, exchange }: ProcessEdge): boolean =>
    isTyped
      ? exchange !== undefined
      : mark.kind === 'step' &&
        mark.step.kind === 'reduce' &&
        ['Send', 'Recv'].includes(mark.step.rule);
  const find = hopeless(automaton, found, {
    goal(location) {
      if (location.isPassing) return [];
      if (hasFailed(location)) return ALWAYS;
      const waits = isFrozen(location, program) ? [] : [early(alarmsOf(location, program))];
      return [...waits, ...partnerMustSend(location)];
    },
    role({ label: edge }) {
      const { mark } = edge;
      // A vague delay may have been chosen longer, and a partner need not send: neither is a way out.
      if (mark.kind === 'wake' || (mark.kind === 'step' && mark.step.kind === 'partner-send'))
        return 'barred';
      return mark.kind === 'end' || isMessage(edge) ? 'goal' : 'path';
    },
  });
  return amongStates(find, program);
}
