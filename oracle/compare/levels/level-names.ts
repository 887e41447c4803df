/** From the first that an implementation needs to the last. */
export const LEVEL_NAMES = [
  'satisfaction',
  'past',
  'reset',
  'entailment',
  'duality',
  'configurations',
  'queues',
  'systems',
  'formation',
  'compatibility',
  'progress',
  'processes',
] as const;

export type LevelName = (typeof LEVEL_NAMES)[number];

export const PROTOCOL = 1;
