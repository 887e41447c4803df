// The automaton and the derivations of one declaration of a text.
import { wellFormedness } from '../../../src/checking/derive-formation.js';
import { describeInitial } from '../../../src/checking/failures.js';
import { proofSteps, type ProofStep } from '../../../src/checking/proof-steps.js';
import { say, voiceFor } from '../../../src/support/diagnostic.js';
import { reachable } from '../../../src/support/graph.js';
import { sketch } from '../../../src/syntax/print/short-forms.js';
import { clocksOf, type NamedType } from '../../../src/terms/type.js';
import { onClocks } from '../../../src/time/valuation.js';
import { automatonSvg } from '../export/automaton.js';
import { declarationNamed, entriesAmong, type Loaded } from '../load/declarations.js';
import { usage } from '../load/sources.js';
import { shortened } from '../text/report-text.js';
import { voiceOf } from '../text/voices.js';

export interface Automaton {
  readonly svg: string;
  readonly notes: readonly string[];
}

export interface DerivationView {
  readonly name: string;
  readonly verdict: 'well-formed' | 'ill-formed';
  /** Def. 3: that the clocks, all at 0, satisfy the constraint of the conclusion. */
  readonly initial: ProofStep['conditions'][number];
  /** Step n is at index n − 1, and step 1 is the conclusion. */
  readonly steps: readonly ProofStep[];
  /** Each path leads down to a step with a failing premise. It starts at step 1, unless that is too far. */
  readonly paths: readonly (readonly number[])[];
  /** How many more steps have a failing premise. */
  readonly omitted: number;
}

const MOST_PATHS = 50;
const LONGEST_PATH = 100;

/** A type, both sides of a system, or the type of a process, if it has one. */
export function typesIn(declaration: Loaded): NamedType[] {
  if (declaration.kind !== 'process') return entriesAmong([declaration]);
  if (!declaration.claim) return [];
  const { type, endpoint } = declaration.claim;
  return [{ name: type.kind === 'name' ? sketch(type) : `${declaration.name}.${endpoint}`, type }];
}

/** The same, where there must be one. */
export function typesToShow(declaration: Loaded): NamedType[] {
  const types = typesIn(declaration);
  const { name } = declaration;
  if (types.length > 0) return types;
  throw usage(say('process-has-no-type', { name }));
}

export async function automatonOf(text: string, name: string): Promise<Automaton> {
  const types = typesToShow(declarationNamed(text, name));
  const { lines, marked, warnings = [] } = await automatonSvg(types);
  const voice = voiceFor('editor');
  const faults = marked.map(
    ({ state, premises }) => `State ${state} fails: ${premises.join(', ')}.`,
  );
  return {
    svg: lines.join('\n'),
    notes: [...shortened(faults, voice), ...warnings.map(voice.say)],
  };
}

export function derivationsOf(text: string, name: string): DerivationView[] {
  const declaration = declarationNamed(text, name);
  const voice = voiceOf(declaration.source, 'editor');
  return typesToShow(declaration).map(({ name, type }) => {
    const { holds, formation, initial } = wellFormedness(type);
    const steps = proofSteps(formation, voice);
    const failing = steps.filter(({ conditions }) => conditions.some(({ failures }) => failures));
    return {
      name,
      verdict: holds ? 'well-formed' : 'ill-formed',
      initial: {
        premise: 'initial',
        claim: `ν₀ ⊨ ${steps[0].constraint}`,
        failures: initial
          ? undefined
          : [voice.say(describeInitial(type, onClocks(clocksOf(type))))],
      },
      steps,
      paths: pathsTo(failing.slice(0, MOST_PATHS), steps),
      omitted: Math.max(0, failing.length - MOST_PATHS),
    };
  });
}

/** The shortest ways down, which form a tree. Of one that is too long, only the target is left. */
function pathsTo(targets: readonly ProofStep[], steps: readonly ProofStep[]): number[][] {
  const above = new Map<number, number>();
  const premisesOf = (id: number): readonly number[] => steps[id - 1].premises;
  for (const id of reachable([1], premisesOf))
    for (const premise of premisesOf(id)) if (!above.has(premise)) above.set(premise, id);
  return targets.map(({ id }) => {
    const path = [id];
    while (path[0] !== 1 && path.length < LONGEST_PATH) path.unshift(above.get(path[0]) as number);
    return path[0] === 1 ? path : [id];
  });
}
