import { LimitError } from '../../../src/support/errors.js';
import { answerIn } from '../levels/answer-request.js';
import { LEVEL_NAMES } from '../levels/level-names.js';
import type { Implementation } from '../levels/levels.js';
import type { Peer } from './peer.js';

/** An implementation in this process, as a peer. A planted fault may make it throw, which is a failure. */
export function localPeer(implementation: Partial<Implementation>): Pick<Peer, 'ask' | 'levels'> {
  return {
    levels: LEVEL_NAMES.filter((level) => implementation[level]),
    ask(level, input) {
      try {
        return Promise.resolve({ kind: 'result', result: answerIn(implementation, level, input) });
      } catch (error) {
        return Promise.resolve({
          kind: error instanceof LimitError ? 'skipped' : 'error',
          why: String(error),
        });
      }
    },
  };
}
