// Repair works on zones. Here the regions and the rules judge what it says.
import fc from 'fast-check';
import { failuresOf } from '../../../src/checking/failures.js';
import { KEEPS, type Keep } from '../../../src/checking/repair/largest-guards.js';
import { repair, type Repair } from '../../../src/checking/repair/repair-type.js';
import { reachedIn } from '../../../src/checking/repair/witness-reach.js';
import { transition } from '../../../src/rules/types/configurations.js';
import { action, refused } from '../../../src/rules/types/derivation.js';
import { isFutureEnabled } from '../../../src/rules/types/future-enabled.js';
import { initialSystem } from '../../../src/rules/types/systems.js';
import { LIMITS } from '../../../src/support/input-limits.js';
import { printType } from '../../../src/syntax/print/print-types.js';
import { parseType } from '../../../src/syntax/link/read-protocol.js';
import { clocksOf, head, mapOptions, type Option, type Type } from '../../../src/terms/type.js';
import { satisfies, TRUE } from '../../../src/time/guard.js';
import { equals } from '../../../src/time/rational.js';
import { advance, onClocks, valueOf, type Valuation } from '../../../src/time/valuation.js';
import { formationByRegions } from '../../engines/regions/formation-by-regions.js';
import { verifyByRegions } from '../../engines/regions/verify-by-regions.js';
import { blindTypes } from '../generators/blind-types.js';
import { DEFAULT_SCOPE, reportable } from '../generators/generator-scope.js';
import { nearDuals } from '../generators/near-duals.js';
import { ensure, type Property, type Tally } from './property.js';
import { actionsOf, largestByRegions, optionsWithin, regionsFor } from './repair-by-regions.js';

const { clocks } = DEFAULT_SCOPE;

/** A near dual is mostly a well-formed type with a small fault, which may lie deep. */
const faultyTypes = (): fc.Arbitrary<Type> =>
  fc.oneof(
    blindTypes({ maxConstant: 2 }),
    nearDuals({ maxConstant: 2 }).map(([, S]) => S),
  );

const withoutDelegation = (S: Type): Type =>
  reportable(mapOptions(S, (i) => ({ ...i, payload: { kind: 'sort', name: 'None' } })));

const withoutGuards = (S: Type): string =>
  printType(
    mapOptions(S, ({ payload: T, ...i }) => ({
      ...i,
      guard: TRUE,
      payload: T.kind === 'sort' ? T : { ...T, guard: TRUE },
    })),
  );

export function ensureLargest(S: Type, keep: Keep, found: Repair, tally: Tally): void {
  ensure(found.repair !== 'unknown', 'a small type has no answer');
  tally(found.repair);
  const regions = regionsFor(clocks, 'type' in found ? [S, found.type] : [S]);
  const largest = largestByRegions(S, keep, regions);
  const exists = largest.mayStart(S, regions.start);
  ensure(exists === 'type' in found, `it is ${found.repair}, and the regions disagree`);
  if (!('type' in found)) return;

  const text = printType(found.type);
  ensure(formationByRegions(found.type).length === 0, `${text} is ill-formed`);
  ensure(withoutGuards(found.type) === withoutGuards(S), `${text} differs in more than guards`);
  ensure(repair(parseType(text), { keep }).repair === 'not-needed', `${text} is repaired again`);
  const isNeeded = formationByRegions(S).length > 0;
  ensure(isNeeded === (found.repair !== 'not-needed'), `it is wrongly ${found.repair}`);
  const repaired = optionsWithin(found.type);
  for (const [n, i] of optionsWithin(S).entries()) {
    const T = i.payload;
    const { guard, payload } = repaired[n];
    const isLargest = (ν: Valuation): boolean =>
      satisfies(ν, guard) === largest.allows(i, ν) &&
      (T.kind === 'sort' ||
        payload.kind === 'sort' ||
        satisfies(ν, payload.guard) === (satisfies(ν, T.guard) && largest.mayStart(T.type, ν)));
    ensure(regions.points.every(isLargest), `in ${text}, ${i.label} has not the largest guard`);
  }
  if (found.changes.some(({ part }) => part === 'payload')) tally('a delegation narrowed');
}

