// How much room text takes in a fixed-width font.
import stringWidth from './string-width.cjs';

/** Latin, Greek, Cyrillic and the paper's notation, for which the library need not be loaded. */
const NARROW = /^[ -~\xA0-\xAC\xAE-\u02FF\u0370-\u0482\u2010-\u2027\u2070-\u209C\u2190-\u22FF⟨⟩]*$/;

/** Each character with its accents, so that no cut parts them. */
export function characters(text: string): string[] {
  return text.match(/\P{M}\p{M}*|\p{M}+/gu) ?? [];
}

export function columnsOf(text: string): number {
  // A control is shown as a stand-in, which takes a column.
  return NARROW.test(text)
    ? text.length
    : stringWidth(text.replace(/[\p{Cc}\p{Cs}\p{Bidi_Control}]/gu, '?'));
}
