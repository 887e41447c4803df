// The edges of a location that the process takes: Fig. 6 once more, for all valuations at once.
import type { Axiom } from '../../../src/rules/processes/process-derivation.js';
import { branchFor, receiving } from '../../../src/rules/processes/reduction.js';
import { bufferOf, replaceThread, withLetters } from '../../../src/terms/normal-form.js';
import { durationsOf, type Definition, type Of, type Process } from '../../../src/terms/process.js';
import { instantiate } from '../../../src/terms/substitution.js';
import { includes } from '../../../src/time/delays.js';
import { subtract, ZERO } from '../../../src/time/rational.js';
import type { Constraint } from '../../../src/zones/constraint.js';
import { ALWAYS, both, type Condition } from '../zones/conditions.js';
import { alarmsOf, asleep, early, from, isTimed, longerThan, upTo, type Alarm } from './alarms.js';
import type { Program } from './process-clocks.js';
import { isFrozen } from './process-deadlines.js';
import type { ProcessEdge, TraceMark } from './process-edges.js';
import { STOPWATCH, type ProcessLocation } from './process-locations.js';

const TIME_HAS_PASSED = [from(STOPWATCH, { value: ZERO, closed: false })];

/** The location with P in the place of a thread, and the clocks that its new parts start. */
function continued(
  location: ProcessLocation,
  program: Program,
  thread: number,
  P: Process,
): Pick<ProcessEdge, 'to' | 'resets'> {
  const form = replaceThread(location.form, thread, P);
  const count = form.threads.length - location.form.threads.length + 1;
  const slots = location.slots.toSpliced(thread, 1, ...new Array<number>(count).fill(0));
  const resets: number[] = [];
  for (let i = thread; i < thread + count; i++) {
    if (isTimed(form.threads[i]))
      resets.push((slots[i] = program.freeClock({ ...location, slots })));
  }
  return { to: { ...location, form, slots }, resets };
}

/** The instant rules, on each thread. */
export function reductions(location: ProcessLocation, program: Program): ProcessEdge[] {
  const alarms = alarmsOf(location, program);
  const { form } = location;
  return form.threads.flatMap((P, thread): ProcessEdge[] => {
    const by = (
      rule: Axiom,
      next: Process,
      guard: Condition = ALWAYS,
      base = location,
    ): ProcessEdge => ({
      mark: { kind: 'step', step: { kind: 'reduce', thread: thread + 1, rule } },
      guard,
      ...continued(base, program, thread, next),
    });
    const leaving = (buffer: Of<'buffer'>, letters: Of<'buffer'>['letters']): ProcessLocation => ({
      ...location,
      form: withLetters(form, buffer, letters),
    });

    switch (P.kind) {
      case 'set': {
        const edge = by('Set', P.next);
        return [{ ...edge, resets: [...edge.resets, program.timers.get(P.timer) as number] }];
      }
      case 'if':
        return [
          by('IfT', P.yes, program.compile(P.guard).now),
          by('IfF', P.no, program.compile({ kind: 'not', operand: P.guard }).now),
        ];
      case 'call': {
        const definition = form.definitions.find(({ name }) => name === P.name) as Definition;
        return [by('Rec', instantiate(definition, P.actual))];
      }
      case 'send': {
        const buffer = bufferOf(form, 'writer', P.endpoint);
        const letter = { label: P.label, value: P.value, at: P.at };
        return buffer
          ? [by('Send', P.next, ALWAYS, leaving(buffer, [...buffer.letters, letter]))]
          : [];
      }
      case 'receive': {
        const buffer = bufferOf(form, 'reader', P.endpoint);
        const branch = buffer && branchFor(P, buffer);
        if (branch) {
          const [{ value }, ...rest] = buffer.letters;
          const exchange = location.monitors.find(
            ({ endpoint }) => endpoint === P.endpoint,
          )?.endpoint;
          return [
            { ...by('Recv', receiving(branch, value), ALWAYS, leaving(buffer, rest)), exchange },
          ];
        }
        const alarm = alarms.find((candidate) => candidate.thread === thread);
        return buffer && alarm && !alarm.isPassable ? [by('Timeout', alarm.next, alarm.rings)] : [];
      }
      case 'vague-delay':
        return location.slots[thread] === 0 ? determinations(location, program, thread, P) : [];
      default:
        return [];
    }
  });
}

