// `subtype`: whether a new type may replace an old one.
import { rangesOf } from '../../../src/checking/option-warning.js';
import { say, voiceFor, wording, type Diagnostic } from '../../../src/support/diagnostic.js';
import type { Position } from '../../../src/support/errors.js';
import type { Notation } from '../../../src/support/number-text.js';
import type { Settings } from '../../../src/syntax/expand/read-choices.js';
import { valuationJson } from '../../../src/syntax/print/short-forms.js';
import { printRational } from '../../../src/time/rational.js';
import type { Engine } from '../../engines/common/verdict.js';
import type { LoadedType } from '../load/declarations.js';
import { distinct, placeIn, reading, settingsNote, type Placed } from '../load/sources.js';
import { forBoth, pairsIn, VERSIONS, type Both, type Operand } from '../load/versions.js';
import { timesOf } from '../simulate/run-view.js';
import { excerptLines } from '../text/diagnostic-lines.js';
import { limitJson, remarksOn, type Report, type ReportedLimit } from '../text/report-json.js';
import { indented, shortened } from '../text/report-text.js';
import { notationOf } from '../text/voices.js';
import type { certifySubtypes } from '../verdicts/certify-subtypes.js';
import {
  decideSubtype,
  type SubtypeDecision,
  type SubtypeOptions,
} from '../verdicts/decide-subtype.js';
import type { Certification, Certified } from '../verdicts/find-certificate.js';
import {
  actionOf,
  type SharedStep,
  type Stance,
  type SubtypeFault,
} from '../verdicts/subtype-fault.js';
import { cutShort } from '../verdicts/verified.js';

export interface Compared extends SubtypeDecision {
  readonly types: Both<LoadedType>;
  /** What the reader calls them. */
  readonly names: Both<string>;
  readonly certification?: Certification;
}

/** It has a place and `clocks` if there is a fault. */
interface ReportedVersion extends Partial<Position> {
  readonly name: string;
  readonly file: string;
  readonly set?: Settings;
  readonly clocks?: Readonly<Record<string, string>>;
}

export interface SubtypeResult extends Both<ReportedVersion> {
  readonly name: string;
  readonly subtype: SubtypeDecision['verdict'];
  readonly fault?: SubtypeFault['fault'];
  readonly reason?: string;
  readonly run?: readonly SharedStep<string>[];
  readonly time?: string;
  readonly latency: { readonly min: '0'; readonly max: '0' };
  readonly engine: Engine;
  readonly states: number;
  readonly limits: readonly ReportedLimit[];
  readonly certificate?: Certified;
}

export interface SubtypeOutcome {
  readonly compared: readonly Compared[];
  readonly warnings: readonly Placed[];
  readonly report: Report<SubtypeResult>;
  /** The text of the file of certificates, if any was asked for and found. */
  readonly certificates?: string;
}

/** `certify` asks for certificates. The caller brings it, so that no other has to load it. */
export function subtype(
  operands: Both<Operand>,
  options: SubtypeOptions & { readonly set?: Settings },
  certify?: typeof certifySubtypes,
): SubtypeOutcome {
  const pairs = pairsIn(operands, options.set);
  const decided = pairs.map((types) => compare(types, options));
  const certified = certify?.(decided);
  const compared = decided.map((one, n) => ({
    ...one,
    certification: certified?.certifications[n],
  }));
  const results = compared.map((one) => resultOf(one, options.engine ?? 'zones'));

  // That a type with parameters is not judged says nothing here, where only the named ones are.
  const files = VERSIONS.map((version) => pairs[0][version]).map((one) => ({
    ...one,
    slips: one.slips.filter(({ cause }) => cause !== 'unused-template'),
  }));
  const warnings = files.flatMap(({ source, slips }) => slips.map((slip) => ({ ...slip, source })));
  return {
    compared,
    warnings: distinct(warnings),
    report: { format: 1, results, ...remarksOn(files) },
    certificates: certified?.text,
  };
}

function compare(types: Both<LoadedType>, options: SubtypeOptions): Compared {
  const names = forBoth((version) => {
    const { name, source } = types[version];
    if (types.new.name !== types.old.name) return name;
    const isOneFile = types.new.source.path === types.old.source.path;
    return `${name} (${isOneFile ? version : source.path})`;
  });
  const inSeconds = VERSIONS.some((version) => types[version].source.expansion?.writesUnits);
  const telling = { New: names.new, Old: names.old, inSeconds };
  const terms = forBoth((version) => types[version].type);
  return {
    types,
    names,
    ...reading(types.old.source, () => decideSubtype(terms, telling, options)),
  };
}

function placeOf({ at }: LoadedType, { options }: Stance): Pick<Diagnostic, 'at' | 'related'> {
  return options.length > 0 ? rangesOf(options) : { at };
}

function resultOf(compared: Compared, engine: Engine): SubtypeResult {
  const { types, verdict, failure, states, limits } = compared;
  const versions = forBoth((version): ReportedVersion => {
    const { name, source } = types[version];
    const stance = failure?.stances[version];
    const place = stance && {
      ...placeOf(types[version], stance).at,
      clocks: valuationJson(stance.clocks),
    };
    return { name, file: source.path, set: source.set, ...place };
  });
  return {
    name: types.new.name,
    subtype: verdict,
    ...(failure && {
      fault: failure.fault,
      reason: wording(failure.reason),
      run: failure.run.map((step) =>
        step.kind === 'delay' ? { kind: step.kind, delay: printRational(step.delay) } : step,
      ),
      time: printRational(failure.time),
    }),
    ...versions,
    latency: { min: '0', max: '0' },
    engine,
    states,
    limits: limits.map(limitJson),
    certificate: compared.certification?.json,
  };
}

export function comparisonTitle({ names, types }: Compared): string {
  const [New, Old] = VERSIONS.map(
    (version) => names[version] + settingsNote(types[version].source),
  );
  return `${New} in place of ${Old}`;
}

export function comparisonLines(compared: Compared): string[] {
  const { types, names, verdict, failure, limits } = compared;
  const { source } = types.new.source.expansion?.writesDecimals ? types.new : types.old;
  const voice = voiceFor('terminal', notationOf(source));
  const latency = voice.say(say('at-latency-0'));
  if (verdict === 'holds')
    return [voice.say(say('may-replace', { New: names.new, Old: names.old })), latency];
  if (!failure) return limits.map((limit) => voice.say(cutShort(limit)));

  const { fault, reason, run, stances } = failure;
  const places = VERSIONS.flatMap((version) => {
    const { source } = types[version];
    const place = placeOf(types[version], stances[version]);
    const here = say('stands-here', { name: names[version], ...stances[version] });
    return [`${placeIn(source, place.at)}: ${voice.say(here)}`, ...excerptLines(source, place)];
  });
  return [
    `${fault}: ${voice.say(reason)}`,
    ...places,
    ...(run.length > 0 ? [voice.say(say('shortest-run', { steps: run.length }))] : []),
    ...indented(shortened(stepLines(run, voice.number))),
    latency,
  ];
}

function stepLines(run: readonly SharedStep[], notation: Notation): string[] {
  const times = timesOf(run.map((step) => ({ step })));
  return run.map((step, n) => {
    const event = step.kind === 'delay' ? `wait ${notation(step.delay)}` : actionOf(step);
    return `${`${n + 1}.`.padEnd(4)} ${event}, t = ${notation(times[n + 1])}`;
  });
}
