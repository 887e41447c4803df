// A user's program, which .ci/package compiles under --strict against the installed package.
import fc from 'fast-check';
import { initialSystem, isWellFormed, printRational, type Type } from 'toast-types';
import { wellFormedTypes } from 'toast-types/generators';
import { verifyByZones, type Verification } from 'toast-types/oracle';
import { check, verify, type VerifyResult } from 'toast-types/service';
import { constrainAll, constraint, universe, witness, type Zone } from 'toast-types/zones';

const [S]: Type[] = fc.sample(wellFormedTypes(), { seed: 1, numRuns: 1 });
const result: Verification = verifyByZones(initialSystem(S));
const zone: Zone | null = constrainAll(universe(1), [
  constraint(1, 0, '<', 1),
  constraint(0, 1, '<', 0),
]);
console.log(isWellFormed(S), result.progress.verdict, witness(zone)?.map(printRational).join());

const [verified]: readonly VerifyResult[] = verify('!a(x < 0)', { engine: 'regions' }).results;
console.log(check('!a(x < 1)', { at: { x: '1/2' } }).results[0].verdict, verified.progress);

// @ts-expect-error The declarations are real, and not `any`.
export const misuse = (): boolean => isWellFormed('end');
