import { LimitError } from '../../src/errors.js';
import { answerIn } from '../harness/answer.js';
import { LEVEL_NAMES } from '../harness/level-names.js';
import type { Implementation } from '../harness/levels.js';
import type { Peer } from '../harness/peer.js';

/** An implementation in this process, as a peer. One that gives up on a case skips it. */
export function localPeer(implementation: Partial<Implementation>): Pick<Peer, 'ask' | 'levels'> {
  return {
    levels: LEVEL_NAMES.filter((level) => implementation[level]),
    ask(level, input) {
      try {
        return Promise.resolve({ kind: 'result', result: answerIn(implementation, level, input) });
      } catch (error) {
        if (!(error instanceof LimitError)) throw error;
        return Promise.resolve({ kind: 'skipped', why: error.message });
      }
    },
  };
}
