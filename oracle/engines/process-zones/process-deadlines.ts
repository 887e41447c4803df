// How time passes at a location, and what its clocks can be asked.
import { memoise } from '../../../src/support/collections.js';
import { hasMail } from '../../../src/terms/normal-form.js';
import { ZERO } from '../../../src/time/rational.js';
import { constraint, down, universe } from '../../../src/zones/zone-algebra.js';
import { essentialConstraints } from '../../../src/zones/to-guard.js';
import type { ClockBounds } from '../../../src/zones/zone-simulation.js';
import { received, waiting } from '../processes/partners.js';
import { alwaysTesting, bothWays, joined } from '../zones/clock-bounds.js';
import { ALWAYS, inside, outside, type Condition } from '../zones/conditions.js';
import type { Control } from '../zones/party.js';
import type { Deadline } from '../zones/timed-automaton.js';
import { alarmsOf, inTime } from './alarms.js';
import type { Program } from './process-clocks.js';
import { STOPWATCH, type ProcessLocation } from './process-locations.js';

/** Whether no time at all can pass, whatever the clocks say. */
export function isFrozen(
  { form, slots, monitors, isPassing }: ProcessLocation,
  { rules }: Program,
): boolean {
  // As printed, Φ looks for a waiting message only where a delay starts.
  const heedsMessages = !isPassing || rules === 'repaired';
  return (
    monitors.some(
      (monitor) => waiting(form, monitor, 'reader') ?? waiting(form, monitor, 'writer'),
    ) ||
    form.threads.some((P, i) => {
      if (P.kind === 'error') return !isPassing;
      if (P.kind !== 'receive') return slots[i] === 0;
      return heedsMessages && hasMail(form, P);
    })
  );
}

/** Where the partner has the type's last chance, and where it must take it at this very instant. */
const partnerDeadline = memoise(({ branches, enabled, bounds }: Control) => {
  const within = branches.flatMap(({ option, guard }) =>
    option.direction === '?' ? guard.eventually : [],
  );
  const everything = universe(bounds.lower.length);
  const outlasting = inside(everything, enabled['!'])
    .flatMap((zone) => outside(zone, within))
    .map((zone) => essentialConstraints(down(zone)));
  const bound = inside(everything, within).flatMap((zone) => outside(zone, outlasting));
  const withTimeLeft = within.map((all) =>
    all.map((c) => (c.j === 0 ? constraint(c.i, 0, '<', c.bound.value) : c)),
  );
  return {
    deadline: { when: bound.map(essentialConstraints), within },
    now: bound.flatMap((zone) => outside(zone, withTimeLeft)).map(essentialConstraints),
  };
});

export function deadlinesAt(location: ProcessLocation, program: Program): Deadline[] {
  if (isFrozen(location, program)) return [{ when: ALWAYS, within: [] }];
  const own = { when: ALWAYS, within: [inTime(alarmsOf(location, program))] };
  return [own, ...location.monitors.map(({ control }) => partnerDeadline(control).deadline)];
}

/** Where some partner cannot wait any longer. */
export function partnerMustSend({ form, monitors }: ProcessLocation): Condition {
  return received(form, monitors).flatMap((monitor) =>
    waiting(form, monitor, 'reader') ? [] : partnerDeadline(monitor.control).now,
  );
}

/** Some faults are that a thing can never happen, so each test counts both ways. */
export function boundsAt(location: ProcessLocation, program: Program): ClockBounds {
  const alarms = alarmsOf(location, program);
  const timesItself = location.isPassing || alarms.some(({ kind }) => kind === 'vague-delay');
  const tests = [
    ...program.timerTests(location.form),
    ...alarms.flatMap(({ rings }) => rings.flat()),
    ...(timesItself ? [constraint(STOPWATCH, 0, '<=', ZERO)] : []),
  ];
  const types = location.monitors.map(({ control }) => control.bounds);
  return joined(program.clocks, [alwaysTesting(program.clocks, bothWays(tests)), ...types]);
}
