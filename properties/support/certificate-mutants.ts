import { comparisonsOf, mapComparisons } from '../../src/time/guard.js';
import { add, ratio } from '../../src/time/rational.js';

/** Each certificate that differs in one bound, or in one reset. */
export function mutantsOf(certificate) {
  const graphs = certificate.left ? ['left', 'right'] : ['choices'];
  const nudged = (δ) =>
    comparisonsOf(δ).flatMap((old) =>
      [
        { constant: add(old.constant, ratio(1n)) },
        { constant: add(old.constant, ratio(-1n)) },
        { operator: { '<': '<=', '<=': '<', '>': '>=', '>=': '>' }[old.operator] ?? '>=' },
      ].map((change) => mapComparisons(δ, (c) => (c === old ? { ...c, ...change } : c))),
    );
  const toggled = (λ) =>
    ['x', 'y'].map((x) => (λ.includes(x) ? λ.filter((other) => other !== x) : [...λ, x]));
  const oneOf = (list, changes) =>
    list.flatMap((item, n) => changes(item).map((change) => list.with(n, { ...item, ...change })));
  const ofGuard = ({ guard }) => nudged(guard).map((δ) => ({ guard: δ }));
  const ofOption = (i) => [...ofGuard(i), ...toggled(i.resets).map((resets) => ({ resets }))];
  return [
    ...oneOf(certificate.invariants, ofGuard).map((invariants) => ({ ...certificate, invariants })),
    ...graphs.flatMap((graph) =>
      oneOf(certificate[graph], (c) =>
        oneOf(c.options, ofOption).map((options) => ({ options })),
      ).map((changed) => ({ ...certificate, [graph]: changed })),
    ),
  ];
}
