// type   ::= "end" | "rec" var "." type | Name ["(" exprs ")"] | "dual" "(" type ")" | "(" type ")"
//          | option | "{" options "}" | "if" guard "then" type "else" type
// option ::= ("!" | "?") label ["<" payload ">"] ["(" guard ["," "{" clocks "}"] ")"] ["." type]
import { say } from '../../support/diagnostic.js';
import type { Direction } from '../../terms/syntax-tree.js';
import { clock, expression } from './expressions.js';
import { guard } from './guards.js';
import type { Reader } from './reader.js';
import type { Range, Timing, Word, WrittenOption, WrittenPayload, WrittenType } from './tree.js';

const TYPE_KEYWORDS = new Set(['end', 'rec', 'dual', 'type', 'system', 'process']);
const MAX_SORT_DEPTH = 32;

type Action = Omit<WrittenOption, 'continuation' | 'end'>;

interface Binder {
  readonly variable: Word;
  readonly start: number;
}

export function typeName(r: Reader): Word | undefined {
  return r.name(TYPE_KEYWORDS);
}

/** A chain of actions and binders is a loop, so that only brackets take the call stack. */
export function type(r: Reader): WrittenType {
  const prefixes: (Action | Binder)[] = [];
  let rest: WrittenType | null = null;
  let followed: Range | undefined;
  do {
    const start = r.offset;
    const prefix = seesDirection(r) ? action(r) : binder(r);
    if (prefix) {
      prefixes.push(prefix);
      if ('variable' in prefix && r.peek() !== '.')
        r.refuse(say('rec-without-body', { name: prefix.variable.name }), { start, end: r.end });
      continue;
    }
    rest = whole(r);
    if (r.peek() === '.') followed = { start, end: r.end };
  } while (r.take('.'));
  if (followed) r.refuse(say('dot-after-whole-type'), followed);
  r.finished('type');

  const { end } = r;
  for (let prefix = prefixes.pop(); prefix; prefix = prefixes.pop()) {
    const { start } = prefix;
    const at = r.at(start);
    if ('variable' in prefix) {
      rest = { kind: 'rec', variable: prefix.variable, body: rest as WrittenType, start, end, at };
    } else {
      const options = [followedBy(prefix, rest, end)];
      rest = { kind: 'choice', options, hasBraces: false, start, end, at };
    }
  }
  return rest as WrittenType;
}

/** Where the keyword of a declaration is left out, only this shows that a type follows. */
export function seesType(r: Reader): boolean {
  return r.lookAhead(() => Boolean(r.sees(/[!?{]/y) ?? (r.keyword(/end|dual|rec/y) || binder(r))));
}

/** `mu` and `μt` are names, unless a dot follows the variable. */
function binder(r: Reader): Binder | undefined {
  const start = r.offset;
  if (r.keyword('rec')) return { variable: typeName(r) ?? r.fail('type name'), start };
  if (!r.sees(/[μµ]|mu/y)) return undefined;
  const variable = (): Word | undefined =>
    r.match(/[μµ]/y) || r.keyword('mu') ? typeName(r) : undefined;
  const isBinder = r.lookAhead(() => variable() && r.peek() === '.');
  return isBinder ? { variable: variable() as Word, start } : undefined;
}

/** A type that no dot can follow. */
function whole(r: Reader): WrittenType {
  const start = r.offset;
  if (r.opens('{', 'choice')) {
    const options = r.braced(option);
    return { kind: 'choice', options, hasBraces: true, start, end: r.end, at: r.at(start) };
  }
  if (r.opens('(', 'group')) {
    const inner = type(r);
    r.close(')');
    return inner;
  }
  if (seesConditional(r)) return conditional(r);

  const name = typeName(r);
  if (name && r.opens('(', 'group')) {
    r.isPlain = false;
    const values = r.list(expression);
    r.close(')', '","');
    return { kind: 'call', name, values, start, end: r.end, at: r.at(start) };
  }
  if (name) {
    r.finished('name');
    return { kind: 'name', name: name.name, start, end: r.end, at: r.at(start) };
  }
  if (r.keyword('end')) return { kind: 'end', start, end: r.end, at: r.at(start) };
  if (!r.keyword('dual')) r.fail('type');
  if (!r.opens('(', 'group')) r.fail('"("');
  const operand = type(r);
  r.close(')');
  return { kind: 'dual', operand, start, end: r.end, at: r.at(start) };
}

/** A type may be called `if`. Where it could be that name, a conditional is known by its `then`. */
function seesConditional(r: Reader): boolean {
  if (!r.sees(/if/y) || !r.lookAhead(() => r.keyword('if'))) return false;
  const isName = r.canRead(
    () =>
      r.name() && (!r.take('(') || (r.list(expression).length > 0 && r.take(')'))) && endsType(r),
  );
  return (
    !isName ||
    r.canRead(() => {
      r.keyword('if');
      guard(r);
      return r.keyword('then') && r.peek() !== '=';
    })
  );
}

function endsType(r: Reader): boolean {
  if (r.sees(/[,})|;.]|$/y) !== undefined) return true;
  if (r.keyword(/on|else|with|type|system|process|const/y)) return true;
  return typeName(r) !== undefined && r.take('=') && seesType(r);
}

