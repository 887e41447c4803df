// Text in, and plain data out, with no I/O. Whatever is exported here is kept in every later release.
import { parse as parseCsv } from 'csv-parse/browser/esm/sync';
import { KEEPS } from '../../src/checking/repair/largest-guards.js';
import type { RepairOptions } from '../../src/checking/repair/repair-type.js';
import {
  atLeast,
  BOOLEAN,
  checked,
  listOf,
  OBJECT,
  oneOf,
  optional,
  optionsAmong,
  recordOf,
  STRING,
} from '../../src/support/checked.js';
import type { Choices } from '../../src/syntax/expand/read-choices.js';
import { canonicalName } from '../../src/syntax/parse/lookalikes.js';
import type { Exact } from '../../src/time/literal.js';
import { CLOCK_VALUES, EXACT } from '../../src/time/time-kinds.js';
import { valuation } from '../../src/time/valuation.js';
import { RULES, WATCHERS } from '../engines/common/search-kinds.js';
import { PREMISES } from '../engines/common/timing.js';
import { TIME_UNITS } from '../formats/logs/log-fields.js';
import { readMap } from '../formats/logs/read-map.js';
import { certifySource, type CertifyResult } from './commands/certify.js';
import { check as checkTypes, type CheckOptions, type CheckResult } from './commands/check.js';
import {
  monitorLogs,
  skippedFields,
  toleranceFields,
  type LogRemarks,
  type MonitorResult,
  type MonitorSettings,
} from './commands/monitor.js';
import { repairReport, type RepairResult } from './commands/repair-report.js';
import { repairFiles } from './commands/repair.js';
import { subtype as compareTypes, type SubtypeResult } from './commands/subtype.js';
import { verify as verifyDeclarations } from './commands/verify.js';
import { bareNameOf, readText } from './load/declarations.js';
import { reading, sourceOf } from './load/sources.js';
import { declarationsOver } from './load/sweep.js';
import type { Report } from './text/report-json.js';
import { certifySubtypes } from './verdicts/certify-subtypes.js';
import type { SubtypeOptions } from './verdicts/decide-subtype.js';
import { certifier, type Certified } from './verdicts/find-certificate.js';
import type { VerifyResult } from './verdicts/verified.js';
import { ENGINES, type VerifyOptions } from './verdicts/verify-declaration.js';

export type {
  Certified,
  CertifyResult,
  CheckResult,
  RepairResult,
  Report,
  SubtypeResult,
  VerifyResult,
};

interface Named {
  /** What the results call the text. A bare type is named after it. */
  readonly file?: string;
}

export type CheckRequest = Named &
  Omit<CheckOptions, 'at' | 'advice'> & { readonly at?: Readonly<Record<string, Exact>> };
export type RepairRequest = Named & RepairOptions & Choices;
export type VerifyRequest = Named & Choices & VerifyOptions & { readonly certificate?: boolean };
export type MonitorRequest = Named &
  Choices &
  Omit<MonitorSettings, 'interpret' | 'note' | 'writesUnits' | 'sideIn' | 'map'> & {
    readonly logFile?: string;
    /** The text of a map. */
    readonly map?: string;
  };
export type VerifyReport = Report<VerifyResult & { readonly certificate?: Certified }> & {
  /** The text of the file that `--certificate` writes. */
  readonly certificate?: string;
};

export interface SubtypeRequest extends SubtypeOptions, Pick<Choices, 'set'> {
  readonly newName?: string;
  readonly oldName?: string;
  /** What the results call the two texts. A bare type is named after its own. */
  readonly newFile?: string;
  readonly oldFile?: string;
  readonly certificate?: boolean;
}
export type SubtypeReport = Report<SubtypeResult> & Pick<VerifyReport, 'certificate'>;

const READING = {
  file: STRING,
  name: STRING,
  set: recordOf('of type object, as in { TIMEOUT: "150ms" }', STRING),
};
const COMMON = { ...READING, without: listOf(oneOf(PREMISES)), theory: OBJECT };
const CHECK_OPTIONS = { ...COMMON, at: CLOCK_VALUES, proof: BOOLEAN };
const VERIFY_OPTIONS = {
  ...COMMON,
  ...WATCHERS,
  engine: oneOf(Object.keys(ENGINES)),
  rules: RULES,
  latency: STRING,
  step: STRING,
  never: listOf(STRING),
  queueBound: atLeast(0),
  maxStates: atLeast(1),
  warnings: BOOLEAN,
  certificate: BOOLEAN,
};

export const check = checked('check', checkText, {
  text: STRING,
  options: optional(optionsAmong(CHECK_OPTIONS)),
});
export const verify = checked('verify', verifyText, {
  text: STRING,
  options: optional(optionsAmong(VERIFY_OPTIONS)),
});

