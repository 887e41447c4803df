// The paper's theory, or one with some premises dropped or replaced.
import { wellFormedness } from '../../../../src/checking/derive-formation.js';
import type { WellFormedness } from '../../../../src/rules/types/well-formedness.js';
import { say, wording, type Statement } from '../../../../src/support/diagnostic.js';
import { InputError } from '../../../../src/support/errors.js';
import type { Type } from '../../../../src/terms/type.js';
import type { Valuation } from '../../../../src/time/valuation.js';
import {
  PAPER_TIMING,
  PREMISES,
  TIME_PREMISES,
  timingWith,
  type PremiseName,
  type TimePremise,
  type TimePremiseName,
  type Timing,
} from '../timing.js';
import { checkedTimePremise, kindOf } from './own-premises.js';
import { formationWith, type FormationChanges } from './varied-formation.js';

/** For each premise that changes, the one in its place, or `null` for none. */
export type Changes = FormationChanges &
  Readonly<Partial<Record<TimePremiseName, TimePremise | null>>>;

/** What a report says of a user's theory. Only one from a module has a file and its SHA-256. */
export interface TheoryNote {
  readonly file?: string;
  readonly digest?: string;
  /** One digest of all the files that the module imports, if it imports any. */
  readonly imports?: string;
  readonly replaced: readonly PremiseName[];
}

export interface Theory extends Timing {
  /** The premises that are not the paper's. */
  readonly changed: readonly PremiseName[];
  /** Those of them that have nothing in their place. */
  readonly dropped: readonly PremiseName[];
  /** Set if the theory came as the option `theory`, or from `--theory`. */
  readonly own?: TheoryNote;
  readonly wellFormedness: (S: Type, against?: Valuation) => WellFormedness;
}

/** How a command or a request chooses its theory. `without` also drops a premise of `theory`. */
export interface TheoryOptions {
  readonly theory?: Changes | Theory;
  readonly without?: readonly PremiseName[];
}

/** Where a theory keeps what it was made from. Every copy of this package has the same key. */
const CHANGES = Symbol.for('toast-types.changes');

/** To a caller of `variant` it is a `TypeError`. In an option it is bad input. */
class BadVariant extends TypeError {
  constructor(readonly statement: Statement) {
    super(wording(statement));
  }
}

function changesIn(given: unknown): Changes {
  if (Object.prototype.toString.call(given) !== '[object Object]')
    throw new BadVariant(say('variant-kind', { given: kindOf(given) }));
  const changes = (given as { [CHANGES]?: Changes })[CHANGES] ?? (given as Changes);
  for (const [name, premise] of Object.entries<unknown>(changes)) {
    if (!PREMISES.some((known) => known === name))
      throw new BadVariant(say('variant-premise-unknown', { name, known: PREMISES }));
    if (premise !== undefined && premise !== null && typeof premise !== 'function')
      throw new BadVariant(say('variant-premise-kind', { name, given: kindOf(premise) }));
  }
  // A premise may also be a method of a class.
  return Object.fromEntries(PREMISES.map((name) => [name, changes[name]]));
}

export function variant(given: Changes): Theory {
  const changes = changesIn(given);
  const changed = PREMISES.filter((name) => changes[name] !== undefined);
  const ofTime = TIME_PREMISES.filter((name) => changed.includes(name));
  const timePremises = TIME_PREMISES.flatMap((name) => {
    const own = changes[name];
    const premise =
      own === undefined ? PAPER_TIMING.timePremises[name] : own && checkedTimePremise(name, own);
    return premise ? [[name, premise] as const] : [];
  });
  // Whatever is unchanged is judged by the very functions of src/rules.
  const theory: Theory = {
    changed,
    dropped: changed.filter((name) => changes[name] === null),
    ...(ofTime.length > 0 ? timingWith(Object.fromEntries(timePremises)) : PAPER_TIMING),
    wellFormedness: changed.length > ofTime.length ? formationWith(changes) : wellFormedness,
  };
  // It is not enumerable, so an altered copy of a theory is not mistaken for the original.
  return Object.defineProperty(theory, CHANGES, { value: changes });
}

export function theoryOf(options: TheoryOptions, origin?: Omit<TheoryNote, 'replaced'>): Theory {
  if (options.theory === undefined) return without(options.without);
  let changes: Changes;
  try {
    changes = changesIn(options.theory);
  } catch (error) {
    if (error instanceof BadVariant) throw new InputError('theory', error.statement);
    throw new InputError('theory', say('quoted', { text: (error as Error).message }));
  }
  const theory = variant({ ...changes, ...dropping(options.without) });
  const replaced = theory.changed.filter((name) => !theory.dropped.includes(name));
  const own = { ...(origin ?? (options.theory as Partial<Theory>).own), replaced };
  return Object.assign(theory, { own });
}

function dropping(premises: readonly PremiseName[] = []): Changes {
  return Object.fromEntries(premises.map((name) => [name, null]));
}

export function without(premises: readonly PremiseName[] = []): Theory {
  return variant(dropping(premises));
}

export const PAPER = variant({});
