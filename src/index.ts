// The library. Whatever is exported here is kept in every later release.
import * as certificates from './certificates/check-certificate.js';
import * as deriveFormation from './checking/derive-formation.js';
import * as deriveReduction from './checking/derive-reduction.js';
import * as failures from './checking/failures.js';
import { KEEPS } from './checking/repair/largest-guards.js';
import * as repairType from './checking/repair/repair-type.js';
import { failuresInWords, inWords } from './in-words.js';
import { checkedMonitor } from './monitor/checked-monitor.js';
import { serialisable } from './render/plain-json.js';
import {
  ACTION,
  CERTIFICATE,
  CONFIGURATION,
  DELEGATED,
  ENVIRONMENT,
  FORMATION,
  INSTANT,
  LABEL,
  PROCESS_STATE,
  QUEUED,
  READING,
  SYSTEM,
  SYSTEM_OR_SIDE,
} from './rule-kinds.js';
import * as wellFormedProcess from './rules/processes/well-formed-process.js';
import * as allowed from './rules/types/allowed-delays.js';
import * as compatibility from './rules/types/compatibility.js';
import * as configurations from './rules/types/configurations.js';
import * as derivation from './rules/types/derivation.js';
import * as formation from './rules/types/formation.js';
import * as futureEnabled from './rules/types/future-enabled.js';
import * as progress from './rules/types/progress.js';
import * as queues from './rules/types/queues.js';
import * as systems from './rules/types/systems.js';
import {
  checked,
  FUNCTION,
  listOf,
  NUMBER,
  oneOf,
  optional,
  optionsAmong,
  orNull,
  STRING,
} from './support/checked.js';
import * as parse from './syntax/expand/parse-trees.js';
import * as linkTypes from './syntax/link/link-types.js';
import * as readProtocol from './syntax/link/read-protocol.js';
import * as printTypes from './syntax/print/print-types.js';
import * as congruence from './terms/congruence.js';
import * as duality from './terms/duality.js';
import * as equality from './terms/equality.js';
import * as processSpelling from './terms/process-spelling.js';
import {
  CHOICE,
  DIRECTION,
  FILE_SYNTAX,
  MESSAGE,
  PROCESS,
  RECURSION,
  TYPE,
  TYPE_SYNTAX,
} from './terms/term-kinds.js';
import * as types from './terms/type.js';
import * as delays from './time/delays.js';
import * as guardDelays from './time/guard-delays.js';
import * as guardMeaning from './time/guard.js';
import * as literal from './time/literal.js';
import * as guardText from './time/print-guard.js';
import * as rationals from './time/rational.js';
import {
  CLOCK_VALUES,
  DELAYS,
  ENDPOINT,
  EXACT,
  GUARD,
  RATIONAL,
  VALUATION,
} from './time/time-kinds.js';
import * as valuations from './time/valuation.js';

export { InputError, LimitError, type InputErrorCode, type Position } from './support/errors.js';
export { LIMITS } from './support/input-limits.js';

export type { Delays, Endpoint, Interval } from './time/delays.js';
export const delaysUntil = checked('delaysUntil', delays.until, { upper: orNull(ENDPOINT) });
export const delaysSatisfying = checked('delaysSatisfying', guardDelays.delaysSatisfying, {
  valuation: VALUATION,
  guard: GUARD,
});
export type { Guard } from './time/guard.js';
export const satisfies = checked('satisfies', guardMeaning.satisfies, {
  valuation: VALUATION,
  guard: GUARD,
});
export type { Exact } from './time/literal.js';
export const rational = checked('rational', literal.rational, { value: EXACT });
export type { Rational } from './time/rational.js';
export const printRational = checked('printRational', rationals.printRational, { value: RATIONAL });
export type { Valuation } from './time/valuation.js';
export const valuation = checked('valuation', valuations.valuation, { values: CLOCK_VALUES });

export const linkType = checked('linkType', linkTypes.linkType, { tree: TYPE_SYNTAX });
export const parseFile = checked('parseFile', parse.parseFile, {
  text: STRING,
  bareName: optional(STRING),
});
export const parseGuard = checked('parseGuard', parse.parseGuard, { text: STRING });
export const printGuard = checked('printGuard', guardText.printGuard, { guard: GUARD });
export const printFile = checked('printFile', printTypes.printFile, { file: FILE_SYNTAX });
export const printType = checked('printType', printTypes.printType, { type: TYPE });
export type { Declaration } from './syntax/link/read-protocol.js';
export const parseProtocol = checked('parseProtocol', readProtocol.parseProtocol, {
  text: STRING,
  bareName: optional(STRING),
});
export const parseType = checked('parseType', readProtocol.parseType, { text: STRING });
export type { FileSyntax, TypeSyntax } from './terms/syntax-tree.js';
export type { Message, Option, Payload, Type } from './terms/type.js';
export const clocksOf = checked('clocksOf', types.clocksOf, { type: TYPE });
export const optionsOf = checked('optionsOf', types.optionsOf, { type: TYPE });

