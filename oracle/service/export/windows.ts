// `toast export --to windows`: picks the choice and the clocks to draw.
import { failuresOf, within, type Failure } from '../../../src/checking/failures.js';
import { namedStates } from '../../../src/checking/state-names.js';
import { cutsOf } from '../../../src/render/pictures/arrangement.js';
import { areasOf, projected } from '../../../src/render/pictures/window-areas.js';
import { windowsSvg } from '../../../src/render/pictures/windows-picture.js';
import { groupBy } from '../../../src/support/collections.js';
import { say, type Voice } from '../../../src/support/diagnostic.js';
import { canonicalName } from '../../../src/syntax/parse/lookalikes.js';
import {
  clocksOf,
  head,
  optionsOf,
  type Choice,
  type NamedType,
  type TypeState,
} from '../../../src/terms/type.js';
import { anyOf, clocksRead } from '../../../src/time/guard.js';
import type { Clock } from '../../../src/time/valuation.js';
import { entriesAmong, type Loaded } from '../load/declarations.js';
import { usage } from '../load/sources.js';
import { voiceOf } from '../text/voices.js';

export interface WindowsOptions {
  readonly choice?: string;
  readonly clocks?: string;
}

const MOST_OPTIONS = 50;
const MOST_BOUNDS = { 'a time line': 200, 'a plane': 30 };

interface Located extends Failure {
  readonly state?: TypeState;
}

/** In the order of `check`, but with the faults inside a delegated type before their echo. */
function failuresAmong(entries: readonly NamedType[], states: readonly TypeState[]): Located[] {
  const owners = new Map(
    states.flatMap((state) => optionsOf(state).map((i) => [i, state] as const)),
  );
  return entries.flatMap(({ type }) =>
    failuresOf(type)
      .flatMap((failure) => [...failure.causes, failure])
      .map((failure) => ({
        ...failure,
        state:
          failure.premise === 'initial' ? head(type) : owners.get(failure.instances[0].options[0]),
      })),
  );
}

function placeOf({ at }: Choice): string | undefined {
  return at && `${at.line}:${at.column}`;
}

function titleOf(choice: Choice, names: ReadonlyMap<TypeState, string>): string {
  return [names.get(choice), placeOf(choice) ?? []].flat().join(' at ');
}

function pickChoice(entries: readonly NamedType[], wanted?: string): ChoiceInView {
  const names = namedStates(entries);
  const { all, main } = choicesAmong(entries, names);
  if (!main) throw usage(say('only-ends', {}));
  if (wanted === undefined) return main;
  const plain = (name = ''): string => canonicalName(name).replaceAll(' ', '');
  const found = all.find(({ choice: S }) =>
    [plain(names.get(S)), placeOf(S)].includes(plain(wanted)),
  );
  if (found) return found;
  const known = all.map(({ choice }) => titleOf(choice, names));
  throw usage(say('no-choice-to-draw', { wanted, known }));
}

function pickClocks(subject: string, read: Clock[], known: Clock[], wanted?: string): Clock[] {
  if (wanted === undefined) {
    if (read.length === 1 || read.length === 2) return read;
    throw usage(say('clocks-to-pick', { subject, read }));
  }
  const clocks = wanted.split(',').map((name) => {
    const clock = known.find((other) => other === canonicalName(name.trim()));
    if (clock !== undefined) return clock;
    throw usage(say('no-such-clock', { name, subject, known }));
  });
  if (clocks.length > 2 || clocks[0] === clocks[1]) throw usage(say('one-or-two-clocks'));
  return clocks;
}

/** One choice, with the premises that fail at it. */
export interface ChoiceInView {
  readonly choice: Choice;
  readonly subject: string;
  readonly failures: readonly Failure[];
}

/** The choices of some types, nearest first, and the first that fails or else the very first. */
export function choicesAmong(
  entries: readonly NamedType[],
  names = namedStates(entries),
): { all: ChoiceInView[]; main?: ChoiceInView } {
  const failures = failuresAmong(entries, [...names.keys()]);
  const byState = groupBy(failures, ({ state }) => state);
  const all = [...names.keys()]
    .filter((state) => state.kind === 'choice')
    .map((choice) => ({
      choice,
      subject: `choice ${titleOf(choice, names)}`,
      failures: byState.get(choice) ?? [],
    }));
  return { all, main: all.find(({ choice }) => choice === failures.at(0)?.state) ?? all.at(0) };
}

/** What can be drawn of a choice: the clocks that its areas read, and a picture on one or two. */
export function windowsOf(
  { choice, subject, failures }: ChoiceInView,
  voice: Voice,
): {
  read: Clock[];
  faults: string[];
  draw: (clocks: readonly Clock[]) => string[];
} {
  const count = choice.options.length;
  if (count > MOST_OPTIONS)
    throw usage(say('too-many-windows', { subject, count, most: MOST_OPTIONS }));
  const whole = areasOf(
    choice,
    failures.some(({ premise }) => premise === 'initial'),
  );
  const read = clocksRead(anyOf(whole.map(({ guard }) => guard)));
  const faults = [
    ...new Set(
      failures.map(
        ({ premise, at, instances }) => `${premise}: ${voice.say(within(at, instances[0]))}`,
      ),
    ),
  ];

  function draw(clocks: readonly Clock[]): string[] {
    const areas = whole.map((area) => projected(area, clocks));
    const cuts = cutsOf(
      areas.map(({ guard }) => guard),
      clocks[0],
    );
    const form = clocks.length === 1 ? 'a time line' : 'a plane';
    const most = MOST_BOUNDS[form];
    if (cuts.length > most)
      throw usage(say('too-many-bounds', { subject, count: cuts.length, form, most }));

    const hidden = read.filter((clock) => !clocks.includes(clock)).join(', ');
    const notes = [
      ...faults,
      ...(hidden ? [`A point is marked if some value of ${hidden} puts it in the area.`] : []),
    ];
    return windowsSvg({ title: `Windows of ${subject}`, areas, clocks, cuts, notes });
  }
  return { read, faults, draw };
}

export function windows(selected: readonly Loaded[], options: WindowsOptions): { lines: string[] } {
  const picked = pickChoice(entriesAmong(selected), options.choice);
  const { read, draw } = windowsOf(picked, voiceOf(selected[0].source, 'terminal'));
  return { lines: draw(pickClocks(picked.subject, read, clocksOf(picked.choice), options.clocks)) };
}
