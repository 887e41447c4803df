// The verdicts on one declaration of a text, and its certificate.
import { within } from '../../../src/checking/failures.js';
import { initialSystem } from '../../../src/rules/types/systems.js';
import { say } from '../../../src/support/diagnostic.js';
import type { Room } from '../../engines/common/verdict.js';
import { verifyCompliance } from '../../engines/pairs/verify-compliance.js';
import { check } from '../commands/check.js';
import { verify, type VerifyHooks } from '../commands/verify.js';
import { declarationNamed, readText } from '../load/declarations.js';
import { usage } from '../load/sources.js';
import { readingNote } from '../simulate/run-view.js';
import { shortened } from '../text/report-text.js';
import { voiceOf } from '../text/voices.js';
import {
  counterexamplesOf,
  cutShort,
  tellingDifference,
  traceJson,
  verdictOn,
  type Verified,
} from '../verdicts/verified.js';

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
  const [{ verdict, failures, limits }] = check([declaration], { name: declaration.name }).checked;
  const first = failures.at(0);
  const reason = first ? within(first.at, first.instances[0]) : limits.at(0);
  const voice = voiceOf(declaration.source, 'editor');
  return [{ claim: 'formation', verdict, reason: reason && voice.say(reason) }];
}

/** What `toast verify` says. */
export function verdictsOf(text: string, name: string, onProgress?: Room['onProgress']): Verdicts {
  const shown: Verdicts[] = [];
  const show = (verified: Verified): number => shown.push(verdictsIn(verified));
  verify(readText(text, { name }), { name, onProgress }, { show });
  return shown[0];
}

function verdictsIn(verified: Verified): Verdicts {
  const { declaration, title, answers, states, limits, warnings = [] } = verified;
  const difference = tellingDifference(verified);
  const voice = voiceOf(declaration.source, 'editor');
  const apart = difference && say('not-dual', { why: difference });
  const claims = answers.map(({ claim, verdict, counterexample }) => {
    const reason = verdict === 'not-applicable' ? apart : counterexample?.reason;
    return {
      claim,
      verdict,
      reason: reason && voice.say(reason),
      trace: counterexample && JSON.stringify(traceJson(verified, counterexample), null, 2),
    };
  });
  const mends = counterexamplesOf(verified).flatMap((one) => one.mends ?? []);
  const readings = counterexamplesOf(verified).flatMap((one) => readingNote(one) ?? []);
  const notes = [
    ...new Set(mends.map((mend) => `fix: ${voice.say(mend)}`)),
    ...readings.map((note) => voice.say(note)),
    ...limits.map((limit) => voice.say(cutShort(limit))),
    ...shortened(
      warnings.map((warning) => `warning: ${voice.say(warning)}`),
      voice,
    ),
  ];
  return { title, claims, states, notes, isCertifiable: isCertifiable(verified) };
}

function isCertifiable(verified: Verified): boolean {
  const { declaration, latency } = verified;
  const compatibility = verdictOn(verified, 'compatibility');
  if (latency || verdictOn(verified, 'progress') !== 'holds') return false;
  if (declaration.kind !== 'system' || compatibility !== 'not-applicable')
    return compatibility === 'holds';
  return verifyCompliance(initialSystem(declaration.left, declaration.right)).verdict === 'holds';
}

/** The file that `toast verify --certificate` writes. */
export async function certificateFor(text: string, name: string): Promise<string> {
  const { certifier } = await import('../verdicts/find-certificate.js');
  const show: VerifyHooks['show'] = (_, certification) => {
    if (certification?.why) throw usage(say('no-certificate', { name, why: certification.why }));
  };
  const declarations = readText(text, { name });
  return verify(declarations, { name, warnings: false }, { certifier, show })
    .certificates as string;
}
