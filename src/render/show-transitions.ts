// Texts for states, transitions and refusals of Figs. 2 to 4.
import type { ProcessState } from '../rules/processes/process-derivation.js';
import type { Configuration } from '../rules/types/configurations.js';
import type { Refusal } from '../rules/types/derivation.js';
import type { QueuedConfiguration } from '../rules/types/queues.js';
import type { System } from '../rules/types/systems.js';
import { reachable } from '../support/graph.js';
import { showValuation } from '../support/number-text.js';
import { showMessage, sketch } from '../syntax/print/short-forms.js';
import { normalForm } from '../terms/normal-form.js';
import { printProcess } from '../terms/process-spelling.js';
import { head } from '../terms/type.js';

function configurationText({ valuation, type }: Configuration): string {
  const state = type.kind === 'name' && type.declared ? type : head(type);
  return `[${showValuation(valuation)}], ${sketch(state)}`;
}

/** (ν, S) */
export function showConfiguration(configuration: Configuration): string {
  return `(${configurationText(configuration)})`;
}

/** (ν, S, M) */
export function showSide(side: QueuedConfiguration): string {
  return `(${configurationText(side)}, ${side.queue.map(showMessage).join('; ') || '∅'})`;
}

export function showSystem({ left, right }: System): string {
  return `${showSide(left)} | ${showSide(right)}`;
}

interface Proof<Rule> {
  readonly rule: Rule;
  readonly premises: readonly Proof<Rule>[];
}

/** The rules that a derivation uses, from its conclusion up, each named once. */
export function rulesUsed<Rule>(derivation: Proof<Rule>): Rule[] {
  const nodes = reachable([derivation], ({ premises }) => premises);
  return [...new Set(Array.from(nodes, ({ rule }) => rule))];
}

const REASONS: Partial<Record<Refusal['premise'], string>> = {
  choice: 'the type has ended',
  option: 'the type has no such option here',
  guard: 'the guard does not hold',
  'non-negative': 'a delay cannot be negative',
  queue: 'the queue does not start with that message',
  persistency: 'the last option would be missed',
  urgency: 'a message could be received sooner',
};

/** As in `[wait] left, [time] urgency: a message could be received sooner`. */
export function describeRefusal(
  refusal: Refusal,
  names: Partial<Record<Refusal['premise'], string>> = {},
): string {
  const chain = [refusal];
  for (const { cause } of chain) if (cause) chain.push(cause);
  const path = new Set(chain.map(({ rule, premise }) => `[${rule}] ${names[premise] ?? premise}`));
  return `${[...path].join(', ')}: ${REASONS[chain[chain.length - 1].premise] ?? 'refused'}`;
}

/** The timers, the first steps of each thread, and the buffers that hold a message. */
export function showProcessState({ timers, process }: ProcessState): string {
  const { threads, buffers } = normalForm(process);
  const parts = threads.map((P) => printProcess(P, 1)).join(' | ') || '0';
  const full = buffers.filter(({ letters }) => letters.length > 0).map((P) => printProcess(P));
  return [`[${showValuation(timers)}] ${parts}`, ...full].join(' | ');
}
