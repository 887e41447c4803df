// The obligations of certificates as an SMT-LIB script. It is a check on the zones, so it uses none.
import { nameText } from '../../certificates/certificate-text.js';
import {
  isPair,
  SIDES,
  startOf,
  type AnyCertificate,
  type Certificate,
  type PairCertificate,
  type Side,
  type Target,
} from '../../certificates/certificate.js';
import { pairGraph, type Exchange, type Pair } from '../../certificates/pair-graph.js';
import { anyOf, FALSE, TRUE, type Guard } from '../../time/guard.js';
import type { Clock } from '../../time/valuation.js';
import { formula, junction, quoted, symbol } from './smt-terms.js';

const HEADER = [
  '; The obligations of TOAST certificates. Each query looks for a valuation that breaks one,',
  '; so the certificates are valid exactly when every answer is unsat.',
];

export function certificatesToSmtlib(certificates: readonly AnyCertificate[]): string[] {
  return [
    ...HEADER,
    ...certificates.flatMap((one) => (isPair(one) ? pairQueriesOf(one) : queriesOf(one))),
  ];
}

/** A guard at the valuation that the query looks for: after some delays, or after some resets. */
type At = (δ: Guard, change?: { delays?: string; resets?: readonly Clock[] }) => string;

function queriesOf(certificate: Certificate): string[] {
  const invariants = new Map(certificate.invariants.map(({ choice, guard }) => [choice, guard]));
  const invariantOf = (target: Target): Guard => invariants.get(target) ?? TRUE;
  const title = (obligation: string, choice: Target): string =>
    `${nameText(certificate.name)}: ${obligation} at ${choice}`;

  const start = startOf(certificate.choices);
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

function pairQueriesOf(certificate: PairCertificate): string[] {
  const { start, pairOf, enabled, exchanges } = pairGraph(certificate);
  const invariants = new Map(certificate.invariants.map((i) => [pairOf(i), i.guard]));
  const ended = pairOf({ left: 'end', right: 'end' });
  const invariantOf = (pair?: Pair): Guard =>
    (pair && invariants.get(pair)) ?? (pair === ended ? TRUE : FALSE);
  const title = (obligation: string, { name }: Pair): string =>
    `${nameText(certificate.name)}: ${obligation} at ${name}`;

  const first = query(title('start', start), () => [
    `(not ${formula(invariantOf(start), () => '0')})`,
  ]);
  const others = [...invariants].flatMap(([pair, I]) => {
    const sends = (side: Side): Guard => enabled(pair, side, '!');
    const options = (side: Side): Guard =>
      pair[side] === 'end' ? TRUE : enabled(pair, side, '!?');
    const never = (at: At, δ: Guard, delays = 'd'): string =>
      `(not (exists ((d Real)) (and (>= d 0) ${at(δ, { delays })})))`;
    // A side is live after t, or can never send, or has a receive that no send follows.
    const letsPass = (at: At, side: Side): string =>
      junction('or', [
        at(options(side), { delays: `t ${side}` }),
        never(at, sends(side)),
        `(and ${at(enabled(pair, side, '?'), { delays: side })} ${never(at, sends(side), `${side} d`)})`,
      ]);
    const someSend = (at: At, goal: (one: Exchange) => string): string =>
      junction(
        'or',
        exchanges(pair).map((one) => `(and ${at(one.sent)} (not ${goal(one)}))`),
      );
    const ask = (obligation: string, facts: (at: At) => string[], unknowns?: string[]): string[] =>
      query(title(obligation, pair), (at) => [at(I), ...facts(at)], unknowns);
    return [
      ...ask('live', (at) => [
        junction(
          'or',
          SIDES.map((side) => never(at, options(side))),
        ),
      ]),
      ...ask('no-deadlock', (at) => SIDES.map((side) => never(at, sends(side)))),
      ...ask('no-clash', (at) => SIDES.map((side) => at(sends(side)))),
      ...ask(
        'time',
        (at) => [...SIDES.map((side) => letsPass(at, side)), `(not ${at(I, { delays: 't' })})`],
        ['t', ...SIDES],
      ),
      ...ask('accept', (at) => [someSend(at, ({ taken }) => at(taken))]),
      ...ask('step', (at) => [
        someSend(at, ({ resets, next }) => at(invariantOf(next), { resets })),
      ]),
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
