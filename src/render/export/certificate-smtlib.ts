// The obligations of certificates as an SMT-LIB script. It is a check on the zones, so it uses none.
import { nameText } from '../../certificates/certificate-text.js';
import { startOf, type Certificate, type Target } from '../../certificates/certificate.js';
import { anyOf, TRUE, type Guard } from '../../time/guard.js';
import type { Clock } from '../../time/valuation.js';
import { formula, junction, quoted, symbol } from './smt-terms.js';

const HEADER = [
  '; The obligations of TOAST certificates. Each query looks for a valuation that breaks one,',
  '; so the certificates are valid exactly when every answer is unsat.',
];

export function certificatesToSmtlib(certificates: readonly Certificate[]): string[] {
  return [...HEADER, ...certificates.flatMap(queriesOf)];
}

/** A guard at the valuation that the query looks for: after some delays, or after some resets. */
type At = (δ: Guard, change?: { delays?: string; resets?: readonly Clock[] }) => string;

function queriesOf(certificate: Certificate): string[] {
  const invariants = new Map(certificate.invariants.map(({ choice, guard }) => [choice, guard]));
  const invariantOf = (target: Target): Guard => invariants.get(target) ?? TRUE;
  const title = (obligation: string, choice: Target): string =>
    `${nameText(certificate.name)}: ${obligation} at ${choice}`;

  const start = startOf(certificate);
  const first = query(title('start', start), () => [
    `(not ${formula(invariantOf(start), () => '0')})`,
  ]);
  const others = certificate.choices.flatMap(({ name, options }) => {
    const I = invariants.get(name);
    if (!I) return [];
    const enabled = (directions: string): Guard =>
      anyOf(options.filter((i) => directions.includes(i.direction)).map(({ guard }) => guard));
    return [
      ...query(title('live', name), (at) => [
        at(I),
        `(not (exists ((d Real)) (and (>= d 0) ${at(enabled('!?'), { delays: 'd' })})))`,
      ]),
      ...query(
        title('time', name),
        (at) => [at(I), at(enabled('!?'), { delays: 't u' }), `(not ${at(I, { delays: 't' })})`],
        ['t', 'u'],
      ),
      ...query(title('step', name), (at) => [
        at(I),
        junction(
          'or',
          options.map(
            ({ guard, resets, next }) =>
              `(and ${at(guard)} (not ${at(invariantOf(next), { resets })}))`,
          ),
        ),
      ]),
      ...query(title('no-clash', name), (at) => [at(I), at(enabled('!')), at(enabled('?'))]),
    ];
  });
  return [...first, ...others];
}

/** Asks if the facts can hold together. A query stands alone, as in `smtlib.ts`. */
function query(title: string, factsAt: (at: At) => string[], unknowns: string[] = []): string[] {
  const variables = new Set(unknowns);
  const facts = factsAt((δ, { delays, resets } = {}) =>
    formula(δ, (clock) => {
      if (resets?.includes(clock)) return '0';
      const x = symbol('clock', clock);
      variables.add(x);
      return delays ? `(+ ${x} ${delays})` : x;
    }),
  );
  return [
    '',
    '(set-logic LRA)',
    `(echo ${quoted(title)})`,
    ...Array.from(variables, (x) => `(declare-const ${x} Real) (assert (>= ${x} 0))`),
    ...facts.map((fact) => `(assert ${fact})`),
    '(check-sat)',
    '(reset)',
  ];
}
