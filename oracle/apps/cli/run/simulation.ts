import type { Rational } from '../../../../src/time/rational.js';
import type { SavedTrace } from '../../../formats/read-trace.js';
import type { ExitCode } from '../io/exit-codes.js';
import type { Run } from './run-charts.js';

/** What `toast run` needs of a system, or of a process. The state is that after the moves so far. */
export interface Simulation<Move> {
  readonly title: string;
  readonly startLine: string;
  random(seed: number): Iterable<Move>;
  replay(trace: SavedTrace): Move[];
  /** Makes the move, and gives the lines that report it. */
  take(move: Move): string[];
  /** What the user can pick from, or `null` if the run is over. */
  offer(): Offer<Move> | null;
  conclude(): { lines: string[]; trace: object; code: ExitCode; chart: () => Run };
}

export interface Offer<Move> {
  readonly choices: readonly {
    readonly text: string;
    /** A choice may take a number. A string says why the move is refused. */
    readonly move: (value?: Rational) => Move | string;
  }[];
  readonly notes: readonly string[];
  readonly wait: (delay: Rational) => Move | string;
}
