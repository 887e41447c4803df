// The edges of a spot that a partner takes, and the sends that the type refuses.
import type { NormalForm } from '../../../src/terms/normal-form.js';
import type { Letter } from '../../../src/terms/process.js';
import { optionsOf } from '../../../src/terms/type.js';
import type { Guard } from '../../../src/time/guard.js';
import { ALWAYS, type Condition } from '../zones/conditions.js';
import { guardCompiler } from '../zones/compile-guards.js';
import type { Branch } from '../zones/party.js';
import { CROSSED } from '../processes/ending.js';
import type { PartnerStep } from '../processes/partner-steps.js';
import { collect, deliver, waiting, type Watch } from '../processes/partners.js';
import type { Lead } from './process-edges.js';
import type { Program } from './process-clocks.js';
import type { ClockedWatch, Spot } from './process-locations.js';

function after(spot: Spot, form: NormalForm, k: number, { to }: Branch): Spot {
  const control = spot.watches[k].party.controls[to];
  const watches = spot.watches.with(k, { ...spot.watches[k], control, type: control.type });
  return { ...spot, form, watches };
}

function holding({ party }: ClockedWatch, δ: Guard): Condition {
  return guardCompiler(party.numbering)(δ).now;
}

function exchange(step: PartnerStep, { guard, resets }: Branch, to: Spot): Lead & { to: Spot } {
  return {
    mark: { kind: 'step', step },
    guard: guard.now,
    resets,
    to,
    exchange: to.watches[step.session - 1].endpoint,
  };
}

/** The lead, once for each convex part of δ in which the clocks of a new session can start. */
function beginning(program: Program, lead: Lead & { to: Spot }, watch: Watch, δ: Guard): Lead[] {
  const begun = program.clocked(lead.to, watch);
  const { numbering } = begun.party;
  return holding(begun, δ).map((constraints) => ({
    ...lead,
    mark: { ...lead.mark, begun: numbering },
    draw: { clocks: [...numbering.values()], constraints },
    to: { ...lead.to, watches: [...lead.to.watches, begun] },
  }));
}

export function partnerSends(spot: Spot, program: Program): Lead[] {
  return spot.watches.flatMap((watch, k) => {
    if (waiting(spot.form, watch, 'reader')) return [];
    return watch.control.branches.flatMap((branch) => {
      const { direction, label, payload } = branch.option;
      if (direction === '!') return [];
      const { form, endpoint } = deliver(spot.form, watch, branch.option);
      const step = { kind: 'partner-send', session: k + 1, label } as const;
      const lead = exchange(step, branch, after(spot, form, k, branch));
      if (payload.kind === 'sort') return [lead];
      return beginning(program, lead, { endpoint, type: payload.type }, payload.guard);
    });
  });
}

/** The partner takes the message that waits for it, which is in order only where all `needs` hold. */
export function partnerReceives(
  spot: Spot,
  program: Program,
  k: number,
): { leads: Lead[]; needs: Condition[] } {
  const { form, watches } = spot;
  const { label, value } = waiting(form, watches[k], 'writer') as Letter;
  const step = { kind: 'partner-receive', session: k + 1, label } as const;
  // Where a partner has sent what the process has not yet seen, the run in which it had not sent
  // finds any fault. That goes for this session, and for one that is handed on.
  if (waiting(form, watches[k], 'reader')) {
    const crossing: Lead = {
      mark: { kind: 'step', step },
      guard: ALWAYS,
      resets: [],
      to: { limit: 'fragment', message: CROSSED },
      exchange: watches[k].endpoint,
    };
    return { leads: [crossing], needs: [] };
  }
  const isOvertaken = (watch: Watch): boolean =>
    value.kind === 'name' && watch.endpoint === value.name && !!waiting(form, watch, 'reader');
  const payload = optionsOf(watches[k].type).find((i) => i.label === label)?.payload;
  const presumed = watches.map((watch) =>
    payload?.kind === 'session' && isOvertaken(watch) ? { ...watch, type: payload.type } : watch,
  );

  const collected = collect(form, presumed, k);
  if ('reason' in collected) return { leads: [], needs: [[]] };
  const { option, handover } = collected;
  const branch = watches[k].control.branches.find((b) => b.option === option) as Branch;
  const lead = exchange(step, branch, after(spot, collected.form, k, branch));
  const needs = [branch.guard.now];
  if (!handover) return { leads: [lead], needs };
  if ('adopted' in handover) {
    // From here on, a message that waits for the process must be one that a partner sent.
    const message = 'a session is handed over with a message of the process still unread in it';
    const leads = waiting(form, handover.adopted, 'reader')
      ? [{ ...lead, to: { limit: 'fragment', message } as const }]
      : beginning(program, lead, handover.adopted, handover.guard);
    return { leads, needs };
  }
  const to = { ...lead.to, watches: lead.to.watches.toSpliced(handover.given, 1) };
  const given = watches[handover.given];
  if (!isOvertaken(given)) needs.push(holding(given, handover.guard));
  return { leads: [{ ...lead, to }], needs };
}
