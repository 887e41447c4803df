// What a system assumes and claims, in exact numbers.
import { say } from '../../support/diagnostic.js';
import { InputError } from '../../support/errors.js';
import type { Clauses } from '../../terms/syntax-tree.js';
import { compare, ZERO, type Rational } from '../../time/rational.js';
import type { Expression, WrittenClause, WrittenLatency } from '../parse/tree.js';
import { evaluate, startOf, type Scope } from './expression.js';

export function clausesIn(scope: Scope, clauses: readonly WrittenClause[]): Clauses {
  const latency = clauses.find((clause) => clause.kind === 'latency');
  const never = clauses.flatMap((clause) => (clause.kind === 'never' ? clause.label.name : []));
  return {
    ...(latency && { latency: latencyIn(scope, latency) }),
    ...(never.length > 0 && { never: [...new Set(never)] }),
  };
}

export function latencyIn(scope: Scope, written: WrittenLatency): Required<Clauses>['latency'] {
  const min = written.min ? delayIn(scope, written.min) : ZERO;
  const max = delayIn(scope, written.max);
  if (compare(min, max) <= 0) return { min, max };
  throw new InputError('number', say('latency-reversed', { min, max }), written.at);
}

export function delayIn(scope: Scope, e: Expression): Rational {
  const value = evaluate(e, scope);
  if (value.numerator >= 0n) return value;
  throw new InputError('number', say('negative-latency', { value }), startOf(e));
}

export function boundsOf(clause: WrittenClause): Expression[] {
  if (clause.kind !== 'latency') return [];
  return clause.min ? [clause.min, clause.max] : [clause.max];
}
