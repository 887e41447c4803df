// Finds the certificate of a type, and says why a verdict has none.
import {
  CHOICE_NAME,
  type Certificate,
  type FlatOption,
} from '../../../src/certificates/certificate.js';
import { checkCertificate } from '../../../src/certificates/check-certificate.js';
import { safeInvariant } from '../../../src/checking/repair/safe-invariant.js';
import { namedStates } from '../../../src/checking/state-names.js';
import { InputError, LimitError } from '../../../src/support/errors.js';
import { dual } from '../../../src/terms/duality.js';
import { equalTypes } from '../../../src/terms/equality.js';
import { head, statesOf, type Choice, type Option, type Type } from '../../../src/terms/type.js';
import { FALSE } from '../../../src/time/guard.js';
import type { Federation } from '../../../src/zones/federation.js';
import { toGuard } from '../../../src/zones/to-guard.js';
import { reachedInvariant } from '../../engines/zones/reached-invariant.js';
import type { Theory } from '../../engines/common/theories/theory.js';
import { readCertificates, writeCertificates } from '../../formats/certificate-json.js';
import type { Loaded } from '../load/declarations.js';
import type { VerifyResult } from './verify.js';

/** A checked certificate, or `null` if S is not safe against its dual. */
export function certificateOf(S: Type, name = 'S'): Certificate | null {
  try {
    const invariant = safeInvariant(S);
    if (!invariant) return null;
    const certificate = asStored(S, name, invariant);
    const broken = checkCertificate(certificate);
    if (broken) throw new Error(`our invariant fails (${broken.obligation}) at ${broken.choice}`);
    return certificate;
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
    const certificate = asStored(S, name, reachedInvariant(S));
    if (checkCertificate(certificate)) throw error;
    return certificate;
  }
}

/** It is written and read back, so that what is checked is what a file will hold. */
function asStored(S: Type, name: string, invariant: Map<Choice, Federation>): Certificate {
  const written = [...namedStates([{ name, type: S }])].filter(([{ kind }]) => kind === 'choice');
  const names = new Map(
    written.map(([state, own], n) => [
      state,
      CHOICE_NAME.test(own) && !/^S\d+$/.test(own) ? own : `S${n}`,
    ]),
  );
  const target = (type: Type): string => names.get(head(type)) ?? 'end';
  const flat = ({ payload, continuation, ...rest }: Option): FlatOption => ({
    ...rest,
    payload: payload.kind === 'sort' ? payload : { ...payload, type: target(payload.type) },
    next: target(continuation),
  });
  const choices = written.map(([state]) => ({
    name: target(state),
    options: (state as Choice).options.map(flat),
  }));
  const invariants = statesOf(S)
    .filter((state) => state.kind === 'choice')
    .map((state) => {
      const I = invariant.get(state);
      return { choice: target(state), guard: I ? toGuard(I) : FALSE };
    });
  try {
    return readCertificates(writeCertificates([{ name, choices, invariants }]))[0];
  } catch (error) {
    const isTooDeep = error instanceof InputError && error.code === 'limit';
    throw isTooDeep ? new LimitError(error.message) : error;
  }
}

const REASONS = {
  process: 'certificates are for types, and this is a process',
  variant: "certificates are for the paper's rules, and not for --without or --theory",
  'other-pair': 'certificates are for a type against its dual, and this is another pair',
  unsafe: 'it is not safe, since progress fails',
  'crossing-messages': 'messages can cross, so compatibility fails',
  unknown: 'the search was cut short',
  limit: 'it is safe, but the search for an invariant met a limit',
};

export type Certified =
  | { readonly certified: true }
  | { readonly certified: false; readonly reason: keyof typeof REASONS; readonly message: string };

/** What to say of each result, and the text of the file if any has a certificate. */
export function certifyResults(
  declarations: readonly Loaded[],
  results: readonly VerifyResult[],
  theory: Theory,
): { results: (VerifyResult & { certificate: Certified })[]; text?: string } {
  const found: Certificate[] = [];
  const none = (reason: keyof typeof REASONS, detail = ''): Certified => ({
    certified: false,
    reason,
    message: REASONS[reason] + detail,
  });
  function certify(declared: Loaded, { progress, compatibility }: VerifyResult): Certified {
    if (declared.kind === 'process') return none('process');
    if (theory.own || theory.dropped.length > 0) return none('variant');
    if (declared.kind === 'system' && !equalTypes(dual(declared.left), declared.right))
      return none('other-pair');
    if (progress === 'fails') return none('unsafe');
    if (compatibility === 'fails') return none('crossing-messages');
    if (progress !== 'holds' || compatibility !== 'holds') return none('unknown');
    try {
      const S = declared.kind === 'type' ? declared.type : declared.left;
      const certificate = certificateOf(S, declared.name);
      if (!certificate) throw new Error(`${declared.name} is safe, and yet has no invariant`);
      found.push(certificate);
      return { certified: true };
    } catch (error) {
      if (!(error instanceof LimitError)) throw error;
      return none('limit', `: ${error.message}`);
    }
  }
  return {
    results: results.map((result, n) => ({
      ...result,
      certificate: certify(declarations[n], result),
    })),
    text: found.length > 0 ? writeCertificates(found) : undefined,
  };
}
