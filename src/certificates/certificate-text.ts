// The texts of a certificate. They are part of the stored format, so they share no printer with
// `.toast` files, whose layout may change.
import type { Guard } from '../time/guard.js';
import { printRational } from '../time/rational.js';
import type { FlatChoice, FlatOption } from './certificate.js';

const escaped = (c: string): string => `\\u{${(c.codePointAt(0) as number).toString(16)}}`;

/** In ASCII, so that no name can pass for syntax or for another name. */
export function nameText(name: string): string {
  return name.replace(/[^A-Za-z0-9_']/gu, escaped);
}

/** A clock cannot pass for a number or a word of guards either. */
export function clockText(clock: string): string {
  return nameText(clock).replace(/^\d|^(?=(?:true|false|not|and|or)$)./, escaped);
}

export function guardText(δ: Guard): string {
  switch (δ.kind) {
    case 'true':
    case 'false':
      return δ.kind;
    case 'compare': {
      const minus = δ.minus === undefined ? '' : ` - ${clockText(δ.minus)}`;
      return `${clockText(δ.clock)}${minus} ${δ.operator} ${printRational(δ.constant)}`;
    }
    case 'not':
      return `not (${guardText(δ.operand)})`;
    case 'and':
    case 'or':
      return δ.operands
        .map((part) => ('operands' in part ? `(${guardText(part)})` : guardText(part)))
        .join(` ${δ.kind} `);
  }
}

function optionText({ direction, label, payload, guard, resets, next }: FlatOption): string {
  const T =
    payload.kind === 'sort'
      ? nameText(payload.name)
      : `(${guardText(payload.guard)}, ${payload.type})`;
  const λ = resets.length > 0 ? `, {${resets.map(clockText).join(', ')}}` : '';
  return `${direction}${nameText(label)}${T === 'None' ? '' : `<${T}>`}(${guardText(guard)}${λ}) . ${next}`;
}

export function typeText(choices: readonly FlatChoice[]): string {
  const lines = choices.map((c) => `type ${c.name} = { ${c.options.map(optionText).join(', ')} }`);
  return lines.length > 0 ? lines.join('\n') : 'end';
}
