// Finds an error in each declaration, whatever the stage: the faulty one gives way to a stand-in,
// and the text is read again. A text with no error pays nothing.
import { byPlace, InputError, type Position } from '../../support/errors.js';
import { withoutComments } from '../parse/comment-styles.js';
import { withoutLookalikes } from '../parse/lookalikes.js';
import { parseAsWritten } from '../parse/parse.js';
import { LINE_BREAK, locator } from '../parse/positions.js';

/** The search stops once it has read this many characters. */
const BUDGET = 8_000_000;

const NAME = String.raw`[\p{L}_][\p{L}\p{M}\p{N}_'\u2032\u2033]*`;
/** After a keyword, or at the margin with a keyword that is missing or misspelt. */
const HEAD =
  String.raw`(?<![\p{L}\p{N}_!?-])(type|system|process|const)\s+(${NAME})(\([^()]*\))?\s*[=:]` +
  String.raw`|^(?:(?!def\b|if\b)(${NAME}) +)?(${NAME}) *=|^(type|system|process|const) +(${NAME})`;
const BODIES = new Map([
  ['system', 'end | end'],
  ['process', '0'],
  ['const', '1'],
]);

interface Part {
  readonly kind: string;
  readonly name: string;
  readonly standIn: string;
  readonly at: Position;
  readonly text: string;
}

/** Runs `read`. If the text is bad, its error carries those of the other declarations. */
export function withEveryError<T>(text: string, read: (text: string) => T): T {
  try {
    return read(text);
  } catch (error) {
    if (!(error instanceof InputError) || error.code === 'limit') throw error;
    const { code, message, at } = error;
    const others = errorsAfter(error, text, read);
    throw others.length > 0 ? new InputError(code, message, at, others.sort(byPlace)) : error;
  }
}

function errorsAfter(
  first: InputError,
  text: string,
  read: (text: string) => unknown,
): InputError[] {
  const parts = partsOf(withoutLookalikes(text));
  const texts = parts.map((part) => part.text);
  const gone = new Set<Part>();
  const standIns = new Map<string, string>();
  const errors: InputError[] = [];

  let error: InputError | undefined = first;
  for (let spent = 0; error?.at && spent < BUDGET; spent += text.length) {
    let index = parts.findLastIndex((part) => byPlace(part, error as InputError) <= 0);
    // A declaration that is cut short fails only in the next.
    const previous = texts.slice(0, index).findLastIndex((before) => before.trim() !== '');
    if (error.code === 'syntax' && previous >= 0 && errorIn(texts[previous], parseAsWritten))
      index = previous;
    const part = parts[index];
    if (gone.has(part)) break;
    if (error !== first && !followsFrom(gone, error, part)) errors.push(error);
    gone.add(part);
    if (error.code === 'limit' || gone.size === parts.length) break;

    texts[index] = part.text.replace(LINE_BREAK, '\n').replace(/[^\n]/gu, ' ');
    const isDeclared = parts.some((other) => other.name === part.name && !gone.has(other));
    if (!isDeclared && !errorIn(part.standIn, parseAsWritten))
      standIns.set(part.name, part.standIn);
    error = errorIn([texts.join(''), ...standIns.values()].join('\n'), read);
    // The last declaration, if cut short, fails only in a stand-in.
    if (error?.code === 'syntax') error = errorIn(texts.join(''), parseAsWritten) ?? error;
  }
  return errors;
}

/** The text before the first declaration is a part too, with no name. */
function partsOf(text: string): Part[] {
  const locate = locator(text);
  const heads = Array.from(withoutComments(text).matchAll(new RegExp(HEAD, 'gmu')), (head) => {
    const [, ...groups]: (string | undefined)[] = head;
    const [word, name] = [0, 3, 5].map((i) => groups.slice(i, i + 2)).find(([, n]) => n) ?? [];
    const kind = word && BODIES.has(word) ? word : 'type';
    const standIn = `${kind} ${name}${groups[2] ?? ''} = ${BODIES.get(kind) ?? 'end'}`;
    return { kind, name: name ?? '', standIn, start: head.index };
  });
  if (heads.at(0)?.start !== 0) heads.unshift({ kind: '', name: '', standIn: '', start: 0 });
  return heads.map(({ start, ...head }, i) => ({
    ...head,
    at: locate(start),
    text: text.slice(start, heads.at(i + 1)?.start),
  }));
}

/** Whether the error may be due only to what was taken out. */
function followsFrom(gone: ReadonlySet<Part>, { code, message }: InputError, part: Part): boolean {
  const isMentioned = (name: string, then = ''): boolean => {
    const mention = new RegExp(String.raw`(?<![\p{L}\p{N}_])${name}(?![\p{L}\p{N}_])${then}`, 'u');
    return [...gone].some(({ text }) => mention.test(text));
  };
  // A process may leave names and timers to the one that uses it.
  if (code === 'unset-timer' || /^unbound .*parameter binds it/.test(message))
    return isMentioned(part.name);
  if (code === 'unbound-name' || code === 'arity') {
    const name = new RegExp(`"(${NAME})"`, 'u').exec(message)?.[1];
    const isLost = [...gone].some((other) => other.name === name);
    return name !== undefined && (isLost || isMentioned(name, String.raw`\s*:?=`));
  }
  return (
    ['number', 'constant', 'delay', 'limit'].includes(code) &&
    [...gone].some((p) => p.kind === 'const')
  );
}

function errorIn(text: string, read: (text: string) => unknown): InputError | undefined {
  try {
    read(text);
    return undefined;
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}
