// The regions of a monitored process. Its clocks are its timers, those of its monitors, and one for the
// time left in each running delay or timeout.
import { evaluate } from '../../../src/rules/processes/time-passing.js';
import { memoise } from '../../../src/support/collections.js';
import { say } from '../../../src/support/diagnostic.js';
import { LimitError } from '../../../src/support/errors.js';
import { equalTypes } from '../../../src/terms/equality.js';
import { freeIn, freeInDefinition } from '../../../src/terms/free-names.js';
import { normalForm } from '../../../src/terms/normal-form.js';
import { piecesOf } from '../../../src/terms/process-spelling.js';
import { durationsOf, STOP, type Process } from '../../../src/terms/process.js';
import {
  allOptions,
  clocksOf,
  head,
  statesOf,
  type Option,
  type Type,
} from '../../../src/terms/type.js';
import { includes } from '../../../src/time/delays.js';
import {
  clocksRead,
  comparisonsOf,
  satisfies,
  type Comparison,
  type Guard,
} from '../../../src/time/guard.js';
import {
  absolute,
  add,
  commonFactor,
  compare,
  divide,
  equals,
  floor,
  max,
  midpoint,
  multiply,
  ONE,
  ratio,
  subtract,
  ZERO,
  type Rational,
} from '../../../src/time/rational.js';
import { onClocks, valueOf, type Clock, type Valuation } from '../../../src/time/valuation.js';
import { delayToNextRegion, regionOf, type Grid } from '../regions/region.js';
import type { Beginnings, MonitoredProcess } from './monitored-process.js';

export interface ProcessRegions {
  /** A name that two states share only if they have the same runs, region by region. */
  readonly keyOf: (state: MonitoredProcess) => string;
  /** A delay into the very next region or, if there is none, any delay. */
  readonly delayToNext: (state: MonitoredProcess) => Rational;
  /** A t for [Det] from each region, up to a little past the largest constant. */
  readonly durations: (state: MonitoredProcess, δ: Guard) => Rational[];
  readonly beginnings: Beginnings;
  /** The clocks that a session of this type may ever be asked about. */
  readonly clocksFor: (S: Type) => Clock[];
}

const MAX_PLACEMENTS = 20_000;

/** The time until a delay ends or a timeout is due. */
export function timeLeft(P: Process, θ: Valuation): Rational | null {
  if (P.kind === 'delay') return P.duration;
  return P.kind === 'receive' && P.timeout?.after ? evaluate(P.timeout.after, θ) : null;
}

/** Numbers things in the order in which they come. */
function numbering<Thing>(): (thing: Thing) => number {
  const numbers = new Map<Thing, number>();
  return (thing) => numbers.get(thing) ?? numbers.set(thing, numbers.size).size - 1;
}

