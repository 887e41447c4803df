// guard ::= "true" | "false" | "not" guard | guard "and" guard | guard "or" guard | "(" guard ")"
//         | expr op expr [op expr] | expr "in" interval
import type { Operator } from '../../time/guard.js';
import {
  expression,
  inBrackets,
  infinity,
  isFraction,
  isTerm,
  seesInfinity,
} from './expressions.js';
import type { Reader } from './reader.js';
import type { Expression, Range, Relation, WrittenGuard } from './tree.js';

const SPELLINGS: Record<Operator, string> = {
  '<=': '<= ≤ =<',
  '>=': '>= ≥ =>',
  '!=': '!== != ≠ <> /= ~= =\u0338 \u0338=',
  '=': '=== == =',
  '<': '<',
  '>': '>',
};
const OPERATORS = new Map(
  Object.entries(SPELLINGS).flatMap(([operator, all]) =>
    all.split(' ').map((spelling) => [spelling, operator as Operator]),
  ),
);
const OPERATOR = new RegExp([...OPERATORS.keys()].join('|'), 'y');
/** The spellings that may stand before ∞, and whether that comparison holds. */
const HOLDS_BELOW_INFINITY = new Map([
  ...'<= =< != < ≤ ≠'.split(' ').map((spelling) => [spelling, true] as const),
  ...'>= == > ≥ ='.split(' ').map((spelling) => [spelling, false] as const),
]);

