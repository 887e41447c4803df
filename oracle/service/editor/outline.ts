// What an editor shows of a text as it is typed: its declarations, and the stretches to underline.
import { within } from '../../../src/checking/failures.js';
import type { Keep } from '../../../src/checking/repair/largest-guards.js';
import { say, type Diagnostic, type Voice } from '../../../src/support/diagnostic.js';
import { byPlace, type Position } from '../../../src/support/errors.js';
import type { Expansion } from '../../../src/syntax/expand/expand-file.js';
import { readLeniently } from '../../../src/syntax/link/read-protocol.js';
import { isLikelyTypo } from '../../../src/syntax/link/slips.js';
import { offsetFinder } from '../../../src/syntax/parse/positions.js';
import { check, type Checked } from '../commands/check.js';
import { loadedFrom, selectToRun, type Loaded } from '../load/declarations.js';
import { sourceOf } from '../load/sources.js';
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

/** Errors and slips come first, since they may be what causes the failures. */
export function outlineOf(text: string): Outline {
  const protocol = readLeniently(text);
  const { source, declarations } = loadedFrom(sourceOf('main.toast', text), protocol);
  const errors = protocol.errors.toSorted(byPlace).map(({ diagnostic }): Found => diagnostic);
  if (errors.length === 0 && declarations.length === 0) errors.push(nothingIn(protocol.expansion));
  const slips = declarations.length > 0 ? protocol.slips : [];
  const { checked } = check(declarations, { advice: errors.length === 0 });
  // A repair needs a text with no error, and must not copy a slip.
  const canRepair = errors.length === 0 && !slips.some(isLikelyTypo);
  const found = [...errors, ...slips, ...checked.flatMap((one) => foundIn(one, canRepair))];
  const problems = problemsOf(text, found, voiceOf(source, 'editor'));
  if (errors.length > 0) return { declarations: [], problems };
  return {
    declarations: declarations.map(({ name, kind, judged }) => ({ name, kind, judged })),
    main: selectToRun(declarations, undefined).name,
    problems,
  };
}

function nothingIn({ templates, constants }: Expansion): Found {
  const [name, parameters = []] = [...templates].at(0) ?? [];
  const what =
    name === undefined
      ? say('no-declarations', { hasConstants: constants.size > 0 })
      : say('nothing-to-judge', { why: say('unused-template', { name, parameters }) });
  return { ...what, code: 'syntax', severity: 'error' };
}

function foundIn(
  { declaration, failures, repeats, limits, warnings = [] }: Checked,
  canRepair: boolean,
): Found[] {
  const { name, at } = declaration;
  const fresh = failures.filter((failure) => !repeats.has(failure));
  return [
    ...fresh
      .flatMap((failure) => [failure, ...failure.causes])
      .flatMap((failure) => {
        const { premise, fix } = failure;
        const repair =
          !canRepair || fix?.changes.length === 0 ? undefined : { name, keep: fix?.keep };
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
