// The moves taken so far in a simulation, of which the last can be taken back.
import type { Voice } from '../../../src/support/diagnostic.js';
import type { Offer } from './offers.js';
import { moveReporter, stateLine, type AnyMove } from './run-view.js';
import type { Conclusion, Incompatibility, Simulation } from './simulation.js';

export class SteppedRun<Move extends AnyMove> {
  readonly #simulation: Simulation<Move>;
  readonly #moves: Move[] = [];
  #report: (move: Move) => string[];
  #incompatibility?: Incompatibility;

  constructor(
    simulation: Simulation<Move>,
    readonly voice: Voice,
  ) {
    this.#simulation = simulation;
    this.#report = moveReporter(simulation.view);
  }

  get moves(): readonly Move[] {
    return this.#moves;
  }

  /** What can be picked now, or `null` if the run is over. */
  offer(): Offer<Move> | null {
    const offer = this.#simulation.offer(this.#moves.at(-1));
    return offer.isOver ? null : offer;
  }

  /** Gives the lines that report the move. */
  take(move: Move): string[] {
    const step = this.#moves.push(move);
    const lines = this.#report(move);
    const reason = !this.#incompatibility && this.#simulation.incompatibleAfter?.(move);
    if (!reason) return lines;
    this.#incompatibility = { step, reason };
    return [...lines, `incompatible: ${this.voice.say(reason)}`];
  }

  /** Gives the lines that report it, or `null` if there is no move to take back. */
  undo(): string[] | null {
    const { view } = this.#simulation;
    const step = this.#moves.length;
    if (!this.#moves.pop()) return null;
    if (this.#incompatibility?.step === step) this.#incompatibility = undefined;
    // A reporter counts steps and time, and only forward.
    this.#report = moveReporter(view);
    for (const move of this.#moves) this.#report(move);
    return [`undone: step ${step}`, stateLine(view, this.#moves.at(-1))];
  }

  conclude(): Conclusion {
    return this.#simulation.conclude(this.#moves, this.#incompatibility);
  }
}
