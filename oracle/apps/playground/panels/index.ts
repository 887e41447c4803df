import { automaton } from './automaton.js';
import { derivation } from './derivation.js';
import type { Panel } from './panel.js';
import { simulator } from './simulator.js';
import { windows } from './windows.js';

export { simulator };
export const PANELS: readonly Panel[] = [windows, automaton, derivation, simulator];
