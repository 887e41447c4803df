// A derivation of Fig. 5 as numbered lines. Numbers, unlike nesting, can show a shared premise once.
import type { ProofStep } from '../checking/proof-steps.js';

export function showProof(steps: readonly ProofStep[]): string[] {
  const width = `${steps.length}`.length;
  return steps.flatMap(({ id, rule, environment, constraint, type, premises, conditions }) => {
    const from = premises.length > 0 ? `    from ${premises.join(', ')}` : '';
    const margin = `${`${id}`.padStart(width)}  ${`[${rule}]`.padEnd(9)}`;
    return [
      `${margin}${environment}; ${constraint} ⊢ ${type}${from}`,
      ...conditions.map(
        ({ premise, claim }) => `${' '.repeat(margin.length + 2)}(${premise}) ${claim}`,
      ),
    ];
  });
}
