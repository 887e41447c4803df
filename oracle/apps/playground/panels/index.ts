import { note } from '../dom.js';
import type { Panel } from './panel.js';

export const simulator: Panel & { replay(trace: string): void } = {
  title: 'Simulator',
  content: note(''),
  show: () => undefined,
  replay: () => undefined,
};
export const PANELS: readonly Panel[] = [simulator];