const CONNECTIVES = {
  or: { word: /or/iy, symbol: /\|\||[∨|]|\\\//y },
  and: { word: /and/iy, symbol: /&&|[∧&]|\/\\/y },
};
const NOT = /[¬!~](?!=)/y;
const MENTIONS_INFINITY = '∞|[iI][nN][fF]';

export function guard(r: Reader): WrittenGuard {
  return connected(r, 'or', negation(r, false) as WrittenGuard);
}

/** After a `(`, only what comes later tells `(x < 1)` from `(n + 1) < x`. */
export function guardOrExpression(r: Reader): WrittenGuard | Expression {
  const first = negation(r, true);
  return isExpression(first) ? first : connected(r, 'or', first);
}

export function isExpression(node: WrittenGuard | Expression): node is Expression {
  return node.kind === 'chain' || 'at' in node;
}

function connected(r: Reader, kind: 'and' | 'or', head: WrittenGuard): WrittenGuard {
  const { word, symbol } = CONNECTIVES[kind];
  const operands = [kind === 'or' ? connected(r, 'and', head) : head];
  while (r.keyword(word) || r.match(symbol)) {
    const next = negation(r, false) as WrittenGuard;
    operands.push(kind === 'or' ? connected(r, 'and', next) : next);
  }
  r.finished('guard');
  if (operands.length === 1) return operands[0];
  return { kind, operands, start: (head.brackets ?? head).start, end: r.end };
}

function negation(r: Reader, mayBeNumber: boolean): WrittenGuard | Expression {
  const nots: number[] = [];
  for (let start = r.offset; not(r); start = r.offset) nots.push(start);
  const inner = atom(r, mayBeNumber && nots.length === 0);
  if (isExpression(inner)) return inner;
  return nots.reduceRight<WrittenGuard>(
    (operand, start) => ({ kind: 'not', operand, start, end: r.end }),
    inner,
  );
}

/** `NOT` is a clock unless a guard follows it. */
function not(r: Reader): boolean {
  if (r.keyword('not') || r.match(NOT)) return true;
  const word = r.sees(/NOT|Not/y);
  if (!word || !r.seesName(word)) return false;
  return r.lookAhead(() => r.keyword(word) && (r.sees(/[\d(¬]|!(?!=)/y) ?? r.name()))
    ? r.take(word)
    : false;
}

function atom(r: Reader, mayBeNumber: boolean): WrittenGuard | Expression {
  const start = r.offset;
  if (r.keyword('true') || r.take('⊤')) return { kind: 'true', start, end: r.end };
  if (r.keyword('false') || r.take('⊥')) return { kind: 'false', start, end: r.end };

  let first: Expression | undefined;
  if (r.opens('(', 'group')) {
    const inner = guardOrExpression(r);
    if (!isExpression(inner)) {
      r.close(')');
      return { ...inner, brackets: { start, end: r.end } };
    }
    first = inBrackets(r, inner, start);
  } else if (!r.sees(/[-−\w]|\.\d/y) && !r.lookAhead(() => r.name())) r.fail('guard');

  const left = expression(r, { first, infIsName: true });
  if (r.sees(OPERATOR)) return comparison(r, left);
  if (r.keyword(/in/iy) || r.take('∈')) return interval(r, left);
  const word = left.kind === 'name' && left.name.toLowerCase();
  const isNumber = mayBeNumber && r.peek() === ')';
  if (word !== 'true' && word !== 'false') return isNumber ? left : r.fail('comparison');
  return { kind: word, start, end: r.end };
}

function comparison(r: Reader, left: Expression): WrittenGuard {
  const { start } = left;
  // A plain text never compares two numbers, so there the `inf` of `3 < inf` is a clock.
  const infIsName = isFraction(r, left);
  r.isPlain &&= infIsName || isTerm(left);
  const holds = againstInfinity(r, infIsName);
  if (holds !== undefined) {
    r.isPlain &&= !infIsName;
    return { kind: holds ? 'true' : 'false', start, end: r.end };
  }

  const first = relation(r, left, infIsName);
  r.isPlain &&= infIsName ? isTerm(first.right) : isFraction(r, first.right);
  const next = r.sees(OPERATOR);
  // After a comparison, `=>` may well be an implication.
  if (next === undefined || next === '=>') return first;
  r.isPlain &&= infIsName;
  if (HOLDS_BELOW_INFINITY.get(next) && againstInfinity(r, false)) return { ...first, end: r.end };
  const operands = [first, relation(r, first.right, false)];
  r.isPlain &&= isFraction(r, operands[1].right);
  return { kind: 'and', operands, isRange: true, start, end: r.end };
}

/** Takes an operator and ∞, if they are next, and says whether that holds. */
function againstInfinity(r: Reader, infIsName: boolean): boolean | undefined {
  if (!r.code.has(MENTIONS_INFINITY)) return undefined;
  const spelling = r.sees(OPERATOR) as string;
  const holds = HOLDS_BELOW_INFINITY.get(spelling);
  const isNext = r.lookAhead(
    () => r.take(spelling) && seesInfinity(r) && !(infIsName && r.name() && r.presumesPlain()),
  );
  if (holds === undefined || !isNext) return undefined;
  r.take(spelling);
  infinity(r);
  return holds;
}

function relation(r: Reader, left: Expression, infIsName: boolean): Relation {
  const start = r.offset;
  const operator = OPERATORS.get(r.match(OPERATOR) as string) as Operator;
  const sign = { start, end: r.end };
  const right = expression(r, { infIsName });
  return { kind: 'relation', left, operator, right, sign, start: left.start, end: r.end };
}

function interval(r: Reader, left: Expression): WrittenGuard {
  const opening = r.offset;
  const isFromClosed = r.peek() === '[';
  if (!r.opens('[(', 'interval')) r.fail('interval');
  const low = expression(r);
  r.expect(',');
  const high = infinity(r) ? null : expression(r);
  r.isPlain &&= isTerm(left) && isFraction(r, low) && (!high || isFraction(r, high));
  const isToClosed = r.peek() === ']';
  r.close('])', '")"');

  const range: Range = { start: left.start, end: r.end };
  const bound = (operator: Operator, right: Expression, bracket: number): Relation => {
    const sign = { start: bracket, end: bracket + 1 };
    return { kind: 'relation', left, operator, right, sign, inInterval: true, ...range };
  };
  const from = bound(isFromClosed ? '>=' : '>', low, opening);
  if (!high) return from;
  const to = bound(isToClosed ? '<=' : '<', high, r.end - 1);
  return { kind: 'and', operands: [from, to], ...range };
}
