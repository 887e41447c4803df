// The results of the searches as a caller gets them: with a sentence in place of each statement.
import { wording } from '../src/support/diagnostic.js';
import type { Option } from '../src/terms/type.js';
import type * as Systems from './engines/common/verdict.js';
import type * as Networks from './engines/pairs/verify-network.js';
import type { ProcessClaim } from './engines/processes/ending.js';
import type * as Processes from './engines/processes/process-verdict.js';
import { limitJson, type ReportedLimit, type ReportedWarning } from './service/text/report-json.js';

export type Limit = ReportedLimit;

/** Something that the author of a protocol is unlikely to mean. It changes no verdict. */
export interface Warning extends Omit<ReportedWarning, 'options'> {
  readonly options: readonly Option[];
}

export interface Verification extends Omit<Systems.Verification, 'limits' | 'warnings'> {
  readonly limits: readonly Limit[];
  /** Only the zone search gives these. */
  readonly warnings?: readonly Warning[];
}

export interface NetworkVerification extends Omit<Networks.NetworkVerification, 'limits'> {
  readonly limits: readonly Limit[];
}

type Refuted = Extract<Processes.ProcessVerdict, { verdict: 'fails' }>;
type ProcessVerdict =
  | Exclude<Processes.ProcessVerdict, Refuted>
  | (Omit<Refuted, 'reason'> & { readonly reason: string });

export interface ProcessVerification {
  /** `conformance` for a process with a type, and the other four for a closed one. */
  readonly claims: Partial<Record<ProcessClaim, ProcessVerdict>>;
  readonly states: number;
  readonly limits: readonly Limit[];
}

export function verificationInWords({ warnings, ...found }: Systems.Verification): Verification {
  const worded = warnings?.map((one) => ({
    warning: one.code,
    message: wording(one),
    options: one.options,
  }));
  return { ...found, limits: found.limits.map(limitJson), ...(worded && { warnings: worded }) };
}

export function processVerificationInWords(
  found: Processes.ProcessVerification,
): ProcessVerification {
  const claims = Object.entries(found.claims).map(([claim, answer]): [string, ProcessVerdict] => [
    claim,
    answer.verdict === 'fails' ? { ...answer, reason: wording(answer.reason) } : answer,
  ]);
  return { ...found, claims: Object.fromEntries(claims), limits: found.limits.map(limitJson) };
}

export function networkVerificationInWords(
  found: Networks.NetworkVerification,
): NetworkVerification {
  return { ...found, limits: found.limits.map(limitJson) };
}
