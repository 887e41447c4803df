import type { Finding } from './finding.js';
import { PROCESS_FINDINGS } from './process-findings.js';
import { TYPE_FINDINGS } from './type-findings.js';

export const FINDINGS: readonly Finding[] = [...TYPE_FINDINGS, ...PROCESS_FINDINGS];
