export const EXIT = { holds: 0, refuted: 1, badInput: 2, unknown: 3, internal: 70 } as const;
export type ExitCode = (typeof EXIT)[keyof typeof EXIT];

/** A refutation outranks an unknown, which outranks the rest. */
export function exitCodeFor(verdicts: readonly string[]): ExitCode {
  if (verdicts.includes('fails') || verdicts.includes('ill-formed')) return EXIT.refuted;
  return verdicts.includes('unknown') ? EXIT.unknown : EXIT.holds;
}