function conditional(r: Reader): WrittenType {
  const start = r.offset;
  r.keyword('if');
  r.isPlain = false;
  const test = guard(r);
  r.expectKeyword('then');
  r.descend('ifs');
  const yes = type(r);
  r.expectKeyword('else');
  const no = type(r);
  r.ascend('ifs');
  return { kind: 'if', test, yes, no, start, end: r.end, at: r.at(start) };
}

function seesDirection(r: Reader): boolean {
  return r.peek() === '!' || r.peek() === '?';
}

function option(r: Reader): WrittenOption {
  if (!seesDirection(r)) r.fail('option', '"}"');
  const head = action(r);
  const continuation = r.take('.') ? type(r) : null;
  r.finished('type');
  return followedBy(head, continuation, r.end);
}

function followedBy(action: Action, continuation: WrittenType | null, end: number): WrittenOption {
  const { direction, label, payload, gap, timing, start, at } = action;
  return { direction, label, payload, gap, timing, continuation, start, end, at };
}

function action(r: Reader): Action {
  const start = r.offset;
  const direction = r.peek() as Direction;
  r.take(direction);
  const label = r.label();
  const carried = payload(r);
  const gap = r.end;
  return { direction, label, payload: carried, gap, timing: timing(r), start, at: r.at(start) };
}

function payload(r: Reader): WrittenPayload | null {
  const start = r.offset;
  if (!r.opens('<⟨', 'payload')) return null;
  if (!r.opens('(', 'payload')) {
    const name = sort(r);
    r.close('>⟩');
    return { kind: 'sort', name, start, end: r.end };
  }
  const δ = guard(r);
  r.expect(',');
  const session = type(r);
  r.close(')');
  r.close('>⟩');
  return { kind: 'session', guard: δ, type: session, start, end: r.end };
}

/** `Int`, `java.util.List<Int>` or `byte[4]`, in one spelling. */
export function sort(r: Reader, depth = 0): string {
  let text = (r.name() ?? r.fail('sort')).name;
  for (let mark; (mark = r.sees(/(?:\.|::)(?=\S)/y));) {
    if (!r.lookAhead(() => r.take(mark) && r.name())) break;
    r.take(mark);
    text += mark + (r.name() as Word).name;
  }
  const argument = (): string => r.match(/\d+/y) ?? sort(r, depth + 1);
  while (depth < MAX_SORT_DEPTH) {
    if (r.opens('<⟨', 'group')) {
      text += `<${r.list(argument).join()}>`;
      r.close('>⟩', '","');
    } else if (r.opens('[', 'group')) {
      text += `[${r.peek() === ']' ? '' : r.list(argument).join()}]`;
      r.close(']', '","');
    } else break;
  }
  return text;
}

/** Protocols repeat a few timings many times, so a repeat is passed over until it is asked for. */
function timing(r: Reader): Timing | null {
  if (r.peek() !== '(') return null;
  const start = r.offset;
  const { text, typedOffsets, commandEnds, remainders } = r.code;
  const known = r.timings.get(text.slice(start, text.indexOf(')', start) + 1));
  // With no `)` inside it, a timing holds at most one level of brackets.
  if (known !== undefined && r.hasRoomFor(2)) {
    r.moveTo(start + known.length);
    r.finished('timing');
    return new RepeatedTiming(r, known, start, r.end);
  }
  const read = readTiming(r);
  // These make a reading depend on its place.
  if (!typedOffsets && !commandEnds?.size && remainders.size === 0 && !read.spelling.includes('--'))
    r.timings.set(read.spelling, read.spelling);
  return read;
}

class RepeatedTiming implements Timing {
  readonly #reader: Reader;
  #read: Timing | undefined;

  constructor(
    reader: Reader,
    readonly spelling: string,
    readonly start: number,
    readonly end: number,
  ) {
    this.#reader = reader;
  }

  get guard(): Timing['guard'] {
    return this.#parts().guard;
  }

  get resets(): Timing['resets'] {
    return this.#parts().resets;
  }

  /** Only a finished tree is asked, so the reader is free by now. */
  #parts(): Timing {
    if (!this.#read) this.#reader.restart(this.start);
    return (this.#read ??= readTiming(this.#reader));
  }
}

function readTiming(r: Reader): Timing {
  const start = r.offset;
  r.opens('(', 'timing');
  const δ = r.sees(/[{∅]/y) ? null : guard(r);
  const λ = δ === null || r.take(',') ? resets(r) : null;
  if (λ) r.close(')');
  else r.close(')', '","');
  r.finished('timing');
  return { guard: δ, resets: λ, spelling: r.code.text.slice(start, r.end), start, end: r.end };
}

function resets(r: Reader): Timing['resets'] {
  const start = r.offset;
  if (r.match(/[∅Ø]/y)) return { clocks: [], start, end: r.end };
  if (!r.opens('{', 'resets')) r.fail('resets');
  return { clocks: r.braced(reset), start, end: r.end };
}

/** `x`, or `x := 0`. In `x' = 0` the prime may stand for the next value of x, so that is refused. */
function reset(r: Reader): Word {
  const x = clock(r);
  const toZero = (): boolean =>
    Boolean(r.match(/:=|<-|[=←↦]/y) && r.match(/0(?:\.0+)?(?![\d./_])/y));
  if (!(x.name.endsWith("'") && r.peek() === '=') && r.lookAhead(toZero)) toZero();
  return x;
}
