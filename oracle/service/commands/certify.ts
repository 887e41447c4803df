// Checks a file of certificates, and reports on each as data and as text.
import {
  clockText,
  guardText,
  nameText,
  typeText,
} from '../../../src/certificates/certificate-text.js';
import type { Certificate } from '../../../src/certificates/certificate.js';
import {
  checkCertificate,
  type BrokenObligation,
} from '../../../src/certificates/check-certificate.js';
import { LimitError } from '../../../src/support/errors.js';
import { printRational } from '../../../src/time/rational.js';
import { readCertificates } from '../../formats/certificate-json.js';
import { reading, type Source } from '../load/sources.js';

export interface CertifyResult {
  readonly name: string;
  readonly file: string;
  readonly verdict: 'valid' | 'invalid' | 'unknown';
  /** The type that the verdict is about. */
  readonly type: string;
  readonly invariants: readonly { readonly choice: string; readonly text: string }[];
  readonly failure?: Omit<BrokenObligation, 'witness'> & {
    readonly witness: Readonly<Record<string, string>>;
    readonly message: string;
  };
  readonly limits: readonly { readonly limit: 'guard-size'; readonly message: string }[];
}

export function certifySource(source: Source): CertifyResult[] {
  return reading(source, () => readCertificates(source.text)).map((certificate) => ({
    name: certificate.name,
    file: source.path,
    ...verdictOn(certificate),
    type: typeText(certificate.choices),
    invariants: certificate.invariants.map((i) => ({ choice: i.choice, text: guardText(i.guard) })),
  }));
}

function verdictOn(
  certificate: Certificate,
): Pick<CertifyResult, 'verdict' | 'failure' | 'limits'> {
  try {
    const broken = checkCertificate(certificate);
    if (!broken) return { verdict: 'valid', limits: [] };
    const values = [...broken.witness].map(([x, value]) => [x, printRational(value)] as const);
    const ν = `[${values.map(([x, value]) => `${clockText(x)} = ${value}`).join(', ')}]`;
    const message = MESSAGES[broken.obligation](ν, broken.labels.map(nameText));
    const failure = { ...broken, witness: Object.fromEntries(values), message };
    return { verdict: 'invalid', failure, limits: [] };
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
    return { verdict: 'unknown', limits: [{ limit: 'guard-size', message: error.message }] };
  }
}

const MESSAGES: Record<BrokenObligation['obligation'], (ν: string, labels: string[]) => string> = {
  start: (ν) => `the invariant does not hold at the start, ${ν}`,
  live: (ν) => `the invariant holds at ${ν}, from where no option can ever be taken`,
  time: (ν) => `the invariant holds at ${ν}, but not after some delay that persistency allows`,
  step: (ν, [label]) => `"${label}" can lead to ${ν}, outside the invariant of the next choice`,
  'no-clash': (ν, [send, receive]) =>
    `the invariant holds at ${ν}, which enables both !${send} and ?${receive}`,
};

export function certifyLines({ type, failure, limits }: CertifyResult): string[] {
  return [
    ...type.split('\n'),
    ...(failure ? [`(${failure.obligation}) fails at ${failure.choice}: ${failure.message}`] : []),
    ...limits.map(({ message }) => `cut short: ${message}`),
  ];
}
