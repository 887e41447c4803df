// How time passes at a location, and what its clocks can be asked.
import { memoise } from '../../../src/support/collections.js';
import { hasMail } from '../../../src/terms/normal-form.js';
import { absolute, compare, ZERO, type Rational } from '../../../src/time/rational.js';
import { constraint, down, universe } from '../../../src/zones/index.js';
import { essentialConstraints } from '../../../src/zones/to-guard.js';
import { waiting } from '../processes/partners.js';
import { ALWAYS, inside, outside, type Condition } from '../zones/conditions.js';
import type { Control } from '../zones/party.js';
import type { Deadline, Outlook } from '../zones/timed-automaton.js';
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
const partnerDuty = memoise(({ branches, enabled, outlook }: Control) => {
  const within = branches.flatMap(({ option, guard }) =>
    option.direction === '?' ? guard.eventually : [],
  );
  const everything = universe(outlook.ceilings.length);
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
  return [own, ...location.monitors.map(({ control }) => partnerDuty(control).deadline)];
}

/** Where some partner cannot wait any longer. */
export function partnerMustSend({ form, monitors }: ProcessLocation): Condition {
  return monitors.flatMap((monitor) =>
    waiting(form, monitor, 'reader') ? [] : partnerDuty(monitor.control).now,
  );
}

export function outlookAt(location: ProcessLocation, program: Program): Outlook {
  const ceilings = new Array<Rational | null>(program.clocks).fill(null);
  const raise = (clock: number, constant: Rational | null): void => {
    const old = ceilings[clock - 1];
    if (constant && (!old || compare(old, constant) < 0)) ceilings[clock - 1] = constant;
  };
  const { live, ceiling, diagonals } = program.timerOutlook(location.form);
  for (const timer of live) raise(timer, ceiling);
  if (location.isPassing) raise(STOPWATCH, ZERO);
  for (const { kind, clock, rings } of alarmsOf(location, program)) {
    if (kind === 'vague-delay') raise(STOPWATCH, ZERO);
    for (const { bound } of rings.flat()) raise(clock, absolute(bound.value));
  }
  for (const { outlook } of location.monitors.map(({ control }) => control)) {
    outlook.ceilings.forEach((constant, k) => {
      raise(k + 1, constant);
    });
    diagonals.push(...outlook.diagonals);
  }
  return { ceilings, diagonals };
}
