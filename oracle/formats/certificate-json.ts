// A file of certificates. Each value has one spelling, so that any checker reads it as we do.
import { z } from 'zod';
import { guardText, typeText } from '../../src/certificates/certificate-text.js';
import { CHOICE_NAME, malformation, type Certificate } from '../../src/certificates/certificate.js';
import { say, wording, type Statement } from '../../src/support/diagnostic.js';
import { InputError } from '../../src/support/errors.js';
import { LIMITS } from '../../src/support/input-limits.js';
import type { Guard } from '../../src/time/guard.js';
import { printRational, ratio, type Rational } from '../../src/time/rational.js';
import { converted } from './number-json.js';
import { FORMAT_1, readJson, writeValue } from './read-json.js';

const name = z
  .string()
  .min(1)
  .refine((text) => !/\p{Surrogate}/u.test(text), wording(say('not-unicode-text')));

/** An invariant adds up the constants of its type, so it may have more digits than they do. */
const NUMBER_LENGTH = 20 * LIMITS.digits;

function readConstant(text: string): Rational {
  const [above, below = '1'] = text.split('/');
  const value = ratio(BigInt(above), BigInt(below));
  if (printRational(value) === text) return value;
  throw new InputError('number', say('number-misspelt', { value }));
}

const constant = converted(
  z
    .string()
    .max(NUMBER_LENGTH)
    .regex(/^-?[0-9]+(\/[1-9][0-9]*)?$/, wording(say('not-a-fraction'))),
  readConstant,
  printRational,
);

const guard: z.ZodType<Guard> = z
  .lazy(() =>
    z.discriminatedUnion('kind', [
      z.object({ kind: z.literal(['true', 'false']) }),
      z.object({
        kind: z.literal('compare'),
        clock: name,
        minus: name.optional(),
        operator: z.enum(['<', '<=', '=', '!=', '>=', '>']),
        constant,
      }),
      z.object({ kind: z.literal('not'), operand: guard }),
      z.object({ kind: z.literal(['and', 'or']), operands: z.array(guard).min(2) }),
    ]),
  )
  .meta({ id: 'CertificateGuard' });

const option = z.object({
  direction: z.enum(['!', '?']),
  label: name,
  payload: z.discriminatedUnion('kind', [
    z.object({ kind: z.literal('sort'), name }),
    z.object({ kind: z.literal('session'), guard, type: name }),
  ]),
  guard,
  resets: z.array(name),
  next: name,
});

const choice = z.object({ name: z.string().regex(CHOICE_NAME), options: z.array(option).min(1) });

const stored = z.object({
  name,
  type: z.object({ text: z.string(), tree: z.array(choice) }),
  invariants: z.array(z.object({ choice: name, text: z.string(), tree: guard })),
});
type Stored = z.output<typeof stored>;

const file = z.object({ format: FORMAT_1, certificates: z.array(stored).min(1) });

/** Throws an `InputError` unless each is a certificate. Whether it is valid is for the checker. */
export function readCertificates(text: string): Certificate[] {
  const { certificates } = readJson(text, () => file, 'certificate', 'a certificate');
  return certificates.map((read, n) => {
    const invariants = read.invariants.map(({ choice, tree }) => ({ choice, guard: tree }));
    const certificate = { name: read.name, choices: read.type.tree, invariants };
    const fault = malformation(certificate) ?? misprint(read);
    if (!fault) return certificate;
    throw new InputError('certificate', say('not-a-certificate', { fault, index: n }));
  });
}

function misprint({ type, invariants }: Stored): Statement | undefined {
  if (type.text !== typeText(type.tree)) return say('type-misprinted');
  const wrong = invariants.find(({ text, tree }) => text !== guardText(tree));
  return wrong && say('invariant-misprinted', { name: wrong.choice });
}

/** One certificate to a line. */
export function writeCertificates(certificates: readonly Certificate[]): string {
  if (certificates.length === 0)
    throw new InputError('certificate', say('no-certificate-to-write'));
  const lines = certificates.map(({ name, choices, invariants }) => {
    const value = {
      name,
      type: { text: typeText(choices), tree: choices },
      invariants: invariants.map(({ choice, guard: tree }) => ({
        choice,
        text: guardText(tree),
        tree,
      })),
    };
    try {
      return JSON.stringify(writeValue(value as Stored, stored));
    } catch (error) {
      if (!(error instanceof z.core.$ZodError)) throw error;
      const fault = say('quoted', { text: z.prettifyError(error) });
      throw new InputError('certificate', say('not-a-certificate', { fault }));
    }
  });
  return `{"format": 1, "certificates": [\n${lines.join(',\n')}\n]}\n`;
}

/** The text of spec/certificate.schema.json. */
export function certificateSchema(): string {
  const schema = { title: 'TOAST certificates', ...z.toJSONSchema(file, { io: 'input' }) };
  return `${JSON.stringify(schema, null, 2)}\n`;
}
