// A run of a system or of a process, as lines of text and as a sequence chart.
import type { Chart, Moment } from '../../../src/render/pictures/chart-rows.js';
import { chartSvg } from '../../../src/render/pictures/chart.js';
import type { Configuration } from '../../../src/rules/types/configurations.js';
import { counted } from '../../../src/support/catalogue/voice.js';
import { say, voiceFor, type Statement, type Voice } from '../../../src/support/diagnostic.js';
import { firstFew } from '../../../src/support/first-few.js';
import { showValuation, type Notation } from '../../../src/support/number-text.js';
import { sketch } from '../../../src/syntax/print/short-forms.js';
import { head } from '../../../src/terms/type.js';
import { add, ZERO, type Rational } from '../../../src/time/rational.js';
import type { Valuation } from '../../../src/time/valuation.js';
import type { Fault } from '../../engines/processes/partners.js';
import type { Trace } from '../../formats/write-trace.js';
import { placeIn, type Source } from '../load/sources.js';
import { excerptLines } from '../text/diagnostic-lines.js';
import { indented, shortened } from '../text/report-text.js';
import { voiceOf } from '../text/voices.js';

const QUEUE_SHOWN = 12;

export interface AnyMove {
  readonly step: { readonly kind: string; readonly delay?: Rational };
}

export type Snapshot = Pick<Moment, 'queues' | 'links' | 'clocks'>;

/** One part of a state, such as a side or a thread. */
export interface Part {
  readonly name: string;
  readonly facts: readonly (readonly [what: string, value: string])[];
}

/** How the runs of one declaration are shown. With no move, the state is that at the start. */
export interface RunView<Move> {
  readonly title: string;
  readonly parties?: readonly string[];
  readonly notation: Notation;
  stateAfter(move?: Move): string;
  partsAfter(move?: Move): Part[];
  snapshotAfter(move?: Move): Snapshot;
  /** `now` is the time after the move. */
  eventOf(move: Move, now: Rational): Omit<Moment, keyof Snapshot>;
  rulesOf(move: Move): readonly string[];
  traceOf(moves: readonly Move[]): Trace;
}

/** A remark on how a run ends, such as `stuck`. It is a fault unless it says otherwise. */
export interface Remark extends Fault {
  readonly kind: string;
  readonly isFault?: boolean;
  /** Changes to the text, any one of which avoids the fault. */
  readonly mends?: readonly Statement[];
}

/** A run that refutes a claim. */
export interface Counterexample<Move> extends Remark {
  readonly claim: string;
  readonly moves: readonly Move[];
  /** The verdict by the printed rules, where our repaired reading is or may be to blame. */
  readonly asPrinted?: 'holds' | 'unknown';
}

export function readingNote({ claim, asPrinted }: Counterexample<unknown>): Statement | undefined {
  return asPrinted && say('due-to-reading', { claim, asPrinted });
}

export function stateLine<Move>(view: RunView<Move>, after?: Move): string {
  return `     ${view.stateAfter(after)}`;
}

/** The time at the start, and after each move. */
export function timesOf(moves: readonly AnyMove[]): Rational[] {
  const times = [ZERO];
  for (const { step } of moves) times.push(add(times[times.length - 1], step.delay ?? ZERO));
  return times;
}

/** A function that numbers and times the moves of one run, given in order. */
export function moveReporter<Move extends AnyMove>(view: RunView<Move>): (move: Move) => string[] {
  let count = 0;
  let now = ZERO;
  return (move) => {
    now = add(now, move.step.delay ?? ZERO);
    const event = `${`${++count}.`.padEnd(4)} ${view.eventOf(move, now).event}, t = ${view.notation(now)}`;
    const rules = view.rulesOf(move).map((rule) => `[${rule}]`);
    return [`${event.padEnd(42)}  ${rules.join(' ')}`, stateLine(view, move)];
  };
}

