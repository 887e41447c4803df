// A `never` of a label that no option sends holds whatever the guards are, so it is likely misspelt.
import { warningOn, type Warning } from '../../../src/checking/option-warning.js';
import { SIDES } from '../../../src/rules/types/systems.js';
import { say } from '../../../src/support/diagnostic.js';
import { nearest } from '../../../src/support/suggest.js';
import { allOptions } from '../../../src/terms/type.js';
import { systemOf, type Loaded } from '../load/declarations.js';

function labelsSentBy(declaration: Loaded): string[] {
  if (declaration.kind === 'process') return [];
  const system = systemOf(declaration);
  return SIDES.flatMap((side) => allOptions(system[side].type))
    .filter(({ direction }) => direction === '!')
    .map(({ label }) => label);
}

/** A label that is asked for may be meant for another of the declarations. */
export function unsentLabels(
  declarations: readonly Loaded[],
  asked: readonly string[],
): (declaration: Loaded) => Warning[] {
  const sentByAny = new Set(asked.length > 0 ? declarations.flatMap(labelsSentBy) : []);
  const strays = asked.filter((label) => !sentByAny.has(label));
  return (declaration) => {
    const written = declaration.kind === 'system' ? (declaration.never ?? []) : [];
    const labels = new Set(declaration.kind === 'process' ? [] : [...written, ...strays]);
    const sent = new Set(labels.size > 0 ? labelsSentBy(declaration) : []);
    return [...labels]
      .filter((label) => !sent.has(label))
      .map((label) => {
        const statement = say('unsent-label', { label, near: nearest(label, sent) });
        return { ...warningOn([], 'unsent-label', statement), at: declaration.at };
      });
  };
}
