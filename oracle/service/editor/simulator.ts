// A run that the user steps through. The caller keeps the run, as the text of a trace.
import { say, type Statement } from '../../../src/support/diagnostic.js';
import { InputError } from '../../../src/support/errors.js';
import { firstFew } from '../../../src/support/first-few.js';
import { showDelays, type Notation } from '../../../src/support/number-text.js';
import { scopeOf } from '../../../src/syntax/expand/constant-values.js';
import { evaluate } from '../../../src/syntax/expand/expression.js';
import { parseExpressionText } from '../../../src/syntax/parse/parse.js';
import { intersection } from '../../../src/time/delays.js';
import { compare, ZERO, type Rational } from '../../../src/time/rational.js';
import { simplestIn } from '../../../src/time/simplest.js';
import type { SavedTrace } from '../../formats/read-trace.js';
import { otherLatency, runDocument, simulationOf } from '../commands/run.js';
import { declarationNamed, readText, type Loaded } from '../load/declarations.js';
import { settingsNote, sourceOf, usage, type Source } from '../load/sources.js';
import type { Choice, Offer, Outlook } from '../simulate/offers.js';
import { captionOf, chartOf, timesOf, type AnyMove, type Part } from '../simulate/run-view.js';
import type { Incompatibility, Simulation } from '../simulate/simulation.js';
import { voiceOf } from '../text/voices.js';

export interface Request {
  /** The text of a trace, or of a report of `toast verify`. Without one, no step has been taken. */
  readonly run?: string;
  /** How many of its steps are taken; by default, all. */
  readonly at?: number;
  /** One more step: an action by its place in `actions`, or else a delay. */
  readonly pick?: { readonly action?: number; readonly number?: string };
}

export interface Scene {
  /** The whole run, with the steps that lie ahead. */
  readonly run: string;
  readonly at: number;
  readonly length: number;
  readonly time: string;
  readonly parts: readonly Part[];
  readonly actions: readonly {
    readonly text: string;
    readonly isEnabled: boolean;
    /** A number that will do, if the action takes one. */
    readonly number?: string;
  }[];
  readonly allowed: string;
  readonly waits: readonly { readonly delay: string; readonly reason: string }[];
  /** The steps around the present one. */
  readonly steps: readonly {
    readonly number: number;
    readonly event: string;
    readonly rules: readonly string[];
  }[];
  /** Why the run is not under the latency of the text, if it is not. */
  readonly note?: string;
  readonly endings: readonly { readonly text: string; readonly isFault: boolean }[];
  /** The files of the run so far, and its chart without the columns of text. */
  readonly trace: string;
  readonly chart: string;
  readonly briefChart: string;
}

const STEPS_AROUND = 50;
const MOST_WAITS = 8;

interface Run {
  readonly simulation: Simulation<AnyMove>;
  readonly source: Source;
  readonly moves: readonly AnyMove[];
  readonly incompatibility?: Incompatibility;
  readonly note?: Statement;
}

/** The next request is mostly about the same run, and a long one is slow to replay. */
let latest: { readonly key: string; readonly run: Run } | undefined;

/** A trace or a pick that is refused is an `InputError`. */
export async function simulate(text: string, name: string, request: Request = {}): Promise<Scene> {
  const keyOf = (trace?: string): string => JSON.stringify([text, name, trace]);
  let run =
    latest?.key === keyOf(request.run) ? latest.run : await replayed(text, name, request.run);
  let at = Math.min(request.at ?? Infinity, run.moves.length);
  if (request.pick) run = withPick(run, at++, request.pick);
  const scene = sceneOf(run, at);
  latest = { key: keyOf(scene.run), run };
  return scene;
}

async function replayed(text: string, name: string, saved?: string): Promise<Run> {
  const { declaration, trace } =
    saved === undefined
      ? { declaration: declarationNamed(text, name), trace: undefined }
      : await opened(text, name, saved);
  const simulation = simulationOf(declaration, {}, trace);
  const note = trace && otherLatency(trace, declaration);
  const start = { simulation, source: declaration.source, moves: [], note };
  return extended(start, trace ? simulation.replay(trace) : []);
}

function extended(run: Run, more: readonly AnyMove[]): Run {
  let { incompatibility } = run;
  for (let n = 0; n < more.length && !incompatibility; n++) {
    const reason = run.simulation.incompatibleAfter?.(more[n]);
    if (reason) incompatibility = { step: run.moves.length + n + 1, reason };
  }
  return { ...run, moves: [...run.moves, ...more], incompatibility };
}

function upTo({ moves, incompatibility, ...run }: Run, at: number): Run {
  const isReached = incompatibility && incompatibility.step <= at;
  return { ...run, moves: moves.slice(0, at), ...(isReached && { incompatibility }) };
}

