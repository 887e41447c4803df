// Follows the sessions of one endpoint through Fig. 2, an event at a time.
import type { Configuration } from '../rules/types/configurations.js';
import { say } from '../support/diagnostic.js';
import { InputError } from '../support/errors.js';
import type { Direction } from '../terms/syntax-tree.js';
import { END, type Type } from '../terms/type.js';
import { printLiteral, rational, type Exact } from '../time/literal.js';
import { add, compare, isNegative, max, subtract, ZERO, type Rational } from '../time/rational.js';
import {
  actionFault,
  allowedActions,
  deadlineOf,
  silenceFault,
  type AllowedAction,
  type Fault,
} from './blame.js';
import { DeadlineQueue, isBefore, type Due } from './deadline-queue.js';
import { FinishedSessions } from './finished-sessions.js';
import { later, notationOf, printLogTime, readLogTime, type LogTime } from './log-time.js';
import { actionReader, copyOf, type LoggedAction } from './logged-action.js';
import type { Instant } from './ticks.js';
import { exceeds, missOf, type Miss } from './tolerance.js';
import { TransitionTable, type Run } from './transition-table.js';

interface Place {
  readonly file?: string;
  readonly line?: number;
}

export interface LogEvent extends Place {
  /** Seconds, or an ISO 8601 timestamp. */
  readonly time: Exact;
  /** `!label`, `?label` or `start`. */
  readonly action: string;
  readonly session?: string;
}

export interface SessionResult extends Place, Partial<Fault> {
  readonly session: string;
  /** Sessions count from 1 as they begin. A result replaces an earlier `ok` of its number. */
  readonly number: number;
  readonly verdict: 'ok' | 'open' | 'violation';
  /** The event at fault. A silence has only a time. */
  readonly action?: string;
  readonly time?: string;
  readonly allowed?: readonly AllowedAction[];
  /** For a violation that is about time: how far it is from the bound as written, in seconds. */
  readonly missedBy?: string;
  readonly missed?: Miss['side'];
  /** What would have passed the event, if only its time was wrong. */
  readonly leastTolerance?: LeastTolerance;
}

/** Each tolerance above these seconds will do, and so will they if they are `included`. */
export interface LeastTolerance {
  readonly seconds: string;
  readonly included: boolean;
}

/** The events of which only the time was wrong. */
export interface Mistimed {
  readonly events: number;
  /** How many of them follow the violation of their session, and so have no result. */
  readonly unreported: number;
  readonly leastTolerance: LeastTolerance;
}

export interface MonitorOptions {
  /** The log is complete up to this time, so a deadline before it has been missed. */
  readonly until?: Exact;
  /** Seconds by which each bound of a guard is moved outward. It is ours, and not the paper's. */
  readonly tolerance?: Exact;
}

export interface Deadline {
  /** In the log's notation. */
  readonly time: string;
  /** The instant itself is still in time. */
  readonly included: boolean;
}

export interface Monitor {
  /** Gives the results that this event settles. Bad input throws, and changes nothing. */
  readonly observe: (event: LogEvent) => SessionResult[];
  /** Time has come this far. Gives a violation for each open session whose deadline has passed. */
  readonly advance: (time: Exact) => SessionResult[];
  /** The actions that `observe` would accept from the session at this time. */
  readonly allowed: (time: Exact, session?: string) => string[];
  /** When the last option of this open session ends, or the earliest such time of any. */
  readonly deadline: (session?: string) => Deadline | undefined;
  /** Gives the result of each session that is still open, or of this one, whose id is then free. */
  readonly finish: (session?: string) => SessionResult[];
}

/** What the clock of a live log needs, which times each session alone. It is not public. */
export interface Silences {
  readonly read: (time: Exact) => LogTime;
  /** The time of the last event, if the session is open. */
  readonly since: (session: string) => LogTime | undefined;
  readonly due: (session: string) => LogTime | undefined;
  /** The violation of an open session whose deadline is before `now`. */
  readonly expire: (session: string, now: LogTime) => SessionResult[];
}

export interface CommandMonitor extends Monitor {
  readonly silences: Silences;
  readonly mistimed: () => Mistimed | undefined;
}

interface Session extends Run {
  readonly id: string;
  readonly number: number;
  /** It was mistimed, and is followed only to learn what tolerance its later events need. */
  violated: boolean;
  /** The direction of the step into this state. The first state is the endpoint's own doing. */
  entered: Direction;
  /** The time of its last event, in two parts, so that a step leaves no new object behind. */
  last: Instant;
  zone: LogTime['zone'];
  file?: string;
  line?: number;
}

function checkNotation(before: LogTime, time: LogTime): void {
  if (notationOf(before) !== notationOf(time)) {
    const notations = { here: notationOf(time), before: notationOf(before) };
    throw new InputError('log', say('time-notation-changes', notations));
  }
}

function checkOrder(before: LogTime, time: LogTime): void {
  checkNotation(before, time);
  if (compare(time.seconds, before.seconds) < 0) {
    const step = { from: printLogTime(before), to: printLogTime(time) };
    throw new InputError('log', say('time-runs-backward', step));
  }
}

