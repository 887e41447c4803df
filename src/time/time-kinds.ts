// The kinds of argument that are numbers, valuations, guards and delays.
import {
  BOOLEAN,
  isObject,
  LIST,
  listOf,
  mapOf,
  OBJECT,
  ofType,
  orNull,
  recordOf,
  shape,
  STRING,
  tagged,
  type Kind,
} from '../support/checked.js';

export const RATIONAL = shape('a rational, as `rational` makes it', {
  numerator: ofType('bigint'),
  denominator: ofType('bigint'),
});

/** A JavaScript number passes, since `rational` says better why it will not do. */
export const EXACT: Kind = {
  what: 'an exact number, such as "1/3"',
  fits: (v) =>
    isObject(v)
      ? RATIONAL.fits(v) || Array.isArray(v.c)
      : ['string', 'bigint', 'number'].includes(typeof v),
};

export const CLOCK_VALUES = recordOf('of type object, as in { x: "1/3" }', EXACT);
export const VALUATION = mapOf('a valuation, as `valuation` makes it', RATIONAL);

export const GUARD = tagged('a guard, as `parseGuard` makes it', {
  true: {},
  false: {},
  compare: { clock: STRING, constant: RATIONAL },
  not: { operand: OBJECT },
  and: { operands: LIST },
  or: { operands: LIST },
});

export const ENDPOINT = shape('an end of an interval, { value, closed }', {
  value: RATIONAL,
  closed: BOOLEAN,
});
export const DELAYS = listOf(shape('an interval', { lower: ENDPOINT, upper: orNull(ENDPOINT) }));
