// The processes of Eq. 4, as spec/reference/language.md spells them.
import { clock, expression, isFraction, isLinear, nameUse } from './expressions.js';
import { guard, guardOrExpression, isExpression } from './guards.js';
import type { Reader } from './reader.js';
import type {
  Word,
  WrittenBranch,
  WrittenLists,
  WrittenProcess,
  WrittenTimeout,
  WrittenValue,
} from './tree.js';
import { sort } from './types.js';

const PROCESS_KEYWORDS = new Set(
  'set if then else delay def in new after error type system process'.split(' '),
);
const STRING = /"(?:[^"\\\r\n]|\\[^\r\n])*"/y;
const ENDS_LIST = /[;)⟩]/y;

export function identifier(r: Reader): Word {
  return r.name(PROCESS_KEYWORDS) ?? r.fail('name');
}

export function parallel(r: Reader): WrittenProcess {
  const start = r.offset;
  let left = step(r);
  for (let bar = r.offset; r.take('|'); bar = r.offset) {
    const at = r.at(bar);
    const right = step(r);
    left = { kind: 'par', left, right, start, end: r.end, at };
  }
  return left;
}

function step(r: Reader): WrittenProcess {
  r.descend('steps');
  const P = prefixed(r);
  r.ascend('steps');
  return P;
}

function next(r: Reader): WrittenProcess | null {
  return r.take('.') ? step(r) : null;
}

// In each node, `at` is taken before what follows the head is read, and `end` after it.
function prefixed(r: Reader): WrittenProcess {
  const start = r.offset;
  if (r.keyword('0')) return { kind: 'stop', start, end: r.end, at: r.at(start) };
  if (r.keyword('error')) return { kind: 'error', start, end: r.end, at: r.at(start) };
  if (r.keyword('set')) return set(r, start);
  if (r.keyword('if')) return conditional(r, start);
  if (r.keyword('delay')) return delay(r, start);
  if (r.keyword('def')) return definition(r, start);
  if (r.keyword('new')) return session(r, start);
  if (r.opens('(', 'group')) {
    const inner = parallel(r);
    r.close(')');
    return inner;
  }
  const name = r.name(PROCESS_KEYWORDS) ?? r.fail('process');
  if (r.take('!')) return send(r, name);
  if (r.take('?')) return receive(r, name);
  const actual = lists(r, '(⟨', ')⟩', value);
  return { kind: 'call', name, actual, start, end: r.end, at: r.at(start) };
}

function set(r: Reader, start: number): WrittenProcess {
  if (!r.opens('(', 'group')) r.fail('"("');
  const timer = clock(r);
  r.close(')');
  return { kind: 'set', timer, start, at: r.at(start), next: next(r), end: r.end };
}

function conditional(r: Reader, start: number): WrittenProcess {
  const δ = guard(r);
  const at = r.at(start);
  r.expectKeyword('then');
  const yes = parallel(r);
  r.expectKeyword('else');
  return { kind: 'if', guard: δ, start, at, yes, no: step(r), end: r.end };
}

