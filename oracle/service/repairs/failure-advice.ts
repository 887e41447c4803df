// What `check` adds to a failure if it is quickly found: the fix, and whether a run gets there.
import type { Failure, Instance } from '../../../src/checking/failures.js';
import { KEEPS, type Keep } from '../../../src/checking/repair/largest-guards.js';
import { losingOptions } from '../../../src/checking/repair/lost-options.js';
import {
  asChange,
  inTwins,
  textOf,
  type Narrowing,
} from '../../../src/checking/repair/narrowings.js';
import { planRepair, type Plan } from '../../../src/checking/repair/repair-type.js';
import type { Sharing } from '../../../src/checking/repair/sharing.js';
import { reachedIn, type Reached } from '../../../src/checking/repair/witness-reach.js';
import { groupBy, memoise } from '../../../src/support/collections.js';
import { say, type Statement } from '../../../src/support/diagnostic.js';
import { unlessPastLimit } from '../../../src/support/errors.js';
import { statesOf, type Type } from '../../../src/terms/type.js';
import type { Source } from '../load/sources.js';
import type { Advice } from '../text/failure-report.js';
import { edited, printedChange, type EditedSource } from './repair-edits.js';
import { QUICK_EFFORT, sharingIn, slipInTheWay } from './repair-plans.js';

/**
 * For a type: the states that its searches may visit.
 * For a text: the types that get advice, and the characters that are read again to quote guards.
 */
const QUICK = { states: 20_000, types: 200, characters: 50_000 };

const budgetOf = memoise<Source, typeof QUICK>(() => ({ ...QUICK }));

export function adviceOn(source: Source, S: Type): Advice {
  if (budgetOf(source).types-- <= 0) return {};
  let visits = 0;
  let size = 0;
  function reached({ premise }: Failure, instance: Instance): Reached | undefined {
    if (premise !== 'feasibility' && premise !== 'mixed-choice') return undefined;
    size ||= Math.max(statesOf(S).length, 200);
    if ((visits += size) > QUICK.states) return undefined;
    const found = unlessPastLimit(() => reachedIn(S, instance, QUICK_EFFORT));
    if (!found) visits = Infinity;
    return found;
  }
  const fix = slipInTheWay(source) ? undefined : unlessPastLimit(() => fixesFor(source, S));
  return { fix: (failure) => unlessPastLimit(() => fix?.(failure)), reached };
}

/** The repair with one value of `keep`. */
interface Offer {
  readonly keep: Keep;
  /** By the text of their choice. Of a choice and its dual, only the first is listed. */
  readonly narrowings: ReadonlyMap<unknown, readonly Narrowing[]>;
  readonly twins: readonly Narrowing[];
  readonly losing: ReadonlyMap<unknown, readonly Narrowing[]>;
}

function fixesFor(source: Source, S: Type): Advice['fix'] {
  const sharing = sharingIn(source, S);
  const offers: Offer[] = [];
  let reason: Statement | undefined;
  for (const keep of KEEPS) {
    const attempt = (): Plan | Statement => planRepair(S, keep, sharing, QUICK_EFFORT);
    // A fix that is found stands, even if the search for a better one is cut short.
    const plan = offers.length > 0 ? unlessPastLimit(attempt) : attempt();
    if (!plan) break;
    if ('cause' in plan) reason ??= plan;
    else offers.push(offerOf(S, keep, plan, sharing));
    if (offers.at(-1)?.losing.size === 0) break;
  }
  if (offers.length > 0) return bestAmong(source, offers, sharing);
  return () => {
    const title = say('no-fix-by-guards', { reason });
    // The reason is the same for each failure, so only the first gives it.
    reason = undefined;
    return { title, edits: [], changes: [] };
  };
}

function offerOf(S: Type, keep: Keep, plan: Plan, sharing: Sharing): Offer {
  const byText = (some: readonly Narrowing[]): Map<unknown, Narrowing[]> =>
    groupBy(some, ({ choice }) => textOf(choice));
  const narrowings = byText(plan.narrowings);
  for (const [text, all] of narrowings)
    narrowings.set(
      text,
      all.filter(({ choice }) => choice === all[0].choice),
    );
  const twins = inTwins(plan.narrowings, sharing, new Set(narrowings.keys()));
  return { keep, narrowings, twins, losing: byText(losingOptions(S, plan)) };
}

/** The offer that loses the fewest options at the choice that fails, and then elsewhere. */
function bestAmong(source: Source, offers: readonly Offer[], sharing: Sharing): Advice['fix'] {
  const changeOf = memoise(asChange);
  const allOf = memoise(({ narrowings, twins }: Offer) => [...narrowings.values(), twins].flat());
  const editOf = memoise((offer: Offer): Partial<EditedSource> => {
    // Guards are quoted as they are written while that is quick, and otherwise printed.
    const size = source.text.length + (source.expansion?.work ?? 0);
    if ((budgetOf(source).characters -= size) < 0)
      return { report: (some) => some.map(printedChange) };
    return unlessPastLimit(() => edited(source, allOf(offer).map(changeOf))) ?? {};
  });
  return ({ at }) => {
    const lostHere = ({ losing }: Offer): number => losing.get(at)?.length ?? 0;
    const [offer] = offers.toSorted(
      (a, b) => lostHere(a) - lostHere(b) || a.losing.size - b.losing.size,
    );
    const own = offer.narrowings.get(at);
    if (!own) return undefined;
    const { report, editsFor } = editOf(offer);
    if (!report) return undefined;
    const changes = report(own.map(changeOf));
    const title = say('fix-by-guards', {
      changes: changes.map((change) => say('guard-change', change)),
      more: allOf(offer).length - changes.length,
      keep: offer.keep,
    });
    const edits = editsFor?.([...own, ...inTwins(own, sharing)].map(changeOf)) ?? [];
    return { title, edits, changes, keep: offer.keep };
  };
}
