// Checks logs against one type, and words the results.
import type { AllowedAction, TimeWindow } from '../../../src/monitor/blame.js';
import { liveClock, type LiveClock } from '../../../src/monitor/live-clock.js';
import {
  monitor,
  type LeastTolerance,
  type Mistimed,
  type MonitorOptions,
  type SessionResult,
} from '../../../src/monitor/session-monitor.js';
import { quotedBriefly } from '../../../src/support/catalogue/logs.js';
import { counted } from '../../../src/support/catalogue/voice.js';
import { say, wording } from '../../../src/support/diagnostic.js';
import { isNegative } from '../../../src/time/rational.js';
import type { ParseCsv } from '../../formats/logs/csv-lines.js';
import type { LogOptions } from '../../formats/logs/log-fields.js';
import { mappingOf, type LogMap, type Skipped } from '../../formats/logs/log-map.js';
import { logReader, type LogReader } from '../../formats/logs/read-log.js';
import { untilInSeconds } from '../../formats/logs/time-unit.js';
import { durationIn } from '../load/assumptions.js';
import { namesOf, select, typesAmong, type Loaded, type LoadedType } from '../load/declarations.js';
import {
  assignmentsIn,
  reading,
  settingsNote,
  sourceOf,
  usage,
  type Source,
} from '../load/sources.js';
import { sideNamed, sideOf } from '../load/trace-side.js';
import { indented } from '../text/report-text.js';

export type MonitorSettings = MonitorOptions &
  LogOptions & { readonly name?: string; readonly map?: LogMap };
export type MonitorResult = SessionResult & Pick<Source, 'set'>;
export type Tally = Record<SessionResult['verdict'], number>;

/** How the logs were read, where that was a choice. */
export interface LogRemarks {
  notes?: { readonly note: string; readonly message: string; readonly file: string }[];
  warnings?: { readonly warning: string; readonly message: string; readonly file: string }[];
}

export interface LogsMonitor {
  /** The name of the type, with the constants that were set. */
  readonly name: string;
  /** What follows a duration: nothing, if the constants of the type may be in the log's own unit. */
  readonly unit: string;
  readonly mistimed: () => Mistimed | undefined;
  /** A reader for the next log. A session with an id goes on from the logs before. */
  readonly open: (file: string) => LogReader;
  /**
   * Lets real time count for the events from here on. Whenever nothing is left to read, call the
   * result with a stopwatch's milliseconds.
   */
  readonly startClock: (lag?: string) => (now: number) => void;
  /** If the reading was cut short, a silence proves nothing, whatever `until` says. */
  readonly finish: (isCutShort?: boolean) => Tally;
  /** What the map has skipped so far, if there is one. */
  readonly skipped?: Readonly<Skipped>;
  readonly remarks: Readonly<LogRemarks>;
}

function asOpen({ session, number, file, line, allowed }: SessionResult): SessionResult {
  return { session, number, verdict: 'open', file, line, allowed };
}

function typeNamed(declarations: readonly Loaded[], name: string | undefined): LoadedType {
  const types = typesAmong(select(declarations, name), name, 'monitor');
  if (types.length > 1) throw usage(say('which-endpoint', { names: namesOf(types) }));
  return types[0];
}

export function monitorLogs(
  declarations: readonly Loaded[],
  given: MonitorSettings,
  parseCsv: ParseCsv,
  report: (result: MonitorResult) => void,
): LogsMonitor {
  const settings = {
    ...given,
    timeField: given.timeField ?? given.map?.time,
    sessionField: given.sessionField ?? given.map?.session,
    timeUnit: given.timeUnit ?? given.map?.timeUnit,
  };
  const mapping = given.map && mappingOf(given.map);
  const endpoint = sideNamed(declarations, settings.name) ?? typeNamed(declarations, settings.name);
  const { name, type, source: protocol } = endpoint;
  const remarks: LogRemarks = {};
  const optionsFor = (file: string): LogOptions => {
    const note: LogOptions['note'] = (statement, severity) => {
      const { cause } = statement;
      const remark = { message: wording(statement), file };
      if (severity === 'warning') (remarks.warnings ??= []).push({ warning: cause, ...remark });
      else (remarks.notes ??= []).push({ note: cause, ...remark });
      settings.note?.(statement, severity);
    };
    const sideIn: LogOptions['sideIn'] = (run, set) => {
      const then = assignmentsIn(set as Source['set']);
      const now = assignmentsIn(protocol.set);
      if (then.join() !== now.join()) note(say('trace-set-otherwise', { then, now }), 'warning');
      return sideOf(endpoint, run, declarations);
    };
    return { ...settings, writesUnits: protocol.expansion?.writesUnits, note, sideIn };
  };
  const until = untilInSeconds(settings.until, optionsFor(protocol.path));
  const tolerance =
    typeof given.tolerance === 'string'
      ? durationIn(endpoint, 'tolerance', given.tolerance)
      : given.tolerance;
  const sessions = monitor(type, { ...settings, until, tolerance });
  const tally = { ok: 0, open: 0, violation: 0 };
  let begun = 0;
  let clock: LiveClock | undefined;
  const settle = (results: SessionResult[]): void => {
    for (const result of results) {
      tally[result.verdict]++;
      begun = Math.max(begun, result.number);
      report(protocol.set ? { ...result, set: protocol.set } : result);
    }
  };
  return {
    name: name + settingsNote(protocol),
    unit: protocol.expansion?.writesUnits || settings.timeUnit ? ' s' : '',
    mistimed: sessions.mistimed,
    skipped: mapping?.skipped,
    remarks,
    open(file) {
      const source = sourceOf(file);
      const reader = logReader(parseCsv, { ...optionsFor(file), file, mapping }, (event) => {
        settle(sessions.observe(event));
        if (clock?.heard(event)) {
          settings.note?.(say('line-came-late', { file, line: event.line }), 'warning');
        }
      });
      return {
        write(text) {
          reading(source, () => {
            reader.write(text);
          });
        },
        end() {
          reading(source, () => {
            reader.end();
          });
          settle(sessions.finish(''));
        },
      };
    },
    startClock(text = '250ms') {
      const lag = durationIn(endpoint, 'lag', text);
      if (isNegative(lag)) throw usage(say('negative-lag'));
      const { caughtUp } = (clock = liveClock(sessions.silences, lag));
      return (now) => {
        settle(caughtUp(now));
      };
    },
    finish(isCutShort) {
      settle(isCutShort ? sessions.finish().map(asOpen) : sessions.finish());
      // An event after the end takes an `ok` back.
      return { ...tally, ok: begun - tally.open - tally.violation };
    },
  };
}

