// Finds the certificate of a type, and says why a verdict has none.
import {
  CHOICE_NAME,
  type Certificate,
  type FlatOption,
} from '../../../src/certificates/certificate.js';
import { checkCertificate } from '../../../src/certificates/check-certificate.js';
import { safeInvariant } from '../../../src/checking/repair/safe-invariant.js';
import { namedStates } from '../../../src/checking/state-names.js';
import type { Uncertified } from '../../../src/support/catalogue/requests.js';
import { say, wording, type Statement } from '../../../src/support/diagnostic.js';
import { InputError, LimitError } from '../../../src/support/errors.js';
import { dual } from '../../../src/terms/duality.js';
import { equalTypes } from '../../../src/terms/equality.js';
import { head, statesOf, type Choice, type Option, type Type } from '../../../src/terms/type.js';
import { FALSE } from '../../../src/time/guard.js';
import type { Federation } from '../../../src/zones/federation.js';
import { toGuard } from '../../../src/zones/to-guard.js';
import type { Theory } from '../../engines/common/theories/theory.js';
import { reachedInvariant } from '../../engines/zones/reached-invariant.js';
import { readCertificates, writeCertificates } from '../../formats/certificate-json.js';
import { verdictOn, type Verified } from './verified.js';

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
    throw isTooDeep ? new LimitError(error.diagnostic) : error;
  }
}

export type Certified =
  | { readonly certified: true }
  | { readonly certified: false; readonly reason: Uncertified; readonly message: string };

/** It has a `reason` and a `why` if there is no certificate. */
export interface Certification {
  readonly reason?: Uncertified;
  readonly why?: Statement;
  readonly json: Certified;
}

function none(reason: Uncertified, limit?: Statement): Certification {
  const why = say('uncertified', { reason, why: limit });
  return { reason, why, json: { certified: false, reason, message: wording(why) } };
}

/** Collects the certificates of one file. */
export function certifier(theory: Theory): {
  add(verified: Verified): Certification;
  text(): string | undefined;
} {
  const found: Certificate[] = [];
  function add(verified: Verified): Certification {
    const { declaration } = verified;
    const progress = verdictOn(verified, 'progress');
    const compatibility = verdictOn(verified, 'compatibility');
    if (declaration.kind === 'process') return none('process');
    if (verified.latency) return none('latency');
    if (verdictOn(verified, 'never')) return none('never');
    if (theory.own || theory.dropped.length > 0) return none('variant');
    if (declaration.kind === 'system' && !equalTypes(dual(declaration.left), declaration.right))
      return none('other-pair');
    if (progress === 'fails') return none('unsafe');
    if (compatibility === 'fails') return none('crossing-messages');
    if (progress !== 'holds' || compatibility !== 'holds') return none('unknown');
    try {
      const S = declaration.kind === 'type' ? declaration.type : declaration.left;
      const certificate = certificateOf(S, declaration.name);
      if (!certificate) throw new Error(`${declaration.name} is safe, and yet has no invariant`);
      found.push(certificate);
      return { json: { certified: true } };
    } catch (error) {
      if (!(error instanceof LimitError)) throw error;
      return none('limit', error.statement);
    }
  }
  return { add, text: () => (found.length > 0 ? writeCertificates(found) : undefined) };
}
