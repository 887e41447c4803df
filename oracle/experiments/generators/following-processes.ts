// A type and a process that follows it, written together. At most one boundary is then spoilt.
import fc from 'fast-check';

export interface Follower {
  /** It declares the process `Main`. */
  readonly text: string;
  readonly shapes: readonly string[];
  readonly isSpoilt: boolean;
}

/** A type, and a thread that follows it. Each action resets x, and the thread starts when x is 0. */
type Session = readonly [type: string, process: string];

interface Writer {
  /** The endpoint, and a constant of 1 or 2. */
  readonly p: string;
  readonly c: number;
  readonly fresh: () => string;
  /** The right text or, at the one boundary that is spoilt, one of the wrong ones. */
  readonly boundary: (right: string, ...wrong: string[]) => string;
  readonly rest: () => Session;
  /** A session on another endpoint. */
  readonly inner: (endpoint: string) => Session;
}

const now = '(true, {x})';
const at = (δ: string): string => `(${δ}, {x})`;
const session = (S: string, δ = 'x = 0'): string => `<(${δ}, ${S})>`;

const SHAPES: Readonly<Record<string, (writer: Writer) => Session>> = {
  send({ p, c, boundary, rest }) {
    const δ = boundary(`x = ${c}`, `x < ${c}`, `x > ${c}`);
    const [S, P] = rest();
    return [`!a${at(δ)} . ${S}`, `delay(${c}) . ${p}!a . ${P}`];
  },
  receive({ p, c, boundary, rest }) {
    const wait = boundary(`${c}`, `${c + 1}`, `z <= ${c + 1}`);
    const [S, P] = rest();
    return [`?a${at(`x >= ${c}`)} . ${S}`, `delay(${wait}) . ${p}?a . ${P}`];
  },
  timeout({ p, c, boundary, rest }) {
    const early = boundary('<', '<=');
    const late = boundary('>=', '>');
    const [S, P] = rest();
    return [
      `{ ?a(x ${early} ${c}), !b${at(`x ${late} ${c}`)} . ${S} }`,
      `${p}?{ a: 0 } after ${c}: ${p}!b . ${P}`,
    ];
  },
  'inclusive timeout'({ p, c, boundary, rest }) {
    const after = boundary('<=', '');
    const [S, P] = rest();
    const pause = boundary('delay(1) . ', '');
    return [
      `{ ?a${at(`x <= ${c}`)} . ${S}, !b(x > ${c}) }`,
      `${p}?{ a: ${P} } after ${after} ${c}: ${pause}${p}!b`,
    ];
  },
  timer({ p, c, fresh, boundary, rest }) {
    const t = fresh();
    const less = boundary('<', '<=');
    const [S, P] = rest();
    const choose = `if ${t} ${less} ${c} then ${p}!a else ${p}!b . ${P}`;
    return [
      `{ !a(x < ${c}), !b${at(`x >= ${c}`)} . ${S} }`,
      `set(${t}) . delay(z <= ${c}) . ${choose}`,
    ];
  },
  loop({ p, c, fresh, boundary, rest }) {
    const t = fresh();
    const L = fresh();
    const [S, P] = rest();
    const again = boundary(`set(${t}) . ${L}`, L);
    return [
      `rec ${L} . { ?a${at(`x < ${c}`)} . ${L}, !b${at(`x >= ${c}`)} . ${S} }`,
      `set(${t}) . def ${L} = ${p}?{ a: ${again} } after ${c} - ${t}: ${p}!b . ${P} in ${L}`,
    ];
  },
  threads({ p, c, fresh, boundary, rest }) {
    const a = fresh();
    const b = fresh();
    const less = boundary('<', '<=');
    const [S, P] = rest();
    return [
      `!a${at(`x < ${c}`)} . ${S}`,
      `new ${a} ${b} . (delay(z ${less} ${c}) . ${a}!go | ${b}?go . ${p}!a . ${P})`,
    ];
  },
  received({ p, fresh, boundary, rest, inner }) {
    const e = fresh();
    const δ = boundary('x = 0', 'x <= 1');
    const [T, Q] = inner(e);
    const [S, P] = rest();
    return [`?s${session(T, δ)}${now} . ${S}`, `${p}?s<${e}> . (${Q} | ${P})`];
  },
  delegated({ p, c, fresh, boundary, rest, inner }) {
    const a = fresh();
    const b = fresh();
    const δ = boundary('x = 0', 'x < 1');
    const [T, Q] = inner(b);
    const [S, P] = rest();
    const process = c === 1 ? `${p}!s<${a}> . (${Q} | ${P})` : `(${Q} | ${p}!s<${a}> . ${P})`;
    return [`!s${session(`dual(${T})`, δ)}${now} . ${S}`, `new ${a} ${b} . ${process}`];
  },
  'sent back'({ p, c, fresh, boundary, rest, inner }) {
    const e = fresh();
    const [T] = inner(e);
    const [S, P] = rest();
    const [first, use] = c === 1 ? ['', ''] : ['!u . ', `${e}!u . `];
    const pause = boundary('', 'delay(1) . ');
    const kept = boundary('', `${e}!u . `);
    return [
      `?s${session(first + T)} . !f${session(boundary(T, `!u . ${T}`))}${now} . ${S}`,
      `${p}?s<${e}> . ${use}${pause}${p}!f<${e}> . ${kept}${P}`,
    ];
  },
  forwarded({ p, fresh, boundary, rest, inner }) {
    const e = fresh();
    const k = fresh();
    const [T] = inner(e);
    const [S, P] = rest();
    const onward = session(`!f${session(T, boundary('x = 0', 'x > 0'))}`);
    return [
      `?k${onward} . ?s${session(T)}${now} . ${S}`,
      `${p}?k<${k}> . ${p}?s<${e}> . (${k}!f<${e}> | ${P})`,
    ];
  },
  'both ends sent'({ p, fresh, boundary, rest, inner }) {
    const a = fresh();
    const b = fresh();
    const [T] = inner(a);
    const [S, P] = rest();
    return [
      `!s${session(T)} . !t${session(boundary(`dual(${T})`, T))}${now} . ${S}`,
      `new ${a} ${b} . ${p}!s<${a}> . ${p}!t<${b}> . ${P}`,
    ];
  },
  'sent in a buffer'({ p, fresh, boundary, rest, inner }) {
    const e = fresh();
    const a = fresh();
    const b = fresh();
    const [T] = inner(e);
    const [S, P] = rest();
    const stowed = boundary(`${b}!m<${e}> . `, '', `${b}!m<${e}> . ${b}!m . `);
    return [
      `?s${session(T)} . !t${session(`?m${session(T)}`)}${now} . ${S}`,
      `${p}?s<${e}> . new ${a} ${b} . ${stowed}${p}!t<${a}> . ${P}`,
    ];
  },
  'passed between threads'({ p, fresh, boundary, rest, inner }) {
    const e = fresh();
    const f = fresh();
    const a = fresh();
    const b = fresh();
    const pause = boundary('', 'delay(0 < z < 1) . ');
    const [T, Q] = inner(f);
    const [S, P] = rest();
    return [
      `?s${session(T)}${now} . ${S}`,
      `${p}?s<${e}> . new ${a} ${b} . (${a}!m<${e}> | ${pause}${b}?m<${f}> . ${Q} | ${P})`,
    ];
  },
};

