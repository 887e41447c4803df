// file ::= decl* | type ["|" type]. After an error, reading goes on at the next declaration.
import { InputError } from '../../support/errors.js';
import { clauses, refuseClauses } from './clauses.js';
import { clock, expression, fraction, GUARD_KEYWORDS } from './expressions.js';
import { identifier, parallel } from './processes.js';
import { Slip, type Reader } from './reader.js';
import { DECLARATION_KEYWORDS as KEYWORDS, keywordMeant, syntaxError } from './syntax-error.js';
import type {
  BrokenDeclaration,
  Declared,
  Source,
  Word,
  WrittenDeclaration,
  WrittenFile,
} from './tree.js';
import { seesType, type, typeName } from './types.js';

type Kind = WrittenDeclaration['kind'];

export function file(
  r: Reader,
  bareName: string,
): Omit<WrittenFile, Exclude<keyof Source, 'isPlain'>> {
  const declarations: WrittenDeclaration[] = [];
  const broken: BrokenDeclaration[] = [];
  const errors: InputError[] = [];
  let bare = r.peek() !== '' && !seesDeclaration(r);

  while (r.peek() !== '') {
    const start = r.offset;
    const head: Head = { start };
    try {
      const declared = bare ? bareText(r, bareName) : declaration(r, head);
      if ('type' in declared) refuseClauses(r);
      if (r.take(';')) r.finished(';');
      // What follows a whole declaration, and starts no other, is a slip in that one.
      if (r.peek() !== '' && (bare || !seesDeclaration(r))) r.fail(bare ? 'end' : 'declaration');
      declarations.push(declared);
    } catch (thrown) {
      if (!(thrown instanceof Slip || thrown instanceof InputError)) throw thrown;
      const next = nextDeclaration(r, head.name?.end ?? start + 1);
      const range = { start, end: start + r.code.text.slice(start, next).trimEnd().length };
      const error = thrown instanceof Slip ? syntaxError(r, thrown, { ...head, ...range }) : thrown;
      errors.push(error);
      if (head.kind && head.name)
        broken.push({ kind: head.kind, ...named(r, head.name, start), end: range.end, error });
      r.restart(next);
      bare &&= r.peek() === '';
    }
  }
  return { declarations, broken, bare, errors, isPlain: r.isPlain };
}

/** As much as has been read of a declaration's start, which outlives an error in the rest. */
interface Head {
  readonly start: number;
  kind?: Kind;
  name?: Word;
}

function named(
  r: Reader,
  word: Word,
  start: number,
): Omit<BrokenDeclaration, 'kind' | 'end' | 'error'> {
  return { name: word.name, nameRange: word, at: r.code.locate(word.start, word.end), start };
}

function bareText(r: Reader, name: string): WrittenDeclaration {
  const start = r.offset;
  const first = named(r, { name, start, end: start + 1 }, start);
  const left = type(r);
  if (!r.take('|')) return { kind: 'type', type: left, ...first, end: r.end };
  return { kind: 'system', left, right: type(r), clauses: clauses(r), ...first, end: r.end };
}

/** A keyword, or else `Name =` after a keyword that is left out or wrong. */
function seesDeclaration(r: Reader): boolean {
  if (r.lookAhead(() => r.keyword(/type|system|process/y))) return true;
  return r.lookAhead(() => {
    const word = r.name()?.name;
    if (word === undefined) return false;
    if (r.peek() === '=') return true;
    if (word === 'if' || !r.name()) return false;
    return r.peek() === '=' || word === 'const' || keywordMeant(word, KEYWORDS) !== undefined;
  });
}

function declaration(r: Reader, head: Head): WrittenDeclaration {
  // A type may be called `const`.
  const isName = r.sees(/const\s*=/y);
  head.kind = isName ? undefined : KEYWORDS.find((word) => r.keyword(word));
  if (head.kind === undefined) return withoutKeyword(r, head);
  if (head.kind === 'const') r.isPlain = false;

  if (head.kind === 'process') head.name = identifier(r);
  else if (head.kind === 'const') head.name = r.name(GUARD_KEYWORDS) ?? r.fail('name');
  else head.name = typeName(r) ?? r.fail('type name');
  const common = named(r, head.name, head.start);

  if (head.kind === 'process') {
    const claim = r.take(':') ? claimed(r) : null;
    r.expect('=');
    return { kind: 'process', claim, process: parallel(r), ...common, end: r.end };
  }
  if (head.kind === 'type' && r.opens('(', 'group')) {
    r.isPlain = false;
    head.kind = r.sees(/[-−\d.]/y) ? 'instance' : 'template';
    const signature =
      head.kind === 'instance'
        ? { kind: head.kind, values: r.list(fraction) }
        : { kind: head.kind, parameters: r.list(clock) };
    r.close(')', '","');
    r.expect('=');
    return { ...signature, type: type(r), ...common, end: r.end };
  }
  r.expect('=');
  if (head.kind === 'const') return { kind: 'const', value: expression(r), ...common, end: r.end };
  const left = type(r);
  // Nearly all declarations are of this kind, and a spread is slow.
  const { name, nameRange, at, start } = common;
  if (head.kind === 'type')
    return { kind: 'type', type: left, name, nameRange, at, start, end: r.end };
  r.expect('|');
  return { kind: 'system', left, right: type(r), clauses: clauses(r), ...common, end: r.end };
}

function claimed(r: Reader): Declared<'process'>['claim'] {
  const claim = type(r);
  r.expectKeyword('on');
  return { type: claim, endpoint: identifier(r) };
}

/** `A = !a` is a type, and `S = !a | A` a system. */
function withoutKeyword(r: Reader, head: Head): WrittenDeclaration {
  const [first, second] = r.lookAhead(() => [r.name(), r.name()]);
  head.name = second ?? first;
  head.kind = (first && second && keywordMeant(first.name, KEYWORDS)) ?? 'type';
  if (!r.lookAhead(() => typeName(r) && r.take('=') && seesType(r))) r.fail('declaration');

  const common = named(r, typeName(r) as Word, head.start);
  r.expect('=');
  const left = type(r);
  if (!r.take('|')) return { kind: 'type', type: left, ...common, end: r.end };
  head.kind = 'system';
  return { kind: 'system', left, right: type(r), clauses: clauses(r), ...common, end: r.end };
}

const NAME = String.raw`[^\s!-&(-/:-@[-^{-~]+`;
const KEYWORD = `(?:${KEYWORDS.join('|')})`;
const WITH_KEYWORD = String.raw`(?<![\w!?-])${KEYWORD}\s+${NAME}\s*(?:\([^()]*\)\s*)?[=:]|^${KEYWORD} +${NAME}`;
const AT_MARGIN = String.raw`^(?!(?:def|if|in|and|or|not)\b)(?:${NAME} +${NAME} *=|${NAME} *= *[!?{])`;
const HEADS = new RegExp(`(${WITH_KEYWORD})|${AT_MARGIN}`, 'gm');

/** A head with a keyword counts even if it was read past, as the rest of what was cut short. */
function nextDeclaration(r: Reader, from: number): number {
  HEADS.lastIndex = from;
  for (let head; (head = HEADS.exec(r.code.text));)
    if (head[1] || head.index >= r.offset) return head.index;
  return r.code.text.length;
}
