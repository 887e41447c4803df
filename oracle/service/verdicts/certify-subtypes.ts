// The certificate of a subtype is that of its compliance with the dual of the old type.
import { dual } from '../../../src/terms/duality.js';
import type { NamedType } from '../../../src/terms/type.js';
import { writeCertificates } from '../../formats/certificate-json.js';
import type { Both } from '../load/versions.js';
import type { SubtypeDecision } from './decide-subtype.js';
import { none, ofSafe, pairCertificateOf, type Certification } from './find-certificate.js';

/** There is a text if any pair has a certificate. */
export function certifySubtypes(
  compared: readonly (SubtypeDecision & { readonly types: Both<NamedType> })[],
): { certifications: Certification[]; text?: string } {
  const certifications = compared.map(({ verdict, types }) => {
    if (verdict !== 'holds') return none(verdict === 'fails' ? 'no-subtype' : 'unknown');
    const name = `${types.new.name}_for_${types.old.name}`;
    return ofSafe(name, () => pairCertificateOf(types.new.type, dual(types.old.type), name));
  });
  const found = certifications.flatMap(({ certificate }) => certificate ?? []);
  return { certifications, text: found.length > 0 ? writeCertificates(found) : undefined };
}
