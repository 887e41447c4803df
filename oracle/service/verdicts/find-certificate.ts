// Finds the certificate of a type or a pair, and says why a verdict has none.
import {
  CHOICE_NAME,
  type AnyCertificate,
  type Certificate,
  type FlatChoice,
  type FlatOption,
  type PairCertificate,
  type Target,
} from '../../../src/certificates/certificate.js';
import { checkCertificate } from '../../../src/certificates/check-certificate.js';
import { pairGraph, type Pair } from '../../../src/certificates/pair-graph.js';
import { safeInvariant } from '../../../src/checking/repair/safe-invariant.js';
import { namedStates } from '../../../src/checking/state-names.js';
import type { PairFault } from '../../../src/rules/pairs/compliance.js';
import { initialSystem } from '../../../src/rules/types/systems.js';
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
import { verifyCompliance } from '../../engines/pairs/verify-compliance.js';
import { compliantInvariant, reachedPairInvariant } from '../../engines/zones/pair-invariant.js';
import { reachedInvariant } from '../../engines/zones/reached-invariant.js';
import { readCertificates, writeCertificates } from '../../formats/certificate-json.js';
import { verdictOn, type Verified } from './verified.js';

/** A checked certificate, or `null` if S is not safe against its dual. */
export function certificateOf(S: Type, name = 'S'): Certificate | null {
  const { choices, target } = flattened(S, name);
  const states = statesOf(S).filter((state) => state.kind === 'choice');
  const holding = (invariant: Map<Choice, Federation>): Certificate => {
    const invariants = states.map((state) => {
      const I = invariant.get(state);
      return { choice: target(state), guard: I ? toGuard(I) : FALSE };
    });
    return { name, choices, invariants };
  };
  return checked(
    holding,
    () => safeInvariant(S),
    () => reachedInvariant(S),
  );
}

/** A checked certificate, or `null` if the two are not compliant. */
export function pairCertificateOf(left: Type, right: Type, name = 'S'): PairCertificate | null {
  const types = { left: flattened(left, 'Left').choices, right: flattened(right, 'Right').choices };
  const graph = pairGraph(types);
  const holding = (invariant: Map<Pair, Federation>): PairCertificate => ({
    name,
    ...types,
    invariants: [...invariant].map(([at, I]) => ({
      left: at.left,
      right: at.right,
      guard: toGuard(I),
    })),
  });
  return checked(
    holding,
    () => compliantInvariant(graph),
    () => reachedPairInvariant(graph),
  );
}

/** The backward search decides. Where it meets a limit, what is reached may still be an invariant. */
function checked<Invariant, Found extends AnyCertificate>(
  holding: (invariant: Invariant) => Found,
  backward: () => Invariant | null,
  forward: () => Invariant,
): Found | null {
  try {
    const invariant = backward();
    if (!invariant) return null;
    const certificate = asStored(holding(invariant));
    const broken = checkCertificate(certificate);
    if (broken) throw new Error(`our invariant fails (${broken.obligation}) at ${broken.choice}`);
    return certificate;
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
    const certificate = asStored(holding(forward()));
    if (checkCertificate(certificate)) throw error;
    return certificate;
  }
}

function flattened(S: Type, name: string): { choices: FlatChoice[]; target: (S: Type) => Target } {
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
  return { choices, target };
}

/** It is written and read back, so that what is checked is what a file will hold. */
function asStored<Found extends AnyCertificate>(certificate: Found): Found {
  try {
    return readCertificates(writeCertificates([certificate]))[0] as Found;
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
  readonly certificate?: AnyCertificate;
  readonly json: Certified;
}

export function none(reason: Uncertified, detail?: Statement): Certification {
  const why = say('uncertified', { reason, why: detail });
  return { reason, why, json: { certified: false, reason, message: wording(why) } };
}

/** Collects the certificates of one file. */
export function certifier(theory: Theory): {
  add(verified: Verified): Certification;
  text(): string | undefined;
} {
  const found: AnyCertificate[] = [];
  function add(verified: Verified): Certification {
    const certification = certificationOf(verified, theory);
    if (certification.certificate) found.push(certification.certificate);
    return certification;
  }
  return { add, text: () => (found.length > 0 ? writeCertificates(found) : undefined) };
}

function certificationOf(verified: Verified, theory: Theory): Certification {
  const { declaration } = verified;
  const { name } = declaration;
  const progress = verdictOn(verified, 'progress');
  const compatibility = verdictOn(verified, 'compatibility');
  if (declaration.kind === 'process') return none('process');
  if (verified.latency) return none('latency');
  if (theory.own || theory.dropped.length > 0) return none('variant');
  if (declaration.kind === 'system' && !equalTypes(dual(declaration.left), declaration.right)) {
    if (progress === 'fails') return none('other-pair', say('sides-fail-progress'));
    const compliance = verifyCompliance(initialSystem(declaration.left, declaration.right));
    if (compliance.verdict === 'fails') return none('other-pair', faultInWords(compliance.fault));
    if (compliance.verdict === 'unknown') return none('unknown');
    return ofSafe(name, () => pairCertificateOf(declaration.left, declaration.right, name));
  }
  if (progress === 'fails') return none('unsafe');
  if (compatibility === 'fails') return none('crossing-messages');
  if (progress !== 'holds' || compatibility !== 'holds') return none('unknown');
  const S = declaration.kind === 'type' ? declaration.type : declaration.left;
  return ofSafe(name, () => certificateOf(S, name));
}

export function ofSafe(name: string, find: () => AnyCertificate | null): Certification {
  try {
    const certificate = find();
    if (!certificate) throw new Error(`${name} is safe, and yet has no invariant`);
    return { certificate, json: { certified: true } };
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
    return none('limit', error.statement);
  }
}

function faultInWords(found: PairFault): Statement {
  switch (found.fault) {
    case 'expired':
      return say('side-expires', { side: found.side });
    case 'clash':
      return say('sides-clash', { left: found.sends.left.label, right: found.sends.right.label });
    case 'refused':
      return say('side-refused', { side: found.side, label: found.send.label });
    case 'deadlock':
      return say('sides-deadlock');
  }
}
