// A latency as a caller of the library gives it.
import type { Latency } from '../../../src/rules/pairs/network.js';
import type { System } from '../../../src/rules/types/systems.js';
import { optional, optionsAmong, orNull, shape, type Kind } from '../../../src/support/checked.js';
import { say } from '../../../src/support/diagnostic.js';
import { InputError } from '../../../src/support/errors.js';
import { rational, type Exact } from '../../../src/time/literal.js';
import { compare, isNegative } from '../../../src/time/rational.js';
import { EXACT } from '../../../src/time/time-kinds.js';
import type { NetworkOptions } from '../common/network-verdict.js';
import type { Engine } from '../common/verdict.js';
import { verifyNetwork, type NetworkVerification } from './verify-network.js';

const ENDS = { min: optional(EXACT), max: orNull(EXACT) };
const WHOLE = shape('a latency, as in { min: "0", max: "0.05" }', ENDS);
const KNOWN = optionsAmong(ENDS, 'field');
export const LATENCY: Kind = {
  what: WHOLE.what,
  fits: (v) => WHOLE.fits(v) && KNOWN.fits(v),
  explain: (v, place) => (WHOLE.fits(v) ? KNOWN : WHOLE).explain?.(v, place),
};

/** `min` is 0 by default. With a `max` of `null`, a message may take any time. */
export interface GivenLatency {
  readonly min?: Exact;
  readonly max: Exact | null;
}

export function latencyOf(latency: GivenLatency): Latency {
  const min = rational(latency.min ?? 0n);
  const max = latency.max === null ? null : rational(latency.max);
  const value = [min, max ?? min].find(isNegative);
  if (value) throw new InputError('number', say('negative-latency', { value }));
  if (max && compare(min, max) > 0)
    throw new InputError('number', say('latency-reversed', { min, max }));
  return { min, max };
}

export function verifyUnderLatency(
  start: System,
  latency: GivenLatency,
  options: NetworkOptions & { readonly engine?: Engine } = {},
): NetworkVerification {
  return verifyNetwork(start, latencyOf(latency), options);
}