const CAUSES = {
  unexpected: 'is not an option here',
  mistimed: 'is outside its window',
  expired: 'comes after every option has expired',
  'dead-choice': 'comes in a choice that was entered with no option left',
  'after-end': 'comes after the end of the session',
};

function windowText({ from, fromIncluded, to, toIncluded }: TimeWindow): string {
  if (from === to) return `at ${from}`;
  return `in ${fromIncluded ? '[' : '('}${from}, ${to ?? '∞'}${toIncluded ? ']' : ')'}`;
}

function allowedLines(allowed: readonly AllowedAction[]): string[] {
  if (allowed.length === 0) return ['allowed: nothing'];
  return allowed.map(
    ({ action, windows }) => `allowed: ${action} ${windows.map(windowText).join(' or ')}`,
  );
}

const shown = (text: string): string => (/^[^\s"]{1,80}$/.test(text) ? text : quotedBriefly(text));

function missedLines({ missedBy, missed }: SessionResult, unit: string): string[] {
  if (missedBy === undefined) return [];
  if (missedBy === '0') return ['missed: by 0, on a bound that is strict'];
  const how = missed === 'apart' ? 'in the difference of two clocks' : `too ${missed}`;
  return [`missed: by ${missedBy}${unit}, ${how}`];
}

/** A session that is `ok` has no lines, since a later event may yet spoil it. */
export function sessionLines(result: SessionResult, unit: string): string[] {
  const { file, line, session, verdict, cause, blame, action, time, allowed = [] } = result;
  if (verdict === 'ok') return [];
  const title = `${file}:${line}: ${session === '' ? '' : `session ${shown(session)}: `}${verdict}`;
  if (!cause) return [title, ...indented(allowedLines(allowed))];
  const what =
    action === undefined
      ? `the silence from here until ${time} leaves no option`
      : `${shown(action)} at ${time} ${CAUSES[cause]}`;
  const who = blame === 'self' ? 'self (this endpoint)' : 'partner';
  const details = [...missedLines(result, unit), ...allowedLines(allowed), `blame: ${who}`];
  return [`${title}: ${what}`, ...indented(details)];
}

export function toleranceLines(mistimed: Mistimed | undefined, unit: string): string[] {
  if (!mistimed) return [];
  const { events, unreported, leastTolerance: least } = mistimed;
  const tolerance = `${least.included ? 'a tolerance of' : 'any tolerance above'} ${least.seconds}${unit}`;
  const which = events === 1 ? 'the event that was' : `the ${events} events that were`;
  const ofThem = unreported > 0 ? `, ${unreported} of them after a violation and not shown` : '';
  return [`${tolerance} would pass ${which} only mistimed${ofThem}`];
}

export function toleranceFields(mistimed?: Mistimed): { leastTolerance?: LeastTolerance } {
  return mistimed ? { leastTolerance: mistimed.leastTolerance } : {};
}

export function skippedLine({ all, early }: Skipped): string {
  const ofThem = early > 0 ? `, ${early} of them from sessions whose start is not in the log` : '';
  return `the map skipped ${counted(all, 'record')}${ofThem}`;
}

export function skippedFields(skipped?: Skipped): {
  skipped?: number;
  skippedBeforeStart?: number;
} {
  return skipped ? { skipped: skipped.all, skippedBeforeStart: skipped.early } : {};
}

export function tallyLine(name: string, { ok, open, violation }: Tally): string {
  const parts = [
    ok && `${ok} ok`,
    open && `${open} open`,
    violation && counted(violation, 'violation'),
  ];
  const kinds = parts.filter(Boolean).join(', ');
  return `${name}: ${counted(ok + open + violation, 'session')}${kinds && `: ${kinds}`}`;
}
