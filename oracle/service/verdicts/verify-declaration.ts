// Picks the engine for a declaration, and explains what it finds.
import { firstDifference, type Difference } from '../../../src/checking/first-difference.js';
import { UNNAMED } from '../../../src/checking/system-diagnosis.js';
import type { ReadingName } from '../../../src/rules/processes/repaired.js';
import type { System } from '../../../src/rules/types/systems.js';
import type { Statement } from '../../../src/support/diagnostic.js';
import { LimitError } from '../../../src/support/errors.js';
import { CLAIM_NAMES } from '../../engines/common/invariants.js';
import { lastState } from '../../engines/common/replay.js';
import type { Move } from '../../engines/common/system-steps.js';
import { theoryOf, type TheoryOptions } from '../../engines/common/theories/theory.js';
import { ownTimePremises } from '../../engines/common/timing.js';
import type { Engine, SearchOptions } from '../../engines/common/verdict.js';
import { verifyProcessByRegions } from '../../engines/process-regions/verify-process-by-regions.js';
import { verifyProcess } from '../../engines/process-zones/verify-process.js';
import { CLOSED_CLAIMS, type ProcessClaim } from '../../engines/processes/ending.js';
import { startingState } from '../../engines/processes/monitored-process.js';
import type { ProcessMove } from '../../engines/processes/process-steps.js';
import { verifyByRegions } from '../../engines/regions/verify-by-regions.js';
import { verifyByZones } from '../../engines/zones/verify-by-zones.js';
import {
  assumptionsOf,
  inHabitsOf,
  marginSearchOf,
  type AskedAssumptions,
} from '../load/assumptions.js';
import {
  subjectOf,
  systemOf,
  type Loaded,
  type LoadedProcess,
  type LoadedSystem,
} from '../load/declarations.js';
import { explainNever } from '../simulate/network-view.js';
import { processView } from '../simulate/process-view.js';
import { faultIn, sideNamesOf, systemView } from '../simulate/system-view.js';
import { timeoutMends } from '../simulate/timeout-mends.js';
import { variantNote } from '../text/report-text.js';
import { verdictsAsPrinted } from './as-printed.js';
import { neverClaim, titleOf, type Answer, type Verified } from './verified.js';
import { underLatency, underMostLatency } from './verify-on-network.js';

export interface VerifyOptions
  extends Omit<SearchOptions, 'theory'>, TheoryOptions, AskedAssumptions {
  readonly name?: string;
  /** How finely the latency `max` is found. */
  readonly step?: string;
  readonly engine?: Engine;
  readonly rules?: ReadingName;
  /** Whether to look for what `warnings` reports. The default is to. */
  readonly warnings?: boolean;
}

export const ENGINES = { zones: verifyByZones, regions: verifyByRegions };
const PROCESS_ENGINES = { zones: verifyProcess, regions: verifyProcessByRegions };

const FAULT_WORDS = { progress: 'stuck', compatibility: 'incompatible' };

export function verifyDeclaration(declaration: Loaded, options: VerifyOptions): Verified {
  if (declaration.kind === 'process') return ofProcess(declaration, options);
  const search = marginSearchOf(declaration, options);
  const { latency, never } = assumptionsOf(
    declaration,
    search ? { never: options.never } : options,
  );
  const subject = inHabitsOf(declaration, options);
  const claiming = { ...options, never };
  if (search) return underMostLatency(subject, search, claiming);
  return latency ? underLatency(subject, latency, claiming) : ofSystem(subject, claiming);
}

function ofProcess(declaration: LoadedProcess, options: VerifyOptions): Verified<ProcessMove> {
  const { rules = 'repaired', engine = 'zones' } = options;
  const subject = subjectOf(declaration);
  const { claims, states, limits } = PROCESS_ENGINES[engine](subject, options);
  const start = startingState(subject, rules);
  const printed = rules === 'repaired' ? verdictsAsPrinted(subject, states, options) : undefined;
  const answers = Object.entries(claims).map(([key, found]): Answer<ProcessMove> => {
    const field = key as ProcessClaim;
    const claim = field === 'conformance' ? field : CLOSED_CLAIMS[field];
    if (found.verdict !== 'fails') return { field, claim, verdict: found.verdict };
    const mends = field === 'noUnread' ? [] : timeoutMends(subject.process, start, found.moves);
    const asPrinted = printed?.(field, found.moves);
    const counterexample = { ...found, claim, kind: 'fault', mends, asPrinted };
    return { field, claim, verdict: 'fails', counterexample };
  });
  const view: Verified<ProcessMove>['view'] = (notation) =>
    processView(declaration.name, start, rules, notation);
  const { title } = view();
  return { declaration, title, search: { engine, rules }, answers, states, limits, view };
}

function ofSystem(declaration: LoadedSystem, options: VerifyOptions): Verified<Move> {
  const { name, kind } = declaration;
  const start = systemOf(declaration);
  const theory = theoryOf(options);
  const engine = ownTimePremises(theory).length > 0 ? 'regions' : (options.engine ?? 'zones');
  const found = ENGINES[engine](start, { ...options, theory });
  const sides = kind === 'system' ? sideNamesOf(start) : undefined;
  const answers = CLAIM_NAMES.map((claim): Answer<Move> => {
    const answer = found[claim];
    if (answer.verdict !== 'fails') return { field: claim, claim, verdict: answer.verdict };
    const { moves } = answer;
    const reason = faultIn(lastState(start, moves), claim, theory, sides) as Statement;
    const counterexample = { claim, kind: FAULT_WORDS[claim], moves, reason };
    return { field: claim, claim, verdict: 'fails', counterexample };
  });
  if (found.never) {
    const claim = neverClaim(options.never);
    const { verdict } = found.never;
    const moves = found.never.verdict === 'fails' ? found.never.moves : undefined;
    const counterexample = moves && { ...explainNever(moves, sides), claim, moves };
    answers.push({ field: 'never', claim, verdict, counterexample });
  }
  const isApart = found.compatibility.verdict === 'not-applicable';
  return {
    declaration,
    title: titleOf(declaration) + variantNote(theory),
    search: kind === 'type' ? { against: 'dual', engine } : { sides, engine },
    answers,
    states: found.states,
    limits: found.limits,
    warnings: found.warnings ?? [],
    difference: isApart ? differenceIn(start, sides) : undefined,
    view: (notation) => systemView(name, start, theory, sides, notation),
  };
}

function differenceIn({ left, right }: System, names = UNNAMED): Difference | undefined {
  try {
    return firstDifference([left.type, right.type], [names.left, names.right]);
  } catch (error) {
    if (error instanceof LimitError) return undefined;
    throw error;
  }
}
