// `verify`: every run of each type, system and process.
import { groupBy } from '../../../src/support/collections.js';
import { say } from '../../../src/support/diagnostic.js';
import { theoryOf, type Theory } from '../../engines/common/theories/theory.js';
import { ownTimePremises } from '../../engines/common/timing.js';
import { noteOn, select, type Loaded } from '../load/declarations.js';
import { remarksOn, theoryJson, type Note, type Report } from '../text/report-json.js';
import type { Certification, Certified, certifier } from '../verdicts/find-certificate.js';
import { verifyResult, type Verified, type VerifyResult } from '../verdicts/verified.js';
import { verifyDeclaration, type VerifyOptions } from '../verdicts/verify-declaration.js';

export interface VerifyOutcome {
  /** Every verdict, and `unknown` for each certificate that a limit kept from being found. */
  readonly verdicts: readonly string[];
  readonly notes: readonly Note[];
  readonly report: Report<VerifyResult & { readonly certificate?: Certified }>;
  /** The text of the file of certificates, if any was asked for and found. */
  readonly certificates?: string;
}

export interface VerifyHooks {
  /** Gets each declaration as soon as it is judged. */
  readonly show?: (verified: Verified, certification?: Certification) => void;
  /** Asks for certificates. The caller brings the means, so that no other has to load them. */
  readonly certifier?: typeof certifier;
}

export function verify(
  all: readonly Loaded[],
  options: VerifyOptions,
  { show, certifier }: VerifyHooks = {},
): VerifyOutcome {
  const declarations = select(all, options.name);
  const theory = theoryOf(options);
  const certificates = certifier?.(theory);
  const verdicts: string[] = [];
  const results = declarations.map((declaration) => {
    const verified = verifyDeclaration(declaration, options);
    const certification = certificates?.add(verified);
    verdicts.push(...verified.answers.map(({ verdict }) => verdict));
    if (certification?.reason === 'limit') verdicts.push('unknown');
    show?.(verified, certification);
    return { ...verifyResult(verified), certificate: certification?.json };
  });
  const notes = [
    ...variantNotes(declarations, theory, options),
    ...(options.name === undefined ? unpairedTypes(declarations) : []),
  ];
  return {
    verdicts,
    notes,
    report: { format: 1, ...theoryJson(theory), results, ...remarksOn(declarations, notes) },
    certificates: certificates?.text(),
  };
}

/** Where the theory that was asked for is not used, or not by the engine that was asked for. */
function variantNotes(
  declarations: readonly Loaded[],
  theory: Theory,
  { without = [], engine }: VerifyOptions,
): Note[] {
  const process = declarations.find(({ kind }) => kind === 'process');
  const system = declarations.find(({ kind }) => kind !== 'process');
  const premise = engine === 'regions' ? undefined : ownTimePremises(theory).at(0);
  const notes: Note[] = [];
  if (process && without.length > 0)
    notes.push(noteOn(process, 'variant', say('processes-keep-premises')));
  if (process && theory.own) notes.push(noteOn(process, 'variant', say('processes-keep-theory')));
  if (system && premise)
    notes.push(noteOn(system, 'variant', say('regions-for-own-premise', { premise })));
  return notes;
}

/** Two types with nothing to join them may be taken to have been verified together. */
function unpairedTypes(declarations: readonly Loaded[]): Note[] {
  return [...groupBy(declarations, ({ source }) => source).values()]
    .filter((all) => all.length > 1 && all.every(({ kind }) => kind === 'type'))
    .map(([first, second]) =>
      noteOn(second, 'unpaired', say('unpaired-types', { first: first.name, second: second.name })),
    );
}
