// clauses ::= "with" clause ("," clause)*        clause ::= "latency" [expr ".."] expr | "never" label
import { say } from '../../support/diagnostic.js';
import { expression, isFraction } from './expressions.js';
import type { Reader } from './reader.js';
import type { Expression, WrittenClause, WrittenLatency } from './tree.js';

/** `with = !a` declares a type of that name. */
function sees(r: Reader, word: string | RegExp): boolean {
  return r.lookAhead(() => r.keyword(word) && r.peek() !== '=');
}

function seesClauses(r: Reader): boolean {
  return r.peek() === 'w' && sees(r, 'with');
}

export function clauses(r: Reader): WrittenClause[] {
  if (!seesClauses(r)) return [];
  r.keyword('with');
  const all = r.list(clause);
  if (sees(r, /latency|never/y)) r.expect(',');
  const second = all.filter(({ kind }) => kind === 'latency').at(1);
  if (second) r.refuse(say('latency-twice'), second);
  return all;
}

export function refuseClauses(r: Reader): void {
  if (!seesClauses(r)) return;
  const start = r.offset;
  if (r.lookAhead(() => r.keyword('with') && r.keyword(/latency|never/y)))
    r.refuse(say('clause-on-type'), { start, end: start + 'with'.length });
}

function clause(r: Reader): WrittenClause {
  const start = r.offset;
  if (r.keyword('latency')) return latency(r);
  if (!r.keyword('never')) r.fail('"latency"', '"never"');
  return { kind: 'never', label: r.label(), start, end: r.end, at: r.at(start) };
}

export function latency(r: Reader): WrittenLatency {
  const start = r.offset;
  const first = bound(r);
  const [min, max] = r.take('..') ? [first, bound(r)] : [null, first];
  return { kind: 'latency', min, max, start, end: r.end, at: r.at(start) };
}

function bound(r: Reader): Expression {
  const e = expression(r);
  if (!isFraction(r, e)) r.isPlain = false;
  return e;
}