/** `parts` and `options` are all those of the process and of its type. */
export function processRegions(
  parts: readonly Process[],
  options: readonly Option[],
): ProcessRegions {
  const payloads = options.flatMap(({ payload }) => (payload.kind === 'session' ? [payload] : []));
  const tests = parts.flatMap((P) => (P.kind === 'if' ? comparisonsOf(P.guard) : []));
  const timeouts = parts.flatMap((P) => (P.kind === 'receive' && P.timeout?.after) || []);
  const guards = [...options, ...payloads, ...parts.filter((P) => P.kind === 'vague-delay')];
  const sizes = (items: readonly { constant: Rational }[]): Rational[] =>
    items.map(({ constant }) => absolute(constant));
  const constants = [
    ...sizes([...tests, ...timeouts, ...guards.flatMap(({ guard }) => comparisonsOf(guard))]),
    ...parts.flatMap((P) => (P.kind === 'delay' ? [P.duration] : [])),
  ];
  const factor = constants.reduce(commonFactor, ZERO);
  const unit = equals(factor, ZERO) ? ONE : factor;
  const largest = (values: readonly Rational[]): Rational => divide(values.reduce(max, ZERO), unit);
  const horizon = add(largest(constants), ONE);
  // A parameter may stand for any timer, so each timer meets every test.
  const timerCeiling = largest(sizes([...tests, ...timeouts.filter((e) => e.terms.length > 0)]));
  const timerDiagonals = tests.filter(({ minus }) => minus !== undefined);

  /** The guards under which a session that is now at S may come to be handed over. */
  const handoversOf = memoise((S: Type) =>
    payloads.filter(({ type }) => statesOf(S).some((T) => equalTypes(T, type))).map((T) => T.guard),
  );
  const comparisonsFrom = memoise((S: Type) =>
    [...allOptions(S).map(({ guard }) => guard), ...handoversOf(S)].flatMap(comparisonsOf),
  );
  const ceilingsOf = memoise((comparisons: readonly Comparison[]) => {
    const ceilings = new Map<Clock, Rational>();
    for (const { clock, minus = clock, constant } of comparisons) {
      const size = divide(absolute(constant), unit);
      for (const x of [clock, minus]) ceilings.set(x, max(size, ceilings.get(x) ?? ZERO));
    }
    return ceilings;
  });
  const clocksFor = (S: Type): Clock[] => [
    ...new Set([...clocksOf(S), ...payloads.flatMap(({ guard }) => clocksRead(guard))]),
  ];

  /** All the clocks of a state, under names that keep them apart. */
  const clocksIn = memoise(({ timers, process, monitors }: MonitoredProcess) => {
    const ν = new Map<Clock, Rational>();
    const ceilings = new Map<Clock, Rational>();
    const diagonals: Comparison[] = [];
    const track = (clock: Clock, value: Rational, ceiling: Rational): void => {
      ν.set(clock, value);
      ceilings.set(clock, ceiling);
    };
    const { threads, definitions } = normalForm(process);
    const free = [...threads.map(freeIn), ...definitions.map(freeInDefinition)];
    const live = [...timers.keys()].filter((x) => free.some((part) => part.timers.has(x))).sort();
    for (const clock of live) {
      track(clock, valueOf(timers, clock), timerCeiling);
      for (const minus of live)
        diagonals.push(...timerDiagonals.map((m) => ({ ...m, clock, minus })));
    }
    threads.forEach((P, i) => {
      const left = timeLeft(P, timers);
      if (left) track(`#${i}`, subtract(multiply(horizon, unit), left), horizon);
    });
    monitors.forEach(({ type, valuation }, i) => {
      const comparisons = comparisonsFrom(head(type));
      for (const [x, ceiling] of ceilingsOf(comparisons)) {
        track(`${i}:${x}`, valueOf(valuation, x), ceiling);
      }
      for (const { minus, ...d } of comparisons) {
        if (minus) diagonals.push({ ...d, clock: `${i}:${d.clock}`, minus: `${i}:${minus}` });
      }
    });
    const grid: Grid = { unit, ceilings, diagonals };
    return { grid, ν, live };
  });

  const textNumber = numbering<string>();
  const typeNumber = numbering<Type>();
  const spelling: (P: Process) => number = memoise((P: Process) =>
    textNumber(
      piecesOf(P)
        .map((piece) => (typeof piece === 'string' ? piece : `‹${spelling(piece)}›`))
        .join(''),
    ),
  );
  const untimed = (P: Process): Process => {
    if (P.kind === 'delay') return { ...P, duration: ZERO };
    if (P.kind !== 'receive' || !P.timeout?.after) return P;
    return { ...P, timeout: { ...P.timeout, after: { constant: ZERO, terms: [] } } };
  };

  function keyOf(state: MonitoredProcess): string {
    const { definitions, threads, buffers } = normalForm(state.process);
    const { grid, ν, live } = clocksIn(state);
    const declared = definitions.map((definition): Process => ({
      kind: 'def',
      definition,
      next: STOP,
    }));
    const monitors = state.monitors.map(({ endpoint, type, before }) => {
      const now = `${endpoint} ${typeNumber(head(type))}`;
      if (!before) return now;
      const S = head(before.type);
      const passed = handoversOf(S).map((δ) => satisfies(before.valuation, δ));
      return `${now} ${typeNumber(S)} ${passed.join(' ')}`;
    });
    const text = [...declared, ...threads.map(untimed), ...buffers].map(spelling);
    return [text, monitors, live, regionOf(grid, ν)].join(';');
  }

  const fractionOf = (value: Rational): Rational => {
    const units = divide(value, unit);
    return subtract(units, ratio(floor(units)));
  };
  const tracked = (state: MonitoredProcess): Rational[] => {
    const { grid, ν } = clocksIn(state);
    return [...grid.ceilings].flatMap(([x, ceiling]) =>
      compare(divide(valueOf(ν, x), unit), ceiling) > 0 ? [] : [valueOf(ν, x)],
    );
  };

  /** The values up to `top` units whose fraction is that of a neighbour, or lies between two such. */
  function placements(neighbours: readonly Rational[], top: Rational): Rational[] {
    const marks = [ZERO, ...neighbours.map(fractionOf), ONE].sort(compare);
    const fractions = marks
      .slice(1)
      .flatMap((next, i) => (equals(marks[i], next) ? [] : [marks[i], midpoint(marks[i], next)]));
    checkCount(Number(floor(top)) * fractions.length);
    const values: Rational[] = [];
    for (let whole = ZERO; compare(whole, top) < 0; whole = add(whole, ONE)) {
      values.push(...fractions.map((fraction) => multiply(add(whole, fraction), unit)));
    }
    return [...values, multiply(top, unit)];
  }

  const beginnings: Beginnings = (state, S, δ) => {
    const comparisons = [...comparisonsFrom(head(S)), ...comparisonsOf(δ)];
    const ceilings = ceilingsOf(comparisons);
    // A gap between two clocks that is past every constant can shrink until it is only just so.
    const spread = comparisons.some(({ minus }) => minus !== undefined)
      ? multiply(ratio(BigInt(ceilings.size)), add(largest(sizes(comparisons)), ratio(2n)))
      : null;
    const neighbours = tracked(state);
    let partial: Valuation[] = [new Map()];
    for (const [x, ceiling] of ceilings) {
      const count = partial.length;
      partial = partial.flatMap((ν) => {
        const values = placements([...neighbours, ...ν.values()], spread ?? add(ceiling, ONE));
        checkCount(count * values.length);
        return values.map((value) => new Map([...ν, [x, value]]));
      });
    }
    return partial.filter((ν) => satisfies(ν, δ)).map((ν) => onClocks(clocksFor(S), ν));
  };

  return {
    keyOf,
    beginnings,
    clocksFor,
    delayToNext(state) {
      const { grid, ν } = clocksIn(state);
      return delayToNextRegion(grid, ν) ?? unit;
    },
    durations(state, δ) {
      // A delay ends together with a clock's whole unit if their fractions add up to 1.
      const mirrored = tracked(state).map((value) =>
        subtract(unit, multiply(fractionOf(value), unit)),
      );
      const allowed = durationsOf(δ);
      return placements(mirrored, horizon).filter((t) => includes(allowed, t));
    },
  };
}

export function checkCount(count: number): void {
  if (count <= MAX_PLACEMENTS) return;
  throw new LimitError(say('too-many-placements', { most: MAX_PLACEMENTS }));
}