function readTolerance(given: Exact = ZERO): Rational {
  const value = rational(given);
  if (isNegative(value)) throw new InputError('number', say('negative-tolerance', { value }));
  return value;
}

function toleranceFor({ by, included }: Miss): LeastTolerance {
  return { seconds: printLiteral(by), included };
}

/** When a session without `start` begins, if its first event is at this time. */
function originOf(time: LogTime): LogTime {
  return time.zone === null ? { seconds: ZERO, zone: null } : time;
}

function resultOf(session: Session, verdict: SessionResult['verdict']): SessionResult {
  return {
    session: session.id,
    number: session.number,
    verdict,
    file: session.file,
    line: session.line,
  };
}

export function monitor(type: Type, options: MonitorOptions = {}): CommandMonitor {
  const tolerance = readTolerance(options.tolerance);
  const table = new TransitionTable(type, tolerance);
  const { ticks } = table;
  const noTime = ticks.of(ZERO);
  const readAction = actionReader();
  const until = options.until === undefined ? undefined : readLogTime(options.until, 'until');
  const open = new Map<string, Session>();
  const finished = new FinishedSessions();
  const deadlines = new DeadlineQueue<Session>();
  /** The sessions whose deadline is not in the queue yet. None is kept until a deadline is asked for. */
  let moved: Set<Session> | undefined;
  let begun = 0;
  let mistimed: { events: number; unreported: number; worst: Miss } | undefined;

  function sessionAt(S: Type, time: LogTime, id: string, number: number): Session {
    const state = table.stateOf(S);
    const last = ticks.of(time.seconds);
    const resets = table.resetsAt(last);
    return {
      id,
      number,
      state,
      resets,
      violated: false,
      entered: '!',
      last,
      zone: time.zone,
      file: undefined,
      line: undefined,
    };
  }

  function timeOf({ last, zone }: Session): LogTime {
    return { seconds: ticks.seconds(last), zone };
  }

  /** As the last event left it. */
  function configurationOf(session: Session): Configuration {
    return table.configurationAt(session, timeOf(session).seconds);
  }

  function dueOf(session: Session): Due | undefined {
    return session.violated ? undefined : deadlineOf(configurationOf(session), timeOf(session));
  }

  function begin(id: string, time: LogTime): Session {
    const session = sessionAt(type, time, copyOf(id), ++begun);
    open.set(session.id, session);
    moved?.add(session);
    return session;
  }

  /** The session of an event that is not `start`, or `null` if it can be followed no further. */
  function sessionOf(id: string, time: LogTime, now: Instant): Session | null {
    const session = open.get(id);
    if (session) {
      const isInOrder =
        session.zone === time.zone && ticks.compareSpan(session.last, now, noTime) >= 0;
      if (!isInOrder) checkOrder(timeOf(session), time);
      return session;
    }
    const past = finished.take(id);
    if (!past) {
      const origin = originOf(time);
      checkOrder(origin, time);
      return begin(id, origin);
    }
    try {
      checkOrder(past.time, time);
    } catch (error) {
      finished.add(id, past);
      throw error;
    }
    if (!past.violated) return sessionAt(END, time, id, past.number);
    finished.add(id, { ...past, time });
    return null;
  }

  function close(session: Session): void {
    open.delete(session.id);
    moved?.delete(session);
    deadlines.delete(session);
  }

  function retire(session: Session, violated: boolean, time: LogTime): void {
    close(session);
    finished.add(session.id, { number: session.number, violated, time });
  }

  function step(
    session: Session,
    logged: LoggedAction,
    time: LogTime,
    now: Instant,
  ): SessionResult[] {
    const transition = session.state.transitions.get(logged.action);
    let results: SessionResult[] | undefined;
    if (!transition?.isEnabled(session.resets, now)) {
      const miss =
        transition && missOf(table.valuationAt(session, time.seconds), transition.option.guard);
      results = session.violated ? [] : [violationBy(session, logged, time, miss)];
      if (!miss) {
        retire(session, true, time);
        return results;
      }
      countMistimed(miss, session.violated);
      session.violated = true;
    }
    // The step is the same under any tolerance that allows it.
    table.take(session, transition, now);
    session.entered = logged.direction;
    session.last = now;
    session.zone = time.zone;
    moved?.add(session);
    const atEnd = okAtEnd(session, time);
    return results ?? atEnd;
  }

  function countMistimed(miss: Miss, isUnreported: boolean): void {
    mistimed ??= { events: 0, unreported: 0, worst: miss };
    mistimed.events++;
    if (isUnreported) mistimed.unreported++;
    if (exceeds(miss, mistimed.worst)) mistimed.worst = miss;
  }

  function violationBy(
    session: Session,
    logged: LoggedAction,
    time: LogTime,
    miss?: Miss | null,
  ): SessionResult {
    const state = configurationOf(session);
    const t = subtract(time.seconds, timeOf(session).seconds);
    const fault = actionFault(state, t, session.entered, logged);
    return {
      ...resultOf(session, 'violation'),
      ...fault,
      action: logged.action,
      time: printLogTime(time),
      allowed: allowedActions(state, timeOf(session)),
      ...(miss
        ? { missedBy: printLiteral(miss.by), missed: miss.side, leastTolerance: toleranceFor(miss) }
        : overdue(session, fault, time)),
    };
  }

  /** How far this time is past the session's deadline, less the tolerance that moved it. */
  function overdue(session: Session, { cause }: Fault, time: LogTime): Partial<SessionResult> {
    const due = cause === 'expired' && dueOf(session);
    if (!due) return {};
    const by = add(subtract(time.seconds, due.time.seconds), tolerance);
    return { missedBy: printLiteral(by), missed: 'late' };
  }

  function okAtEnd(session: Session, time: LogTime): SessionResult[] {
    if (session.state.type.kind !== 'end') return [];
    retire(session, session.violated, time);
    return session.violated ? [] : [resultOf(session, 'ok')];
  }

  /** The result of a session that has had no event up to `now`. */
  function afterSilence(session: Session, now?: LogTime): SessionResult {
    const time = timeOf(session);
    const state = configurationOf(session);
    const allowed = allowedActions(state, time);
    const silence = now && max(ZERO, subtract(now.seconds, time.seconds));
    const fault = silence && silenceFault(state, silence, session.entered);
    if (!fault) return { ...resultOf(session, 'open'), allowed };
    const end = later(time, silence);
    return {
      ...resultOf(session, 'violation'),
      ...fault,
      time: printLogTime(end),
      allowed,
      ...overdue(session, fault, end),
    };
  }

  function leave(session: Session): SessionResult[] {
    close(session);
    return session.violated ? [] : [afterSilence(session, until)];
  }

  function updateDeadlines(): void {
    moved ??= new Set(open.values());
    if (moved.size === 0) return;
    for (const session of moved) deadlines.delete(session);
    for (const session of moved) {
      const due = dueOf(session);
      if (due && deadlines.first) checkNotation(deadlines.first.time, due.time);
      if (due) deadlines.add(session, due);
      moved.delete(session);
    }
  }

  function advance(to: Exact): SessionResult[] {
    const now = { time: readLogTime(to), included: true };
    updateDeadlines();
    if (deadlines.first) checkNotation(deadlines.first.time, now.time);
    const results: SessionResult[] = [];
    while (deadlines.first && isBefore(deadlines.first, now)) {
      const session = deadlines.first.owner;
      // With the time of its last event, since a line from before now may still be on its way.
      retire(session, true, timeOf(session));
      results.push(afterSilence(session, now.time));
    }
    return results;
  }

  function deadline(id?: string): Deadline | undefined {
    if (id === undefined) updateDeadlines();
    const session = id === undefined ? deadlines.first?.owner : open.get(id);
    const due = session && dueOf(session);
    return due && { time: printLogTime(due.time), included: due.included };
  }

  function allowed(at: Exact, id = ''): string[] {
    const now = readLogTime(at);
    const session = open.get(id) ?? sessionAt(type, originOf(now), id, 0);
    if (session.violated || finished.has(id)) return [];
    checkOrder(timeOf(session), now);
    const instant = ticks.of(now.seconds);
    return [...session.state.transitions]
      .filter(([, { isEnabled }]) => isEnabled(session.resets, instant))
      .map(([action]) => action);
  }

  function finish(id?: string): SessionResult[] {
    if (id === undefined) return [...open.values()].flatMap(leave);
    finished.take(id);
    const session = open.get(id);
    return session ? leave(session) : [];
  }

  function observe(event: LogEvent): SessionResult[] {
    const id = event.session ?? '';
    const time = readLogTime(event.time);
    const logged = readAction(event.action);
    if (until && notationOf(until) !== notationOf(time)) {
      const notations = { here: notationOf(time), until: notationOf(until) };
      throw new InputError('log', say('until-notation-differs', notations));
    }
    const displaced = logged ? [] : finish(id);
    const now = ticks.of(time.seconds);
    const session = logged ? sessionOf(id, time, now) : begin(id, time);
    if (!session) return [];
    session.file = event.file;
    session.line = event.line;
    return logged ? step(session, logged, time, now) : [...displaced, ...okAtEnd(session, time)];
  }

  function judged(id: string): Session | undefined {
    const session = open.get(id);
    return session?.violated ? undefined : session;
  }

  const silences: Silences = {
    read: readLogTime,
    since(id) {
      const session = judged(id);
      return session && timeOf(session);
    },
    due(id) {
      const session = judged(id);
      return session && dueOf(session)?.time;
    },
    expire(id, now) {
      const session = judged(id);
      if (!session) return [];
      retire(session, true, timeOf(session));
      return [afterSilence(session, now)];
    },
  };

  function mistimedSoFar(): Mistimed | undefined {
    if (!mistimed) return undefined;
    const { worst, ...counts } = mistimed;
    return { ...counts, leastTolerance: toleranceFor(worst) };
  }

  return { observe, advance, allowed, deadline, finish, silences, mistimed: mistimedSoFar };
}
