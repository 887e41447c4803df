// What `repair` found, as a document and as lines to print.
import type { Repair } from '../../../src/checking/repair/repair-type.js';
import type { TimedAction } from '../../../src/checking/repair/shortest-run.js';
import { initialSystem } from '../../../src/rules/types/systems.js';
import { hasCause, LIBRARY, say } from '../../../src/support/diagnostic.js';
import { optionJson } from '../../../src/syntax/print/short-forms.js';
import { replay } from '../../engines/common/replay.js';
import type { Step } from '../../engines/common/system-steps.js';
import { toTrace, type Trace } from '../../formats/write-trace.js';
import { declaredIn, type LoadedType } from '../load/declarations.js';
import { placeIn, type Source } from '../load/sources.js';
import type { ReportedChange } from '../text/failure-report.js';
import { remarksOn, type Report } from '../text/report-json.js';
import { indented, shortened } from '../text/report-text.js';
import { voiceOf } from '../text/voices.js';
import type { RepairedFile, RepairedType } from './repair.js';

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
  /** Why `--write` refuses the file, for that reason or another. */
  readonly refusal?: string;
  readonly warnings: readonly {
    readonly warning: 'lost-option';
    readonly message: string;
    readonly options: readonly ReturnType<typeof optionJson>[];
  }[];
}

/** The document of `--json`. */
export function repairReport(files: readonly RepairedFile[]): Report<RepairResult> {
  const results = files.flatMap((file) => file.types.map((type) => resultOf(type, file)));
  return { format: 1, results, ...remarksOn(files.flatMap(({ source }) => declaredIn(source))) };
}

function resultOf(repaired: RepairedType, { source, refusal }: RepairedFile): RepairResult {
  const { declaration, repair, changes, lost, reason, unwritable, warnings } = repaired;
  return {
    name: declaration.name,
    file: source.path,
    set: source.set,
    repair,
    type: repaired.rightHandSide(),
    changes,
    reason: reason && LIBRARY.say(reason),
    unwritable: unwritable && LIBRARY.say(unwritable),
    refusal: refusal && LIBRARY.say(refusal),
    lost: lost && {
      ...traceOf(declaration, lost.run),
      set: source.set,
      actions: lost.actions.map(LIBRARY.say),
    },
    warnings: warnings.map((warning) => ({
      warning: warning.code,
      message: LIBRARY.say(warning),
      options: [optionJson(warning.option)],
    })),
  };
}

/** Each message is received as it is sent. The rules replay the run. */
function traceOf({ name, type }: LoadedType, run: readonly TimedAction[]): Trace {
  const steps = run.flatMap(({ delay, option: { direction, label } }): Step[] => [
    ...(delay.numerator === 0n ? [] : [{ kind: 'delay', delay } as const]),
    { kind: 'send', side: direction === '!' ? 'left' : 'right', label },
    { kind: 'receive', side: direction === '!' ? 'right' : 'left', label },
  ]);
  return toTrace(name, replay(initialSystem(type), steps), []);
}

/** What to read before the results of a file. */
export function cautionLines({ source, refusal }: RepairedFile): string[] {
  if (!refusal || !hasCause(refusal, 'repair-on-slip')) return [];
  return [voiceOf(source, 'terminal').say(refusal)];
}

export function repairLines(repaired: RepairedType): string[] {
  const { declaration, repair, changes, lost, reason, unwritable, warnings } = repaired;
  const { source } = declaration;
  const { say: tell } = voiceOf(source, 'terminal');
  const notes = [
    reason,
    unwritable,
    repair === 'same-runs' ? say('no-run-lost') : undefined,
    lost && say('run-lost', { length: lost.actions.length }),
  ];
  return [
    ...shortened(
      changes.map((one) => `${placeIn(source, one)}: ${tell(say('guard-change', one))}`),
    ),
    ...notes.filter((note) => note !== undefined).map(tell),
    ...indented(shortened(lost?.actions.map((action, n) => `${n + 1}. ${tell(action)}`) ?? [])),
    ...shortened(
      warnings.map((one) => `${placeIn(source, one.at)}: warning: ${tell(one)} [${one.code}]`),
    ),
  ];
}
