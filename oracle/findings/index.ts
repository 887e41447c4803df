import type { Finding } from './finding.js';
import { TYPE_FINDINGS } from './types.js';

export const FINDINGS: readonly Finding[] = TYPE_FINDINGS;
