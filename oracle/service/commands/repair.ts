// The one way through `repair`, for the command line, the library and the page.
import { isWellFormed } from '../../../src/checking/derive-formation.js';
import type { Keep } from '../../../src/checking/repair/largest-guards.js';
import { losingOptions } from '../../../src/checking/repair/lost-options.js';
import {
  asChange,
  inTwins,
  textOf,
  type Change,
  type Narrowing,
} from '../../../src/checking/repair/narrowings.js';
import {
  carryOut,
  planRepair,
  type Repair,
  type RepairOptions,
} from '../../../src/checking/repair/repair-type.js';
import type { TimedAction } from '../../../src/checking/repair/shortest-run.js';
import { groupBy } from '../../../src/support/collections.js';
import { say, type Diagnostic, type Statement } from '../../../src/support/diagnostic.js';
import { InputError, LimitError } from '../../../src/support/errors.js';
import { printType, printTypeSyntax } from '../../../src/syntax/print/print-types.js';
import { showAction } from '../../../src/syntax/print/short-forms.js';
import { typesIn } from '../../../src/terms/syntax-tree.js';
import type { Option, Type } from '../../../src/terms/type.js';
import { satisfies } from '../../../src/time/guard.js';
import {
  declarationsIn,
  select,
  typesAmong,
  type Loaded,
  type LoadedType,
} from '../load/declarations.js';
import { sourceOf, usage, type Source } from '../load/sources.js';
import { edited, type EditedSource } from '../repairs/repair-edits.js';
import { betterKeep, sharingIn, slipInTheWay } from '../repairs/repair-plans.js';
import type { ReportedChange } from '../text/failure-report.js';

export interface RepairSettings extends RepairOptions {
  readonly name?: string;
  /** The new texts are to replace the old, so a refusal of any of them is thrown. */
  readonly write?: boolean;
}

export interface FileToRepair {
  readonly source: Source;
  readonly declarations: readonly Loaded[];
  readonly isJson?: boolean;
}

export interface RepairedFile {
  readonly source: Source;
  readonly types: readonly RepairedType[];
  /** With every change that the text can take. */
  readonly text: string;
  /** Why that text may not replace the old one. */
  readonly refusal?: Statement;
}

export interface RepairedType extends Omit<Found, 'type' | 'changes' | 'narrowings'> {
  /** Its own, and those of its twins that no other type reports. */
  readonly changes: readonly ReportedChange[];
  readonly unwritable?: Statement;
  readonly rightHandSide: () => string | undefined;
}

interface Found {
  readonly declaration: LoadedType;
  readonly repair: Repair['repair'];
  readonly reason?: Statement;
  readonly type?: Type;
  readonly narrowings: readonly Narrowing[];
  readonly changes: readonly Change[];
  readonly lost?: { readonly run: readonly TimedAction[]; readonly actions: readonly Statement[] };
  readonly warnings: readonly (Diagnostic<'lost-option'> & { readonly option: Option })[];
}

const UNCHANGED = { narrowings: [], changes: [], warnings: [] };

export function repairFiles(
  files: readonly FileToRepair[],
  { name, keep = 'receives', write }: RepairSettings,
): RepairedFile[] {
  const declarations = files.flatMap((file) => file.declarations);
  const types = typesAmong(select(declarations, name), name, 'repair');
  const json = files.find(({ isJson }) => isJson);
  if (write && json) throw usage(say('repair-of-json', { path: json.source.path }));

  const bySource = groupBy(types, ({ source }) => source);
  return files.map(({ source }) => {
    const { repaired, edit } = repairSource(source, bySource.get(source) ?? [], keep);
    const isNeeded = repaired.some(({ repair }) => repair !== 'not-needed');
    const refusal = isNeeded ? refusalOf(source, edit, keep) : undefined;
    if (write && refusal) throw usage(say('repair-not-written', { reason: refusal }));
    return { source, types: repaired, text: edit.text, refusal };
  });
}

function refusalOf(source: Source, edit: EditedSource, keep: Keep): Statement | undefined {
  const refusal = slipInTheWay(source) ?? edit.unwritable;
  if (refusal || !source.set || edit.text === source.text) return refusal;
  if (servesOwnValues(source, edit.text, keep)) return undefined;
  return say('repair-other-constants', { path: source.path });
}

