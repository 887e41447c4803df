// Short texts for the values of the theory.
import type { Position } from '../../support/errors.js';
import { dual } from '../../terms/duality.js';
import { NONE } from '../../terms/syntax-tree.js';
import { END, type Message, type Option, type Recursion, type Type } from '../../terms/type.js';
import { printGuard } from '../../time/print-guard.js';
import { printRational } from '../../time/rational.js';
import type { Valuation } from '../../time/valuation.js';
import { choicePieces } from './print-types.js';

/** ν as a JSON object, with each number a string. */
export function valuationJson(ν: Valuation): Record<string, string> {
  return Object.fromEntries([...ν].map(([clock, value]) => [clock, printRational(value)]));
}

export function showAction({ direction, label }: Option): string {
  return direction + label;
}

/** An option as JSON: its action, and where it is written. */
export function optionJson(option: Option): { action: string } & Partial<Position> {
  return { action: showAction(option), ...option.at };
}

export function showMessage({ label, payload }: Message): string {
  if (payload.kind === 'sort')
    return payload.name === NONE.name ? label : `${label}<${payload.name}>`;
  return `${label}<(${printGuard(payload.guard)}, ${sketch(payload.type)})>`;
}

/** The first layer of a type, with `…` for the rest: the whole may be as long as the file. */
export function sketch(S: Type): string {
  if (S.kind === 'rec') {
    return S.dualised ? `dual(${sketch(dual(S))})` : `rec ${S.variable} . ${mention(S.body)}`;
  }
  if (S.kind !== 'choice') return mention(S);
  return choicePieces(S.options)
    .map((piece) => (typeof piece === 'string' ? piece : mention(piece)))
    .join('');
}

function mention(S: Type): string {
  if (S.kind !== 'name') return S.kind === 'end' ? 'end' : '…';
  return asWritten(S.name, S.dualised);
}

/** The variable that stands for μα.S. */
export function showVariable({ variable, dualised }: Recursion): string {
  return asWritten(variable, dualised);
}

/** A name always means what it does in the source, so the other side's is `dual(name)`. */
function asWritten(name: string, dualised = false): string {
  return dualised ? `dual(${name})` : name;
}

/** The option as it is written, without what follows it. */
export function showOption(option: Option): string {
  return choicePieces([{ ...option, continuation: END }])
    .map((piece) => (typeof piece === 'string' ? piece : '…'))
    .join('');
}
