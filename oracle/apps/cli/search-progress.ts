// Shows a long search on a terminal, and leaves nothing of that behind.
import { counted } from '../../../src/support/catalogue/voice.js';
import type { Room } from '../../engines/common/verdict.js';
import { progressLine, type Terminal } from './io/terminal.js';

/** A search is long once it has this many states, or has taken this much time. */
const LONG = { states: 2000, ms: 500 };

/** `clear` ends one search, and the next starts its time afresh. */
export function searchProgress(
  terminal: Terminal,
): Pick<Room, 'onProgress'> & { clear: () => void } {
  if (!terminal.stderr.isTTY || terminal.env.TERM === 'dumb') return { clear: () => undefined };
  let line = progressLine(terminal);
  let began = performance.now();
  return {
    onProgress({ states }) {
      const ms = performance.now() - began;
      if (states < LONG.states && ms < LONG.ms) return;
      line.show(`searching: ${counted(states, 'state')}, ${Math.floor(ms / 1000)} s`);
    },
    clear() {
      line.clear();
      line = progressLine(terminal);
      began = performance.now();
    },
  };
}