export const allowedDelays = checked('allowedDelays', allowed.allowedDelays, {
  state: SYSTEM_OR_SIDE,
});
export const isCompatible = checked('isCompatible', compatibility.isCompatible, { system: SYSTEM });
export type { Configuration } from './rules/types/configurations.js';
export const act = checked('act', configurations.act, { from: CONFIGURATION, action: ACTION });
export const tick = checked('tick', configurations.tick, { from: CONFIGURATION, t: RATIONAL });
export const unfold = checked('unfold', configurations.unfold, {
  from: CONFIGURATION,
  label: LABEL,
});
export type { Derivation, Label, Outcome, Refusal } from './rules/types/derivation.js';
export const action = checked('action', derivation.action, {
  direction: DIRECTION,
  message: MESSAGE,
});
export const dual = checked('dual', duality.dual, { type: TYPE });
export const equalTypes = checked('equalTypes', equality.equalTypes, { S1: TYPE, S2: TYPE });
export const choice = checked('choice', formation.choice, {
  A: ENVIRONMENT,
  S: CHOICE,
  continuations: listOf(FORMATION),
  delegated: DELEGATED,
});
export const end = checked('end', formation.end, { A: ENVIRONMENT });
export const extend = checked('extend', formation.extend, { A: ENVIRONMENT, μ: RECURSION });
export const rec = checked('rec', formation.rec, { A: ENVIRONMENT, μ: RECURSION, body: FORMATION });
export const variable = checked('variable', formation.variable, { A: ENVIRONMENT, μ: RECURSION });
export const weaken = checked('weaken', formation.weaken, {
  A: ENVIRONMENT,
  premise: FORMATION,
  '...discharges': listOf(FORMATION),
});
export const delaysToAct = checked('delaysToAct', futureEnabled.delaysToAct, {
  from: CONFIGURATION,
  among: optional(FUNCTION),
});
export const isFutureEnabled = checked('isFutureEnabled', futureEnabled.isFutureEnabled, {
  from: CONFIGURATION,
});
export type { Environment, Formation, Judgement, Violation } from './rules/types/judgement.js';
export const canProgress = checked('canProgress', progress.canProgress, {
  system: SYSTEM,
  allowed: optional(DELAYS),
});
export const isFinal = checked('isFinal', progress.isFinal, { side: QUEUED });
export type { QueuedConfiguration } from './rules/types/queues.js';
export const que = checked('que', queues.que, { from: QUEUED, message: MESSAGE });
export const rcv = checked('rcv', queues.rcv, { side: QUEUED });
export const snd = checked('snd', queues.snd, { from: QUEUED, message: MESSAGE });
export const time = checked('time', queues.time, { from: QUEUED, t: RATIONAL });
export type { System } from './rules/types/systems.js';
export const comL = checked('comL', systems.comL, { from: SYSTEM, message: MESSAGE });
export const comR = checked('comR', systems.comR, { from: SYSTEM, message: MESSAGE });
export const initialSystem = checked('initialSystem', systems.initialSystem, {
  S1: TYPE,
  S2: optional(TYPE),
});
export const parL = checked('parL', systems.parL, { system: SYSTEM });
export const parR = checked('parR', systems.parR, { system: SYSTEM });
export const wait = checked('wait', systems.wait, { from: SYSTEM, t: RATIONAL });
export type { WellFormedness } from './rules/types/well-formedness.js';
export const isWellFormed = checked('isWellFormed', deriveFormation.isWellFormed, {
  type: TYPE,
  against: optional(VALUATION),
});
export const wellFormedness = checked(
  'wellFormedness',
  serialisable(deriveFormation.wellFormedness),
  { type: TYPE, against: optional(VALUATION) },
);

export const congruent = checked('congruent', congruence.congruent, { P: PROCESS, Q: PROCESS });
export type { ProcessState, Reduction } from './rules/processes/process-derivation.js';
export const printProcess = checked('printProcess', processSpelling.printProcess, {
  process: PROCESS,
  depth: optional(NUMBER),
});
export { READINGS } from './rules/processes/repaired.js';
export const takeDelay = checked('takeDelay', deriveReduction.takeDelay, {
  from: PROCESS_STATE,
  t: RATIONAL,
  reading: READING,
});
export const takeInstant = checked('takeInstant', deriveReduction.takeInstant, {
  from: PROCESS_STATE,
  step: INSTANT,
  reading: READING,
});
export type { Process } from './terms/process.js';
export const isWellFormedProcess = checked(
  'isWellFormedProcess',
  wellFormedProcess.isWellFormedProcess,
  { process: PROCESS },
);

export type { Failure, Instance } from './in-words.js';
export const failuresOf = checked(
  'failuresOf',
  serialisable(inWords(failures.failuresOf, failuresInWords)),
  {
    type: TYPE,
    against: optional(VALUATION),
  },
);

export type { Change, Repair, RepairOptions } from './checking/repair/repair-type.js';
export const repair = checked('repair', serialisable(repairType.repair), {
  type: TYPE,
  options: optional(optionsAmong({ keep: oneOf(KEEPS) })),
});

export type { BrokenObligation, Certificate, PairCertificate } from './certificates/certificate.js';
export const checkCertificate = checked('checkCertificate', certificates.checkCertificate, {
  certificate: CERTIFICATE,
});

export type {
  Deadline,
  LogEvent,
  Monitor,
  MonitorOptions,
  SessionResult,
} from './monitor/session-monitor.js';
export const monitor = checked('monitor', checkedMonitor, {
  type: TYPE,
  options: optional(optionsAmong({ until: EXACT, tolerance: EXACT })),
});

export type { Federation } from './zones/federation.js';
export * as guards from './guards.js';

export { toJson, type Json } from './render/plain-json.js';