function delay(r: Reader, start: number): WrittenProcess {
  if (!r.opens('(', 'group')) r.fail('"("');
  // `True` is a guard in a plain text, and a constant in any other.
  const isConstant =
    r.sees(/[\s(]*(?:true|false)/iy) &&
    r.canRead(() => expression(r).end && r.peek() === ')') &&
    !r.presumesPlain();
  const time = isConstant ? expression(r) : guardOrExpression(r);
  if (isExpression(time)) r.isPlain &&= isFraction(r, time);
  r.close(')');
  const rest = { start, at: r.at(start), next: next(r), end: r.end };
  return isExpression(time)
    ? { kind: 'delay', duration: time, ...rest }
    : { kind: 'vague-delay', guard: time, ...rest };
}

function definition(r: Reader, start: number): WrittenProcess {
  const name = identifier(r);
  const parameters = lists(r, '(', ')', identifier);
  const at = r.at(start);
  r.expect('=');
  const body = parallel(r);
  r.expectKeyword('in');
  return { kind: 'def', name, parameters, body, start, at, next: step(r), end: r.end };
}

function session(r: Reader, start: number): WrittenProcess {
  const ends = [identifier(r), identifier(r)] as const;
  const at = r.at(start);
  r.expect('.');
  return { kind: 'new', ends, start, at, next: step(r), end: r.end };
}

function send(r: Reader, endpoint: Word): WrittenProcess {
  const { start } = endpoint;
  const label = r.label();
  const sent = inAngles(r, value);
  const at = r.at(start);
  return { kind: 'send', endpoint, label, value: sent, start, at, next: next(r), end: r.end };
}

function receive(r: Reader, endpoint: Word): WrittenProcess {
  const { start } = endpoint;
  const head = { kind: 'receive', endpoint, start } as const;
  const opening = r.offset;
  const at = r.at(start);
  if (r.opens('{', 'branches')) {
    const branches = r.braced(branch);
    const braces = { start: opening, end: r.end };
    return { ...head, at, branches, braces, timeout: timeout(r), end: r.end };
  }
  const message = pattern(r);
  const whole = r.at(start);
  const branches = [{ ...message, next: next(r), end: r.end }];
  return { ...head, at: whole, branches, braces: null, timeout: null, end: r.end };
}

function pattern(r: Reader): Omit<WrittenBranch, 'next' | 'end'> {
  const label = r.label();
  const binder = inAngles(r, identifier);
  return { label, binder, start: label.start, at: r.at(label.start) };
}

function branch(r: Reader): WrittenBranch {
  const message = pattern(r);
  r.expect(':');
  return { ...message, next: parallel(r), end: r.end };
}

function timeout(r: Reader): WrittenTimeout | null {
  const start = r.offset;
  if (!r.keyword('after')) return null;
  const inclusive = r.take('<=') || r.take('≤');
  const isEndless = r.keyword(/inf(?:inity)?/y) || r.take('∞');
  const after = isEndless ? null : expression(r, { infIsName: true, negatesTwice: true });
  if (after) r.isPlain &&= isLinear(r, after);
  r.expect(':');
  return { after, inclusive, start, next: step(r), end: r.end };
}

function inAngles<Item>(r: Reader, item: (r: Reader) => Item): Item | null {
  if (!r.opens('<⟨', 'group')) return null;
  const found = item(r);
  r.close('>⟩');
  return found;
}

/** `(values; timers; endpoints)`, of which any part may be left out from the end. */
function lists<Item>(
  r: Reader,
  opening: string,
  closing: string,
  item: (r: Reader) => Item,
): WrittenLists<Item> {
  if (!r.opens(opening, 'group')) return { values: [], timers: [], endpoints: [] };
  const some = <T>(one: (r: Reader) => T): T[] => (r.sees(ENDS_LIST) ? [] : r.list(one));
  const values = some(item);
  const timers = r.take(';') ? some(clock) : [];
  const endpoints = r.take(';') ? some(identifier) : [];
  r.close(closing, '","');
  return { values, timers, endpoints };
}

function value(r: Reader): WrittenValue {
  const start = r.offset;
  const known = literal(r);
  if (known) return { kind: 'datum', ...known, start, end: r.end };

  const follows = r.lookAhead(() => r.name() && r.peek());
  if (follows && '(<⟨[.:'.includes(follows)) return sorted(r);
  if (follows === undefined && !r.sees(/[-−\d.(]/y)) r.fail('value');
  // A variable may have a name that no constant can, such as `not` or `inf`.
  const isLone = follows && ',;)>⟩'.includes(follows);
  const e = isLone ? nameUse(r, r.name() as Word) : expression(r);
  r.isPlain &&= e.kind === 'name' ? !PROCESS_KEYWORDS.has(e.name) : isFraction(r, e);
  return { kind: 'computed', sort: null, expression: e, start, end: r.end };
}

/** `Unit()`, `Flag(true)` or `Int(N)`. */
function sorted(r: Reader): WrittenValue {
  const start = r.offset;
  const name = sort(r);
  if (!r.opens('(', 'group')) r.fail('"("');
  const text = r.peek() === ')' ? '' : literal(r)?.text;
  const content =
    text === undefined
      ? ({ kind: 'computed', expression: expression(r) } as const)
      : ({ kind: 'datum', text: `${name}(${text})` } as const);
  if (content.kind === 'computed') r.isPlain &&= isFraction(r, content.expression);
  r.close(')');
  return { ...content, sort: name, start, end: r.end };
}

function literal(r: Reader): { sort: string; text: string } | undefined {
  if (r.keyword('true')) return { sort: 'Bool', text: 'true' };
  if (r.keyword('false')) return { sort: 'Bool', text: 'false' };
  const text = r.match(STRING);
  return text === undefined ? undefined : { sort: 'String', text };
}
