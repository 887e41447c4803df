// Where each claim about a process fails.
import { constrainAll, type Zone } from '../../../src/zones/index.js';
import type { Automaton } from '../zones/timed-automaton.js';
import { hopeless } from '../zones/backward-reach.js';
import { ALWAYS, avoiding, type Condition } from '../zones/conditions.js';
import type { FaultFinder, Findings } from '../zones/search-zones.js';
import { waitsForEver } from '../processes/ending.js';
import { misuse, nextToCheck } from '../processes/partners.js';
import { alarmsOf, asleep, early } from './alarms.js';
import { hasFailed } from './process-automaton.js';
import { partnerReceives } from './partner-edges.js';
import type { Lead } from './process-edges.js';
import type { Program } from './process-clocks.js';
import type { Spot } from './process-locations.js';
import { isFrozen, partnerMustSend } from './process-deadlines.js';

/** What the forward search saw. */
export interface Explored {
  readonly automaton: Automaton<Spot, Lead>;
  readonly program: Program;
  readonly spots: ReadonlySet<Spot>;
  readonly found: Findings<string, Spot, Lead>;
}

export function isDeadlocked(spot: Spot, program: Program): boolean {
  const { form, isPassing } = spot;
  return (
    !isPassing &&
    form.threads.length > 0 &&
    form.threads.every(waitsForEver) &&
    !isFrozen(spot, program)
  );
}

/** The faults against the type that one state shows. */
export function violation(spot: Spot, zone: Zone, program: Program): Zone | null {
  if (spot.isPassing) return null;
  if (hasFailed(spot)) return zone;
  const { form, watches } = spot;
  const due = nextToCheck(form, watches);
  if (due < 0 && misuse(form, watches)) return zone;
  const needs: Condition[] =
    due >= 0
      ? partnerReceives(spot, program, due).needs
      : watches.flatMap(({ control }) =>
          control.type.kind === 'end' ? [] : [control.futureEnabled],
        );
  return needs.reduce<Zone | null>((fault, need) => fault ?? avoiding(zone, need), null);
}

export function amongStates(find: FaultFinder<Spot>, program: Program): FaultFinder<Spot> {
  return (spot, zone) => {
    const settled = !spot.isPassing && constrainAll(zone, asleep(alarmsOf(spot, program)));
    return settled ? find(spot, settled) : null;
  };
}

/** The states from which neither time nor a message can pass, whatever instant steps follow. */
export function timeStops(
  { automaton, program, found }: Explored,
  isTyped: boolean,
): FaultFinder<Spot> {
  const isMessage = ({ mark, exchange }: Lead): boolean =>
    isTyped
      ? exchange !== undefined
      : mark.kind === 'step' &&
        mark.step.kind === 'reduce' &&
        ['Send', 'Recv'].includes(mark.step.rule);
  const find = hopeless(automaton, found, {
    goal(spot) {
      if (spot.isPassing) return [];
      if (hasFailed(spot)) return ALWAYS;
      const waits = isFrozen(spot, program) ? [] : [early(alarmsOf(spot, program))];
      return [...waits, ...partnerMustSend(spot)];
    },
    role({ label: lead }) {
      const { mark } = lead;
      // A vague delay may have been chosen longer, and a partner need not send: neither is a way out.
      if (mark.kind === 'wake' || (mark.kind === 'step' && mark.step.kind === 'partner-send'))
        return 'barred';
      return mark.kind === 'end' || isMessage(lead) ? 'goal' : 'path';
    },
  });
  return amongStates(find, program);
}
