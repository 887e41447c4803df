// Texts for the states and transitions of Figs. 2 to 4.
import type { ProcessState } from '../rules/processes/process-derivation.js';
import type { Configuration } from '../rules/types/configurations.js';
import type { QueuedConfiguration } from '../rules/types/queues.js';
import type { System } from '../rules/types/systems.js';
import { reachable } from '../support/graph.js';
import { showValuation, type Notation } from '../support/number-text.js';
import { showMessage, sketch } from '../syntax/print/short-forms.js';
import { normalForm } from '../terms/normal-form.js';
import { printProcess } from '../terms/process-spelling.js';
import { head } from '../terms/type.js';

function configurationText({ valuation, type }: Configuration, notation?: Notation): string {
  const state = type.kind === 'name' && type.declared ? type : head(type);
  return `[${showValuation(valuation, notation)}], ${sketch(state)}`;
}

/** (ν, S) */
export function showConfiguration(configuration: Configuration, notation?: Notation): string {
  return `(${configurationText(configuration, notation)})`;
}

/** (ν, S, M) */
export function showSide(side: QueuedConfiguration, notation?: Notation): string {
  return `(${configurationText(side, notation)}, ${side.queue.map(showMessage).join('; ') || '∅'})`;
}

export function showSystem({ left, right }: System, notation?: Notation): string {
  return `${showSide(left, notation)} | ${showSide(right, notation)}`;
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

/** The timers, the first steps of each thread, and the buffers that hold a message. */
export function showProcessState({ timers, process }: ProcessState, notation?: Notation): string {
  const { threads, buffers } = normalForm(process);
  const parts = threads.map((P) => printProcess(P, 1)).join(' | ') || '0';
  const full = buffers.filter(({ letters }) => letters.length > 0).map((P) => printProcess(P));
  return [`[${showValuation(timers, notation)}] ${parts}`, ...full].join(' | ');
}