/** Whether a text that was repaired with constants set is also the repair with their own values. */
function servesOwnValues({ path, text, expansion }: Source, repaired: string, keep: Keep): boolean {
  const name = expansion?.asked;
  try {
    const own = declarationsIn(sourceOf(path, text), '', { name });
    const types = select(own.declarations, name).filter((one) => one.kind === 'type');
    return repairSource(own.source, types, keep).edit.agreesWith(repaired);
  } catch (error) {
    // A text may be readable only with its constants set.
    if (error instanceof InputError || error instanceof LimitError) return false;
    throw error;
  }
}

function repairSource(
  source: Source,
  types: readonly LoadedType[],
  keep: Keep,
): { repaired: RepairedType[]; edit: EditedSource } {
  const alone = types.map((type) => repairType(type, keep));
  let found: Found[];
  let edit: EditedSource;
  try {
    found = withTwins(alone);
    edit = edited(
      source,
      found.flatMap(({ changes }) => changes),
    );
  } catch (error) {
    found = alone.map((one) => (one.changes.length > 0 ? unknown(one.declaration, error) : one));
    edit = edited(source, []);
  }

  const { file, report, unwritable } = edit;
  let written: Map<string, () => string> | undefined;
  function rightHandSide({ declaration: { name }, type }: Found): string | undefined {
    if (!type) return undefined;
    if (unwritable) return withoutBinder(type, name);
    written ??= new Map(
      file.declarations.map((d) => [d.name, () => printTypeSyntax(typesIn(d)[0])]),
    );
    return written.get(name)?.();
  }
  const repaired = found.map((one) => ({
    ...one,
    changes: report(one.changes),
    unwritable: one.changes.length > 0 ? unwritable : undefined,
    rightHandSide: () => rightHandSide(one),
  }));
  return { repaired, edit };
}

function repairType(declaration: LoadedType, keep: Keep): Found {
  const { source, type: S } = declaration;
  try {
    if (isWellFormed(S)) return { ...UNCHANGED, declaration, repair: 'not-needed', type: S };
    const sharing = sharingIn(source, S);
    const plan = planRepair(S, keep, sharing);
    if ('cause' in plan) return { ...UNCHANGED, declaration, repair: 'none', reason: plan };

    const { lost: run, ...done } = carryOut(S, plan);
    const losing = losingOptions(S, plan);
    const better = losing.length > 0 ? betterKeep(S, keep, sharing) : undefined;
    return {
      ...done,
      declaration,
      narrowings: plan.narrowings,
      lost: run && { run, actions: actionsOf(run, done.changes) },
      warnings: losing.map(({ option }) => ({
        ...say('lost-option', { action: showAction(option), better }),
        code: 'lost-option',
        severity: 'warning',
        at: option.at,
        option,
      })),
    };
  } catch (error) {
    return unknown(declaration, error);
  }
}

function unknown(declaration: LoadedType, error: unknown): Found {
  if (!(error instanceof LimitError)) throw error;
  return { ...UNCHANGED, declaration, repair: 'unknown', reason: error.statement };
}

/** A twin that no repair changes by itself goes with the first repair that needs it changed. */
function withTwins(found: readonly Found[]): Found[] {
  const done = new Set(
    found.flatMap(({ narrowings }) => narrowings.map(({ choice }) => textOf(choice))),
  );
  return found.map((one) => {
    if (one.narrowings.length === 0) return one;
    const sharing = sharingIn(one.declaration.source, one.declaration.type);
    const twins = inTwins(one.narrowings, sharing, done);
    return { ...one, changes: [...one.changes, ...twins.map(asChange)] };
  });
}

/** A cycle through the declaration needs no binder, and an instance cannot be one. */
function withoutBinder(S: Type, name: string): string {
  const printed = printType(S);
  const binder = `rec ${name} . `;
  return printed.startsWith(binder) ? printed.slice(binder.length) : printed;
}

function actionsOf(run: readonly TimedAction[], changes: readonly Change[]): Statement[] {
  return run.map(({ delay, option, valuation: clocks }, n) => {
    const disables = (change: Change): boolean =>
      change.option === option && change.part === 'option' && !satisfies(clocks, change.to);
    const isLossWithin = n === run.length - 1 && !changes.some(disables);
    return say('lost-action', { delay, action: showAction(option), clocks, isLossWithin });
  });
}
