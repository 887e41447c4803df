// What the score leaves out, and why.
import { readFileSync } from 'node:fs';

/** Functions on which no answer of `toast compare` rests, by `file function`. */
const UNASKED = [
  // They build or audit the record of a derivation.
  /^(derivation|process-derivation|judgement) (?!judge$|bindingOf$|refused$|reduces$)/,
  /^formation weaken$/,
  // They read, print or rewrite terms, or serve a search.
  /^(literal|print-guard|well-formed-process) |^valuation valuation$|^phases briefDelay$/,
  /^guard (allOf|anyOf|mapComparisons|renameClocks)$/,
  /^rational (absolute|max|floor|commonFactor|printRational)$/,
  // They pick a witness, or check the arguments of an exported function.
  /^(simplest|time-kinds) |^delays someDelay$/,
];

/** Of substitution, only the passing of arguments is a part of [Rec]. */
const RENAMING = /^substitution (?!instantiate$|renaming$)/;

export const isMutated = (place: string): boolean =>
  ![...UNASKED, RENAMING].some((places) => places.test(place));

/** Each `place: code → change` of equivalents.txt, where a line may have several changes. */
export function listedEquivalents(): string[] {
  const lines = readFileSync(new URL('equivalents.txt', import.meta.url), 'utf8').split('\n');
  return lines
    .filter((line) => line !== '' && !line.startsWith('#'))
    .flatMap((line) => {
      const [code, changes] = line.split(' → ');
      return changes.split('; ').map((change) => `${code} → ${change}`);
    });
}
