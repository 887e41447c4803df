// Work is counted and never timed, so that an answer does not depend on the machine.
import { say } from '../../support/diagnostic.js';
import { LimitError } from '../../support/errors.js';
import { except, type Federation } from '../../zones/federation.js';

/** What a choice may cost before it counts against the limit, so that size alone never does. */
const ALLOWANCE = 200;

/** How many entries of matrices, or pairs of zones, a subtraction gets through in a unit of work. */
const PER_UNIT = 40;

/** Each function throws once the work has cost too much. */
export interface WorkMeter {
  /** To be called with each set that is computed. */
  readonly charge: (δ: Federation) => void;
  /** a ∧ ¬b. Each zone of b can multiply the pieces of a, so each is paid for in turn. */
  readonly except: (a: Federation, b: Federation) => Federation;
}

export function workMeter(effort: number, choices: number): WorkMeter {
  let left = effort + ALLOWANCE * choices;
  function spend(units: number): void {
    left -= units;
    if (left < 0) throw new LimitError(say('repair-effort', { effort }));
  }
  return {
    charge: ({ zones }) => {
      spend(10 + zones.length ** 2);
    },
    except: (a, b) =>
      b.zones.reduce((rest, zone) => {
        const pieces = except(rest, { clocks: b.clocks, zones: [zone] });
        const count = pieces.zones.length;
        spend(Math.floor((count * (count + pieces.clocks.length ** 2)) / PER_UNIT));
        return pieces;
      }, a),
  };
}
