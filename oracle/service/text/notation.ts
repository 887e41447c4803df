// Numbers in a report, written as the user's text writes its own.
import { memoise } from '../../../src/support/collections.js';
import { withoutComments } from '../../../src/syntax/parse/comment-styles.js';
import { printLiteral } from '../../../src/time/literal.js';
import { ratio } from '../../../src/time/rational.js';
import type { Source } from '../load/sources.js';

const FRACTION = /(?<![\w./])(\d+)\/([1-9]\d*)(?![\w/])/g;
const LABEL = /[!?][\w.-]+/g;
const DECIMAL = /\d\.\d|[<=>≤≥([,]\s*\.\d|\de-\d|\d\s*[mnuµμ]s\b/i;

/** A function that turns the fractions of a sentence into decimals, if the text uses those. */
export const notationOf = memoise(({ text }: Source): ((sentence: string) => string) => {
  const code = withoutComments(text);
  if (!DECIMAL.test(code.replace(LABEL, ''))) return (sentence) => sentence;
  // What the user wrote as a fraction stays one, be it a constant or a part of a string.
  const written = new Set(code.match(FRACTION));
  return (sentence) =>
    sentence.replace(FRACTION, (fraction, above: string, below: string) =>
      written.has(fraction) ? fraction : printLiteral(ratio(BigInt(above), BigInt(below))),
    );
});
