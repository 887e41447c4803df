// The searches. Whatever is exported here is kept in every later release.
import type { AnyCertificate, Certificate } from '../src/certificates/certificate.js';
import { inWords } from '../src/in-words.js';
import { serialisable } from '../src/render/plain-json.js';
import { CERTIFICATE, SYSTEM } from '../src/rule-kinds.js';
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
import { TYPE } from '../src/terms/term-kinds.js';
import * as randomRuns from './engines/common/random-run.js';
import * as replays from './engines/common/replay.js';
import {
  ANY_STEP,
  MOVE,
  NETWORK_OPTIONS,
  PROCESS_OPTIONS,
  RULES,
  SEARCH_OPTIONS,
  STEP,
  SUBJECT,
  SUBTYPE_OPTIONS,
  THEORY,
} from './engines/common/search-kinds.js';
import * as systemSteps from './engines/common/system-steps.js';
import * as theories from './engines/common/theories/theory.js';
import { PREMISES } from './engines/common/timing.js';
import { LATENCY, verifyUnderLatency } from './engines/pairs/given-latency.js';
import * as processRegions from './engines/process-regions/verify-process-by-regions.js';
import * as processZones from './engines/process-zones/verify-process.js';
import * as regions from './engines/regions/verify-by-regions.js';
import * as zones from './engines/zones/verify-by-zones.js';
import { GUARD_SHAPES } from './experiments/census/census-scope.js';
import * as enumerate from './experiments/census/enumerate.js';
import * as certificateJson from './formats/certificate-json.js';
import {
  networkVerificationInWords,
  processVerificationInWords,
  verificationInWords,
} from './in-words.js';
import * as traces from './service/simulate/print-trace.js';
import * as subtypes from './service/verdicts/decide-subtype.js';
import * as certificates from './service/verdicts/find-certificate.js';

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
export type {
  Limit,
  NetworkVerification,
  ProcessVerification,
  Verification,
  Warning,
} from './in-words.js';
export const verifyProcess = checked(
  'verifyProcess',
  serialisable(inWords(processZones.verifyProcess, processVerificationInWords)),
  {
    subject: SUBJECT,
    options: PROCESS_OPTIONS,
  },
);
export const verifyProcessByRegions = checked(
  'verifyProcessByRegions',
  serialisable(inWords(processRegions.verifyProcessByRegions, processVerificationInWords)),
  { subject: SUBJECT, options: PROCESS_OPTIONS },
);
export const verifyByRegions = checked(
  'verifyByRegions',
  serialisable(inWords(regions.verifyByRegions, verificationInWords)),
  {
    start: SYSTEM,
    options: SEARCH_OPTIONS,
  },
);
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
export const verifyByZones = checked(
  'verifyByZones',
  serialisable(inWords(zones.verifyByZones, verificationInWords)),
  {
    start: SYSTEM,
    options: SEARCH_OPTIONS,
  },
);
export const verifyNetwork = checked(
  'verifyNetwork',
  serialisable(inWords(verifyUnderLatency, networkVerificationInWords)),
  { start: SYSTEM, latency: LATENCY, options: NETWORK_OPTIONS },
);
export const verifySubtype = checked('verifySubtype', serialisable(subtypes.verifySubtype), {
  newType: TYPE,
  oldType: TYPE,
  options: SUBTYPE_OPTIONS,
});
export type { SubtypeVerification } from './service/verdicts/decide-subtype.js';
export type { Changes, Theory } from './engines/common/theories/theory.js';
export const variant = checked('variant', theories.variant, { changes: either(CHANGES, THEORY) });
export type { Bounds, SearchOptions, Verdict } from './engines/common/verdict.js';
export const certificateOf = checked('certificateOf', certificates.certificateOf, {
  type: TYPE,
  name: optional(STRING),
});
export const pairCertificateOf = checked('pairCertificateOf', certificates.pairCertificateOf, {
  left: TYPE,
  right: TYPE,
  name: optional(STRING),
});
/** A program that may meet format 2 asks for `Certificate | PairCertificate`. */
export const readCertificates = checked('readCertificates', certificateJson.readCertificates, {
  text: STRING,
}) as <Read extends AnyCertificate = Certificate>(text: string) => Read[];
export const writeCertificates = checked('writeCertificates', certificateJson.writeCertificates, {
  certificates: listOf(CERTIFICATE),
});
export const printTrace = checked('printTrace', traces.printTrace, {
  start: either(SYSTEM, SUBJECT),
  trace: listOf(either(ANY_STEP, MOVE)),
  options: optional(optionsAmong({ theory: THEORY, rules: RULES, latency: LATENCY })),
});
