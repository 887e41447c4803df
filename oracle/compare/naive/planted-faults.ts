// Implementations that each make one likely mistake. They measure the vectors and the fuzzer.
import type { Implementation } from '../levels/levels.js';
import { STATIC_FAULTS } from './static-faults.js';
import { TRANSITION_FAULTS } from './transition-faults.js';

/** Each has the levels at which its mistake can show. */
export const FAULTS: ReadonlyMap<string, Partial<Implementation>> = new Map([
  ...TRANSITION_FAULTS,
  ...STATIC_FAULTS,
]);
