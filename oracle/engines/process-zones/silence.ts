// Where no message can ever pass again, although the session is not over.
import { components } from '../../../src/support/graph.js';
import { waiting } from '../processes/partners.js';
import { hopeless } from '../zones/backward-reach.js';
import { ALWAYS } from '../zones/conditions.js';
import type { FaultFinder } from '../zones/search-zones.js';
import { alarmsOf } from './alarms.js';
import type { ProcessEdge } from './process-edges.js';
import { amongStates, type Explored } from './process-faults.js';
import type { ProcessLocation } from './process-locations.js';

/** One endpoint, which is done when its type is. Or, if undefined, all: they are done when the process is. */
type Listened = string | undefined;

/** Each endpoint that has a partner in some state, and then all of them together. */
export function listenedIn({ locations }: Explored): Listened[] {
  const endpoints = [...locations].flatMap(({ monitors }) =>
    monitors.map(({ endpoint }) => endpoint),
  );
  return [...new Set(endpoints), undefined];
}

function isDone({ form, monitors, isPassing }: ProcessLocation, listened: Listened): boolean {
  if (isPassing) return false;
  if (listened === undefined) return form.threads.length === 0;
  // A type moves on when the partner sends, so its last message may still be waiting.
  return monitors.every(
    (monitor) =>
      monitor.endpoint !== listened ||
      (monitor.control.type.kind === 'end' && !waiting(form, monitor, 'reader')),
  );
}

function isHeard({ exchange }: ProcessEdge, listened: Listened): boolean {
  return exchange !== undefined && exchange === (listened ?? exchange);
}

/** The states from which it can neither be done, nor have a message pass. */
export function silences(
  { automaton, program, found }: Explored,
  listened: Listened,
): FaultFinder<ProcessLocation> {
  const find = hopeless(automaton, found, {
    goal: (location) => (isDone(location, listened) ? ALWAYS : []),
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
  { automaton, program, locations, found }: Explored,
  listened: Listened,
): boolean {
  const running = (location: ProcessLocation): number =>
    alarmsOf(location, program).filter(({ kind }) => kind === 'vague-delay').length;
  const sleeping = new Set(
    [...locations].filter((location) => running(location) > 0 && !isDone(location, listened)),
  );
  const unheard = (location: ProcessLocation): { label: ProcessEdge; to: ProcessLocation }[] =>
    automaton
      .edges(location)
      .filter((edge) => found.taken.has(edge) && !isHeard(edge.label, listened))
      .map((edge) => ({ label: edge.label, to: edge.target() as ProcessLocation }))
      .filter(({ to }) => sleeping.has(to));
  const cycleOf = components([...sleeping], (location) => unheard(location).map(({ to }) => to));
  return [...sleeping].some((location) =>
    unheard(location).some(
      ({ label, to }) =>
        cycleOf.get(to) === cycleOf.get(location) &&
        (label.exchange !== undefined || running(location) > 1),
    ),
  );
}