export function ensureCost(S: Type, keep: Keep, found: Repair, tally: Tally): void {
  if (!('type' in found)) return;
  tally(found.repair);
  const regions = regionsFor(clocks, [S]);
  const largest = largestByRegions(S, keep, regions);
  function delegatesLoss({ payload: T }: Option): boolean {
    if (T.kind === 'sort') return false;
    const starts = regions.points.filter((ν) => satisfies(ν, T.guard));
    return starts.some((ν) => !largest.mayStart(T.type, ν)) || shortestLoss(T.type, starts) > 0;
  }
  function shortestLoss(T: Type, starts: readonly Valuation[]): number {
    const losing = optionsWithin(T).filter(delegatesLoss);
    const first = actionsOf(T, starts, regions).find(
      ({ option, point }) => !largest.allows(option, point) || losing.includes(option),
    );
    return first?.length ?? 0;
  }
  const run = found.lost ?? [];
  const length = shortestLoss(S, [regions.start]);
  ensure(length > 0 === (found.repair === 'fewer-runs'), `it is wrongly ${found.repair}`);
  ensure(run.length === length, `the lost run has ${run.length} actions, the shortest ${length}`);
  if (length > 1) tally('a loss after the first action');

  let state = { valuation: onClocks(clocks), type: S };
  for (const [n, { delay, option, valuation }] of run.entries()) {
    const ν = advance(state.valuation, delay);
    const isAsTold = [...valuation].every(([x, value]) => equals(value, valueOf(ν, x)));
    const taken = transition({ ...state, valuation: ν }, action(option.direction, option));
    ensure(isAsTold && !refused(taken), `the type refuses action ${n + 1} of the lost run`);
    state = taken.to;
    const { guard } = optionsWithin(found.type)[optionsWithin(S).indexOf(option)];
    const isLost = !satisfies(ν, guard) || delegatesLoss(option);
    ensure(isLost === (n === length - 1), 'the repair must refuse the last action, and no other');
    if (isLost && satisfies(ν, guard)) tally('a loss in a delegated session');
  }
}

function ofRepairs(name: string, statement: string, judge: typeof ensureCost): Property {
  const build: Property['build'] = (tally) =>
    fc.property(faultyTypes(), fc.constantFrom(...KEEPS), (S, keep) => {
      judge(S, keep, repair(S, { keep }), tally);
    });
  return { name, statement, build };
}

export const repairIsLargest = ofRepairs(
  'repair-largest',
  'a repair is the largest well-formed type below the settled one, if there is any',
  ensureLargest,
);

export const repairCost = ofRepairs(
  'repair-cost',
  'a repair has fewer runs exactly when one is lost, and gives a shortest',
  ensureCost,
);

export const witnessReach: Property = {
  name: 'repair-reached',
  statement: 'check says that a run reaches a witness exactly when one does',
  build: (tally) =>
    fc.property(faultyTypes(), (S) => {
      const regions = regionsFor(clocksOf(S), [withoutDelegation(S)]);
      const actions = actionsOf(S, [regions.start], regions);
      for (const { premise, instances } of failuresOf(S)) {
        if (premise !== 'feasibility' && premise !== 'mixed-choice') continue;
        for (const instance of instances) {
          const i = instance.options[0];
          const j = instance.options.at(1);
          const failing = actions
            .filter(({ option }) => option === i)
            .map(({ point }) => (j ? point : regions.after(i, point)))
            .filter((valuation) =>
              j
                ? satisfies(valuation, j.guard)
                : head(i.continuation).kind !== 'end' &&
                  !isFutureEnabled({ valuation, type: i.continuation }),
            );
          const said = reachedIn(S, instance, LIMITS.fixpoint);
          ensure((said === 'none') === (failing.length === 0), `${premise}: wrongly ${said}`);
          const isMet = failing.includes(regions.pointOf(instance.witness));
          ensure(said !== 'witness' || isMet, `${premise}: no run reaches the witness`);
          // Runs may reach only part of a region, unless it is one point.
          const isPoint = regions.isPoint(instance.witness);
          ensure(said !== 'others' || !isMet || !isPoint, `${premise}: a run reaches the witness`);
          tally(said);
        }
      }
    }),
};

export const repairClaim: Property = {
  name: 'repair-safety',
  statement: 'a type without delegation is safe exactly when its repair has the same runs',
  build: (tally) =>
    fc.property(faultyTypes().map(withoutDelegation), fc.constantFrom(...KEEPS), (S, keep) => {
      const kind = repair(S, { keep }).repair;
      const found = verifyByRegions(initialSystem(S), { queueBound: 1, maxStates: 3000 });
      const isUnsafe = [found.progress, found.compatibility].some((v) => v.verdict === 'fails');
      // An unsafe type has a fault with one message in each queue, so that bound hides none.
      if (!isUnsafe && found.limits.some(({ limit }) => limit !== 'queue-bound')) return;
      const kinds = isUnsafe ? ['fewer-runs', 'none'] : ['not-needed', 'same-runs'];
      ensure(kinds.includes(kind), `it is ${isUnsafe ? 'unsafe' : 'safe'}, yet ${kind}`);
      tally(kind);
    }),
};
