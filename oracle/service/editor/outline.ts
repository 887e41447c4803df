// What an editor shows of a text as it is typed: its declarations, and the stretches to underline.
import { within } from '../../../src/checking/failures.js';
import type { Keep } from '../../../src/checking/repair/largest-guards.js';
import { say, voiceFor, type Diagnostic, type Voice } from '../../../src/support/diagnostic.js';
import { InputError, type Position } from '../../../src/support/errors.js';
import { offsetFinder } from '../../../src/syntax/parse/positions.js';
import { check, type Checked } from '../commands/check.js';
import { readText, selectToRun, type Loaded } from '../load/declarations.js';
import { breachesOf } from '../text/failure-report.js';
import { voiceOf } from '../text/voices.js';

interface Stretch {
  readonly from: number;
  readonly to: number;
}

export interface Problem extends Position {
  readonly code: string;
  readonly severity: Diagnostic['severity'];
  readonly message: string;
  /** The offsets of the stretches at fault. */
  readonly ranges: readonly Stretch[];
  readonly advice?: string;
  /** What makes the fix, if it is of this place alone. */
  readonly edits?: readonly (Stretch & { readonly insert: string })[];
  /** What to repair, if the fix is of a whole type. */
  readonly repair?: { readonly name: string; readonly keep?: Keep };
}

export interface Outline {
  /** There are none if the text cannot be read. */
  readonly declarations: readonly Pick<Loaded, 'name' | 'kind' | 'judged'>[];
  /** The declaration to show, until the user chooses. */
  readonly main?: string;
  readonly problems: readonly Problem[];
}

type Found = Diagnostic & Pick<Problem, 'repair'> & { readonly premise?: string };

/** Slips come first, since they may be what causes the failures. */
export function outlineOf(text: string): Outline {
  try {
    const declarations = readText(text);
    const [{ source, slips }] = declarations;
    const found = [...slips, ...check(declarations, {}).checked.flatMap(foundIn)];
    return {
      declarations: declarations.map(({ name, kind, judged }) => ({ name, kind, judged })),
      main: selectToRun(declarations, undefined).name,
      problems: problemsOf(text, found, voiceOf(source, 'editor')),
    };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const errors = [error, ...error.others].map(({ diagnostic }) => diagnostic);
    return { declarations: [], problems: problemsOf(text, errors, voiceFor('editor')) };
  }
}

function foundIn({ declaration, failures, repeats, limits, warnings = [] }: Checked): Found[] {
  const { name, at } = declaration;
  const fresh = failures.filter((failure) => !repeats.has(failure));
  return [
    ...fresh
      .flatMap((failure) => [failure, ...failure.causes])
      .flatMap((failure) => {
        const { premise, fix } = failure;
        const repair = fix?.changes.length === 0 ? undefined : { name, keep: fix?.keep };
        return breachesOf(failure).map((breach) => {
          return { ...breach, ...within(failure.at, breach), premise, fix, repair };
        });
      }),
    ...limits.map((why): Found => {
      return { ...say('not-checked', { name, why }), code: why.limit, severity: 'warning', at };
    }),
    ...warnings,
  ];
}

function problemsOf(text: string, found: readonly Found[], voice: Voice): Problem[] {
  const offsetOf = offsetFinder(text);
  const stretchOf = ({ line, column, endLine = line, endColumn = column }: Position): Stretch => ({
    from: offsetOf({ line, column }),
    to: offsetOf({ line: endLine, column: endColumn }),
  });
  const problems = found.map((one): Problem => {
    const { code, severity, at = { line: 1, column: 1 }, related = [], fix, premise, repair } = one;
    const edits = repair ? [] : (fix?.edits ?? []);
    return {
      ...at,
      code,
      severity,
      message: (premise ? `${premise}: ` : '') + voice.say(one),
      ranges: [at, ...related].map(stretchOf),
      advice: fix && voice.say(fix.title),
      ...(edits.length > 0 && {
        edits: edits.map((edit) => ({ ...stretchOf(edit.at), insert: edit.text })),
      }),
      repair,
    };
  });
  // Two types may share the part that a warning is about.
  const keyOf = ({ line, column, message }: Problem): string => [line, column, message].join();
  return [...new Map(problems.map((problem) => [keyOf(problem), problem])).values()];
}