export const SHAPE_NAMES = [...Object.keys(SHAPES), 'nested delegation'];

/** `steps` are the shapes to use, in the order of the text. The boundary numbered `spoilt` goes wrong. */
function follower(
  steps: readonly (readonly [string, number])[],
  spoilt: number,
  way: number,
): Follower {
  const shapes = new Set<string>();
  let step = 0;
  let names = 0;
  let boundaries = 0;

  function write(p: string, depth: number, last: number): Session {
    if (step >= last) return ['end', '0'];
    const [shape, c] = steps[step++];
    shapes.add(shape);
    return SHAPES[shape]({
      p,
      c,
      fresh: () => `n${++names}`,
      boundary: (right, ...wrong) => (boundaries++ === spoilt ? wrong[way % wrong.length] : right),
      rest: () => write(p, depth, last),
      inner(endpoint) {
        if (depth > 0) shapes.add('nested delegation');
        return write(endpoint, depth + 1, Math.min(last, step + 1 + (way % 2)));
      },
    });
  }
  const [S, P] = write('p', 0, steps.length);
  return {
    text: `process Main : ${S} on p = ${P}`,
    shapes: [...shapes],
    isSpoilt: spoilt < boundaries,
  };
}

export function followers(): fc.Arbitrary<Follower> {
  const step = fc.tuple(fc.constantFrom(...Object.keys(SHAPES)), fc.constantFrom(1, 2));
  return fc
    .tuple(fc.array(step, { minLength: 1, maxLength: 4 }), fc.nat(4), fc.nat(5))
    .map((plan) => follower(...plan));
}
