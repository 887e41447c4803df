// What the search knows of a process before it starts: its clocks, and what they can be asked.
import type { ReadingName } from '../../../src/rules/processes/repaired.js';
import { reachable } from '../../../src/support/graph.js';
import { freeIn, freeInDefinition } from '../../../src/terms/free-names.js';
import type { NormalForm } from '../../../src/terms/normal-form.js';
import { partsOf, type Process } from '../../../src/terms/process.js';
import type { Type } from '../../../src/terms/type.js';
import { comparisonsOf, type Guard } from '../../../src/time/guard.js';
import { absolute, max, ZERO, type Rational } from '../../../src/time/rational.js';
import { onClocks } from '../../../src/time/valuation.js';
import { constraint, type Constraint } from '../../../src/zones/index.js';
import type { Subject } from '../processes/monitored-process.js';
import { handoverGuards, sessionClocks, type Monitor } from '../processes/partners.js';
import { guardCompiler, type CompiledGuard, type Numbering } from '../zones/compile-guards.js';
import { partyOf, type Party } from '../zones/party.js';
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
  /** Parameters can stand for any timer, so every live timer may meet every test. */
  timerOutlook(form: NormalForm): { live: number[]; ceiling: Rational; diagonals: Constraint[] };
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
  const comparisons = terms.flatMap((P) => (P.kind === 'if' ? comparisonsOf(P.guard) : []));
  const deadlines = terms.flatMap((P) =>
    P.kind === 'receive' && P.timeout?.after?.terms.length ? [P.timeout.after] : [],
  );
  const constants = [...comparisons, ...deadlines].map(({ constant }) => absolute(constant));
  const ceiling = constants.reduce(max, ZERO);
  const gaps = comparisons
    .filter(({ minus }) => minus !== undefined)
    .map(({ constant }) => constant);

  const handovers = claim ? handoverGuards(claim.type) : [];
  const parties = new Map<Type, Party[]>();
  return {
    rules,
    clocks,
    timers,
    growth: growthOf(process, terms, slack),
    compile: guardCompiler(timers),
    timerOutlook({ threads, definitions }) {
      const names = [...threads.map(freeIn), ...definitions.map(freeInDefinition)];
      const live = [...timers]
        .filter(([x]) => names.some((free) => free.timers.has(x)))
        .map(([, i]) => i);
      const diagonals = live.flatMap((i) =>
        live.flatMap((j) =>
          i === j ? [] : gaps.flatMap((c) => [constraint(i, j, '<', c), constraint(i, j, '<=', c)]),
        ),
      );
      return { live, ceiling, diagonals };
    },
    freeClock: (location) => freeClocks(location, 1, pool),
    clocked(location, { endpoint, type }) {
      const ν = onClocks(sessionClocks(type, handovers));
      const offset = freeClocks(location, ν.size, pool) - 1;
      const byOffset = parties.get(type) ?? [];
      parties.set(type, byOffset);
      const party = (byOffset[offset] ??= partyOf(type, ν, offset, handovers));
      return { endpoint, type, party, control: party.controls[0] };
    },
  };
}
