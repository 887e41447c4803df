// What `repair` and the fixes of `check` both go by, so that they agree.
import { KEEPS, type Keep } from '../../../src/checking/repair/largest-guards.js';
import { losingOptions } from '../../../src/checking/repair/lost-options.js';
import { planRepair } from '../../../src/checking/repair/repair-type.js';
import { sharingAmong, type Sharing } from '../../../src/checking/repair/sharing.js';
import { memoise } from '../../../src/support/collections.js';
import { say, type Statement } from '../../../src/support/diagnostic.js';
import { unlessPastLimit } from '../../../src/support/errors.js';
import { isLikelyTypo } from '../../../src/syntax/link/slips.js';
import type { Type } from '../../../src/terms/type.js';
import { declaredIn } from '../load/declarations.js';
import { placeIn, type Source } from '../load/sources.js';

/** A hundredth of what `repair` may spend, for what is only advice. */
export const QUICK_EFFORT = 20_000;

const judgedIn = memoise(
  (source: Source) =>
    new Set(
      declaredIn(source).flatMap((one) => (one.kind === 'type' && one.judged ? one.type : [])),
    ),
);

function sharingFrom(source: Source, first: readonly Type[]): Sharing {
  const systems = declaredIn(source).filter((one) => one.kind === 'system');
  return sharingAmong([...first, ...judgedIn(source)], systems);
}

const sharingOfJudged = memoise((source: Source) => sharingFrom(source, []));

/** A judged type gets the same repair alone as with the rest. A part that is asked for comes first. */
export function sharingIn(source: Source, S: Type): Sharing {
  return judgedIn(source).has(S) ? sharingOfJudged(source) : sharingFrom(source, [S]);
}

/** The other value of `keep`, if it is quickly found to lose no option. */
export function betterKeep(S: Type, keep: Keep, sharing: Sharing): Keep | undefined {
  const other = KEEPS[1 - KEEPS.indexOf(keep)];
  const plan = unlessPastLimit(() => planRepair(S, other, sharing, QUICK_EFFORT));
  if (!plan || 'cause' in plan) return undefined;
  return losingOptions(S, plan).length === 0 ? other : undefined;
}

/** A repair would copy a misspelt name into other guards. */
export function slipInTheWay(source: Source): Statement | undefined {
  const slip = declaredIn(source).at(0)?.slips.find(isLikelyTypo);
  return slip && say('repair-on-slip', { place: placeIn(source, slip.at), slip });
}
