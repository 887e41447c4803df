// A derivation of Fig. 5 as a list of plain steps, in which a shared premise stands once.
import { afterResets, constraintOf } from '../rules/types/formation.js';
import {
  subderivations,
  type Environment,
  type Formation,
  type Violation,
} from '../rules/types/judgement.js';
import { groupBy } from '../support/collections.js';
import { LIBRARY, type Voice } from '../support/diagnostic.js';
import { showAction, showVariable, sketch } from '../syntax/print/short-forms.js';
import { optionsOf, type Option } from '../terms/type.js';
import { anyOf, type Guard } from '../time/guard.js';
import { printGuard } from '../time/print-guard.js';
import { simplify } from '../zones/simplify-guard.js';
import { showZones } from '../zones/to-guard.js';
import { describeViolation } from './failures.js';

interface Condition {
  readonly premise: string;
  readonly claim: string;
  /** Only if it fails: each way in which it does. */
  readonly failures?: readonly string[];
}

/** One use of a rule. */
export interface ProofStep {
  readonly id: number;
  readonly rule: Formation['rule'];
  readonly environment: string;
  readonly constraint: string;
  readonly type: string;
  /** The ids of the steps for the body or the continuations, then for the delegated types. */
  readonly premises: readonly number[];
  readonly conditions: readonly Condition[];
  /** Only in an attempt that fails. A `withdrawn` step leads back into a cycle that is refused. */
  readonly fault?: 'refused' | 'withdrawn';
}

// A can grow as long as the file, and stands on every line.
const SHOWN_BINDINGS = 3;

/** The steps in reading order: the conclusion is step 1. */
export function proofSteps(root: Formation, voice = LIBRARY): ProofStep[] {
  const ids = new Map<Formation, number>();
  const pending = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (ids.has(node)) continue;
    ids.set(node, ids.size + 1);
    for (const premise of subderivations(node).reverse()) pending.push(premise);
  }
  return Array.from(ids, ([node, id]) => {
    const { environment, constraint, type } = node.conclusion;
    return {
      id,
      rule: node.rule,
      environment: showEnvironment(environment),
      constraint: showZones(constraint),
      type: node.rule === 'var' && type.kind === 'rec' ? showVariable(type) : sketch(type),
      premises: subderivations(node).map((premise) => ids.get(premise) as number),
      conditions: conditionsOf(node, voice),
      ...(node.kind === 'refusal' && { fault: node.isWithdrawn ? 'withdrawn' : 'refused' }),
    };
  });
}

function showEnvironment(A: Environment): string {
  const bindings: string[] = [];
  for (; A && bindings.length < SHOWN_BINDINGS; A = A.outer) {
    bindings.unshift(`${showVariable(A.binder)}:(${showZones(A.constraint)})`);
  }
  return (A ? '…, ' : '') + (bindings.join(', ') || '∅');
}

function conditionsOf(
  { rule, conclusion, violations, isWithdrawn }: Formation,
  voice: Voice,
): Condition[] {
  if (isWithdrawn) return [];
  const worded = (violation: Violation): string => voice.say(describeViolation(violation));
  if (rule !== 'choice') {
    const claim = 'the variable is in the environment';
    return violations.map((v) => ({ premise: v.premise, claim, failures: [worded(v)] }));
  }
  const options = optionsOf(conclusion.type);
  const against = groupBy(violations, (v) => ('rival' in v || !('option' in v) ? null : v.option));
  function condition(premise: Violation['premise'], i: Option | null, claim: string): Condition {
    const failures = against.get(i)?.filter((v) => v.premise === premise) ?? [];
    return {
      premise,
      claim,
      ...(failures.length > 0 && { failures: failures.map(worded) }),
    };
  }
  const feasibility = options.map((i) => {
    const entailment = `${showZones(afterResets(i))} ⊨ ${showZones(constraintOf(i.continuation))}`;
    return condition('feasibility', i, `${showAction(i)}: ${entailment}`);
  });
  const delegation = options.flatMap((i) => {
    const T = i.payload;
    if (T.kind === 'sort') return [];
    const entailment = `${printGuard(simplify(T.guard))} ⊨ ${showZones(constraintOf(T.type))}`;
    return [condition('delegation', i, `${showAction(i)}: ${entailment}`)];
  });
  // One claim stands for all the pairs of a send and a receive.
  const [sends, receives] = ['!', '?'].map((direction) =>
    options.filter((i) => i.direction === direction).map((i) => i.guard),
  );
  const disjoint = (): string => `(${showUnion(sends)}) ∧ (${showUnion(receives)}) ⊨ false`;
  const mixed = sends.length > 0 && receives.length > 0;
  return [
    ...feasibility,
    ...(mixed ? [condition('mixed-choice', null, disjoint())] : []),
    ...delegation,
  ];
}

/** Repeats go first, since they go even from a union that is too long to simplify. */
function showUnion(guards: readonly Guard[]): string {
  const disjuncts = guards.flatMap((δ) => (δ.kind === 'or' ? δ.operands : [δ]));
  const distinct = new Map(disjuncts.map((δ) => [printGuard(δ), δ]));
  return printGuard(simplify(anyOf([...distinct.values()])));
}
