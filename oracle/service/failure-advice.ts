// What `check` adds to a failure if it is quickly found: the fix, and whether a run gets there.
import type { Failure, Instance } from '../../src/checking/failures.js';
import { KEEPS, type Keep } from '../../src/checking/repair/largest-guards.js';
import { repairTogether } from '../../src/checking/repair/repair-type.js';
import { reachedIn, type Reached } from '../../src/checking/repair/witness-reach.js';
import { groupBy } from '../../src/support/collections.js';
import { LimitError, type Position } from '../../src/support/errors.js';
import { firstFew } from '../../src/support/first-few.js';
import { statesOf, type Type } from '../../src/terms/type.js';
import { allChoices } from '../../src/checking/repair/backward-fixpoint.js';
import { counted } from './report-text.js';
import { edited, showChange, type ReportedChange } from './repair-types.js';
import type { Source } from './sources.js';

export interface Fix {
  readonly message: string;
  /** Those at this choice. There are none if no repair exists. */
  readonly changes: readonly ReportedChange[];
  readonly keep?: Keep;
}

export interface Advice {
  fix(failure: Failure): Fix | undefined;
  reached(failure: Failure, instance: Instance): Reached | undefined;
}

export const NO_ADVICE: Advice = { fix: () => undefined, reached: () => undefined };

/** A hundredth of what `repair` may spend, and the states that all searches for witnesses may visit. */
const QUICK = { effort: 20_000, states: 20_000 };

export function adviceOn(source: Source, S: Type): Advice {
  let [visits, size] = [0, 0];
  function reached({ premise }: Failure, instance: Instance): Reached | undefined {
    if (premise !== 'feasibility' && premise !== 'mixed-choice') return undefined;
    size ||= Math.max(statesOf(S).length, 200);
    if ((visits += size) > QUICK.states) return undefined;
    try {
      return reachedIn(S, instance, QUICK.effort);
    } catch (error) {
      if (!(error instanceof LimitError)) throw error;
      visits = Infinity;
      return undefined;
    }
  }
  return { fix: fixesFor(source, S), reached };
}

function fixesFor(source: Source, S: Type): Advice['fix'] {
  let reason = '';
  for (const keep of KEEPS) {
    const [found] = repairTogether([S], keep, QUICK.effort);
    if (found.repair === 'unknown') return NO_ADVICE.fix;
    if ('reason' in found) {
      reason ||= found.reason;
      continue;
    }
    const { report } = edited(source, found.changes);
    const total = report(found.changes).length;
    const placeOf = new Map(
      allChoices(S).flatMap(({ options, at }) => options.map((i) => [i, at])),
    );
    const byChoice = groupBy(found.changes, ({ option }): Position | undefined =>
      placeOf.get(option),
    );
    const command = `toast repair${keep === 'sends' ? ' --keep sends' : ''}`;
    return ({ at }) => {
      const changes = report(byChoice.get(at) ?? []);
      if (changes.length === 0) return undefined;
      const more = total - changes.length;
      const rest = more > 0 ? `, with ${counted(more, 'more change')}` : '';
      return {
        message: `fix: ${firstFew(changes.map(showChange), 5)} (${command}${rest})`,
        changes,
        keep,
      };
    };
  }
  let isTold = false;
  return () => {
    const message = `no fix by smaller guards${isTold ? '' : `: ${reason}`}`;
    isTold = true;
    return { message, changes: [] };
  };
}
