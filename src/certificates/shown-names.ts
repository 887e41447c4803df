// The names of a certificate, for a reader. A certificate may come from anyone, so a name that could
// pass for syntax or for another name keeps the escapes of the stored text.
import { clockText, nameText, type Spelling } from './certificate-text.js';

const WORD = /[\w'\u00C0-\u{10FFFF}]+/gu;
const LATIN = /^[\w'À-ÖØ-öø-žȘ-țḀ-ỹ]+$/u;
const GREEK_OR_CYRILLIC = /^(?:[\d_'ΆΈ-ώ]+|[\d_'Ѐ-џҐґ]+)$/u;
const PASSES_FOR_LATIN = /^[\d_'ΑΒΕΖΗΙΚΜΝΟΡΤΥΧικνορυχАВЕЅІЈКМНОРСТУХЗЬаеѕіјорсухбгь]+$/u;

/** Scripts that run from right to left are left out, since they reorder the text around them. */
function isPlainWord(word: string): boolean {
  if (word !== word.normalize('NFKC')) return false;
  if (LATIN.test(word)) return true;
  if (GREEK_OR_CYRILLIC.test(word)) return !PASSES_FOR_LATIN.test(word);
  return /^(?:[\w'ー가-힣]|(?=[\p{L}\p{M}])[\p{sc=Han}\p{sc=Hira}\p{sc=Kana}\p{sc=Deva}\p{sc=Thai}])+$/u.test(
    word,
  );
}

/** The name with `w` for each plain word, and `\` for any other. */
function shapeOf(name: string): string {
  return name.replace(WORD, (word) => (isPlainWord(word) ? 'w' : '\\'));
}

/** Its brackets must close, so that it cannot end the payload early. */
function isSortShape(shape: string): boolean {
  const simpler = shape.replace(/w(?:(?:\.|::)w|\[(?:w(?:,w)*)?\]|<w(?:,w)*>)/g, 'w');
  return simpler === 'w' || (simpler !== shape && isSortShape(simpler));
}

const MAX_SORT_LENGTH = 200;

export const SHOWN: Spelling = {
  label: (name) => (/^w(?:[-.]w)*$/.test(shapeOf(name)) ? name : nameText(name)),
  sort: (name) =>
    name.length <= MAX_SORT_LENGTH && isSortShape(shapeOf(name)) ? name : nameText(name),
  clock: (name) =>
    shapeOf(name) === 'w' && !/^(?:\d|[\w']+$)/.test(name) ? name : clockText(name),
};

/** The name of a declaration, of a file, or of an instance such as `Wait(1, 4)`. */
export function shownTitle(name: string): string {
  const isPlain = /^w(?:[-. ]w)*(?: ?\(-?w(?:[./]w)?(?:, -?w(?:[./]w)?)*\))?$/.test(shapeOf(name));
  return isPlain ? name : name.split('-').map(nameText).join('-');
}