async function opened(
  text: string,
  name: string,
  run: string,
): Promise<{ declaration: Loaded; trace: SavedTrace }> {
  const { savedRun } = await import('../load/saved-run.js');
  let all: Loaded[] = [];
  const { declaration, trace } = await savedRun(
    sourceOf('trace', run),
    (choices) => Promise.resolve((all = readText(text, choices))),
    { name },
    () => false,
  );
  if (trace.name !== declaration.name && all.some((other) => other.name === trace.name))
    throw usage(say('trace-of-other-name', { name: trace.name }));
  return { declaration, trace };
}

function actionsOf<M>({ choices, refused }: Offer<M>): Choice<M>[] {
  return [...choices, ...refused];
}

/** A pick that leaves the run drops the rest of it. */
function withPick(run: Run, at: number, pick: NonNullable<Request['pick']>): Run {
  const { simulation, source, moves } = run;
  const taken = upTo(run, at);
  const offer = simulation.offer(taken.moves.at(-1));
  const value = pick.number === undefined ? undefined : numberIn(pick.number, source);
  const action = pick.action === undefined ? undefined : actionsOf(offer)[pick.action];
  const move = action ? action.move(value) : offer.wait(value ?? ZERO);
  if ('reason' in move) {
    const verb = action ? 'choose a delay of' : 'wait';
    const tried = value ? `${verb} ${simulation.view.notation(value)}` : (action?.text ?? verb);
    throw usage(say('pick-refused', { tried, why: move.reason }));
  }
  const spelled = (some: AnyMove[]): string => JSON.stringify(simulation.view.traceOf(some));
  return spelled([move]) === spelled(moves.slice(at, at + 1)) ? run : extended(taken, [move]);
}

function numberIn(written: string, { expansion }: Source): Rational {
  try {
    return evaluate(parseExpressionText(written).tree, scopeOf(expansion?.constants ?? new Map()));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw usage(
      say('not-a-delay', { why: error.code === 'syntax' ? undefined : error.diagnostic }),
    );
  }
}

function sceneOf(run: Run, at: number): Scene {
  const { simulation, source, moves } = run;
  const { moves: taken, incompatibility } = upTo(run, at);
  const { view } = simulation;
  const voice = voiceOf(source, 'editor');
  const offer = simulation.offer(taken.at(-1));
  const outlook = offer.outlook();
  const { fields, remarks } = simulation.conclude(taken, incompatibility);
  const endings = remarks.filter(({ kind }) => kind !== 'stopped');
  const first = Math.max(0, at - STEPS_AROUND);
  const times = timesOf(moves);
  const title = view.title + settingsNote(source);
  return {
    run: JSON.stringify(runDocument(simulation, source, moves)),
    at,
    length: moves.length,
    time: voice.number(times[at]),
    parts: view.partsAfter(taken.at(-1)),
    actions: actionsOf(offer).map(({ text, number }, n) => ({
      text: number?.prompt ?? text,
      isEnabled: n < offer.choices.length,
      number: number && voice.number(number.example),
    })),
    allowed: showAllowed(outlook, offer.isOver, voice.number),
    waits: waitsOf(outlook, voice.number),
    steps: moves.slice(first, at + STEPS_AROUND).map((move, n) => ({
      number: first + n + 1,
      event: view.eventOf(move, times[first + n + 1]).event,
      rules: view.rulesOf(move),
    })),
    ...(run.note && { note: voice.say(run.note) }),
    endings: endings.map((remark) => captionOf(remark, voice)),
    trace: JSON.stringify(runDocument(simulation, source, taken, fields), null, 2),
    chart: chartOf(view, title, taken, remarks).join('\n'),
    briefChart: chartOf(view, title, taken, endings, true).join('\n'),
  };
}

function showAllowed({ allowed, isPartial }: Outlook, isOver: boolean, notation: Notation): string {
  if (isOver && allowed.length === 0) return 'The run is over.';
  if (allowed.every(({ upper }) => upper?.value.numerator === 0n)) return 'No time can pass.';
  return `The allowed delays ${isPartial ? 'include' : 'are'} ${showDelays(allowed, notation)}.`;
}

/** Each delay that opens a window, and the longest. A window with no first instant gets a simple one. */
function waitsOf({ allowed, isPartial, windows }: Outlook, notation: Notation): Scene['waits'] {
  const openings = windows.flatMap(({ event, delays }) =>
    intersection([
      allowed,
      delays.filter(({ lower }) => !lower.closed || lower.value.numerator > 0n),
    ]).map((window) => ({
      event,
      delay: window.lower.closed ? window.lower.value : simplestIn(window),
    })),
  );
  const waits = new Map<string, string[]>();
  for (const { event, delay } of openings.sort((a, b) => compare(a.delay, b.delay))) {
    const key = notation(delay);
    waits.set(key, [...(waits.get(key) ?? []), event]);
  }
  const last = allowed.at(-1)?.upper;
  if (last?.closed && last.value.numerator > 0n && !isPartial && !waits.has(notation(last.value)))
    waits.set(notation(last.value), ['no more time can pass']);
  return [...waits]
    .slice(0, MOST_WAITS)
    .map(([delay, events]) => ({ delay, reason: `then ${firstFew(events, 3)}` }));
}
