// The searches. Whatever is exported here is kept in every later release.
import { CERTIFICATE, SYSTEM } from '../src/rule-kinds.js';
import { TYPE } from '../src/terms/term-kinds.js';
import { serialisable } from '../src/render/plain-json.js';
import {
  atLeast,
  BOOLEAN,
  checked,
  either,
  FUNCTION,
  listOf,
  NUMBER,
  oneOf,
  optional,
  optionsAmong,
  orNull,
  STRING,
} from '../src/support/checked.js';
import {
  ANY_STEP,
  MOVE,
  PROCESS_OPTIONS,
  RULES,
  SEARCH_OPTIONS,
  STEP,
  SUBJECT,
  THEORY,
} from './engines/common/search-kinds.js';
import { PREMISES } from './engines/common/timing.js';
import { GUARD_SHAPES } from './experiments/census/census-scope.js';
import * as processRegions from './engines/process-regions/verify-process-by-regions.js';
import * as processZones from './engines/process-zones/verify-process.js';
import * as regions from './engines/regions/verify-by-regions.js';
import * as randomRuns from './engines/common/random-run.js';
import * as replays from './engines/common/replay.js';
import * as systemSteps from './engines/common/system-steps.js';
import * as zones from './engines/zones/verify-by-zones.js';
import * as enumerate from './experiments/census/enumerate.js';
import * as theories from './engines/common/theories/theory.js';
import * as certificateJson from './formats/certificate-json.js';
import * as certificates from './service/commands/find-certificate.js';
import * as traces from './service/simulate/print-trace.js';

const CENSUS_SCOPE = optional(
  optionsAmong({
    options: atLeast(0),
    clocks: atLeast(0),
    maxConstant: atLeast(0),
    guards: listOf(oneOf(GUARD_SHAPES)),
    recursion: BOOLEAN,
    delegation: BOOLEAN,
  }),
);
const CHANGES = optionsAmong(
  Object.fromEntries(PREMISES.map((name) => [name, orNull(FUNCTION)])),
  'premise',
);

export const enumerateTypes = checked('enumerateTypes', enumerate.enumerateTypes, {
  scope: CENSUS_SCOPE,
});
export type { CensusScope } from './experiments/census/census-scope.js';
export type { ProcessVerification } from './engines/processes/process-verdict.js';
export const verifyProcess = checked('verifyProcess', serialisable(processZones.verifyProcess), {
  subject: SUBJECT,
  options: PROCESS_OPTIONS,
});
export const verifyProcessByRegions = checked(
  'verifyProcessByRegions',
  serialisable(processRegions.verifyProcessByRegions),
  { subject: SUBJECT, options: PROCESS_OPTIONS },
);
export const verifyByRegions = checked('verifyByRegions', serialisable(regions.verifyByRegions), {
  start: SYSTEM,
  options: SEARCH_OPTIONS,
});
export const verifyInvariant = checked('verifyInvariant', serialisable(regions.verifyInvariant), {
  start: SYSTEM,
  invariant: FUNCTION,
  options: SEARCH_OPTIONS,
});
export const randomRun = checked('randomRun', randomRuns.randomRun, {
  start: SYSTEM,
  seed: NUMBER,
  theory: optional(THEORY),
});
export const replay = checked('replay', serialisable(replays.replay), {
  start: SYSTEM,
  steps: listOf(STEP),
  theory: optional(THEORY),
});
export type { Move, Step } from './engines/common/system-steps.js';
export const communications = checked('communications', serialisable(systemSteps.communications), {
  system: SYSTEM,
});
export const verifyByZones = checked('verifyByZones', serialisable(zones.verifyByZones), {
  start: SYSTEM,
  options: SEARCH_OPTIONS,
});
export type { Changes, Theory } from './engines/common/theories/theory.js';
export const variant = checked('variant', theories.variant, { changes: either(CHANGES, THEORY) });
export type {
  Bounds,
  Limit,
  SearchOptions,
  Verdict,
  Verification,
  Warning,
} from './engines/common/verdict.js';
export const certificateOf = checked('certificateOf', certificates.certificateOf, {
  type: TYPE,
  name: optional(STRING),
});
export const readCertificates = checked('readCertificates', certificateJson.readCertificates, {
  text: STRING,
});
export const writeCertificates = checked('writeCertificates', certificateJson.writeCertificates, {
  certificates: listOf(CERTIFICATE),
});
export const printTrace = checked('printTrace', traces.printTrace, {
  start: either(SYSTEM, SUBJECT),
  trace: listOf(either(ANY_STEP, MOVE)),
  options: optional(optionsAmong({ theory: THEORY, rules: RULES })),
});
