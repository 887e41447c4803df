// The repair of each type of one text, as data, as a new text and as lines to print.
import type { Keep } from '../../../src/checking/repair/largest-guards.js';
import {
  repairTogether,
  type Change,
  type Repair,
} from '../../../src/checking/repair/repair-type.js';
import type { TimedAction } from '../../../src/checking/repair/shortest-run.js';
import { initialSystem } from '../../../src/rules/types/systems.js';
import { byPlace, type Position } from '../../../src/support/errors.js';
import {
  agree,
  editGuards,
  keyOf,
  placeOf,
  type Edited,
  type GuardEdit,
} from '../../../src/syntax/edit/edit-guards.js';
import type { Expansion } from '../../../src/syntax/expand/expand-file.js';
import { parseFile } from '../../../src/syntax/expand/parse-trees.js';
import { printType, printTypeSyntax } from '../../../src/syntax/print/print-types.js';
import { showValuation } from '../../../src/support/number-text.js';
import { optionJson, showAction } from '../../../src/syntax/print/short-forms.js';
import { typesIn } from '../../../src/terms/syntax-tree.js';
import type { Type } from '../../../src/terms/type.js';
import { printGuard } from '../../../src/time/print-guard.js';
import { satisfies } from '../../../src/time/guard.js';
import { printRational } from '../../../src/time/rational.js';
import { replay } from '../../engines/common/replay.js';
import type { Step } from '../../engines/common/system-steps.js';
import { toTrace, type Trace } from '../../formats/write-trace.js';
import { declarationsIn, select, type LoadedType } from '../load/declarations.js';
import { notationOf } from '../text/notation.js';
import { counted } from '../../../src/support/catalogue/voice.js';
import { indented, shortened } from '../text/report-text.js';
import { placeIn, sourceOf, type Source } from '../load/sources.js';

export interface ReportedChange extends Partial<Position> {
  readonly action: string;
  readonly part: Change['part'];
  readonly from: string;
  readonly to: string;
}

export interface RepairResult {
  readonly name: string;
  readonly file: string;
  readonly set?: Source['set'];
  readonly repair: Repair['repair'];
  /** The right-hand side, in which declared names stay names. */
  readonly type?: string;
  readonly changes: readonly ReportedChange[];
  /** A run of the type against its dual, and each of its actions in words. */
  readonly lost?: Trace & { readonly actions: readonly string[] };
  readonly reason?: string;
  /** Why the changes, which are then those of each instance, cannot be made in the text. */
  readonly unwritable?: string;
}

export const ONLY_TYPES = 'repair changes the guards of declared types';

function editOf({ option, part, to }: Change): GuardEdit {
  return { at: option.at as Position, part, to };
}

/** A change with its guards printed, and not quoted from the text. */
export function printedChange({ option, part, from, to }: Change): ReportedChange {
  return { ...optionJson(option), part, from: printGuard(from), to: printGuard(to) };
}

/** The text with the changes made. A choice and its dual share their text, and so one change. */
export function edited(
  source: Source,
  changes: readonly Change[],
): Pick<Edited, 'text'> & {
  file?: Edited['file'];
  report: (some: readonly Change[]) => ReportedChange[];
  unwritable?: string;
} {
  const { text, expansion } = source;
  const distinct = (some: readonly Change[], key = keyOf): Change[] =>
    [...new Map(some.toReversed().map((change) => [key(editOf(change)), change])).values()]
      .reverse()
      .sort((a, b) => byPlace(a.option, b.option));
  const all = distinct(changes);
  const edits = all.map(editOf);
  if (edits.length === 0) return { text, file: expansion?.file, report: () => [] };
  const done = editGuards(expansion as Expansion, edits);
  if ('stuckAt' in done) {
    const unwritable = `no one guard at ${placeIn(source, done.stuckAt)} was found that serves every instance: make the changes by hand`;
    return { text, report: (some) => distinct(some).map(printedChange), unwritable };
  }
  const texts = new Map(done.changes.map(({ from, to }, n) => [placeOf(edits[n]), { from, to }]));
  const report = (some: readonly Change[]): ReportedChange[] =>
    distinct(some, placeOf).map((change) => ({
      ...optionJson(change.option),
      // One change to the text serves every instance.
      ...(change.option.at?.instance && { instance: undefined }),
      part: change.part,
      ...(texts.get(placeOf(editOf(change))) as Pick<ReportedChange, 'from' | 'to'>),
    }));
  return { text: done.text, file: done.file, report };
}

