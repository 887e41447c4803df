// What a report says of a file as a whole: its slips, and what the command leaves unjudged.
import { groupBy } from '../../../src/support/collections.js';
import { select, type Loaded } from '../load/declarations.js';
import { TERMINAL } from '../load/sources.js';
import { shortened, type FileNote, type FileRemarks } from '../text/report-text.js';

/** The fields of a report for these declarations and notes. A list that is empty is left out. */
export function remarksOn(declarations: readonly Loaded[], notes: FileNote[] = []): FileRemarks {
  const warnings = [...groupBy(declarations, ({ source }) => source)].flatMap(
    ([{ path }, [{ slips }]]) =>
      slips.map((slip) => ({
        warning: slip.code,
        message: TERMINAL.say(slip),
        file: path,
        ...slip.at,
      })),
  );
  return { ...(warnings.length > 0 && { warnings }), ...(notes.length > 0 && { notes }) };
}

/** What `check` passes over, unless it was asked for one name. */
export function skippedByCheck(declarations: readonly Loaded[], name?: string): FileNote[] {
  return (name === undefined ? select(declarations, name) : [])
    .filter(({ kind }) => kind !== 'type')
    .map((declaration) => {
      const message = `check skips the ${declaration.kind} ${declaration.name}, which "toast verify" judges`;
      return noteAt(declaration, 'skipped', message);
    });
}

/** Two types with nothing to join them may be taken to have been verified together. */
export function unpairedTypes(declarations: readonly Loaded[], name?: string): FileNote[] {
  const judged = name === undefined ? select(declarations, name) : [];
  return [...groupBy(judged, ({ source }) => source).values()]
    .filter((all) => all.length > 1 && all.every(({ kind }) => kind === 'type'))
    .map(([first, second]) => {
      const system = `system ${first.name}${second.name} = ${first.name} | ${second.name}`;
      const message = `each type is verified against its own dual; to verify one against another, add "${system}"`;
      return noteAt(second, 'unpaired', message);
    });
}

function noteAt({ source, at }: Loaded, note: FileNote['note'], message: string): FileNote {
  return { note, message, file: source.path, ...at };
}

export function noteLines(notes: readonly FileNote[]): string[] {
  return shortened(
    notes.map(
      ({ file, line, column, message }) =>
        `${line ? `${file}:${line}:${column}` : file}: note: ${message}`,
    ),
  );
}
