import type { Finding } from './finding.js';
import { NETWORK_FINDINGS } from './network-findings.js';
import { PROCESS_FINDINGS } from './process-findings.js';
import { REPAIR_FINDING } from './repair-finding.js';
import { TYPE_FINDINGS } from './type-findings.js';

export const FINDINGS: readonly Finding[] = [
  ...TYPE_FINDINGS,
  ...NETWORK_FINDINGS,
  REPAIR_FINDING,
  ...PROCESS_FINDINGS,
];
