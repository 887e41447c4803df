import type { Finding } from './finding.js';
import { PROCESS_FINDINGS } from './processes.js';
import { TYPE_FINDINGS } from './types.js';

export const FINDINGS: readonly Finding[] = [...TYPE_FINDINGS, ...PROCESS_FINDINGS];