export function remarkLines(source: Source, { kind, reason, at, mends = [] }: Remark): string[] {
  const voice = voiceOf(source, 'terminal');
  return [
    `${kind}: ${at ? `${placeIn(source, at)}: ` : ''}${voice.say(reason)}`,
    ...excerptLines(source, { at }),
    ...mends.map((mend, n) => `${n === 0 ? 'fix' : 'or'}: ${voice.say(mend)}`),
  ];
}

/** Each counterexample, without the steps that it shares with an earlier one, nor a long middle. */
export function counterexampleLines<Move extends AnyMove>(
  source: Source,
  view: RunView<Move>,
  faults: readonly Counterexample<Move>[],
  isWhole: boolean,
): string[] {
  const runs = faults.map(({ moves }) =>
    moves.map(moveReporter(view)).map((lines) => indented(lines).join('\n')),
  );
  return faults.flatMap(({ claim, moves, ...fault }, n) => {
    const steps = runs[n];
    const note = readingNote(faults[n]);
    const shared = runs.slice(0, n).map((run) => {
      const parting = steps.findIndex((step, k) => step !== run[k]);
      return parting < 0 ? steps.length : parting;
    });
    const known = isWhole && !shared.includes(steps.length) ? 0 : Math.max(0, ...shared);
    const model = faults[shared.indexOf(known)];
    const when = steps.length > 0 ? `after ${counted(steps.length, 'step')}` : 'at the start';
    const first = known < steps.length ? `the first ${known} ` : '';
    const rest = steps.slice(known);
    const isSame = known > 0 && known === steps.length && known === model.moves.length;
    return [
      `${claim} fails ${when}${known > 0 ? `, ${first}as for ${model.claim}` : ''}:`,
      ...indented(isSame ? [] : [stateLine(view, moves[known - 1])]),
      ...(isWhole
        ? rest
        : shortened(
            rest,
            undefined,
            (count) => `  … ${count} more steps, which --whole-trace shows`,
          )
      ).flatMap((step) => step.split('\n')),
      ...indented(remarkLines(source, fault)),
      ...indented(note ? [`note: ${voiceOf(source, 'terminal').say(note)}`] : []),
    ];
  });
}

export function chartOf<Move extends AnyMove>(
  view: RunView<Move>,
  title: string,
  moves: readonly Move[],
  remarks: readonly Remark[],
  isBrief = false,
): string[] {
  const { notation } = view;
  const voice = voiceFor('library', notation);
  const start = { event: 'start', ...view.snapshotAfter() };
  const times = timesOf(moves);
  const steps = moves.map((move, n) => ({
    delay: move.step.delay,
    moment: () => ({ ...view.eventOf(move, times[n + 1]), ...view.snapshotAfter(move) }),
  }));
  const endings = remarks.map((remark) => ({
    ...captionOf(remark, voice),
    ...(isBrief && { text: remark.kind }),
  }));
  const parties = view.parties ?? start.queues.map(({ writer }) => writer);
  return chartSvg({ title, parties, start, steps, endings, notation, isBrief });
}

export function captionOf(
  { kind, reason, at, isFault = true }: Remark,
  voice: Voice,
): Chart['endings'][number] {
  return { text: `${kind}: ${at ? `line ${at.line}: ` : ''}${voice.say(reason)}`, isFault };
}

export function configurationFacts(
  { type, valuation }: Configuration,
  notation: Notation,
): Part['facts'] {
  return [
    ['state', sketch(head(type))],
    ['clocks', showValuation(valuation, notation) || 'none'],
  ];
}

export function showQueue(messages: readonly string[]): string {
  const count = messages.length > QUEUE_SHOWN ? ` (${messages.length} in all)` : '';
  return firstFew(messages, QUEUE_SHOWN) + count || 'empty';
}

export function showClocks(
  owned: readonly (readonly [owner: string, ν: Valuation])[],
  notation: Notation,
): string {
  return owned
    .flatMap(([owner, ν]) => (ν.size > 0 ? [`${owner}: ${showValuation(ν, notation)}`] : []))
    .join(' | ');
}