export const subtype = checked('subtype', subtypeTexts, {
  newText: STRING,
  oldText: STRING,
  options: optional(
    optionsAmong({
      newName: STRING,
      oldName: STRING,
      newFile: STRING,
      oldFile: STRING,
      set: READING.set,
      ...WATCHERS,
      engine: VERIFY_OPTIONS.engine,
      maxStates: VERIFY_OPTIONS.maxStates,
      certificate: BOOLEAN,
    }),
  ),
});

/** The document of `toast subtype --json`. */
function subtypeTexts(
  newText: string,
  oldText: string,
  request: SubtypeRequest = {},
): SubtypeReport {
  const { newFile = 'new.toast', oldFile = 'old.toast', newName, oldName } = request;
  const operands = {
    new: { source: sourceOf(newFile, newText), bareName: bareNameOf(newFile), name: newName },
    old: { source: sourceOf(oldFile, oldText), bareName: bareNameOf(oldFile), name: oldName },
  };
  const certifying = request.certificate ? certifySubtypes : undefined;
  const { report, certificates } = compareTypes(operands, request, certifying);
  return asJson({ ...report, certificate: certificates });
}

export const repair = checked('repair', repairText, {
  text: STRING,
  options: optional(optionsAmong({ ...READING, keep: oneOf(KEEPS) })),
});

/** The document of `toast repair --json`, and the text that `--write` would leave. */
function repairText(
  text: string,
  request: RepairRequest = {},
): Report<RepairResult> & { readonly text: string } {
  const declarations = readText(text, request);
  const [{ source }] = declarations;
  const [file] = repairFiles([{ source, declarations }], request);

  return { ...asJson(repairReport([file])), text: file.refusal ? text : file.text };
}

export const certify = checked('certify', certifyText, {
  text: STRING,
  options: optional(optionsAmong({ file: STRING })),
});

/** The document of `toast certify --json`. */
function certifyText(text: string, { file = 'main.json' }: Named = {}): Report<CertifyResult> {
  return certifySource(sourceOf(file, text)).report;
}

const LOG_FIELDS = { timeField: STRING, actionField: STRING, sessionField: STRING };
export const monitor = checked('monitor', monitorText, {
  text: STRING,
  log: STRING,
  options: optional(
    optionsAmong({
      ...READING,
      logFile: STRING,
      map: STRING,
      until: EXACT,
      tolerance: EXACT,
      ...LOG_FIELDS,
      timeUnit: oneOf(TIME_UNITS),
      decimal: oneOf(['point', 'comma']),
    }),
  ),
});

/** The document of `toast monitor --json`. */
function monitorText(
  text: string,
  log: string,
  request: MonitorRequest = {},
): Omit<Report<MonitorResult>, 'notes'> &
  ReturnType<typeof skippedFields> &
  ReturnType<typeof toleranceFields> &
  LogRemarks {
  const { map: mapText } = request;
  const map =
    mapText === undefined
      ? undefined
      : reading(sourceOf('map.json', mapText), () => readMap(mapText));
  const results: MonitorResult[] = [];
  const { open, finish, skipped, remarks, mistimed } = monitorLogs(
    readText(text, request),
    { ...request, map },
    parseCsv,
    (result) => {
      results[result.number - 1] = result;
    },
  );
  const reader = open(request.logFile ?? 'main.log');
  reader.write(log);
  reader.end();
  finish();
  return {
    format: 1,
    results,
    ...skippedFields(skipped),
    ...toleranceFields(mistimed()),
    ...remarks,
  };
}

/** The document of `toast check --json`. */
function checkText(text: string, request: CheckRequest = {}): Report<CheckResult> {
  const declarations = readText(text, request, declarationsOver);
  const clocks =
    request.at &&
    Object.entries(request.at).map(([x, value]) => [canonicalName(x), value] as const);
  const options = { ...request, at: clocks && valuation(Object.fromEntries(clocks)) };
  return asJson(checkTypes(declarations, options).report(), request);
}

/** The document of `toast verify --json`. */
function verifyText(text: string, request: VerifyRequest = {}): VerifyReport {
  const hooks = request.certificate ? { certifier } : {};
  const { report, certificates } = verifyDeclarations(
    readText(text, request, declarationsOver),
    request,
    hooks,
  );
  return asJson({ ...report, certificate: certificates }, request);
}

/** Going through JSON leaves out the fields that have no value, as `--json` does. */
function asJson<Document extends Report<unknown>>(
  report: Document,
  request: Pick<CheckRequest, 'without'> = {},
): Document {
  const without = report.without ?? (request.without && []);
  return JSON.parse(JSON.stringify({ ...report, without })) as Document;
}
