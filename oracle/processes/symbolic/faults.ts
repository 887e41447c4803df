// Where each claim about a process fails.
import { components } from '../../../src/graph.js';
import { constrainAll, type Zone } from '../../../src/zones/index.js';
import type { Automaton } from '../../symbolic/automaton.js';
import { hopeless } from '../../symbolic/backward.js';
import { ALWAYS, avoiding, type Condition } from '../../symbolic/conditions.js';
import type { FaultFinder, Findings } from '../../symbolic/search.js';
import { waitsForEver } from '../ending.js';
import { misuse, nextToCheck } from '../partners.js';
import { alarmsOf, asleep, early } from './alarms.js';
import { hasFailed } from './automaton.js';
import { partnerReceives } from './exchanges.js';
import type { Lead } from './leads.js';
import type { Program } from './program.js';
import type { Spot } from './spots.js';
import { isFrozen, partnerMustSend } from './time.js';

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

function amongStates(find: FaultFinder<Spot>, program: Program): FaultFinder<Spot> {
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

/** The endpoints that have a partner in some state. */
export function partneredIn({ spots }: Explored): string[] {
  return [...new Set([...spots].flatMap(({ watches }) => watches.map(({ endpoint }) => endpoint)))];
}

/**
 * The states in which the endpoint's type is not over, and no message can ever pass on it. With no
 * endpoint: those in which no message can pass to or from any partner, and the process cannot end.
 */
export function silences(
  { automaton, program, found }: Explored,
  endpoint?: string,
): FaultFinder<Spot> {
  const isDone = ({ form, watches }: Spot): boolean =>
    endpoint === undefined
      ? form.threads.length === 0
      : watches.every((watch) => watch.endpoint !== endpoint || watch.control.type.kind === 'end');
  const find = hopeless(automaton, found, {
    goal: (spot) => (!spot.isPassing && isDone(spot) ? ALWAYS : []),
    role: ({ label: { exchange } }) =>
      exchange && exchange === (endpoint ?? exchange) ? 'goal' : 'path',
  });
  return amongStates(find, program);
}

/**
 * `silences` lets a vague delay end whenever that helps, though its length is already chosen. With
 * one at a time, it is exact when that one ends. It may not be if two can overlap for ever.
 */
export function hasOverlappingDelays(explored: Explored): boolean {
  const { automaton, program, spots, found } = explored;
  const isOnly = partneredIn(explored).length === 1;
  const next = (spot: Spot): Spot[] =>
    automaton
      .edges(spot)
      .filter(({ label }) => found.taken.has(label) && !(isOnly && label.exchange))
      .map((edge) => edge.target() as Spot);
  const crowded = [...spots].filter(
    (spot) => alarmsOf(spot, program).filter(({ kind }) => kind === 'vague-delay').length > 1,
  );
  const cycleOf = components(crowded, next);
  return crowded.some((spot) => (cycleOf.get(spot) as Spot[]).length > 1);
}
