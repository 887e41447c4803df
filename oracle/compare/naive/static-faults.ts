// Mistakes in the operations on guards, in formation, in search, and in the process calculus.
import { READINGS, type Reading } from '../../../src/rules/processes/repaired.js';
import { afterResets, constraintOf } from '../../../src/rules/types/formation.js';
import { initialSystem } from '../../../src/rules/types/systems.js';
import type { Option } from '../../../src/terms/type.js';
import type { Guard } from '../../../src/time/guard.js';
import { ZERO } from '../../../src/time/rational.js';
import { advance, resetClocks } from '../../../src/time/valuation.js';
import type { Federation } from '../../../src/zones/federation.js';
import {
  and,
  contains,
  entails,
  fromGuard,
  isEmpty,
  past,
} from '../../../src/zones/guard-algebra.js';
import { constrainAll, constraintsOf, implies, universe } from '../../../src/zones/zone-algebra.js';
import { startingState } from '../../engines/processes/monitored-process.js';
import { verifyByZones } from '../../engines/zones/verify-by-zones.js';
import { variant, type Changes } from '../../engines/common/theories/theory.js';
import type { Implementation } from '../levels/levels.js';
import { observe, progressIn, REFERENCE } from '../levels/reference-answers.js';

type Faulty = Partial<Implementation>;

function hull({ clocks, zones }: Federation): Federation {
  const common = zones
    .flatMap(constraintsOf)
    .filter((c) => zones.every((zone) => implies(zone, c)));
  const zone = zones.length > 0 ? constrainAll(universe(clocks.length), common) : null;
  return { clocks, zones: zone ? [zone] : [] };
}

function formation(changes: Changes): Faulty {
  const theory = variant(changes);
  return {
    formation: ({ type, valuation }) => ({ holds: theory.wellFormedness(type, valuation).holds }),
  };
}

function search(changes: Changes): Faulty {
  const options = { theory: variant(changes), warnings: false };
  return {
    progress: ({ left, right }) => progressIn(verifyByZones(initialSystem(left, right), options)),
  };
}

function calculus(change: (reading: Reading) => Partial<Reading>): Faulty {
  return {
    processes({ process, rules, steps }) {
      const start = startingState({ process, claim: null }, rules);
      return observe({ ...start, reading: { ...start.reading, ...change(start.reading) } }, steps);
    },
  };
}

const overlap = (i: Option, j: Option): boolean =>
  !isEmpty(and(fromGuard(i.guard), fromGuard(j.guard)));
const clash = (i: Option, j: Option): boolean => i.direction !== j.direction && overlap(i, j);
const feasible = (
  before: (i: Option) => Federation,
  γ: (δ: Federation) => Federation,
): Changes => ({
  feasibility: (options) =>
    options.every((i) => entails(before(i), γ(constraintOf(i.continuation)))),
});
const disjuncts = (δ: Guard): readonly Guard[] => (δ.kind === 'or' ? δ.operands : [δ]);

export const STATIC_FAULTS = Object.entries<Faulty>({
  'past taken as a convex hull': {
    past: ({ guard, valuation }) => ({ holds: contains(hull(past(fromGuard(guard))), valuation) }),
  },
  'reset taken as substituting 0': {
    reset: ({ guard, resets, valuation }) =>
      REFERENCE.satisfaction({ guard, valuation: resetClocks(valuation, resets) }),
  },
  'entailment of one disjunct at a time': {
    entailment: ({ premise, conclusion }) => ({
      holds: disjuncts(conclusion).some((part) => entails(fromGuard(premise), fromGuard(part))),
    }),
  },
  'mixed-choice tested on neighbours only': formation({
    'mixed-choice': (options) => options.slice(1).every((i, n) => !clash(i, options[n])),
  }),
  'mixed-choice tested on the first send only': formation({
    'mixed-choice'(options) {
      const send = options.find(({ direction }) => direction === '!');
      return !send || options.every((j) => !clash(send, j));
    },
  }),
  'mixed-choice tested on options of one direction too': formation({
    'mixed-choice': (options) =>
      options.every((i) => options.every((j) => i === j || !overlap(i, j))),
  }),
  'feasibility without the resets': formation(
    feasible(
      (i) => fromGuard(i.guard),
      (γ) => γ,
    ),
  ),
  'feasibility against a convex hull': formation(feasible(afterResets, hull)),
  'feasibility as mere overlap': formation({
    feasibility: (options) =>
      options.every(
        (i) =>
          isEmpty(afterResets(i)) || !isEmpty(and(afterResets(i), constraintOf(i.continuation))),
      ),
  }),
  'delegated types not judged': formation({ delegation: null }),
  'the starting valuation not tested': formation({ initial: null }),
  'progress taken from well-formedness': {
    progress: ({ left }) => REFERENCE.formation({ type: left, valuation: new Map() }),
  },
  'a search with no urgency': search({ urgency: null }),
  'a search with no persistency': search({ persistency: null }),
  'no [Timeout] in the repaired reading': calculus(() => ({ timeout: READINGS.printed.timeout })),
  'set(x) resets every timer': {
    processes({ process, rules, steps }) {
      const answer = REFERENCE.processes({ process, rules, steps });
      const taken = steps.slice(0, answer.taken);
      const set = taken.findLastIndex((step) => step.kind === 'reduce' && step.rule === 'Set');
      const since = taken.slice(set + 1).map((step) => (step.kind === 'delay' ? step.delay : ZERO));
      const zeroed = resetClocks(answer.timers, [...answer.timers.keys()]);
      return { ...answer, timers: since.reduce(advance, zeroed) };
    },
  },
  'a repaired delay tested only at its start': calculus(() => ({ delay: READINGS.printed.delay })),
});
