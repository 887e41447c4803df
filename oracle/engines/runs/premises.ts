/** The premises that a variant of the theory can drop or replace. */
export const PREMISES = [
  'feasibility',
  'mixed-choice',
  'delegation',
  'initial',
  'urgency',
  'persistency',
] as const;

export type PremiseName = (typeof PREMISES)[number];
