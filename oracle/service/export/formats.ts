// The declarations of a text in each format of `toast export`.
import { hasDiagonal } from '../../../src/automata/convex.js';
import { automatonOf, type ExportedAutomaton } from '../../../src/automata/lock-step-automaton.js';
import { wellFormedness } from '../../../src/checking/derive-formation.js';
import { failuresOf } from '../../../src/checking/failures.js';
import { certificatesToSmtlib } from '../../../src/render/export/certificate-smtlib.js';
import { toLatex } from '../../../src/render/export/latex.js';
import { toSmtlib } from '../../../src/render/export/smtlib.js';
import { toTchecker } from '../../../src/render/export/tchecker.js';
import { toUppaal } from '../../../src/render/export/uppaal.js';
import { say, type Statement } from '../../../src/support/diagnostic.js';
import type { Expansion } from '../../../src/syntax/expand/expand-file.js';
import { allOf } from '../../../src/time/guard.js';
import { printGuard } from '../../../src/time/print-guard.js';
import { entriesAmong, namesOf, typesAmong, type Loaded } from '../load/declarations.js';
import { placeIn, reading, usage, type Source } from '../load/sources.js';
import { explained, failureLines } from '../text/failure-report.js';
import { indented } from '../text/report-text.js';
import { automatonDot, automatonSvg } from './automaton.js';
import { windows, type WindowsOptions } from './windows.js';

export interface FormatOptions extends WindowsOptions {
  readonly name?: string;
  readonly standalone?: boolean;
}

/** The lines of the document, or the reasons why there is none. */
type Exported = { lines: string[]; warnings?: Statement[] } | { refusal: string[] };
export type Format = (selected: Loaded[], options: FormatOptions) => Exported | Promise<Exported>;

export const FORMATS = { smtlib, latex, dot, svg, windows, tchecker, uppaal, json };

function smtlib(selected: Loaded[], { name }: FormatOptions): Exported {
  const types = typesAmong(selected, name, 'formation');
  return { lines: toSmtlib(types, (at) => placeIn(types[0].source, at)) };
}

export async function exportCertificates(
  source: Source,
  to: keyof typeof FORMATS,
  name?: string,
): Promise<Exported> {
  if (to !== 'smtlib') throw usage(say('certificate-format'));
  const { readCertificates } = await import('../../formats/certificate-json.js');
  const all = reading(source, () => readCertificates(source.text));
  const selected = all.filter((certificate) => name === undefined || certificate.name === name);
  if (selected.length === 0) throw usage(say('no-such-certificate', { name }));
  return { lines: certificatesToSmtlib(selected) };
}

function latex(selected: Loaded[], { name, standalone }: FormatOptions): Exported {
  const types = typesAmong(selected, name, 'formation');
  const refusal = types.flatMap(({ name, type, source }) => {
    const reasons = failuresOf(type).flatMap((one) => failureLines(source, name, explained(one)));
    if (reasons.length === 0) return [];
    return [`${name}: ill-formed, so no derivation is written`, ...indented(reasons)];
  });
  if (refusal.length > 0) return { refusal };
  const derivations = types.map(({ name, type }) => ({
    name,
    derivation: wellFormedness(type).formation,
  }));
  return { lines: toLatex(derivations, standalone) };
}

function dot(selected: readonly Loaded[]): Exported {
  return automatonDot(entriesAmong(selected));
}

function svg(selected: readonly Loaded[]): Promise<Exported> {
  return automatonSvg(entriesAmong(selected));
}

export function tchecker(selected: Loaded[], options: FormatOptions): Exported {
  const { name, automaton, warnings } = onlyType(selected, options);
  // A choice's options come before its edges to the targets, so this is one that the user wrote.
  const edge = automaton.edges.find(({ guard }) => hasDiagonal(guard));
  if (edge) {
    const guard = printGuard(allOf(edge.guard));
    warnings.push(say('tchecker-diagonal', { edge: edge.action ?? edge.from, guard }));
  }
  return { lines: toTchecker(name, automaton), warnings };
}

export function uppaal(selected: Loaded[], options: FormatOptions): Exported {
  const { name, automaton, warnings } = onlyType(selected, options);
  return { lines: toUppaal(name, automaton), warnings };
}

function onlyType(
  selected: Loaded[],
  { name }: FormatOptions,
): { name: string; automaton: ExportedAutomaton; warnings: Statement[] } {
  const types = typesAmong(selected, name, 'automaton');
  if (types.length > 1) throw usage(say('one-type-only', { names: namesOf(types) }));
  const [only] = types;
  const others = selected.filter((declaration) => declaration !== only);
  const leftOut = say('others-not-exported', { name: only.name, others: namesOf(others) });
  const automaton = automatonOf(only.type);
  return { name: only.name, automaton, warnings: others.length > 0 ? [leftOut] : [] };
}

async function json([{ source }]: Loaded[], options: FormatOptions): Promise<Exported> {
  if (options.name !== undefined) throw usage(say('json-takes-no-name'));
  const { fileToJson } = await import('../../formats/protocol-json.js');
  return { lines: [fileToJson((source.expansion as Expansion).file)] };
}
