// `verify`: every run of each type, system and process.
import { groupBy } from '../../../src/support/collections.js';
import { say } from '../../../src/support/diagnostic.js';
import { theoryOf, type Theory } from '../../engines/common/theories/theory.js';
import { ownTimePremises } from '../../engines/common/timing.js';
import { assumptionsOf, labelsOf, marginSearchOf } from '../load/assumptions.js';
import { noteOn, select, type Loaded } from '../load/declarations.js';
import { distinct, usage } from '../load/sources.js';
import { remarksOn, theoryJson, type Note, type Report } from '../text/report-json.js';
import type { Certification, Certified, certifier } from '../verdicts/find-certificate.js';
import { unsentLabels } from '../verdicts/unsent-labels.js';
import {
  verdictOn,
  verdictsIn,
  verifyResult,
  type Verified,
  type VerifyResult,
} from '../verdicts/verified.js';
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
  const selected = select(all, options.name);
  const theory = theoryOf(options);
  const isVariant = theory.own !== undefined || theory.dropped.length > 0;
  if (isVariant && options.latency !== undefined) throw usage(say('variant-with-latency'));
  if (certifier && selected.some(({ series }) => series)) throw usage(say('certificate-of-range'));
  checkAssumptions(selected, options);
  const declarations = selected.filter(
    ({ kind }) => kind !== 'process' || options.latency === undefined,
  );
  const unsentIn = unsentLabels(declarations, labelsOf(options));
  const certificates = certifier?.(theory);
  const verdicts: string[] = [];
  const uncovered: Note[] = [];
  const results = declarations.map((declaration) => {
    const found = verifyDeclaration(declaration, options);
    const verified = {
      ...found,
      warnings: found.warnings && [...unsentIn(declaration), ...found.warnings],
    };
    const certification = certificates?.add(verified);
    verdicts.push(...verdictsIn(verified));
    if (certification?.reason === 'limit') verdicts.push('unknown');
    if (certification?.certificate && verdictOn(verified, 'never')) {
      const why = say('certificate-without-never', { name: declaration.name });
      uncovered.push(noteOn(declaration, 'skipped', why));
    }
    show?.(verified, certification);
    return { ...verifyResult(verified), certificate: certification?.json };
  });
  const notes = distinct([
    ...processNotes(selected, options),
    ...uncovered,
    ...(isVariant ? variantNotes(declarations, theory, options) : []),
    ...(options.name === undefined ? unpairedTypes(selected) : []),
  ]);
  return {
    verdicts,
    notes,
    report: { format: 1, ...theoryJson(theory), results, ...remarksOn(selected, notes) },
    certificates: certificates?.text(),
  };
}

/** Refuses a bad request before any search, and one that no declaration would answer. */
function checkAssumptions(selected: readonly Loaded[], options: VerifyOptions): void {
  for (const one of selected) if (!marginSearchOf(one, options)) assumptionsOf(one, options);
  const option =
    options.latency === undefined ? labelsOf(options).length > 0 && 'never' : 'latency';
  if (!option || selected.some(({ kind }) => kind !== 'process')) return;
  const why = say('process-skipped', { name: selected[0].name, option });
  throw usage(say('nothing-to-judge', { why }));
}

function processNotes(selected: readonly Loaded[], { latency, never = [] }: VerifyOptions): Note[] {
  if (latency === undefined && never.length === 0) return [];
  return selected
    .filter(({ kind }) => kind === 'process')
    .map((process) => {
      const { name } = process;
      const why =
        latency === undefined
          ? say('never-not-of-process', { name })
          : say('process-skipped', { name, option: 'latency' });
      return noteOn(process, 'skipped', why);
    });
}

/** Where the theory that was asked for is not used, or not by the engine that was asked for. */
function variantNotes(
  declarations: readonly Loaded[],
  theory: Theory,
  { without = [], engine }: VerifyOptions,
): Note[] {
  const process = declarations.find(({ kind }) => kind === 'process');
  const networks = declarations.filter((one) => one.kind === 'system' && one.latency);
  const system = declarations.find((one) => one.kind !== 'process' && !networks.includes(one));
  const premise = engine === 'regions' ? undefined : ownTimePremises(theory).at(0);
  const notes: Note[] = networks.map((one) =>
    noteOn(one, 'variant', say('latency-keeps-rules', { name: one.name })),
  );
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
