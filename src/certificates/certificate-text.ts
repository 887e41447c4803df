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

/** How each kind of name is written. */
export type Spelling = Readonly<Record<'label' | 'sort' | 'clock', (name: string) => string>>;

const STORED: Spelling = { label: nameText, sort: nameText, clock: clockText };

export function guardText(δ: Guard, spelling = STORED): string {
  switch (δ.kind) {
    case 'true':
    case 'false':
      return δ.kind;
    case 'compare': {
      const minus = δ.minus === undefined ? '' : ` - ${spelling.clock(δ.minus)}`;
      return `${spelling.clock(δ.clock)}${minus} ${δ.operator} ${printRational(δ.constant)}`;
    }
    case 'not':
      return `not (${guardText(δ.operand, spelling)})`;
    case 'and':
    case 'or':
      return δ.operands
        .map((part) =>
          'operands' in part ? `(${guardText(part, spelling)})` : guardText(part, spelling),
        )
        .join(` ${δ.kind} `);
  }
}

function optionText(
  { direction, label, payload, guard, resets, next }: FlatOption,
  spelling: Spelling,
): string {
  const T =
    payload.kind === 'sort'
      ? spelling.sort(payload.name)
      : `(${guardText(payload.guard, spelling)}, ${payload.type})`;
  const λ = resets.length > 0 ? `, {${resets.map(spelling.clock).join(', ')}}` : '';
  return `${direction}${spelling.label(label)}${T === 'None' ? '' : `<${T}>`}(${guardText(guard, spelling)}${λ}) . ${next}`;
}

export function typeText(choices: readonly FlatChoice[], spelling = STORED): string {
  const lines = choices.map(({ name, options }) => {
    const texts = options.map((option) => optionText(option, spelling));
    return `type ${name} = { ${texts.join(', ')} }`;
  });
  return lines.length > 0 ? lines.join('\n') : 'end';
}
