// Follows the sessions of one endpoint through Fig. 2, an event at a time.
import { tick, transition, type Configuration } from '../rules/types/configurations.js';
import { action, refused } from '../rules/types/derivation.js';
import { say } from '../support/diagnostic.js';
import { InputError } from '../support/errors.js';
import { canonicalName, withoutLookalikes } from '../syntax/parse/lookalikes.js';
import type { Direction } from '../terms/syntax-tree.js';
import { clocksOf, END, head, optionsOf, type Type } from '../terms/type.js';
import type { Exact } from '../time/literal.js';
import { compare, max, subtract, ZERO, type Rational } from '../time/rational.js';
import { onClocks } from '../time/valuation.js';
import {
  actionFault,
  allowedActions,
  deadlineOf,
  silenceFault,
  type AllowedAction,
  type Fault,
  type LoggedAction,
} from './blame.js';
import { DeadlineQueue, isBefore } from './deadline-queue.js';
import { FinishedSessions } from './finished-sessions.js';
import { later, notationOf, printLogTime, readLogTime, type LogTime } from './log-time.js';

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
}

export interface MonitorOptions {
  /** The log is complete up to this time, so a deadline before it has been missed. */
  readonly until?: Exact;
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

interface Session {
  readonly id: string;
  readonly number: number;
  state: Configuration;
  /** The direction of the step into this state. The first state is the endpoint's own doing. */
  entered: Direction;
  time: LogTime;
  file?: string;
  line?: number;
}

/** `null` is `start`. A label is read as it is in a type, so that the same text is the same label. */
export function readAction(text: string): LoggedAction | null {
  const plain = withoutLookalikes(text);
  const direction = plain[0];
  const label = plain.slice(1).trim();
  const isMessage = direction === '!' || direction === '?';
  if (isMessage && /^[^\s\p{Cc}<(⟨]+$/u.test(label)) {
    return { direction, label: canonicalName(label) };
  }
  if (plain.toLowerCase() === 'start') return null;
  const hasPayload = isMessage && /[<(⟨]/.test(label);
  throw new InputError('log', say('not-an-action', { text, hasPayload }));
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

/** (ν, S) —t→ —□m→, where m is the message of the option that has the logged label. */
function follow(from: Configuration, t: Rational, logged: LoggedAction): Configuration | null {
  const { direction, label } = logged;
  const option = optionsOf(from.type).find((i) => i.direction === direction && i.label === label);
  const waited = tick(from, t);
  if (!option || refused(waited)) return null;
  const acted = transition(waited.to, action(direction, option));
  return refused(acted) ? null : acted.to;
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

export function monitor(
  type: Type,
  options: MonitorOptions = {},
): Monitor & { silences: Silences } {
  const initial = { valuation: onClocks(clocksOf(type)), type };
  const until = options.until === undefined ? undefined : readLogTime(options.until, 'until');
  const open = new Map<string, Session>();
  const finished = new FinishedSessions();
  const deadlines = new DeadlineQueue<Session>();
  /** The sessions whose deadline is not in the queue yet. None is kept until a deadline is asked for. */
  let moved: Set<Session> | undefined;
  let begun = 0;

  function begin(id: string, time: LogTime): Session {
    // A copy, since a slice of the log would keep all the text around it in memory.
    const session: Session = {
      id: Array.from(id).join(''),
      number: ++begun,
      state: initial,
      entered: '!',
      time,
    };
    open.set(session.id, session);
    moved?.add(session);
    return session;
  }

  /** The session of an event that is not `start`, or `null` if it has had its violation. */
  function sessionOf(id: string, time: LogTime): Session | null {
    const session = open.get(id);
    if (session) {
      checkOrder(session.time, time);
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
    if (!past.violated) {
      return { id, number: past.number, state: { ...initial, type: END }, entered: '!', time };
    }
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

  function step(session: Session, logged: LoggedAction, time: LogTime): SessionResult[] {
    const { state, entered } = session;
    const t = subtract(time.seconds, session.time.seconds);
    const next = follow(state, t, logged);
    if (next) {
      session.state = next;
      session.entered = logged.direction;
      session.time = time;
      moved?.add(session);
      return okAtEnd(session);
    }
    retire(session, true, time);
    return [
      {
        ...resultOf(session, 'violation'),
        ...actionFault(state, t, entered, logged),
        action: logged.direction + logged.label,
        time: printLogTime(time),
        allowed: allowedActions(state, session.time),
      },
    ];
  }

  function okAtEnd(session: Session): SessionResult[] {
    if (head(session.state.type).kind !== 'end') return [];
    retire(session, false, session.time);
    return [resultOf(session, 'ok')];
  }

  /** The result of a session that has had no event up to `now`. */
  function afterSilence(session: Session, now?: LogTime): SessionResult {
    const { state, entered, time } = session;
    const allowed = allowedActions(state, time);
    const silence = now && max(ZERO, subtract(now.seconds, time.seconds));
    const fault = silence && silenceFault(state, silence, entered);
    if (!fault) return { ...resultOf(session, 'open'), allowed };
    const end = printLogTime(later(time, silence));
    return { ...resultOf(session, 'violation'), ...fault, time: end, allowed };
  }

  function leave(session: Session): SessionResult {
    close(session);
    return afterSilence(session, until);
  }

  function updateDeadlines(): void {
    moved ??= new Set(open.values());
    if (moved.size === 0) return;
    for (const session of moved) deadlines.delete(session);
    for (const session of moved) {
      const due = deadlineOf(session.state, session.time);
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
      retire(session, true, session.time);
      results.push(afterSilence(session, now.time));
    }
    return results;
  }

  function deadline(id?: string): Deadline | undefined {
    if (id === undefined) updateDeadlines();
    const session = id === undefined ? deadlines.first?.owner : open.get(id);
    const due = session && deadlineOf(session.state, session.time);
    return due && { time: printLogTime(due.time), included: due.included };
  }

  function allowed(at: Exact, id = ''): string[] {
    const now = readLogTime(at);
    if (finished.has(id)) return [];
    const { state, time } = open.get(id) ?? { state: initial, time: originOf(now) };
    checkOrder(time, now);
    return optionsOf(state.type)
      .filter((option) => follow(state, subtract(now.seconds, time.seconds), option))
      .map(({ direction, label }) => direction + label);
  }

  function finish(id?: string): SessionResult[] {
    if (id === undefined) return [...open.values()].map(leave);
    finished.take(id);
    const session = open.get(id);
    return session ? [leave(session)] : [];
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
    const session = logged ? sessionOf(id, time) : begin(id, time);
    if (!session) return [];
    session.file = event.file;
    session.line = event.line;
    return logged ? step(session, logged, time) : [...displaced, ...okAtEnd(session)];
  }

  const silences: Silences = {
    read: readLogTime,
    since: (id) => open.get(id)?.time,
    due(id) {
      const session = open.get(id);
      return session && deadlineOf(session.state, session.time)?.time;
    },
    expire(id, now) {
      const session = open.get(id);
      if (!session) return [];
      retire(session, true, session.time);
      return [afterSilence(session, now)];
    },
  };

  return { observe, advance, allowed, deadline, finish, silences };
}
