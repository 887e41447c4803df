// The verdicts on a system under a latency, and under the largest that it tolerates.
import { initialNetwork, type Latency } from '../../../src/rules/pairs/network.js';
import { say, voiceFor } from '../../../src/support/diagnostic.js';
import type { NetworkMove } from '../../engines/common/network-steps.js';
import type { NetworkOptions } from '../../engines/common/network-verdict.js';
import type { Engine } from '../../engines/common/verdict.js';
import { findMargin, type Probe } from '../../engines/pairs/find-margin.js';
import { verifyNetwork } from '../../engines/pairs/verify-network.js';
import type { MarginSearch } from '../load/assumptions.js';
import { systemOf, type LoadedSystem } from '../load/declarations.js';
import { explainNetwork, networkView } from '../simulate/network-view.js';
import { sideNamesOf } from '../simulate/system-view.js';
import { timeNotationOf } from '../text/voices.js';
import { neverClaim, titleOf, type Answer, type Verified } from './verified.js';

type Options = NetworkOptions & { readonly engine?: Engine };

export function underLatency(
  declaration: LoadedSystem,
  latency: Latency,
  options: Options,
): Verified<NetworkMove> {
  const found = verifyNetwork(systemOf(declaration), latency, options);
  return explained(declaration, { latency, found }, options);
}

export function underMostLatency(
  declaration: LoadedSystem,
  search: MarginSearch,
  options: Options,
): Verified<NetworkMove> {
  const system = systemOf(declaration);
  const margin = findMargin(system, search, (latency) => verifyNetwork(system, latency, options));
  const { best, failing, undecided } = margin;
  const verified = explained(declaration, best, options);
  return {
    ...verified,
    title: `${titleOf(declaration)} (latency max)`,
    limits: (undecided ?? best).found.limits,
    margin,
    broken: failing && (failing === best ? verified : explained(declaration, failing, options)),
  };
}

function explained(
  declaration: LoadedSystem,
  { latency, found }: Probe,
  { engine = 'zones', never }: Options,
): Verified<NetworkMove> {
  const { name, kind, source } = declaration;
  const start = initialNetwork(systemOf(declaration), latency);
  const sides = kind === 'system' ? sideNamesOf(start) : undefined;
  const answerOn = (field: 'progress' | 'reception' | 'never'): Answer<NetworkMove>[] => {
    const answer = found[field];
    const claim = field === 'never' ? neverClaim(never) : field;
    if (answer?.verdict !== 'fails')
      return answer ? [{ field, claim, verdict: answer.verdict }] : [];
    const { moves } = answer;
    const counterexample = { ...explainNetwork(start, moves, field, sides, never), claim, moves };
    return [{ field, claim, verdict: 'fails', counterexample }];
  };
  const voice = voiceFor('library', timeNotationOf(source));
  return {
    declaration,
    title: `${titleOf(declaration)} (${voice.say(say('latency', latency))})`,
    search: kind === 'type' ? { against: 'dual', engine } : { sides, engine },
    latency,
    answers: [...answerOn('progress'), ...answerOn('reception'), ...answerOn('never')],
    states: found.states,
    limits: found.limits,
    warnings: [],
    view: (notation) => networkView(name, start, sides, notation),
  };
}
