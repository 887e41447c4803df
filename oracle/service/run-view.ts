// A run of a system or of a process, as lines of text and as a sequence chart.
import type { Moment } from '../../src/render/pictures/chart-rows.js';
import { chartSvg } from '../../src/render/pictures/chart.js';
import { showValuation } from '../../src/syntax/short-forms.js';
import { add, printRational, ZERO, type Rational } from '../../src/time/rational.js';
import type { Valuation } from '../../src/time/valuation.js';
import type { Fault } from '../engines/processes/partners.js';
import type { Trace } from '../formats/write-trace.js';
import { indented } from './report-text.js';
import { placeIn, type Source } from './sources.js';

export interface AnyMove {
  readonly step: { readonly kind: string; readonly delay?: Rational };
}

export type Snapshot = Pick<Moment, 'queues' | 'clocks'>;

/** How the runs of one declaration are shown. With no move, the state is that at the start. */
export interface RunView<Move> {
  readonly title: string;
  readonly parties?: readonly string[];
  stateAfter(move?: Move): string;
  snapshotAfter(move?: Move): Snapshot;
  eventOf(move: Move): Omit<Moment, keyof Snapshot>;
  rulesOf(move: Move): readonly string[];
  traceOf(moves: readonly Move[]): Trace;
}

/** A remark on how a run ends, such as `stuck`. It is a fault unless it says otherwise. */
export interface Remark extends Fault {
  readonly kind: string;
  readonly isFault?: boolean;
}

export function stateLine<Move>(view: RunView<Move>, after?: Move): string {
  return `     ${view.stateAfter(after)}`;
}

/** A function that numbers and times the moves of one run, given in order. */
export function moveReporter<Move extends AnyMove>(view: RunView<Move>): (move: Move) => string[] {
  let [count, now] = [0, ZERO];
  return (move) => {
    now = add(now, move.step.delay ?? ZERO);
    const event = `${`${++count}.`.padEnd(4)} ${view.eventOf(move).event}, t = ${printRational(now)}`;
    const rules = view.rulesOf(move).map((rule) => `[${rule}]`);
    return [`${event.padEnd(42)}  ${rules.join(' ')}`, stateLine(view, move)];
  };
}

export function remarkLines(source: Source, { kind, reason, at }: Remark): string[] {
  if (!at) return [`${kind}: ${reason}`];
  return [`${kind}: ${placeIn(source, at)}: ${reason}`, ...indented(source.excerpt(at))];
}

export function chartOf<Move extends AnyMove>(
  view: RunView<Move>,
  title: string,
  moves: readonly Move[],
  remarks: readonly Remark[],
): string[] {
  const start = { event: 'start', ...view.snapshotAfter() };
  const steps = moves.map((move) => ({
    delay: move.step.delay,
    moment: () => ({ ...view.eventOf(move), ...view.snapshotAfter(move) }),
  }));
  const endings = remarks.map(({ kind, reason, at, isFault = true }) => ({
    text: `${kind}: ${at ? `line ${at.line}: ` : ''}${reason}`,
    isFault,
  }));
  const parties = view.parties ?? start.queues.map(({ writer }) => writer);
  return chartSvg({ title, parties, start, steps, endings });
}

export function showClocks(owned: readonly (readonly [owner: string, ν: Valuation])[]): string {
  return owned
    .flatMap(([owner, ν]) => (ν.size > 0 ? [`${owner}: ${showValuation(ν)}`] : []))
    .join(' | ');
}
