// A file of certificates. Each value has one spelling, so that any checker reads it as we do.
import { z } from 'zod';
import { guardText, typeText } from '../../src/certificates/certificate-text.js';
import {
  CHOICE_NAME,
  isPair,
  malformation,
  pairName,
  SIDES,
  type AnyCertificate,
  type FlatChoice,
} from '../../src/certificates/certificate.js';
import { isObject } from '../../src/support/checked.js';
import { say, wording, type Statement } from '../../src/support/diagnostic.js';
import { InputError } from '../../src/support/errors.js';
import { LIMITS } from '../../src/support/input-limits.js';
import type { Guard } from '../../src/time/guard.js';
import { printRational, ratio, type Rational } from '../../src/time/rational.js';
import { converted } from './number-json.js';
import { readJson, writeValue } from './read-json.js';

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

const type = z.object({ text: z.string(), tree: z.array(choice) }).meta({ id: 'CertificateType' });
const invariant = { text: z.string(), tree: guard };

const ofType = z.object({
  left: z.never(wording(say('pair-in-format-1'))).optional(),
  name,
  type,
  invariants: z.array(z.object({ choice: name, ...invariant })),
});
const ofPair = z.object({
  name,
  left: type,
  right: type,
  invariants: z.array(z.object({ left: name, right: name, ...invariant })),
});
type Stored = z.output<typeof ofType | typeof ofPair>;

const fileOf = <Entry>(
  entry: z.ZodType<Entry>,
  format: number[],
): z.ZodType<{ certificates: Entry[] }> =>
  z.object({
    format: z.literal(format, wording(say('formats-1-and-2-only'))),
    certificates: z.array(entry).min(1),
  });

/** Each entry is read as the kind that it claims to be, so that an error names the field at fault. */
function schemaFor(json: unknown): z.ZodType<{ certificates: Stored[] }> {
  if (!isObject(json) || json.format !== 2) return fileOf(ofType, [1]);
  const entry = z.unknown().transform((value, context): Stored => {
    const parsed = (isObject(value) && 'left' in value ? ofPair : ofType).safeParse(value);
    for (const issue of parsed.error?.issues ?? []) context.addIssue({ ...issue });
    return parsed.data ?? z.NEVER;
  });
  return fileOf(entry, [2]);
}

/** Throws an `InputError` unless each is a certificate. Whether it is valid is for the checker. */
export function readCertificates(text: string): AnyCertificate[] {
  const { certificates } = readJson(text, schemaFor, 'certificate', 'a certificate');
  return certificates.map((read, n) => {
    const certificate = fromStored(read);
    const fault = malformation(certificate) ?? misprint(read);
    if (!fault) return certificate;
    throw new InputError('certificate', say('not-a-certificate', { fault, index: n }));
  });
}

function fromStored(read: Stored): AnyCertificate {
  if (!read.left) {
    const invariants = read.invariants.map(({ choice, tree }) => ({ choice, guard: tree }));
    return { name: read.name, choices: read.type.tree, invariants };
  }
  const invariants = read.invariants.map(({ left, right, tree }) => ({ left, right, guard: tree }));
  return { name: read.name, left: read.left.tree, right: read.right.tree, invariants };
}

function toStored(certificate: AnyCertificate): unknown {
  const ofGraph = (tree: readonly FlatChoice[]): object => ({ text: typeText(tree), tree });
  const types = isPair(certificate)
    ? { left: ofGraph(certificate.left), right: ofGraph(certificate.right) }
    : { type: ofGraph(certificate.choices) };
  const invariants = certificate.invariants.map(({ guard: tree, ...place }) => ({
    ...place,
    text: guardText(tree),
    tree,
  }));
  return { name: certificate.name, ...types, invariants };
}

function misprint(read: Stored): Statement | undefined {
  const isWrong = ({ text, tree }: z.output<typeof type>): boolean => text !== typeText(tree);
  const fault = say('type-misprinted');
  if (!read.left && isWrong(read.type)) return fault;
  const side = read.left && SIDES.find((one) => isWrong(read[one]));
  if (side) return say('on-one-side', { side, fault });
  const wrong = read.invariants.find(({ text, tree }) => text !== guardText(tree));
  if (!wrong) return undefined;
  return say('invariant-misprinted', { name: 'choice' in wrong ? wrong.choice : pairName(wrong) });
}

/** One certificate to a line. The format is 2 only if one is for a pair. */
export function writeCertificates(certificates: readonly AnyCertificate[]): string {
  if (certificates.length === 0)
    throw new InputError('certificate', say('no-certificate-to-write'));
  const lines = certificates.map((certificate) => {
    const value = toStored(certificate);
    try {
      return JSON.stringify(writeValue(value, isPair(certificate) ? ofPair : ofType));
    } catch (error) {
      if (!(error instanceof z.core.$ZodError)) throw error;
      const fault = say('quoted', { text: z.prettifyError(error) });
      throw new InputError('certificate', say('not-a-certificate', { fault }));
    }
  });
  const format = certificates.some(isPair) ? 2 : 1;
  return `{"format": ${format}, "certificates": [\n${lines.join(',\n')}\n]}\n`;
}

/** The text of spec/certificate.schema.json. */
export function certificateSchema(): string {
  const file = z.union([fileOf(ofType, [1]), fileOf(z.union([ofType, ofPair]), [2])]);
  const schema = { title: 'TOAST certificates', ...z.toJSONSchema(file, { io: 'input' }) };
  return `${JSON.stringify(schema, null, 2)}\n`;
}
