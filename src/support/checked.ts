// The entry points check each argument against its kind, so that the code behind them need not.
import type { Place } from './catalogue/values.js';
import { say, type Statement } from './diagnostic.js';
import { InputError, type InputErrorCode } from './errors.js';
import { nearest } from './suggest.js';

/** What an argument must be. A check looks at the top of a value, and never walks a term. */
export interface Kind {
  readonly what: string;
  readonly fits: (value: unknown) => boolean;
  /** Names the part at fault, in a value that does not fit. */
  readonly explain?: (value: unknown, place: Place) => Statement | undefined;
}

export type Kinds = Readonly<Record<string, Kind>>;
type Fields = Readonly<Record<string, unknown>>;

export function isObject(value: unknown): value is Fields {
  return typeof value === 'object' && value !== null;
}

/** An object whose keys are its contents, as those of a list or a `Map` are not. */
function isRecord(value: unknown): value is Fields {
  return isObject(value) && !(Symbol.iterator in value);
}

export const ofType = (type: string): Kind => ({
  what: `a ${type}`,
  fits: (v) => typeof v === type,
});

export const STRING = ofType('string');
export const BOOLEAN = ofType('boolean');
export const FUNCTION = ofType('function');
export const OBJECT: Kind = { what: 'an object', fits: isObject };
export const LIST: Kind = { what: 'a list', fits: Array.isArray };
export const NUMBER: Kind = {
  what: 'a number',
  fits: (v) => typeof v === 'number' && !Number.isNaN(v),
};

export const atLeast = (min: number): Kind => ({
  what: `a whole number of at least ${min}`,
  fits: (v) => Number.isSafeInteger(v) && (v as number) >= min,
});

export const oneOf = (names: readonly string[]): Kind => ({
  what: `one of ${names.join(', ')}`,
  fits: (v) => names.includes(v as string),
});

export const either = (a: Kind, b: Kind): Kind => ({
  what: `${a.what}, or ${b.what}`,
  fits: (v) => a.fits(v) || b.fits(v),
  explain: (v, place) => a.explain?.(v, place) ?? b.explain?.(v, place),
});

export const orNull = (kind: Kind): Kind => either(kind, { what: 'null', fits: (v) => v === null });

export const optional = (kind: Kind): Kind => ({
  ...kind,
  fits: (v) => v === undefined || kind.fits(v),
});

export function listOf({ what, fits }: Kind): Kind {
  return {
    what: `a list, each ${what}`,
    fits: (v) => Array.isArray(v) && v.every(fits),
    explain(v, place) {
      if (!Array.isArray(v)) return undefined;
      const index = v.findIndex((item) => !fits(item));
      return say('wrong-entry', { place, what, index, value: v[index] });
    },
  };
}

export const mapOf = (what: string, { fits }: Kind): Kind => ({
  what,
  fits: (v) => isMap(v) && [...v.values()].every(fits),
});

export function isMap(value: unknown): value is ReadonlyMap<unknown, unknown> {
  return isObject(value) && typeof value.get === 'function' && typeof value.values === 'function';
}

/** An object with these fields, and perhaps more. */
export function shape(what: string, fields: Kinds): Kind {
  const entries = Object.entries(fields);
  return {
    what,
    fits: (v) => isObject(v) && entries.every(([key, { fits }]) => fits(v[key])),
    explain(v, place) {
      if (!isObject(v) || !entries.every(([key]) => key in v)) return undefined;
      const misfit = entries.find(([key, { fits }]) => !fits(v[key]));
      return misfit && complaint(misfit[1], v[misfit[0]], within(place, misfit[0]));
    },
  };
}

/** An object whose `kind` is one of these, and which has the fields that go with it. */
export function tagged(what: string, cases: Readonly<Record<string, Kinds>>): Kind {
  const shapes = new Map<unknown, Kind>(
    Object.entries(cases).map(([tag, fields]) => [tag, shape(what, fields)]),
  );
  return {
    what,
    fits: (v) => isObject(v) && (shapes.get(v.kind)?.fits(v) ?? false),
    explain: (v, place) => (isObject(v) ? shapes.get(v.kind)?.explain?.(v, place) : undefined),
  };
}

/** An object in which `faultOf` objects to no entry. */
function record(
  what: string,
  faultOf: (key: string, value: unknown, place: Place) => Statement | undefined,
): Kind {
  const explain = (v: unknown, place: Place): Statement | undefined =>
    Object.entries(isRecord(v) ? v : {})
      .map(([key, value]) => faultOf(key, value, place))
      .find((fault) => fault !== undefined);
  return { what, fits: (v) => isRecord(v) && !explain(v, { noun: '', path: [] }), explain };
}

export const recordOf = (what: string, kind: Kind): Kind =>
  record(what, (key, v, place) =>
    kind.fits(v) ? undefined : complaint(kind, v, within(place, key)),
  );

/** A misspelt option would answer another question. One that is `undefined` asks for nothing. */
export function optionsAmong(known: Kinds, noun = 'option'): Kind {
  const names = Object.keys(known);
  return record(`an object of ${noun}s`, (key, value) => {
    if (value === undefined) return undefined;
    if (!names.includes(key)) {
      return say('no-such-key', { noun, key, near: nearest(key, names), names });
    }
    return known[key].fits(value) ? undefined : complaint(known[key], value, { noun, path: [key] });
  });
}

/** The defaults, but for the options that have a value. */
export function withDefaults<Options extends object>(
  defaults: Options,
  given: Partial<Options>,
): Options {
  const chosen = Object.entries(given).filter(([, value]) => value !== undefined);
  return { ...defaults, ...Object.fromEntries(chosen) };
}

function within({ noun, path }: Place, key: string): Place {
  return { noun, path: [...path, key] };
}

function complaint(kind: Kind, value: unknown, place: Place): Statement {
  return kind.explain?.(value, place) ?? say('wrong-kind', { place, what: kind.what, value });
}

export function checkArgument(
  name: string,
  parameter: string,
  kind: Kind,
  value: unknown,
  code: InputErrorCode,
): void {
  if (kind.fits(value)) return;
  const fault = complaint(kind, value, { noun: 'argument', path: [parameter] });
  throw new InputError(code, say('bad-argument', { name, fault }));
}

/** `map` and its like pass an item, its index and the list. */
function isCallback([item, index, list]: readonly unknown[]): boolean {
  return typeof index === 'number' && Array.isArray(list) && list[index] === item;
}

/**
 * The function, refusing arguments that are not of these kinds, which are given in order. A
 * parameter named `...rest` stands for all that follow. Any other extra argument is left alone.
 */
export function checked<F extends (...args: never[]) => unknown>(
  name: string,
  run: F,
  parameters: Kinds,
  code: InputErrorCode = 'usage',
): F {
  const kinds = Object.entries(parameters);
  const refusesIndex = kinds.length > 1 && !kinds[1][1].fits(0);
  const checking = (...given: never[]): unknown => {
    const args = refusesIndex && isCallback(given) ? given.slice(0, 1) : given;
    for (const [n, [parameter, kind]] of kinds.entries()) {
      const value = parameter.startsWith('...') ? args.slice(n) : args[n];
      checkArgument(name, parameter, kind, value, code);
    }
    return run(...args);
  };
  const fields = { name: { value: name }, length: { value: run.length } };
  return Object.defineProperties(checking, fields) as F;
}
