// Whether a failure of a process is due to our repaired reading, which is not conservative.
import { boundsOf } from '../../engines/common/verdict.js';
import { verifyProcess } from '../../engines/process-zones/verify-process.js';
import { endingOf, type ProcessClaim } from '../../engines/processes/ending.js';
import type { Subject } from '../../engines/processes/monitored-process.js';
import type { ProcessMove } from '../../engines/processes/process-steps.js';
import type {
  ProcessOptions,
  ProcessVerification,
} from '../../engines/processes/process-verdict.js';

/** The second search may keep this many states, or as many as the first did. */
const FEW_STATES = 1000;

/**
 * For a claim that this run refutes in the repaired reading, the verdict as printed, unless the
 * reading is not to blame. It is `unknown` only for a run that takes our [Timeout].
 */
export function verdictsAsPrinted(
  subject: Subject,
  states: number,
  options: ProcessOptions,
): (claim: ProcessClaim, moves: readonly ProcessMove[]) => 'holds' | 'unknown' | undefined {
  const maxStates = Math.min(boundsOf(options).maxStates, Math.max(FEW_STATES, states));
  let printed: ProcessVerification | undefined;
  return (claim, moves) => {
    const timesOut = moves.some(({ step }) => step.kind === 'reduce' && step.rule === 'Timeout');
    // Every other step is a printed one too, so a run that has come to its end needs no search.
    const last = moves.at(-1)?.to;
    if (!timesOut && last && endingOf(last)) return undefined;
    printed ??= verifyProcess(subject, { ...options, maxStates, rules: 'printed' });
    const verdict = printed.claims[claim]?.verdict;
    return verdict === 'holds' || (verdict === 'unknown' && timesOut) ? verdict : undefined;
  };
}