/** [Det], with t = 0 or with some t > 0. */
function determinations(
  location: ProcessLocation,
  program: Program,
  thread: number,
  P: Of<'vague-delay'>,
): ProcessEdge[] {
  const durations = durationsOf(P.guard);
  const step = { kind: 'reduce', thread: thread + 1, rule: 'Det' } as const;
  const edges = longerThan(ZERO, durations).map(({ lower, upper }): ProcessEdge => {
    if (!upper) {
      const slot = program.freeClock(location);
      const to = { ...location, slots: location.slots.with(thread, slot) };
      return { mark: { kind: 'sleep', step, slot, lower }, guard: ALWAYS, resets: [slot], to };
    }
    // A shorter delay is the longest one, with a part of it spent already.
    const longest = upper.value;
    const delay = { kind: 'delay', duration: longest, next: P.next, at: P.at } as const;
    const { to, resets } = continued(location, program, thread, delay);
    const [slot] = resets;
    const constraints = [
      from(slot, { ...upper, value: ZERO }),
      upTo(slot, { ...lower, value: subtract(longest, lower.value) }),
    ];
    const draw = { clocks: [slot], constraints };
    return { mark: { kind: 'choose', step, slot, longest }, guard: ALWAYS, resets: [], draw, to };
  });
  if (!includes(durations, ZERO)) return edges;
  const mark: TraceMark = { kind: 'step', step: { ...step, duration: ZERO } };
  return [{ mark, guard: ALWAYS, ...continued(location, program, thread, P.next) }, ...edges];
}

/** What Φ does: it ends delays, and within one [Delay] it may pass timeouts too. */
export function phaseChanges(location: ProcessLocation, program: Program): ProcessEdge[] {
  const alarms = alarmsOf(location, program);
  const turnOf = ({ kind, thread }: Alarm): Constraint[] => {
    // A delay ends before the other steps of its instant, as its remainder would be 0 for them.
    if (kind === 'vague-delay') return TIME_HAS_PASSED;
    if (kind === 'timeout') return [];
    // Delays that end together lead to one state in any order, so the leftmost goes first.
    return early(alarms.filter((other) => other.kind === 'delay' && other.thread < thread));
  };
  const ringing = (alarm: Alarm): ProcessEdge => ({
    mark: alarm.kind === 'timeout' ? { kind: 'expire' } : { kind: 'wake', slot: alarm.clock },
    guard: both(alarm.rings, turnOf(alarm)),
    ...continued(location, program, alarm.thread, alarm.next),
  });
  const passable = alarms.filter(({ isPassable }) => isPassable);
  if (location.isPassing) {
    const to = { ...location, isPassing: false };
    const end: ProcessEdge = { mark: { kind: 'end' }, guard: [TIME_HAS_PASSED], resets: [], to };
    // Time must go on past a timeout, so none expires while a message waits for its receive.
    return isFrozen(location, program) ? [end] : [end, ...passable.map(ringing)];
  }

  const wakes = alarms.filter(({ kind }) => kind !== 'timeout').map(ringing);
  if (passable.length === 0 || isFrozen(location, program)) return wakes;
  // A repaired delay can be split, so it need only start where the timeout runs out.
  const starts = program.rules === 'printed' ? ALWAYS : passable.flatMap(({ rings }) => rings);
  const to = { ...location, isPassing: true };
  return [
    ...wakes,
    { mark: { kind: 'begin' }, guard: both(starts, asleep(alarms)), resets: [], to },
  ];
}
