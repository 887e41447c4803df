// The time windows of the choice under an editor's cursor.
import { namedStates } from '../../../src/checking/state-names.js';
import { say, voiceFor, type Voice } from '../../../src/support/diagnostic.js';
import { InputError, type Position } from '../../../src/support/errors.js';
import { partsIn } from '../../../src/syntax/expand/written-parts.js';
import { showOption } from '../../../src/syntax/print/short-forms.js';
import type { NamedType } from '../../../src/terms/type.js';
import type { Clock } from '../../../src/time/valuation.js';
import { choicesAmong, windowsOf, type ChoiceInView } from '../export/windows.js';
import { readText, select, type Loaded } from '../load/declarations.js';
import { usage } from '../load/sources.js';
import { voiceOf } from '../text/voices.js';
import { typesIn, typesToShow } from './views.js';

/** What the user picked last. A pick that does not fit the choice is passed over. */
export interface Picks {
  readonly instance?: string;
  readonly clocks?: readonly Clock[];
}

export interface WindowsView extends Picks {
  readonly subject?: string;
  /** In a type with parameters, the instances that have this choice. */
  readonly instances?: readonly string[];
  /** The clocks that the choice reads, of which `clocks` are drawn. */
  readonly read?: readonly Clock[];
  readonly svg?: string;
  /** Why there is no picture. */
  readonly refusal?: string;
  /** For a choice that reads no clock: its options, and the premises that fail at it. */
  readonly options?: readonly string[];
  readonly faults?: readonly string[];
}

/** The view is the same for each cursor between `from` and `to`, and at both. */
export function windowsAt(
  text: string,
  name: string,
  cursor: number,
  picks: Picks = {},
): { from: number; to: number; view: WindowsView } {
  const declarations = readText(text, { name });
  const [chosen] = select(declarations, name);
  const parts = chosen.source.expansion?.written.declarations.flatMap(partsIn) ?? [];
  const spans = parts.filter(({ kind }) => kind === 'choice');
  const around = spans.filter(({ start, end }) => start <= cursor && cursor <= end);
  const at = around.sort((a, b) => b.start - a.start).at(0)?.at;
  const edges = spans.flatMap(({ start, end }) => [start, end + 1]).sort((a, b) => a - b);
  const stretch = {
    from: edges.findLast((edge) => edge <= cursor) ?? 0,
    to: (edges.find((edge) => edge > cursor) ?? text.length + 1) - 1,
  };
  const others = declarations.toSorted((a, b) => Number(b.judged) - Number(a.judged));
  const view = unlessRefused(() =>
    at ? viewAt(at, [chosen, ...others], picks) : mainView(chosen, picks),
  );
  return { ...stretch, view };
}

function unlessRefused(view: () => WindowsView): WindowsView {
  try {
    return view();
  } catch (error) {
    if (error instanceof InputError) return { refusal: voiceFor('editor').say(error.diagnostic) };
    throw error;
  }
}

function mainView(chosen: Loaded, picks: Picks): WindowsView {
  const { all, main } = choicesAmong(typesToShow(chosen));
  if (!main) throw usage(say('only-ends', { name: chosen.name }));
  const { at } = main.choice;
  const siblings = at?.instance ? all.filter(({ choice }) => isSamePlace(choice.at, at)) : [];
  return viewOf([main, ...siblings], siblings, picks, voiceOf(chosen.source, 'editor'));
}

function isSamePlace(a: Position | undefined, b: Position): boolean {
  return a?.line === b.line && a.column === b.column;
}

/** Each instance of a choice is seen from the first of the declarations that reaches it. */
function viewAt(at: Position, declarations: readonly Loaded[], picks: Picks): WindowsView {
  const owners = new Map<string | undefined, NamedType[]>();
  for (const declaration of declarations) {
    // Every instance is a part of one that is judged.
    if (owners.size > 0 && (owners.has(undefined) || !declaration.judged)) break;
    const types = typesIn(declaration);
    for (const S of namedStates(types).keys())
      if (S.kind === 'choice' && isSamePlace(S.at, at) && !owners.has(S.at?.instance))
        owners.set(S.at?.instance, types);
  }
  const found = [...new Set(owners.values())]
    .flatMap((types) => choicesAmong(types).all)
    .filter(({ choice }) => isSamePlace(choice.at, at));
  if (found.length === 0) throw usage(say('no-instance-has-choice'));
  const failing = found.filter(({ failures }) => failures.length > 0);
  return viewOf([...failing, ...found], found, picks, voiceOf(declarations[0].source, 'editor'));
}

/** Draws the instance that was picked, or else the first of `preferred`. */
function viewOf(
  preferred: readonly ChoiceInView[],
  listed: readonly ChoiceInView[],
  picks: Picks,
  voice: Voice,
): WindowsView {
  const shown =
    preferred.find(({ choice }) => choice.at?.instance === picks.instance) ?? preferred[0];
  const drawn = unlessRefused(() => {
    const { read, faults, draw } = windowsOf(shown, voice);
    if (read.length === 0) return { options: shown.choice.options.map(showOption), faults };
    const wanted = [...new Set(picks.clocks)].slice(0, 2);
    const fits = wanted.length > 0 && wanted.every((clock) => read.includes(clock));
    const clocks = fits ? wanted : read.slice(0, 2);
    return { read, clocks, ...unlessRefused(() => ({ svg: draw(clocks).join('\n') })) };
  });
  return {
    subject: shown.subject,
    instance: shown.choice.at?.instance,
    instances: [...new Set(listed.flatMap(({ choice }) => choice.at?.instance ?? []))],
    ...drawn,
  };
}
