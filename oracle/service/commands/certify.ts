// Checks a file of certificates, and reports on each as data and as text.
import { guardText, typeText, type Spelling } from '../../../src/certificates/certificate-text.js';
import {
  isPair,
  pairName,
  SIDES,
  type AnyCertificate,
  type Both,
  type BrokenObligation,
} from '../../../src/certificates/certificate.js';
import { checkCertificate } from '../../../src/certificates/check-certificate.js';
import { SHOWN, shownTitle } from '../../../src/certificates/shown-names.js';
import { say, wording } from '../../../src/support/diagnostic.js';
import { LimitError } from '../../../src/support/errors.js';
import { printRational } from '../../../src/time/rational.js';
import { readCertificates } from '../../formats/certificate-json.js';
import { reading, type Source } from '../load/sources.js';
import type { Report } from '../text/report-json.js';

export interface CertifyResult extends Partial<Both<string>> {
  readonly name: string;
  readonly file: string;
  readonly verdict: 'valid' | 'invalid' | 'unknown';
  /** The type that the verdict is about, as the file spells it. A pair has `left` and `right` too. */
  readonly type: string;
  readonly invariants: readonly (Partial<Both<string>> & {
    readonly choice: string;
    readonly text: string;
  })[];
  readonly failure?: Omit<BrokenObligation, 'witness'> & {
    readonly witness: Readonly<Record<string, string>>;
    readonly message: string;
  };
  readonly limits: readonly { readonly limit: 'guard-size'; readonly message: string }[];
}

export interface Certification {
  /** The document of `toast certify --json`. */
  readonly report: Report<CertifyResult>;
  /** Each result for a reader, with the names as they were written. */
  readonly shown: readonly { title: string; headline: string; lines: string[] }[];
}

export function certifySource(source: Source): Certification {
  const certificates = reading(source, () => readCertificates(source.text));
  const results = certificates.map((certificate) => ({
    name: certificate.name,
    file: source.path,
    ...verdictOn(certificate),
    ...subjectOf(certificate),
  }));
  const shown = results.map((result, n) => ({
    title: shownTitle(result.name),
    headline: `certificate ${result.verdict}`,
    lines: linesOf(certificates[n], result),
  }));
  return { report: { format: 1, results }, shown };
}

function subjectOf(
  certificate: AnyCertificate,
): Pick<CertifyResult, 'type' | 'left' | 'right' | 'invariants'> {
  const type = typeLines(certificate).join('\n');
  const invariants = certificate.invariants.map(({ guard, ...place }) => ({
    ...('choice' in place ? place : { choice: pairName(place), ...place }),
    text: guardText(guard),
  }));
  if (!isPair(certificate)) return { type, invariants };
  return { type, left: typeText(certificate.left), right: typeText(certificate.right), invariants };
}

function typeLines(certificate: AnyCertificate, spelling?: Spelling): string[] {
  if (!isPair(certificate)) return typeText(certificate.choices, spelling).split('\n');
  return SIDES.flatMap((side) => [
    `${side}:`,
    ...typeText(certificate[side], spelling)
      .split('\n')
      .map((line) => `  ${line}`),
  ]);
}

function verdictOn(
  certificate: AnyCertificate,
): Pick<CertifyResult, 'verdict' | 'failure' | 'limits'> {
  try {
    const broken = checkCertificate(certificate);
    if (!broken) return { verdict: 'valid', limits: [] };
    const values = [...broken.witness].map(([x, value]) => [x, printRational(value)] as const);
    const message = wording(
      say(`obligation-${broken.obligation}`, {
        witness: [...broken.witness].map(([x, value]) => [SHOWN.clock(x), value] as const),
        labels: broken.labels.map(SHOWN.label),
        isPair: isPair(certificate),
        side: broken.side,
      }),
    );
    const failure = { ...broken, witness: Object.fromEntries(values), message };
    return { verdict: 'invalid', failure, limits: [] };
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
    return { verdict: 'unknown', limits: [{ limit: 'guard-size', message: error.message }] };
  }
}

function linesOf(certificate: AnyCertificate, { failure, limits }: CertifyResult): string[] {
  return [
    ...typeLines(certificate, SHOWN),
    ...(failure ? [`(${failure.obligation}) fails at ${failure.choice}: ${failure.message}`] : []),
    ...limits.map(({ message }) => `cut short: ${message}`),
  ];
}
