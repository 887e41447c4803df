// The invariant that a certificate holds. spec/reference/certificates.md has its five obligations.
import { constraintOf, zonesOf } from '../../rules/types/formation.js';
import { LIMITS } from '../../support/input-limits.js';
import { enabling, statesOf, type Choice, type Type } from '../../terms/type.js';
import {
  and,
  holdsAtStart,
  except,
  not,
  NOTHING,
  or,
  past,
  type Federation,
} from '../../zones/federation.js';
import { isWellFormed } from '../derive-formation.js';
import { continuations, fixpoint, leadingInto, type Sets } from './backward-fixpoint.js';

/** From where S is a dead end, or can wait for a clash or for a step into danger. */
function dangerAt(S: Choice, danger: Sets): Federation {
  const clash = and(zonesOf(enabling(S.options, '!')), zonesOf(enabling(S.options, '?')));
  const onward = S.options.map((i) => leadingInto(danger, i));
  return or([not(constraintOf(S)), past(or([clash, ...onward]))]);
}

/** For each choice, where no clash and no dead end can follow. It is `null` if ν₀ is not among those. */
export function safeInvariant(root: Type): Map<Choice, Federation> | null {
  const choices = statesOf(root).filter((S) => S.kind === 'choice');
  if (isWellFormed(root)) return new Map(choices.map((S) => [S, constraintOf(S)]));
  const equations = { next: continuations, start: NOTHING, step: dangerAt };
  const danger = fixpoint(root, equations, LIMITS.fixpoint);
  if (holdsAtStart(danger(root))) return null;
  return new Map(choices.map((S) => [S, except(constraintOf(S), danger(S))]));
}
