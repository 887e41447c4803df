// Exact numbers and valuations in JSON. Each schema here and beside it both reads and writes.
import { z } from 'zod';
import { InputError } from '../../src/support/errors.js';
import { rational } from '../../src/time/literal.js';
import { printRational, ratio, type Rational } from '../../src/time/rational.js';
import { valuation as valuationOf, type Valuation } from '../../src/time/valuation.js';

/** A codec whose reading may meet bad input, which becomes an issue at its place in the document. */
export function converted<Wire extends z.ZodType, Value>(
  wire: Wire,
  decode: (json: z.output<Wire>) => Value,
  encode: (value: Value) => z.output<Wire>,
): z.ZodCodec<Wire, z.ZodCustom<Value, Value>> {
  return z.codec(wire, z.custom<Value>(), {
    decode(json, context) {
      try {
        return decode(json);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        context.issues.push({ code: 'custom', message: error.message, input: json });
        return z.NEVER;
      }
    },
    encode,
  });
}

/** A long run can halve its delays past the digits of a literal, and its trace must still open. */
function readNumber(text: string): Rational {
  const fraction = /^(\d+)(?:\/(0*[1-9]\d*))?$/.exec(text);
  if (!fraction) return rational(text);
  const [, above, below = '1'] = fraction;
  return ratio(BigInt(above), BigInt(below));
}

export const number = converted(z.string(), readNumber, printRational).meta({ id: 'Number' });

export const valuation = converted(
  z.record(z.string(), number),
  (values): Valuation => valuationOf(values),
  (ν) => Object.fromEntries(ν),
).meta({ id: 'Valuation' });
