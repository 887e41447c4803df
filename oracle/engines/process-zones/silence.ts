// Where no message can ever pass again, although the session is not over.
import { components } from '../../../src/support/graph.js';
import { hopeless } from '../zones/backward-reach.js';
import { ALWAYS } from '../zones/conditions.js';
import type { FaultFinder } from '../zones/search-zones.js';
import { waiting } from '../processes/partners.js';
import { alarmsOf } from './alarms.js';
import { amongStates, type Explored } from './process-faults.js';
import type { Lead } from './process-edges.js';
import type { Spot } from './process-locations.js';

/** One endpoint, which is done when its type is. Or, if undefined, all: they are done when the process is. */
type Listened = string | undefined;

/** Each endpoint that has a partner in some state, and then all of them together. */
export function listenedIn({ spots }: Explored): Listened[] {
  const endpoints = [...spots].flatMap(({ watches }) => watches.map(({ endpoint }) => endpoint));
  return [...new Set(endpoints), undefined];
}

function isDone({ form, watches, isPassing }: Spot, listened: Listened): boolean {
  if (isPassing) return false;
  if (listened === undefined) return form.threads.length === 0;
  // A type moves on when the partner sends, so its last message may still be waiting.
  return watches.every(
    (watch) =>
      watch.endpoint !== listened ||
      (watch.control.type.kind === 'end' && !waiting(form, watch, 'reader')),
  );
}

function isHeard({ exchange }: Lead, listened: Listened): boolean {
  return exchange !== undefined && exchange === (listened ?? exchange);
}

/** The states from which it can neither be done, nor have a message pass. */
export function silences(
  { automaton, program, found }: Explored,
  listened: Listened,
): FaultFinder<Spot> {
  const find = hopeless(automaton, found, {
    goal: (spot) => (isDone(spot, listened) ? ALWAYS : []),
    role: ({ label }) => (isHeard(label, listened) ? 'goal' : 'path'),
  });
  return amongStates(find, program);
}

/**
 * `silences` lets a delay with no upper bound end whenever that helps, though its length is already
 * chosen. That is exact if a run can always come to where no such delay is running. It may not where
 * two overlap for ever, or where messages on another endpoint keep time from passing.
 */
export function mayHideSilence(
  { automaton, program, spots, found }: Explored,
  listened: Listened,
): boolean {
  const running = (spot: Spot): number =>
    alarmsOf(spot, program).filter(({ kind }) => kind === 'vague-delay').length;
  const sleeping = new Set(
    [...spots].filter((spot) => running(spot) > 0 && !isDone(spot, listened)),
  );
  const unheard = (spot: Spot): { lead: Lead; to: Spot }[] =>
    automaton
      .edges(spot)
      .filter(({ label }) => found.taken.has(label) && !isHeard(label, listened))
      .map((edge) => ({ lead: edge.label, to: edge.target() as Spot }))
      .filter(({ to }) => sleeping.has(to));
  const cycleOf = components([...sleeping], (spot) => unheard(spot).map(({ to }) => to));
  return [...sleeping].some((spot) =>
    unheard(spot).some(
      ({ lead, to }) =>
        cycleOf.get(to) === cycleOf.get(spot) && (lead.exchange !== undefined || running(spot) > 1),
    ),
  );
}
