export type FindingKind =
  'error' | 'misprint' | 'convention' | 'incompleteness' | 'confirmation' | 'surprise';

/** An entry of spec/theory/findings.md. */
export interface Finding {
  readonly id: string;
  readonly kind: FindingKind;
  readonly statement: string;
  /** What the manual says that `derive` finds. */
  readonly expected: string;
  derive(): string;
  /** The same over a scope that takes much longer. */
  readonly thorough?: Pick<Finding, 'expected' | 'derive'>;
}
