// The edges of a location that a partner takes, and the sends that the type refuses.
import { say } from '../../../src/support/diagnostic.js';
import type { NormalForm } from '../../../src/terms/normal-form.js';
import type { Letter } from '../../../src/terms/process.js';
import { optionsOf } from '../../../src/terms/type.js';
import type { Guard } from '../../../src/time/guard.js';
import { CROSSED } from '../processes/ending.js';
import type { PartnerStep } from '../processes/partner-steps.js';
import { collect, deliver, received, waiting, type Monitor } from '../processes/partners.js';
import { guardCompiler } from '../zones/compile-guards.js';
import { ALWAYS, type Condition } from '../zones/conditions.js';
import type { OptionEdge } from '../zones/party.js';
import type { Program } from './process-clocks.js';
import type { ProcessEdge } from './process-edges.js';
import type { ClockedMonitor, ProcessLocation } from './process-locations.js';

function after(
  location: ProcessLocation,
  form: NormalForm,
  k: number,
  { to }: OptionEdge,
): ProcessLocation {
  const control = location.monitors[k].party.controls[to];
  const monitors = location.monitors.with(k, {
    ...location.monitors[k],
    control,
    type: control.type,
  });
  return { ...location, form, monitors };
}

function holding({ party }: ClockedMonitor, δ: Guard): Condition {
  return guardCompiler(party.numbering)(δ).now;
}

function exchange(
  step: PartnerStep,
  { guard, resets }: OptionEdge,
  to: ProcessLocation,
): ProcessEdge & { to: ProcessLocation } {
  return {
    mark: { kind: 'step', step },
    guard: guard.now,
    resets,
    to,
    exchange: to.monitors[step.session - 1].endpoint,
  };
}

/** The edge, once for each convex part of δ in which the clocks of a new session can start. */
function beginning(
  program: Program,
  edge: ProcessEdge & { to: ProcessLocation },
  monitor: Monitor,
  δ: Guard,
): ProcessEdge[] {
  const begun = program.clocked(edge.to, monitor);
  const { numbering } = begun.party;
  return holding(begun, δ).map((constraints) => ({
    ...edge,
    mark: { ...edge.mark, begun: numbering },
    draw: { clocks: [...numbering.values()], constraints },
    to: { ...edge.to, monitors: [...edge.to.monitors, begun] },
  }));
}

export function partnerSends(location: ProcessLocation, program: Program): ProcessEdge[] {
  // What a partner could send on an endpoint in transit, it can as well send once that is received.
  const served = received(location.form, location.monitors);
  return location.monitors.flatMap((monitor, k) => {
    if (waiting(location.form, monitor, 'reader') || !served.includes(monitor)) return [];
    return monitor.control.branches.flatMap((branch) => {
      const { direction, label, payload } = branch.option;
      if (direction === '!') return [];
      const { form, endpoint } = deliver(location.form, monitor, branch.option);
      const step = { kind: 'partner-send', session: k + 1, label } as const;
      const edge = exchange(step, branch, after(location, form, k, branch));
      if (payload.kind === 'sort') return [edge];
      return beginning(program, edge, { endpoint, type: payload.type }, payload.guard);
    });
  });
}

/** The partner takes the message that waits for it, which is in order only where all `needs` hold. */
export function partnerReceives(
  location: ProcessLocation,
  program: Program,
  k: number,
): { edges: ProcessEdge[]; needs: Condition[] } {
  const { form, monitors } = location;
  const { label, value } = waiting(form, monitors[k], 'writer') as Letter;
  const step = { kind: 'partner-receive', session: k + 1, label } as const;
  // Where a partner has sent what the process has not yet seen, the run in which it had not sent
  // finds any fault. That goes for this session, and for one that is handed on.
  if (waiting(form, monitors[k], 'reader')) {
    const crossing: ProcessEdge = {
      mark: { kind: 'step', step },
      guard: ALWAYS,
      resets: [],
      to: { limit: 'fragment', ...CROSSED },
      exchange: monitors[k].endpoint,
    };
    return { edges: [crossing], needs: [] };
  }
  const isOvertaken = (monitor: Monitor): boolean =>
    value.kind === 'name' && monitor.endpoint === value.name && !!waiting(form, monitor, 'reader');
  const payload = optionsOf(monitors[k].type).find((i) => i.label === label)?.payload;
  const presumed = monitors.map((monitor) =>
    payload?.kind === 'session' && isOvertaken(monitor)
      ? { ...monitor, type: payload.type }
      : monitor,
  );

  const collected = collect(form, presumed, k);
  if ('reason' in collected) return { edges: [], needs: [[]] };
  const { option, handover } = collected;
  const branch = monitors[k].control.branches.find((b) => b.option === option) as OptionEdge;
  const edge = exchange(step, branch, after(location, collected.form, k, branch));
  const needs = [branch.guard.now];
  if (!handover) return { edges: [edge], needs };
  if ('adopted' in handover) {
    // From here on, a message that waits for the process must be one that a partner sent.
    const why = say('handed-over-unread');
    const edges = waiting(form, handover.adopted, 'reader')
      ? [{ ...edge, to: { limit: 'fragment', ...why } as const }]
      : beginning(program, edge, handover.adopted, handover.guard);
    return { edges, needs };
  }
  const to = {
    ...edge.to,
    monitors: edge.to.monitors.filter(({ endpoint }) => !handover.leaving.has(endpoint)),
  };
  const given = monitors[handover.given];
  if (!isOvertaken(given)) needs.push(holding(given, handover.guard));
  return { edges: [{ ...edge, to }], needs };
}
