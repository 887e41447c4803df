// The formats of `toast export` that are about Fig. 5.
import { wellFormedness } from '../../../../src/checking/derive-formation.js';
import { failuresOf } from '../../../../src/checking/failures.js';
import { toLatex } from '../../../../src/render/export/latex.js';
import { toSmtlib } from '../../../../src/render/export/smtlib.js';
import { indented } from '../io/report-text.js';
import { typesAmong } from '../io/selection.js';
import { placeIn, type Loaded } from '../io/sources.js';
import { checkLines } from '../judge/check-report.js';

const PURPOSE = 'this format is about the formation of a type';

export function smtlib(selected: Loaded[], { name }: { name?: string }): { lines: string[] } {
  const types = typesAmong(selected, name, PURPOSE);
  return { lines: toSmtlib(types, (at) => placeIn(types[0].source, at)) };
}

export function latex(
  selected: Loaded[],
  { name, standalone }: { name?: string; standalone?: boolean },
): { lines: string[] } | { refusal: string[] } {
  const types = typesAmong(selected, name, PURPOSE);
  const refusal = types.flatMap(({ name, type, source }) => {
    const failures = failuresOf(type);
    if (failures.length === 0) return [];
    const reasons = checkLines(source, { verdict: 'ill-formed', failures });
    return [`${name}: ill-formed, so no derivation is written`, ...indented(reasons)];
  });
  if (refusal.length > 0) return { refusal };
  const derivations = types.map(({ name, type }) => ({
    name,
    derivation: wellFormedness(type).formation,
  }));
  return { lines: toLatex(derivations, standalone) };
}
