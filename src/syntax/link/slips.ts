// What in a file's types is valid, but unlikely to be meant.
import { distance } from 'fastest-levenshtein';
import type { Position } from '../../support/errors.js';
import { suggestion } from '../../support/suggest.js';
import type { OptionOf, TypeSyntax } from '../../terms/syntax-tree.js';
import type { Clock } from '../../time/valuation.js';

export interface Slip {
  readonly warning:
    | 'untested-clock'
    | 'misspelt-clock'
    | 'type-as-sort'
    | 'unused-template'
    | 'undeclared-constant';
  readonly message: string;
  readonly at?: Position;
}

type Option = OptionOf<TypeSyntax>;

/** The first option that tests each clock, that resets each, and that carries each sort. */
export type FirstUses = Record<'tested' | 'reset' | 'sorts', Map<string, Option>>;

export function slipsIn({ tested, reset, sorts }: FirstUses, types: readonly string[]): Slip[] {
  const slips: Slip[] = [];
  const untested = [...reset.keys()].filter((clock) => !tested.has(clock));
  for (const [clock, { at }] of tested) {
    if (reset.has(clock)) continue;
    // A clock that is never reset is common, so it takes more than a likeness to suspect one.
    const meant = [...reset.keys()].filter((other) => isTypo(clock, other));
    const near = suggestion(clock, [...meant, ...untested]);
    const message = `clock "${clock}" is tested but never reset${near}`;
    if (near) slips.push({ warning: 'misspelt-clock', message, at });
  }
  for (const clock of untested) {
    const message = `clock "${clock}" is reset but never tested${suggestion(clock, tested.keys())}`;
    slips.push({ warning: 'untested-clock', message, at: reset.get(clock)?.at });
  }
  for (const name of types) {
    const option = sorts.get(name);
    if (!option) continue;
    const form = `${option.direction}${option.label}<(true, ${name})>`;
    const message = `"${name}" is read as a sort here, not as the type ${name}; to delegate a session, write ${form}, with a guard on its clocks in place of true`;
    slips.push({ warning: 'type-as-sort', message, at: option.at });
  }
  return slips;
}

/** What tells the members of a family apart, as in `timer2`, `timerB` and `timer_b`. */
const familyIndex = (): RegExp => /(?:[\p{N}'′]+|(?<=\p{Ll})\p{Lu}|_.)$/u;

/** Whether the names differ in case alone or, if they are words, by one slip of a finger. */
function isTypo(a: Clock, b: Clock): boolean {
  if (a.toLowerCase() === b.toLowerCase()) return true;
  if (
    Math.max(a.length, b.length) < 4 ||
    a.replace(familyIndex(), '') === b.replace(familyIndex(), '')
  )
    return false;
  const letters = (name: string): string => Array.from(name).sort().join('');
  return distance(a, b) <= (letters(a) === letters(b) ? 2 : 1);
}
