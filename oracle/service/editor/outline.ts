// What an editor shows of a text as it is typed: its declarations, and the stretches to underline.
import type { Keep } from '../../../src/checking/repair/largest-guards.js';
import { InputError, type Position } from '../../../src/support/errors.js';
import { voiceFor } from '../../../src/support/diagnostic.js';
import { offsetFinder } from '../../../src/syntax/parse/positions.js';
import { checkType, typesToCheck, type CheckResult } from '../commands/check.js';
import { readText, selectToRun, type Loaded } from '../load/declarations.js';
import { notationOf } from '../text/notation.js';
import { inEditor } from './wording.js';

export interface Problem extends Position {
  readonly severity: 'error' | 'warning';
  readonly message: string;
  /** The offsets of the stretches at fault. */
  readonly ranges: readonly { readonly from: number; readonly to: number }[];
  readonly advice?: string;
  readonly repair?: { readonly name: string; readonly keep?: Keep };
}

export interface Outline {
  /** There are none if the text cannot be read. */
  readonly declarations: readonly Pick<Loaded, 'name' | 'kind' | 'judged'>[];
  /** The declaration to show, until the user chooses. */
  readonly main?: string;
  readonly problems: readonly Problem[];
}

type Found = Omit<Problem, 'ranges' | keyof Position> & { readonly places: Partial<Position>[] };

/** An action with its guard, or else a word, or else one character. */
const STRETCH = /[!?][\p{L}\p{N}_-]+(?:<\w+>)?(?:\([^()\n]{0,200}\))?|[\p{L}\p{N}_]+|./uy;

export function outlineOf(text: string): Outline {
  const offsetOf = offsetFinder(text);
  function placed({ places, ...problem }: Found): Problem {
    const known = places.filter((at): at is Position => at.line !== undefined);
    const all = known.length > 0 ? known : [{ line: 1, column: 1 }];
    const ranges = all.map(offsetOf).map((from) => {
      STRETCH.lastIndex = from;
      return { from, to: from + (STRETCH.exec(text)?.[0].length ?? 0) };
    });
    return { ...problem, ...all[0], message: inEditor(problem.message), ranges };
  }
  try {
    const declarations = readText(text);
    const found = [
      ...typesToCheck(declarations, {}).flatMap((type) => problemsOf(type, checkType(type, {}))),
      ...declarations[0].slips.map((slip) =>
        warning(voiceFor('editor').say(slip), [slip.at ?? {}]),
      ),
    ];
    return {
      declarations: declarations.map(({ name, kind, judged }) => ({ name, kind, judged })),
      main: selectToRun(declarations, undefined).name,
      problems: found.map(placed),
    };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const problems = [error, ...error.others].map(({ message, at = {} }) =>
      placed({ severity: 'error', message, places: [at] }),
    );
    return { declarations: [], problems };
  }
}

function warning(message: string, places: readonly Partial<Position>[]): Found {
  return { severity: 'warning', message, places: [...places] };
}

function problemsOf({ name, source, at }: Loaded, result: CheckResult): Found[] {
  const failures = result.failures.flatMap((failure) => [failure, ...failure.causes]);
  return [
    ...failures.flatMap(({ premise, instances, fix, line, column, instance }) =>
      instances.map(({ message, options }): Found => ({
        severity: 'error',
        message: `${premise}: ${notationOf(source)(message)}`,
        places: options.length > 0 ? [...options] : [{ line, column, instance }],
        advice: fix && inEditor(fix.message),
        repair: fix?.changes.length === 0 ? undefined : { name, keep: fix?.keep },
      })),
    ),
    ...result.limits.map(({ message }) =>
      warning(`${name} is not checked: ${message}`, [at ?? {}]),
    ),
    ...(result.warnings ?? []).map(({ message, options }) => warning(message, options)),
  ];
}
