// What `check` adds to a failure if it is quickly found: the fix, and whether a run gets there.
import type { Failure, Instance } from '../../../src/checking/failures.js';
import { allChoices } from '../../../src/checking/repair/backward-fixpoint.js';
import { KEEPS, largestGuards, type Keep } from '../../../src/checking/repair/largest-guards.js';
import {
  asChange,
  narrowingsAt,
  whyNoRepair,
  type Narrowing,
} from '../../../src/checking/repair/repair-type.js';
import { reachedIn, type Reached } from '../../../src/checking/repair/witness-reach.js';
import { memoise } from '../../../src/support/collections.js';
import { LimitError, type Position } from '../../../src/support/errors.js';
import { firstFew } from '../../../src/support/first-few.js';
import { statesOf, type Type } from '../../../src/terms/type.js';
import { counted } from '../../../src/support/catalogue/voice.js';
import { edited, printedChange, showChange, type ReportedChange } from './repair.js';
import type { Source } from '../load/sources.js';

export interface Fix {
  readonly message: string;
  /** Those at this choice. There are none if no repair exists. */
  readonly changes: readonly ReportedChange[];
  readonly keep?: Keep;
}

export interface Advice {
  readonly fix: (failure: Failure) => Fix | undefined;
  readonly reached: (failure: Failure, instance: Instance) => Reached | undefined;
}

export const NO_ADVICE: Advice = { fix: () => undefined, reached: () => undefined };

/**
 * For a type: a hundredth of what `repair` may spend, and the states that its searches may visit.
 * For a text: the types that get advice, and the characters that are read again to quote guards.
 */
const QUICK = { effort: 20_000, states: 20_000, types: 200, characters: 50_000 };

const budgetOf = memoise<Source, typeof QUICK>(() => ({ ...QUICK }));

export function adviceOn(source: Source, S: Type): Advice {
  if (budgetOf(source).types-- <= 0) return NO_ADVICE;
  let visits = 0;
  let size = 0;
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
  try {
    return { fix: fixesFor(source, S), reached };
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
    return { ...NO_ADVICE, reached };
  }
}

/** Guards are quoted as they are written while that is quick, and otherwise printed. */
function reporter(
  source: Source,
  all: readonly Narrowing[],
): (some: readonly Narrowing[]) => ReportedChange[] {
  const changeOf = memoise(asChange);
  const size = source.text.length + (source.expansion?.work ?? 0);
  if ((budgetOf(source).characters -= size) >= 0) {
    const { report } = edited(source, all.map(changeOf));
    return (some) => report(some.map(changeOf));
  }
  return (some) => some.map(changeOf).map(printedChange);
}

function fixesFor(source: Source, S: Type): Advice['fix'] {
  const choices = allChoices(S);
  const rank = new Map(choices.map((choice, n) => [choice, n]));
  let reason = '';
  for (const keep of KEEPS) {
    const largest = largestGuards(S, keep, rank, QUICK.effort);
    const obstacle = whyNoRepair(S, largest);
    reason ||= obstacle ?? '';
    if (obstacle) continue;
    // A choice and its dual share their place, and so their changes.
    const byChoice = new Map<Position | Type | undefined, Narrowing[]>();
    for (const choice of choices)
      if (!byChoice.has(choice.at ?? choice))
        byChoice.set(choice.at ?? choice, narrowingsAt(choice, largest));
    const all = [...byChoice.values()].flat();
    const report = reporter(source, all);
    const command = `toast repair${keep === 'sends' ? ' --keep sends' : ''}`;
    return ({ at }) => {
      const changes = report(byChoice.get(at) ?? []);
      if (changes.length === 0) return undefined;
      const more = all.length - changes.length;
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