/** The types must all be of this source. */
export function repairSource(
  source: Source,
  types: readonly LoadedType[],
  keep: Keep | undefined,
): { results: RepairResult[]; text: string } {
  const repairs = repairTogether(
    types.map(({ type }) => type),
    keep,
  );
  const { text, file, report, unwritable } = edited(
    source,
    repairs.flatMap((one) => ('changes' in one ? one.changes : [])),
  );
  let written: Map<string, () => string> | undefined;
  const rightHandSide = (name: string): string | undefined => {
    written ??= new Map(
      (file ?? parseFile(text, name)).declarations.map((d) => [
        d.name,
        () => printTypeSyntax(typesIn(d)[0]),
      ]),
    );
    return written.get(name)?.();
  };
  const results = repairs.map((found, n): RepairResult => {
    const { name, type } = types[n];
    const common = { name, file: source.path, set: source.set, repair: found.repair };
    if ('reason' in found) return { ...common, changes: [], reason: found.reason };
    return {
      ...common,
      get type() {
        if (!unwritable) return rightHandSide(name);
        // A cycle through the declaration needs no binder, and an instance cannot be one.
        const printed = printType(found.type);
        const binder = `rec ${name} . `;
        return printed.startsWith(binder) ? printed.slice(binder.length) : printed;
      },
      changes: report(found.changes),
      unwritable: found.changes.length > 0 ? unwritable : undefined,
      lost: found.lost && {
        ...traceOf(name, type, found.lost),
        set: source.set,
        actions: inWords(found.lost, found.changes),
      },
    };
  });
  return { results, text };
}

/** Whether a text that was repaired with constants set is also the repair with their own values. */
export function servesOwnValues(source: Source, repaired: string, keep: Keep | undefined): boolean {
  if (!source.set || repaired === source.text) return true;
  const name = source.expansion?.asked;
  const own = declarationsIn(sourceOf(source.path, source.text), '', { name });
  const types = select(own.declarations, name).filter((one) => one.kind === 'type');
  const { text } = repairSource(own.source, types, keep);
  return agree(repaired, text, own.source.expansion?.overrides);
}

/** Each message is received as it is sent. The rules replay the run. */
function traceOf(name: string, S: Type, run: readonly TimedAction[]): Trace {
  const steps = run.flatMap(({ delay, option: { direction, label } }): Step[] => [
    ...(delay.numerator === 0n ? [] : [{ kind: 'delay', delay } as const]),
    { kind: 'send', side: direction === '!' ? 'left' : 'right', label },
    { kind: 'receive', side: direction === '!' ? 'right' : 'left', label },
  ]);
  return toTrace(name, replay(initialSystem(S), steps), []);
}

function inWords(run: readonly TimedAction[], changes: readonly Change[]): string[] {
  return run.map(({ delay, option, valuation: ν }, n) => {
    const wait = delay.numerator === 0n ? '' : `wait ${printRational(delay)}, then `;
    const action = wait + showAction(option) + (ν.size > 0 ? ` at ${showValuation(ν)}` : '');
    const disables = (change: Change): boolean =>
      change.option === option && change.part === 'option' && !satisfies(ν, change.to);
    const isLossWithin = n === run.length - 1 && !changes.some(disables);
    return isLossWithin ? `${action}, which delegates a session that loses a run` : action;
  });
}

export function showChange({ action, instance, part, from, to }: ReportedChange): string {
  const subject = part === 'option' ? action : `what ${action} delegates`;
  return `the guard of ${subject}${instance ? ` in ${instance}` : ''} goes from ${from} to ${to}`;
}

export function repairLines(
  source: Source,
  { repair, changes, lost, reason, unwritable }: RepairResult,
): string[] {
  const lines = shortened(
    changes.map((change) => `${placeIn(source, change)}: ${showChange(change)}`),
  );
  if (reason) lines.push(notationOf(source)(reason));
  if (unwritable) lines.push(unwritable);
  if (repair === 'same-runs')
    lines.push('no run is lost: the type was safe, though Fig. 5 could not see it');
  if (!lost) return lines;
  const run = lost.actions.map((action, n) => `${n + 1}. ${notationOf(source)(action)}`);
  return [
    ...lines,
    `a shortest run that is lost, of ${counted(run.length, 'action')}:`,
    ...indented(shortened(run)),
  ];
}
