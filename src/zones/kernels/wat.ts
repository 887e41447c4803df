// Just enough notation to write WebAssembly text as expressions.

/** Folded WebAssembly text. A number stands for its `i32.const`. */
export type Code = string | number;

const text = (code: Code): string => (typeof code === 'number' ? `(i32.const ${code})` : code);

export const sequence = (...steps: Code[]): string => steps.map(text).join('\n');

const instruction =
  (name: string) =>
  (...operands: Code[]): string =>
    `(${name} ${operands.map(text).join(' ')})`;

/** Words. Comparisons are signed. */
export const int = {
  local: (name: string): string => `(local.get $i32.${name})`,
  add: instruction('i32.add'),
  sub: instruction('i32.sub'),
  mul: instruction('i32.mul'),
  rem: instruction('i32.rem_u'),
  div: instruction('i32.div_u'),
  and: instruction('i32.and'),
  or: instruction('i32.or'),
  shl: instruction('i32.shl'),
  shr: instruction('i32.shr_s'),
  eq: instruction('i32.eq'),
  ne: instruction('i32.ne'),
  lt: instruction('i32.lt_s'),
  lowestBit: instruction('i32.ctz'),
  /** `select(a, b, condition)` is a if the condition holds. */
  select: instruction('select'),
  load: instruction('i32.load'),
  store: instruction('i32.store'),
};

/** Vectors of four words. A comparison gives all ones in the lanes where it holds. */
export const vec = {
  local: (name: string): string => `(local.get $v128.${name})`,
  of: (words: readonly number[]): string => `(v128.const i32x4 ${words.join(' ')})`,
  splat: instruction('i32x4.splat'),
  add: instruction('i32x4.add'),
  mul: instruction('i32x4.mul'),
  abs: instruction('i32x4.abs'),
  shr: instruction('i32x4.shr_s'),
  min: instruction('i32x4.min_s'),
  max: instruction('i32x4.max_s'),
  eq: instruction('i32x4.eq'),
  gt: instruction('i32x4.gt_s'),
  and: instruction('v128.and'),
  andNot: instruction('v128.andnot'),
  or: instruction('v128.or'),
  select: instruction('v128.bitselect'),
  any: instruction('v128.any_true'),
  bits: instruction('i32x4.bitmask'),
  loadSplat: (address: Code, offset = 0): string =>
    instruction(`v128.load32_splat offset=${offset}`)(address),
  load: (address: Code, offset: number): string =>
    instruction(`v128.load offset=${offset}`)(address),
  store: (address: Code, offset: number, value: Code): string =>
    instruction(`v128.store offset=${offset}`)(address, value),
  lane: (vector: Code, lane: number): string => instruction(`i32x4.extract_lane ${lane}`)(vector),
  /** Picks four lanes, where those of `right` are numbered from 4. */
  shuffle(left: Code, right: Code, lanes: readonly number[]): string {
    const bytes = lanes.flatMap((lane) => [0, 1, 2, 3].map((byte) => 4 * lane + byte));
    return instruction(`i8x16.shuffle ${bytes.join(' ')}`)(left, right);
  },
  /** One lane, copied to all four. */
  spread: (vector: Code, lane: number): string =>
    vec.shuffle(vector, vector, [lane, lane, lane, lane]),
};

const nameOf = (local: string): string => local.slice('(local.get '.length, -1);
const declare = (kind: string, name: string): string =>
  `(${kind} ${name} ${name.slice(1, name.indexOf('.'))})`;

export const set = (local: string, value: Code): string =>
  instruction(`local.set ${nameOf(local)}`)(value);

export const give = instruction('return');

export const call = (name: string, ...operands: Code[]): string =>
  instruction(`call $${name}`)(...operands);

export const when = (condition: Code, ...steps: Code[]): string =>
  `(if ${text(condition)} (then ${sequence(...steps)}))`;

export const either = (condition: Code, ifSo: string, ifNot: string): string =>
  `(if ${text(condition)} (then ${ifSo}) (else ${ifNot}))`;

export const whilst = (condition: Code, ...steps: Code[]): string =>
  when(condition, `(loop ${sequence(...steps)} (br_if 0 ${text(condition)}))`);

/** Runs the steps for each value of the counter from `from` up to, but not including, `to`. */
export const range = (counter: string, [from, to, by = 1]: Code[], ...steps: Code[]): string =>
  sequence(
    set(counter, from),
    whilst(int.lt(counter, to), ...steps, set(counter, int.add(counter, by))),
  );

/** An exported function from words to a word. It declares the locals that its steps mention. */
export function func(name: string, parameters: readonly string[], ...steps: Code[]): string {
  const body = sequence(...steps);
  const names = parameters.map(nameOf);
  const locals = [...new Set(body.match(/\$(i32|v128)\.\w+/g))].filter((n) => !names.includes(n));
  return sequence(
    `(func $${name} (export "${name}")`,
    ...names.map((parameter) => declare('param', parameter)),
    '(result i32)',
    ...locals.map((local) => declare('local', local)),
    `${body})`,
  );
}
