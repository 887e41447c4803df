// What a census records about one type.
import { initialSystem, type System } from '../../../src/rules/types/systems.js';
import type { Type } from '../../../src/terms/type.js';
import { without, type TheoryNote } from '../../engines/common/theories/theory.js';
import type { PremiseName } from '../../engines/common/timing.js';
import type { Bounds, Engine, Verdict } from '../../engines/common/verdict.js';
import { formationByRegions } from '../../engines/regions/formation-by-regions.js';
import { verifyByRegions } from '../../engines/regions/verify-by-regions.js';
import { decide } from '../../engines/zones/decide-system.js';
import { verifyByZones } from '../../engines/zones/verify-by-zones.js';

export interface Judging extends Bounds {
  readonly engine: Engine | 'both';
  readonly without: readonly PremiseName[];
  readonly theory?: TheoryNote;
}

export interface Verdicts {
  readonly wellFormed: boolean;
  readonly progress: Verdict['verdict'];
  readonly compatibility: Verdict['verdict'];
}

/** A function that judges types. With both engines, it throws where they contradict each other. */
export function judgeBy(
  judging: Judging,
  theory = without(judging.without),
): (S: Type) => Verdicts {
  // A user's premise of formation is asked about zones, whichever engine searches.
  const replacesFormation = theory.changed.some(
    (name) => !theory.dropped.includes(name) && !(name in theory.timePremises),
  );
  const { queueBound, maxStates } = judging;
  // Stored results, and shards that are to be merged, were judged with no counting.
  const options = { queueBound, maxStates, theory, warnings: false, isCounting: false };
  const byZones = (S: Type, search: (start: System) => Answers): Verdicts =>
    verdictsOf(theory.wellFormedness(S).holds, search(initialSystem(S)));
  const byRegions = (S: Type): Verdicts =>
    verdictsOf(
      replacesFormation
        ? theory.wellFormedness(S).holds
        : formationByRegions(S, judging.without).length === 0,
      verifyByRegions(initialSystem(S), options),
    );
  switch (judging.engine) {
    case 'zones':
      return (S) => byZones(S, (start) => decide(start, { ...options, startsCompatible: true }));
    case 'regions':
      return byRegions;
    case 'both':
      return (S) =>
        reconcile(
          byZones(S, (start) => verifyByZones(start, options)),
          byRegions(S),
        );
  }
}

interface Answers {
  readonly progress: { readonly verdict: Verdict['verdict'] };
  readonly compatibility: { readonly verdict: Verdict['verdict'] | 'not-applicable' };
}

function verdictsOf(wellFormed: boolean, { progress, compatibility }: Answers): Verdicts {
  if (compatibility.verdict === 'not-applicable') throw new Error('a type is not dual to its dual');
  return { wellFormed, progress: progress.verdict, compatibility: compatibility.verdict };
}

/** What either engine knows. */
export function reconcile(zones: Verdicts, regions: Verdicts): Verdicts {
  const agreed = <Value extends string | boolean>(
    field: string,
    ours: Value,
    theirs: Value,
  ): Value => {
    if (ours === 'unknown') return theirs;
    if (theirs === 'unknown' || theirs === ours) return ours;
    throw new Error(`the engines disagree: ${field} is ${ours} by zones, and ${theirs} by regions`);
  };
  return {
    wellFormed: agreed('wellFormed', zones.wellFormed, regions.wellFormed),
    progress: agreed('progress', zones.progress, regions.progress),
    compatibility: agreed('compatibility', zones.compatibility, regions.compatibility),
  };
}
