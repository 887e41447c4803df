// What in a file is valid, but unlikely to be meant.
import { distance } from 'fastest-levenshtein';
import { say, type Diagnostic, type Statement } from '../../support/diagnostic.js';
import type { Position } from '../../support/errors.js';
import { nearest } from '../../support/suggest.js';
import type { OptionOf, TypeSyntax } from '../../terms/syntax-tree.js';
import type { Declared } from '../parse/tree.js';

export interface Slip extends Diagnostic<
  'untested-clock' | 'misspelt-clock' | 'type-as-sort' | 'unused-template' | 'undeclared-constant'
> {
  readonly severity: 'warning';
  /** Each is about one name. `near` is what may have been meant. */
  readonly values: { readonly name: string; readonly near?: string; readonly isLikely?: boolean };
}

export function slip(code: Slip['code'], statement: Statement, at?: Position): Slip {
  return { ...statement, code, severity: 'warning', at } as Slip;
}

/** A misspelt constant or clock: the failures of its file, and their fixes, cannot be trusted. */
export function isLikelyTypo({ values }: Slip): boolean {
  return values.isLikely === true;
}

type Option = OptionOf<TypeSyntax>;

/** The first option that tests each clock, that resets each, and that carries each sort. */
export type FirstUses = Record<'tested' | 'reset' | 'sorts', Map<string, Option>>;

export function clockSlips({ tested, reset }: FirstUses): Slip[] {
  const slips: Slip[] = [];
  const untested = [...reset.keys()].filter((clock) => !tested.has(clock));
  for (const [name, { at }] of tested) {
    if (reset.has(name)) continue;
    // A clock that is never reset is common, so it takes more than a likeness to suspect one.
    const meant = [...reset.keys()].filter((other) => isTypo(name, other));
    const near = nearest(name, [...meant, ...untested]);
    if (near === undefined) continue;
    slips.push(slip('misspelt-clock', say('misspelt-clock', { name, near, isLikely: true }), at));
  }
  for (const name of untested) {
    const near = nearest(name, tested.keys());
    const isLikely = near !== undefined && isTypo(name, near);
    const statement = say('untested-clock', { name, near, isLikely });
    slips.push(slip('untested-clock', statement, reset.get(name)?.at));
  }
  return slips;
}

export function sortSlips({ sorts }: FirstUses, types: readonly { name: string }[]): Slip[] {
  return (sorts.size > 0 ? types : []).flatMap(({ name }) => {
    const option = sorts.get(name);
    if (!option) return [];
    const action = option.direction + option.label;
    return slip('type-as-sort', say('type-as-sort', { name, action }), option.at);
  });
}

export function unusedTemplate({ name, parameters: words, at }: Declared<'template'>): Slip {
  const parameters = words.map((word) => word.name);
  return slip('unused-template', say('unused-template', { name, parameters }), at);
}

/** What tells the members of a family apart, as in `timer2`, `timerB` and `timer_b`. */
const familyIndex = (): RegExp => /(?:[\p{N}'′]+|(?<=\p{Ll})\p{Lu}|_.)$/u;

/** Whether the names differ in case alone or, if they are words, by one slip of a finger. */
export function isTypo(a: string, b: string): boolean {
  if (a.toLowerCase() === b.toLowerCase()) return true;
  if (
    Math.max(a.length, b.length) < 4 ||
    a.replace(familyIndex(), '') === b.replace(familyIndex(), '')
  )
    return false;
  const letters = (name: string): string => Array.from(name).sort().join('');
  return distance(a, b) <= (letters(a) === letters(b) ? 2 : 1);
}
