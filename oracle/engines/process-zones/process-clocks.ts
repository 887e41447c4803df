// What the search knows of a process before it starts: its clocks, and what they can be asked.
import type { ReadingName } from '../../../src/rules/processes/repaired.js';
import { reachable } from '../../../src/support/graph.js';
import { freeIn, freeInDefinition } from '../../../src/terms/free-names.js';
import type { NormalForm } from '../../../src/terms/normal-form.js';
import { partsOf, type Process } from '../../../src/terms/process.js';
import type { Type } from '../../../src/terms/type.js';
import { comparisonsOf, type Comparison, type Guard } from '../../../src/time/guard.js';
import { absolute, printRational } from '../../../src/time/rational.js';
import { onClocks, type Clock, type Valuation } from '../../../src/time/valuation.js';
import { constraint, type Constraint } from '../../../src/zones/zone-algebra.js';
import type { Subject } from '../processes/monitored-process.js';
import { handoverGuards, sessionClocks, type Monitor } from '../processes/partners.js';
import { bothWays } from '../zones/clock-bounds.js';
import { guardCompiler, type CompiledGuard, type Numbering } from '../zones/compile-guards.js';
import { isAlways } from '../zones/conditions.js';
import { controlsOf, partyOf, type Party } from '../zones/party.js';
import { growthOf, type Growth } from './growth.js';
import {
  freeClocks,
  STOPWATCH,
  type ClockedMonitor,
  type ProcessLocation,
} from './process-locations.js';

export interface Program {
  readonly rules: ReadingName;
  readonly clocks: number;
  readonly timers: Numbering;
  readonly growth: Growth;
  readonly compile: (δ: Guard) => CompiledGuard;
  /** Every test that the timers of this form can come to meet. */
  timerTests(form: NormalForm): Constraint[];
  freeClock(location: Pick<ProcessLocation, 'slots' | 'monitors'>): number;
  /** The monitor at the start of its type, on clocks that the location does not use. */
  clocked(location: Pick<ProcessLocation, 'slots' | 'monitors'>, monitor: Monitor): ClockedMonitor;
}

/** `clocks` is how many the search has in all. */
export function programOf(
  { process, claim }: Subject,
  rules: ReadingName,
  clocks: number,
  slack: number,
): Program {
  const timers = new Map([...freeIn(process).timers].map((timer, k) => [timer, STOPWATCH + k + 1]));
  const pool = { first: STOPWATCH + timers.size + 1, last: clocks };
  freeClocks({ slots: [], monitors: [] }, 0, pool);

  const below = (P: Process): Process[] => (P.kind === 'name' ? [P.meaning().body] : partsOf(P));
  const terms = [...reachable([process], below)];
  const tests = testsOf(terms, timers);
  const handovers = claim ? handoverGuards(claim.type) : [];
  const parties = new Map<Type, Party[]>();
  return {
    rules,
    clocks,
    timers,
    growth: growthOf(process, terms, slack),
    compile: guardCompiler(timers),
    timerTests({ threads, definitions }) {
      const names = [...threads.map(freeIn), ...definitions.map(freeInDefinition)];
      const live = new Set(names.flatMap((free) => Array.from(free.timers, (x) => timers.get(x))));
      // A timer that is not live is never set either, so no difference with it is tested again.
      return tests.filter(({ i, j }) => [i, j].every((clock) => clock === 0 || live.has(clock)));
    },
    freeClock: (location) => freeClocks(location, 1, pool),
    clocked(location, { endpoint, type }) {
      const ν = onClocks(sessionClocks(type, handovers));
      const offset = freeClocks(location, ν.size, pool) - 1;
      const byOffset = parties.get(type) ?? [];
      parties.set(type, byOffset);
      const party = (byOffset[offset] ??= monitoredParty(type, ν, offset, handovers));
      return { endpoint, type, party, control: party.controls[0] };
    },
  };
}

/** A timer meets the tests that name it, and those on any parameter. */
function testsOf(terms: readonly Process[], timers: Numbering): Constraint[] {
  const parameters = new Set(
    terms.flatMap((P) => (P.kind === 'def' ? P.definition.parameters.timers : [])),
  );
  const meanings = (x: Clock | undefined): number[] => {
    if (x === undefined) return [0];
    return parameters.has(x) ? [...timers.values()] : [timers.get(x) ?? []].flat();
  };
  const comparisons = terms.flatMap((P): Pick<Comparison, 'clock' | 'minus' | 'constant'>[] => {
    if (P.kind === 'if') return comparisonsOf(P.guard);
    const e = P.kind === 'receive' ? P.timeout?.after : null;
    return e ? e.terms.map(({ timer }) => ({ clock: timer, constant: absolute(e.constant) })) : [];
  });
  const distinct = new Map(
    comparisons.map((c) => [`${c.clock} ${c.minus} ${printRational(c.constant)}`, c]),
  );
  return [...distinct.values()].flatMap(({ clock, minus, constant }) =>
    meanings(clock).flatMap((i) =>
      meanings(minus).flatMap((j) => [
        constraint(i, j, '<', constant),
        constraint(i, j, '<=', constant),
      ]),
    ),
  );
}

/**
 * The bounds keep track of where each guard of the type fails, as well as where it holds, and so for
 * the guards under which the session may be handed on.
 *
 * One case is left out: where a guard of the partner's fails, if there is only one partner and at
 * every valuation it has something to send. That loses no fault. Such a failure matters only where it
 * gives the partner a deadline, or leaves the type with no action, and here it can do neither.
 */
function monitoredParty(S: Type, ν: Valuation, offset: number, handovers: readonly Guard[]): Party {
  const bare = controlsOf(S, ν, offset);
  const always = bothWays(handovers.flatMap((δ) => guardCompiler(bare.numbering)(δ).passing));
  return partyOf(bare, ({ branches, enabled }) => {
    const isFree = handovers.length === 0 && isAlways(enabled['?']);
    const tested = branches.filter(({ option }) => !isFree || option.direction === '!');
    return [...always, ...tested.flatMap(({ guard }) => guard.failing)];
  });
}
