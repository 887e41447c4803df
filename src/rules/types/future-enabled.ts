// Def. 1.
import { optionsOf, type Option } from '../../terms/type.js';
import { union, type Delays } from '../../time/delays.js';
import { delaysSatisfying } from '../../time/guard-delays.js';
import type { Configuration } from './configurations.js';

/** { t | (ν, S) —t→ —□m→ }, for the options that `among` accepts. */
export function delaysToAct(
  { valuation: ν, type: S }: Configuration,
  among: (option: Option) => boolean = () => true,
): Delays {
  const options = optionsOf(S).filter(among);
  return union(options.map(({ guard: δ }) => delaysSatisfying(ν, δ)));
}

/** Def. 1: some delay, and then some action, is possible. */
export function isFutureEnabled(configuration: Configuration): boolean {
  return delaysToAct(configuration).length > 0;
}
