/** The stated limits. spec/reference/language.md gives the reason for each. */
export const LIMITS = {
  /** Bytes in one file. */
  fileSize: 8 * 1024 * 1024,
  /** Levels in one declaration, counted apart for brackets, actions, `rec`s and guard operators. */
  nesting: 1200,
  /** Distinct clock names in one file. */
  clocks: 256,
  /** Digits in the numerator or the denominator of one number. */
  digits: 1000,
  /** Instances of the types with parameters in one file. */
  instances: 50_000,
  /** Parts of types and steps of arithmetic in all those instances. */
  expansion: 2_000_000,
  /** Values in the range of one constant. */
  values: 10_001,
  /** Clocks in one zone. */
  zoneClocks: 1024,
  /** Zones in one union. */
  zones: 4096,
  /** Cases that one entailment, or one comparison of two guards, may examine. */
  cases: 100_000,
  /** Work in one backward fixpoint, where a visit to a choice with n zones counts 10 + n². */
  fixpoint: 2_000_000,
  /** Nodes that printing may copy in place of variables whose binders lie outside the type. */
  copies: 100_000,
  /** Parallel parts that one step of a process may start. */
  threads: 1000,
  /** Ends of delays and timeouts that one delay of a process may pass. */
  phases: 500,
} as const;
