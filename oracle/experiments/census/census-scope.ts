// Which types a census covers. spec/reference/census.md defines each part.
import { say } from '../../../src/support/diagnostic.js';
import { InputError } from '../../../src/support/errors.js';

export const GUARD_SHAPES = [
  'true',
  'false',
  'lt',
  'le',
  'eq',
  'ne',
  'ge',
  'gt',
  'interval',
  'diagonal',
  'and',
  'or',
] as const;

export type GuardShape = (typeof GUARD_SHAPES)[number];

export interface CensusScope {
  /** The most options in a whole type. */
  readonly options: number;
  readonly clocks: number;
  readonly maxConstant: number;
  readonly guards: readonly GuardShape[];
  readonly recursion: boolean;
  readonly delegation: boolean;
}

export const DEFAULT_CENSUS_SCOPE: CensusScope = {
  options: 2,
  clocks: 1,
  maxConstant: 1,
  guards: ['true', 'lt', 'le', 'eq', 'ge', 'gt'],
  recursion: true,
  delegation: false,
};

export const CLOCK_NAMES = ['x', 'y', 'z', 'w'];

/** Past these, a scope has more types than any cluster could judge. */
export const SCOPE_LIMITS = { options: 6, clocks: CLOCK_NAMES.length, maxConstant: 20 } as const;

export function checkScope(scope: CensusScope): void {
  for (const [field, limit] of Object.entries(SCOPE_LIMITS)) {
    const value = scope[field as keyof typeof SCOPE_LIMITS];
    if (Number.isInteger(value) && value >= 0 && value <= limit) continue;
    throw new InputError('limit', say('census-scope-limit', { field, limit }));
  }
  const unknown = scope.guards.find((shape) => !GUARD_SHAPES.includes(shape));
  if (unknown) throw new InputError('syntax', say('no-such-guard-shape', { name: unknown }));
}
