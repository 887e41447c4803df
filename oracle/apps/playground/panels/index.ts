import { note } from '../dom.js';
import { automaton } from './automaton.js';
import { derivation } from './derivation.js';
import type { Panel } from './panel.js';
import { windows } from './windows.js';

export const simulator: Panel & { replay(trace: string): void } = {
  title: 'Simulator',
  content: note(''),
  show: () => undefined,
  replay: () => undefined,
};
export const PANELS: readonly Panel[] = [windows, automaton, derivation, simulator];
