// The failing premises of Fig. 5, as diagnostics, as JSON and as lines.
import { within, type Failure, type Instance } from '../../../src/checking/failures.js';
import { rangesOf } from '../../../src/checking/option-warning.js';
import type { Keep } from '../../../src/checking/repair/largest-guards.js';
import type { Change } from '../../../src/checking/repair/repair-type.js';
import type { Reached } from '../../../src/checking/repair/witness-reach.js';
import { say, wording, type Diagnostic, type Fix } from '../../../src/support/diagnostic.js';
import type { Position } from '../../../src/support/errors.js';
import { optionJson, valuationJson } from '../../../src/syntax/print/short-forms.js';
import { placeIn, type Source } from '../load/sources.js';
import { excerptLines } from './diagnostic-lines.js';
import { indented, shortened } from './report-text.js';
import { voiceOf } from './voices.js';

export interface ReportedChange extends Partial<Position> {
  readonly action: string;
  readonly part: Change['part'];
  readonly from: string;
  readonly to: string;
}

/** Its edits also change the twins of the choice, so that sides that were dual stay so. */
export interface GuardFix extends Fix {
  /** Those at this choice. There are none if no repair exists. */
  readonly changes: readonly ReportedChange[];
  readonly keep?: Keep;
}

/** One instance of a failure. */
export interface Breach extends Diagnostic<Failure['premise']>, Omit<Instance, 'also'> {
  readonly reached?: Reached;
  readonly also?: readonly Breach[];
}

/** A failure, with what `check` adds to it. */
export interface Explained extends Pick<Failure, 'premise' | 'at'> {
  readonly instances: readonly Breach[];
  readonly causes: readonly Explained[];
  readonly fix?: GuardFix;
}

export interface Advice {
  readonly fix?: (failure: Failure) => GuardFix | undefined;
  readonly reached?: (failure: Failure, instance: Instance) => Reached | undefined;
}

export function explained(failure: Failure, { fix, reached }: Advice = {}): Explained {
  const { premise, at } = failure;
  const breachOf = (instance: Instance): Breach => ({
    ...instance,
    ...(instance.options.length > 0 ? rangesOf(instance.options) : { at }),
    code: premise,
    severity: 'error',
    reached: reached?.(failure, instance),
    also: instance.also?.map(breachOf),
  });
  const instances = failure.instances.map(breachOf);
  const causes = failure.causes.map((cause) => explained(cause, { fix }));
  return { premise, at, instances, causes, fix: fix?.(failure) };
}

export function breachesOf({ instances }: Explained): Breach[] {
  return instances.flatMap((instance) => [instance, ...(instance.also ?? [])]);
}

/** The same for a failure in each type that shares the faulty part. */
export function keyOf({ premise, at }: Explained): string {
  return [premise, at?.line, at?.column, at?.instance].join();
}

interface ReportedInstance {
  readonly message: string;
  readonly witness: Readonly<Record<string, string>>;
  readonly options: readonly ReturnType<typeof optionJson>[];
  readonly reached?: Reached;
  readonly also?: readonly ReportedInstance[];
}

/** Its message and its witness are those of its first instance. */
export interface ReportedFailure
  extends Omit<ReportedInstance, 'options' | 'also'>, Partial<Position> {
  readonly premise: Failure['premise'];
  readonly instances: readonly ReportedInstance[];
  readonly causes: readonly ReportedFailure[];
  readonly fix?: {
    readonly message: string;
    readonly changes: readonly ReportedChange[];
    readonly keep?: Keep;
    readonly edits: readonly (Position & { readonly text: string })[];
  };
}

export function failureJson({ premise, at, instances, causes, fix }: Explained): ReportedFailure {
  const instanceJson = (breach: Breach): ReportedInstance => ({
    message: wording(within(at, breach)),
    witness: valuationJson(breach.witness),
    options: breach.options.map(optionJson),
    reached: breach.reached,
    also: breach.also?.map(instanceJson),
  });
  const details = instances.map(instanceJson);
  const [{ message, witness, reached }] = details;
  return {
    premise,
    witness,
    ...at,
    message,
    reached,
    instances: details,
    causes: causes.map(failureJson),
    fix: fix && {
      message: wording(fix.title),
      changes: fix.changes,
      keep: fix.keep,
      edits: fix.edits.map(({ at, text }) => ({ ...at, text })),
    },
  };
}

/** `name` is that of the type, which the reader has just been told. */
export function failureLines(source: Source, name: string, failure: Explained): string[] {
  const voice = voiceOf(source, 'terminal');
  const { premise, at, causes, fix } = failure;
  const blocks = breachesOf(failure).map((breach) => {
    const { reached = 'witness' } = breach;
    const doubt = say('witness-unreached', { isAnyReached: reached === 'others' });
    const what = at?.instance === name ? breach : within(at, breach);
    return [
      `${placeIn(source, breach.at)}: ${premise}: ${voice.say(what)}`,
      ...excerptLines(source, breach),
      ...indented(reached === 'witness' ? [] : [voice.say(doubt)]),
    ].join('\n');
  });
  return [
    ...shortened(blocks).flatMap((block) => block.split('\n')),
    ...causes.flatMap((cause) => indented(failureLines(source, name, cause), 4)),
    ...indented(fix ? [voice.say(fix.title)] : []),
  ];
}
