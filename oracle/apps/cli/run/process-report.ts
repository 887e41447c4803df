// How `run` and `verify` show the steps of a process.
import {
  rulesUsed,
  showConfiguration,
  showProcessState,
} from '../../../../src/render/show-transitions.js';
import type { ReadingName } from '../../../../src/rules/processes/repaired.js';
import { showValuation } from '../../../../src/syntax/short-forms.js';
import { mailFor, normalForm } from '../../../../src/terms/normal-form.js';
import { printLetter, printProcess } from '../../../../src/terms/process-spelling.js';
import { printRational, ZERO } from '../../../../src/time/rational.js';
import type { MonitoredProcess } from '../../../engines/processes/monitored-process.js';
import type { Fault } from '../../../engines/processes/partners.js';
import type { ProcessMove } from '../../../engines/processes/process-steps.js';
import { indented } from '../io/report-text.js';
import { titleOf } from '../io/selection.js';
import { placeIn, type Loaded, type Source } from '../io/sources.js';
import { eventNumberer } from './run-report.js';

export function processTitle(
  declaration: Loaded,
  paths: readonly string[],
  rules: ReadingName,
): string {
  return titleOf(declaration, paths) + (rules === 'printed' ? ' (rules as printed)' : '');
}

export function processLine(state: MonitoredProcess): string {
  const types = state.monitors.map(
    (monitor) => `   ${monitor.endpoint}: ${showConfiguration(monitor)}`,
  );
  return `     ${showProcessState(state)}${types.join('')}`;
}

export function showMove({ step, from }: ProcessMove): string {
  if (step.kind === 'delay') return `wait ${printRational(step.delay)}`;
  if (step.kind !== 'reduce') {
    const verb = step.kind === 'partner-send' ? 'sends' : 'receives';
    const clocks = step.clocks?.size ? ` at ${showValuation(step.clocks)}` : '';
    return `the partner of ${from.monitors[step.session - 1].endpoint} ${verb} ${step.label}${clocks}`;
  }
  const form = normalForm(from.process);
  const P = form.threads[step.thread - 1];
  if (P.kind === 'send') return `${P.endpoint} sends ${printLetter(P)}`;
  if (P.kind === 'set') return `set ${P.timer}`;
  if (P.kind === 'if') return `take "${step.rule === 'IfT' ? 'then' : 'else'}"`;
  if (P.kind === 'vague-delay') return `choose a delay of ${printRational(step.duration ?? ZERO)}`;
  if (P.kind !== 'receive') return `call ${printProcess(P)}`;
  const letter = step.rule === 'Recv' && mailFor(form, P);
  return `${P.endpoint} ${letter ? `receives ${printLetter(letter)}` : 'times out'}`;
}

/** A function that numbers and times the moves of one run, given in order. */
export function processReporter(): (move: ProcessMove) => string[] {
  const numbered = eventNumberer();
  return (move) => {
    const rules = move.reduction ? rulesUsed(move.reduction) : ['act'];
    return [numbered(move.step, showMove(move), rules), processLine(move.to)];
  };
}

export function faultLines(source: Source, kind: string, { reason, at }: Fault): string[] {
  if (!at) return [`${kind}: ${reason}`];
  return [`${kind}: ${placeIn(source, at)}: ${reason}`, ...indented(source.excerpt(at))];
}
