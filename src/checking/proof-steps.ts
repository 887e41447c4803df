// A derivation of Fig. 5 as a list of plain steps, in which a shared premise stands once.
import { afterResets, constraintOf } from '../rules/types/formation.js';
import { subderivations, type Environment, type Formation } from '../rules/types/judgement.js';
import { showAction, showVariable, sketch } from '../syntax/short-forms.js';
import { optionsOf, type Option } from '../terms/type.js';
import { anyOf, type Guard } from '../time/guard.js';
import { printGuard } from '../time/print-guard.js';
import { simplify } from '../zones/simplify-guard.js';
import { showZones } from '../zones/to-guard.js';

/** One use of a rule. */
export interface ProofStep {
  readonly id: number;
  readonly rule: Formation['rule'];
  readonly environment: string;
  readonly constraint: string;
  readonly type: string;
  /** The ids of the steps for the body or the continuations, then for the delegated types. */
  readonly premises: readonly number[];
  readonly conditions: readonly { premise: string; claim: string }[];
}

// A can grow as long as the file, and stands on every line.
const SHOWN_BINDINGS = 3;

/** The steps in reading order: the conclusion is step 1. */
export function proofSteps(root: Formation): ProofStep[] {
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
      conditions: node.rule === 'choice' ? conditionsOf(optionsOf(type)) : [],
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

function conditionsOf(options: readonly Option[]): ProofStep['conditions'] {
  const feasibility = options.map((i) => ({
    premise: 'feasibility',
    claim: `${showAction(i)}: ${showZones(afterResets(i))} ⊨ ${showZones(constraintOf(i.continuation))}`,
  }));
  const delegation = options.flatMap((i) => {
    const T = i.payload;
    if (T.kind === 'sort') return [];
    const entailment = `${printGuard(simplify(T.guard))} ⊨ ${showZones(constraintOf(T.type))}`;
    return [{ premise: 'delegation', claim: `${showAction(i)}: ${entailment}` }];
  });
  // One claim stands for all the pairs of a send and a receive.
  const [sends, receives] = ['!', '?'].map((direction) =>
    options.filter((i) => i.direction === direction).map((i) => i.guard),
  );
  const disjoint = (): string => `(${showUnion(sends)}) ∧ (${showUnion(receives)}) ⊨ false`;
  const mixed = sends.length > 0 && receives.length > 0;
  return [
    ...feasibility,
    ...(mixed ? [{ premise: 'mixed-choice', claim: disjoint() }] : []),
    ...delegation,
  ];
}

/** Repeats go first, since they go even from a union that is too long to simplify. */
function showUnion(guards: readonly Guard[]): string {
  const disjuncts = guards.flatMap((δ) => (δ.kind === 'or' ? δ.operands : [δ]));
  const distinct = new Map(disjuncts.map((δ) => [printGuard(δ), δ]));
  return printGuard(simplify(anyOf([...distinct.values()])));
}
