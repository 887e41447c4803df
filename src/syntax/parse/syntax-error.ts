// From the place where the parser stopped to the error that names the likely slip.
import { distance } from 'fastest-levenshtein';
import type { Wanted } from '../../support/catalogue/syntax.js';
import { say, type Statement } from '../../support/diagnostic.js';
import { InputError } from '../../support/errors.js';
import { foreignMark, foreignWord, formOf, hintAt, type Fact, type Found } from './hints.js';
import type { Reader, Slip } from './reader.js';
import type { Range, Word, WrittenDeclaration } from './tree.js';
import { unmatchedBracket, type Unmatched } from './unmatched.js';

export const DECLARATION_KEYWORDS = ['type', 'system', 'process', 'const'] as const;
const KEYWORDS = [...DECLARATION_KEYWORDS, ...'then else after delay dual true false'.split(' ')];

/** How much of the text after a slip may suggest its cause. */
const CONTEXT = 200;
const TOKEN = /[\p{L}\p{M}\p{N}_]{1,30}|./suy;
const PARTNERS = '{}()[]<>⟨⟩';

/** The declaration that was being read, up to the start of the next. */
export interface Stretch extends Range {
  readonly kind?: WrittenDeclaration['kind'];
  readonly name?: Word;
}

export function syntaxError(r: Reader, { wanted }: Slip, stretch: Stretch): InputError {
  const { openComment, text } = r.code;
  if (openComment && r.offset >= openComment.start) {
    const { start, closer } = openComment;
    return error(r, say('comment-never-closed', { closer }), { start, end: start + 2 });
  }
  if (r.end > stretch.end) return unfinished(r, stretch);

  const facts = factsOf(r, wanted, stretch);
  const next = text.slice(r.offset, r.offset + CONTEXT);
  const token = { start: r.offset, end: r.offset + (r.sees(TOKEN)?.length ?? 0) };
  const hinted = (found: Found | undefined): InputError | undefined =>
    found && unexpected(r, wanted, token, advice(r, found, stretch));

  // What stops short of a whole type or guard lacks more than its closing bracket.
  const isCutShort = r.offset >= stretch.end && !wanted.some((one) => one.startsWith('"'));
  const isKeywordNext = facts.has('declaration') || wanted.some((one) => /^"\w/.test(one));
  const lastWord = r.lastWord && !facts.has('after label') ? r.lastWord : undefined;
  const wordBefore = lastWord?.end === r.end ? lastWord : undefined;
  // In `sleep(3) . P`, the call is whole, and only the dot is out of place.
  const called = next.startsWith('.') && facts.has('of process') ? lastWord : undefined;
  return (
    hinted(foreignMark(facts, next)) ??
    (isCutShort ? undefined : unmatched(r, unmatchedBracket(r, stretch))) ??
    (isKeywordNext && !facts.has('joined') ? misspelt(r, wanted, token) : undefined) ??
    hinted(foreignWord((wordBefore ?? called)?.name)) ??
    hinted(next.startsWith('let ') ? undefined : foreignWord(text.slice(token.start, token.end))) ??
    hinted(hintAt(facts, next)) ??
    unmatched(r, unmatchedAngle(r, wanted)) ??
    misspelt(r, wanted, token) ??
    misspelt(r, wanted, wordBefore ?? called) ??
    (isCutShort && next !== '' ? undefined : hinted(formOf(facts, next))) ??
    (r.offset >= stretch.end && next !== '' ? unfinished(r, stretch) : unexpected(r, wanted, token))
  );
}

function factsOf(r: Reader, wanted: readonly Wanted[], { kind }: Stretch): Set<Fact> {
  const facts = new Set<Fact>(wanted);
  const innermost = r.open.at(-1);
  if (innermost) facts.add(`in ${innermost.role}`);
  if (innermost?.start === r.end - 1) facts.add('just opened');
  if (kind) facts.add(`of ${kind}`);
  for (const part of r.justRead()) facts.add(`after ${part}`);
  if (r.offset === r.end && /\S/.test(r.code.text.charAt(r.end - 1))) facts.add('joined');
  if (r.sees(/(?<=\d[.,])\d/y)) facts.add('amid digits');
  return facts;
}

function advice(r: Reader, { hint, quoted }: Found, { name }: Stretch): Statement {
  const before = /\w*$/.exec(r.code.text.slice(Math.max(0, r.end - CONTEXT), r.end))?.[0] ?? '';
  const word = r.lastWord?.name ?? '';
  return say('hint', { hint, quoted: quoted ?? '', word, before, declared: name?.name ?? 'S' });
}

function error(
  r: Reader,
  statement: ConstructorParameters<typeof InputError>[1],
  range: Range,
): InputError {
  return new InputError('syntax', statement, r.code.locate(range.start, range.end));
}

function unexpected(
  r: Reader,
  wanted: readonly Wanted[],
  token: Range,
  hint?: Statement,
): InputError {
  const statement = say('unexpected', { wanted, found: r.code.asTyped(token), hint });
  // At the end of the text, point just past what was written, not at an empty last line.
  return error(r, statement, token.start === token.end ? { start: r.end, end: r.end } : token);
}

function unfinished(r: Reader, { end }: Range): InputError {
  r.moveTo(end);
  const keyword = { start: r.offset, end: r.offset + (r.sees(TOKEN)?.length ?? 0) };
  return error(r, say('declaration-cut-short'), keyword);
}

/** `<` and `>` also compare, so only the parser can tell that one lacks its partner. */
function unmatchedAngle(r: Reader, wanted: readonly Wanted[]): Unmatched | undefined {
  const innermost = r.open.at(-1);
  if (innermost && wanted.includes('">"')) return { start: innermost.start, partner: r.end };
  const isStray = r.sees(/[>⟩]/y) && r.justRead().includes('label');
  return isStray ? { start: r.offset, partner: r.offset } : undefined;
}

function unmatched(r: Reader, found: Unmatched | undefined): InputError | undefined {
  if (!found) return undefined;
  const { start } = found;
  const side = PARTNERS.indexOf(r.code.text[start]);
  const { line, column } = r.code.locate(found.partner, found.partner);
  const values = { bracket: PARTNERS[side], partner: PARTNERS[side ^ 1], line };
  const isGuard = r.open.some((open) => open.start === start && open.role === 'timing');
  const statement =
    side % 2 === 0
      ? say('bracket-never-closed', { ...values, column, isGuard })
      : say('bracket-never-opened', values);
  return error(r, statement, { start, end: start + 1 });
}

function misspelt(r: Reader, wanted: readonly Wanted[], word?: Range): InputError | undefined {
  const meant = word && keywordMeant(r.code.text.slice(word.start, word.end), KEYWORDS);
  if (!meant) return undefined;
  const found = r.code.asTyped(word);
  const edits = [{ at: r.code.locate(word.start, word.end), text: meant }];
  const fix = { title: say('write-keyword', { meant }), edits };
  const hint = say('keyword-meant', { meant });
  const statement =
    word.start === r.offset
      ? say('unexpected', { wanted, found, hint })
      : say('no-such-keyword', { found, hint });
  return error(r, { ...statement, fix }, word);
}

/** The keyword that this is, but for capitals, one wrong letter, or the order of its letters. */
export function keywordMeant<Keyword extends string>(
  word: string,
  keywords: readonly Keyword[],
): Keyword | undefined {
  if (KEYWORDS.includes(word)) return undefined;
  const lower = word.toLowerCase();
  const sorted = (of: string): string => Array.from(of).sort().join('');
  return keywords.find((one) => distance(lower, one) <= 1 || sorted(lower) === sorted(one));
}
