// Diagnostics as a terminal shows them.
import { groupBy } from '../../../src/support/collections.js';
import { voiceFor, type Diagnostic, type Statement } from '../../../src/support/diagnostic.js';
import { byPlace, type InputError } from '../../../src/support/errors.js';
import { placeIn, SourceError, type Placed, type Source } from '../load/sources.js';
import { indented, shortened } from './report-text.js';
import { voiceOf } from './voices.js';

export const TERMINAL = voiceFor('terminal');

/** As in `a.toast:3:1: warning: no run takes !b [dead-option]`. */
export function diagnosticLine(source: Source, diagnostic: Diagnostic): string {
  const { at, severity, code } = diagnostic;
  const tag = severity === 'note' || code === 'usage' ? '' : ` [${code}]`;
  return `${placeIn(source, at)}: ${severity}: ${voiceOf(source, 'terminal').say(diagnostic)}${tag}`;
}

/** For what is about the command, and not about a text. */
export function remarkLine(severity: Diagnostic['severity'], statement: Statement): string {
  return `${severity}: ${TERMINAL.say(statement)}`;
}

/** The lines at fault, with a caret at each range. */
export function excerptLines(
  source: Source,
  { at, related = [] }: Pick<Diagnostic, 'at' | 'related'>,
): string[] {
  return at ? indented(source.excerpt(at, ...related)) : [];
}

export function errorLines(error: InputError): string[] {
  if (!(error instanceof SourceError)) return [remarkLine('error', error.diagnostic)];
  return [error, ...error.others]
    .sort(byPlace)
    .flatMap(({ diagnostic }) => [
      diagnosticLine(error.source, diagnostic),
      ...excerptLines(error.source, diagnostic),
    ]);
}

export function noteLines(notes: readonly Placed[]): string[] {
  return shortened(notes.map((note) => diagnosticLine(note.source, note)));
}

const WARNINGS_OF_A_KIND = 10;

export function warningLines(source: Source, warnings: readonly Diagnostic[]): string[] {
  return [...groupBy(warnings, ({ code }) => code).values()].flatMap((all) => {
    const lines = all.slice(0, WARNINGS_OF_A_KIND).map((one) => diagnosticLine(source, one));
    const more = all.length - lines.length;
    return more > 0 ? [...lines, `and ${more} more like these, which --json lists`] : lines;
  });
}
