// The verdicts on one declaration of a text, and its certificate.
import type { Room } from '../../engines/common/verdict.js';
import { theoryOf } from '../../engines/common/theories/theory.js';
import { checkType } from '../commands/check.js';
import { declarationNamed } from '../load/declarations.js';
import { notationOf } from '../text/notation.js';
import { shortened } from '../text/report-text.js';
import { usage } from '../load/sources.js';
import { verifyDeclaration } from '../commands/verify.js';
import { inEditor } from './wording.js';

export interface Claim {
  readonly claim: string;
  readonly verdict: string;
  readonly reason?: string;
  /** The counterexample, as the text of a trace file. */
  readonly trace?: string;
}

export interface Verdicts {
  readonly title: string;
  readonly claims: readonly Claim[];
  readonly states: number;
  readonly notes: readonly string[];
  readonly isCertifiable: boolean;
}

/** What `toast check` says, which is nothing unless it is a type. */
export function formationOf(text: string, name: string): Claim[] {
  const declaration = declarationNamed(text, name);
  if (declaration.kind !== 'type') return [];
  const { verdict, failures, limits } = checkType(declaration, {});
  const reason = [...failures, ...limits].at(0)?.message;
  return [
    { claim: 'formation', verdict, reason: reason && notationOf(declaration.source)(reason) },
  ];
}

/** What `toast verify` says. */
export function verdictsOf(text: string, name: string, onProgress?: Room['onProgress']): Verdicts {
  const declaration = declarationNamed(text, name);
  const { title, verdicts, result } = verifyDeclaration(declaration, { onProgress });
  const apart = result.difference && `the sides are not dual: ${result.difference.message}`;
  const claims = verdicts.map(({ claim, field, verdict }) => {
    const trace = result.traces[field];
    const reason = verdict === 'not-applicable' ? apart : trace?.reason;
    return {
      claim,
      verdict,
      reason: reason && notationOf(declaration.source)(reason),
      trace: trace && JSON.stringify(trace, null, 2),
    };
  });
  const notes = [
    ...new Set(
      Object.values(result.traces).flatMap(({ mends = [] }) => mends.map((mend) => `fix: ${mend}`)),
    ),
    ...result.limits.map(({ message }) => `cut short: ${message}`),
    ...shortened((result.warnings ?? []).map(({ message }) => `warning: ${message}`)).map(inEditor),
  ];
  const isCertifiable = result.progress === 'holds' && result.compatibility === 'holds';
  return { title, claims, states: result.states, notes, isCertifiable };
}

/** The file that `toast verify --certificate` writes. */
export async function certificateFor(text: string, name: string): Promise<string> {
  const { certifyResults } = await import('../commands/find-certificate.js');
  const declaration = declarationNamed(text, name);
  const { result } = verifyDeclaration(declaration, { warnings: false });
  const found = certifyResults([declaration], [result], theoryOf({}));
  const [{ certificate }] = found.results;
  if (!certificate.certified) throw usage(`${name} has no certificate: ${certificate.message}`);
  return found.text as string;
}
