// Ours: lets real time count against the sessions of a log that is still being written.
// It never reads the time of day. A session's time is that of its last event, plus what has passed
// since that was read, so it does not matter what the writer's clock counts from, or in which zone.
import { add, compare, floor, multiply, ratio, subtract, type Rational } from '../time/rational.js';
import { later, notationOf, type LogTime } from './log-time.js';
import type { LogEvent, SessionResult, Silences } from './session-monitor.js';

/** Numbers from here on are taken to count from 1970, and so to be the same for every session. */
const FIRST_EPOCH = ratio(10n ** 9n);
const THOUSAND = ratio(1000n);

/** The log had come at least this far when our stopwatch showed `at`, in milliseconds. */
interface Reading {
  readonly time: LogTime;
  readonly at: number;
}

interface Timer extends Reading {
  readonly due: LogTime;
  /** By the stopwatch, and only to save work: the deadline cannot have passed before this. */
  readonly wake: number;
}

export interface LiveClock {
  /** Follows `observe`. True if the event was in time, but its silence has been reported already. */
  readonly heard: (event: LogEvent) => boolean;
  /** All that was written before this reading of a stopwatch has been observed. */
  readonly caughtUp: (milliseconds: number) => SessionResult[];
}

/** `lag` is the most seconds that a line may take to arrive. */
export function liveClock(sessions: Silences, lag: Rational): LiveClock {
  const moved = new Set<string>();
  const timers = new Map<string, Timer>();
  const reported = new Map<string, LogTime>();
  let newest: LogTime | undefined;
  let front: Reading | undefined;
  /** Otherwise the sessions have clocks of their own, and say nothing of each other. */
  let isInOrder = true;

  const timeAt = (now: number, { time, at }: Reading): LogTime =>
    later(time, subtract(ratio(BigInt(Math.floor(now - at)), 1000n), lag));

  function noteOrder(time: LogTime): void {
    newest ??= time;
    isInOrder &&=
      notationOf(time) === notationOf(newest) &&
      compare(add(time.seconds, lag), newest.seconds) >= 0;
    if (compare(time.seconds, newest.seconds) > 0) newest = time;
  }

  function heard({ session: id = '', time }: LogEvent): boolean {
    const since = sessions.since(id);
    const missed = reported.get(id);
    reported.delete(id);
    timers.delete(id);
    if (since) {
      moved.add(id);
      noteOrder(since);
      return false;
    }
    moved.delete(id);
    return missed !== undefined && compare(sessions.read(time).seconds, missed.seconds) <= 0;
  }

  function setTimers(at: number, latest: LogTime): void {
    const isDated = latest.zone !== null || compare(latest.seconds, FIRST_EPOCH) >= 0;
    // A backlog that is dated and in order shows how long each session has been silent so far.
    const shared = !front && isInOrder && isDated ? latest : undefined;
    if (front?.time !== latest) front = { time: latest, at };
    for (const id of moved) {
      const due = sessions.due(id);
      const time = shared ?? sessions.since(id);
      if (!due || !time) continue;
      const wait = multiply(add(subtract(due.seconds, time.seconds), lag), THOUSAND);
      timers.set(id, { time, at, due, wake: at + Number(floor(wait)) });
    }
    moved.clear();
  }

  function caughtUp(now: number): SessionResult[] {
    if (newest) setTimers(now, newest);
    // A log that arrives more slowly than it was written holds every session back.
    const limit = isInOrder && front && timeAt(now, front);
    const results: SessionResult[] = [];
    for (const [id, timer] of timers) {
      if (now < timer.wake) continue;
      const own = timeAt(now, timer);
      const time = limit && compare(limit.seconds, own.seconds) < 0 ? limit : own;
      if (compare(time.seconds, timer.due.seconds) <= 0) continue;
      timers.delete(id);
      reported.set(id, timer.due);
      results.push(...sessions.expire(id, time));
    }
    return results;
  }

  return { heard, caughtUp };
}
